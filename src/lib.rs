//! Autocomplete for drawing.
//!
//! An [`Engine`] records the strokes on one layer and suggests the ones that would continue them.
//!
//! ```
//! use reprise::{Engine, Options, Sample, Stroke};
//!
//! let mut engine = Engine::new();
//! for x in [20.0, 30.0, 40.0, 50.0, 60.0] {
//!     engine.add([Stroke::new(vec![Sample::at(x, 20.0), Sample::at(x, 80.0)])])?;
//! }
//! let ghosts = engine.suggest(&Options::new(800.0, 600.0))?;
//! assert!((ghosts[0].samples[0].x - 70.0).abs() < 0.1);
//! # Ok::<(), reprise::Error>(())
//! ```
//!
//! C and C++ programs reach the same engine through `include/reprise.h`.

mod area;
mod engine;
mod error;
mod ffi;
mod field;
mod footprint;
mod ghosts;
mod guided;
mod history;
mod ink;
mod lay;
mod noise;
mod pencil;
mod predict;
mod raster;
mod recipe;
mod scene;
mod spread;
mod stored;
mod stroke;
mod svg;
mod task;
mod texture;
mod texture_set;

pub use area::Target;
#[cfg(feature = "peers")]
#[doc(hidden)]
pub use engine::suggest_as_published;
pub use engine::{Engine, Options};
pub use error::Error;
pub use field::{Form, Greys, Shade};
#[cfg(feature = "model")]
pub use guided::PhotoModel;
pub use guided::{Edit, Fill, Guidance, Proposal, Reference};
#[cfg(feature = "peers")]
#[doc(hidden)]
pub use ink::peer::race;
pub use ink::{InkColor, InkSet, InkStyle, Inked};
pub use pencil::{Pencil, PencilStyle, Shading, Sketch, Tracing};
pub use raster::{Mask, Picture, preview_png};
pub use spread::Spread;
pub use stroke::{Color, Drawing, Marking, Origin, Sample, Stroke};
pub use svg::{Plot, strokes_svg};
pub use task::Task;
pub use texture::Overlap;
pub use texture_set::TextureSet;
