//! Pixels in and out.

mod lines;
mod mask;
mod preview;
mod region;

pub(crate) use lines::find_lines;
pub use mask::Mask;
pub use preview::preview_png;
pub(crate) use region::Region;
