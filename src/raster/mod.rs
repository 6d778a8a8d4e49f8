//! Pixels in and out.

mod bend;
mod border;
mod cross_section;
mod decode;
mod grain;
mod grid;
mod lines;
mod mask;
mod paper;
mod picture;
mod plain;
mod preview;
mod region;
mod skeleton;

pub(crate) use bend::{TILE_SIDE, bend};
pub(crate) use border::Border;
pub(crate) use grain::Grain;
pub(crate) use grid::{Grid, Pyramid};
pub(crate) use lines::{LineFinder, Lines, has_light_lines};
pub use mask::Mask;
pub(crate) use paper::{Paper, Tint, lightness};
pub use picture::Picture;
pub(crate) use picture::check_size;
pub(crate) use plain::Screen;
pub(crate) use preview::picture_of;
pub use preview::preview_png;
pub(crate) use region::Region;
pub(crate) use skeleton::Skeleton;
