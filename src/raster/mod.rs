//! Pixels in and out.

mod mask;
mod preview;

pub use mask::Mask;
pub use preview::preview_png;
