//! SVG in and out.

mod css;
mod paint;
mod parse;
mod paths;
mod pens;
mod read;
mod scene;
mod segments;
mod tour;
mod write;

pub(crate) use paint::{Gradient, Paint};
pub(crate) use scene::{
    Blend, DashArray, Figure, MM_PER_INCH, Outline, RESOLUTIONS, Reading, Scene, Silhouette, WHITE,
};
pub use write::{Plot, strokes_svg};
