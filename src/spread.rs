//! The texture that the artist is drawing, carried over the places that they point at.

use std::fmt;

use crate::engine::{Engine, Options};
use crate::error::Result;
use crate::predict::{Spreader, Target};
use crate::stroke::Stroke;

/// A texture on its way over one [`Target`] after another. Strokes that it has given never change.
///
/// ```
/// use reprise::{Engine, Options, Sample, Spread, Stroke, Target};
///
/// let mut engine = Engine::new();
/// for x in [20.0, 30.0, 40.0] {
///     engine.add([Stroke::new(vec![Sample::at(x, 20.0), Sample::at(x, 60.0)])])?;
/// }
/// let mut spread = Spread::new(&engine, &Options::new(800.0, 600.0))?;
/// let lasso = Target::lasso(&[[45.0, 20.0], [245.0, 20.0], [245.0, 100.0], [45.0, 100.0]])?;
/// assert!(spread.add(&engine, &lasso)?.len() >= 38);
/// # Ok::<(), reprise::Error>(())
/// ```
pub struct Spread {
    spreader: Spreader,
    options: Options,
}

impl Spread {
    /// Takes the texture that is being drawn in `engine`, or else the latest that was.
    ///
    /// # Errors
    /// When an option is out of range, or there is no texture yet.
    pub fn new(engine: &Engine, options: &Options) -> Result<Self> {
        Ok(Self { spreader: Spreader::new(&engine.scene(options)?)?, options: *options })
    }

    /// The artist's strokes that are repeated, oldest first.
    pub fn source(&self) -> impl Iterator<Item = &Stroke> {
        self.spreader.source()
    }

    /// The strokes that cover `target`. They join those drawn in `engine` and those given before.
    ///
    /// A path gives the same strokes whether it comes whole or in
    /// [unfinished](Target::is_unfinished) pieces, so it can be shown as the pen moves.
    ///
    /// # Errors
    /// When a value is out of range, no outline closes around a point, the target would take over
    /// 250,000 strokes, or there is no room for even the first stroke.
    pub fn add(&mut self, engine: &Engine, target: &Target) -> Result<Vec<Stroke>> {
        self.spreader.add(target, &engine.scene(&self.options)?)
    }
}

impl fmt::Debug for Spread {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Spread").field("options", &self.options).finish_non_exhaustive()
    }
}
