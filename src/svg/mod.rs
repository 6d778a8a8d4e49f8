//! SVG in and out.

mod css;
mod parse;
mod paths;
mod pens;
mod read;
mod scene;
mod tour;
mod write;

pub(crate) use scene::{
    Blend, DashArray, Figure, MM_PER_INCH, Outline, Paint, RESOLUTIONS, Scene, Silhouette, WHITE,
};
pub use write::{Plot, strokes_svg};
