//! Pixels in and out.

mod grid;
mod lines;
mod mask;
mod picture;
mod preview;
mod region;

pub(crate) use grid::{Grid, Pyramid};
pub(crate) use lines::find_lines;
pub use mask::Mask;
pub use picture::Picture;
pub(crate) use picture::check_size;
pub use preview::preview_png;
pub(crate) use region::Region;
