//! SVG in and out.

mod parse;
mod paths;
mod read;
mod scene;
mod write;

pub(crate) use scene::{
    DashArray, Figure, MM_PER_INCH, Outline, Paint, RESOLUTIONS, Scene, Silhouette,
};
pub use write::strokes_svg;
