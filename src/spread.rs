//! The texture that the artist is drawing, carried over the places that they point at.

use std::fmt;

use kurbo::{Affine, Size};

use crate::engine::{Engine, Options};
use crate::error::{Result, check_range};
use crate::guided::Reference;
use crate::predict::{Spreader, Target};
use crate::stroke::{Stroke, validate_all};
use crate::texture_set::TextureSet;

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
    pub(crate) spreader: Spreader,
    source: Vec<Stroke>,
    options: Options,
}

impl Spread {
    /// Takes the texture that is being drawn in `engine`, or else the latest that was.
    ///
    /// # Errors
    /// When an option is out of range, or there is no texture yet.
    pub fn new(engine: &Engine, options: &Options) -> Result<Self> {
        let scene = engine.scene(options)?;
        let spreader = Spreader::new(&scene)?;
        Ok(Self { source: spreader.drawn_strokes(&scene), spreader, options: *options })
    }

    /// Takes a texture of a set, counting from 0, at `scale` times the size that it was drawn at.
    ///
    /// # Errors
    /// When there is no such texture, an option is out of range, or the scale is not from 0.05
    /// to 20.
    pub fn of(set: &TextureSet, index: usize, scale: f64, options: &Options) -> Result<Self> {
        Engine::new().scene(options)?;
        check_range("a scale", scale, 0.05..=20.0)?;
        let swatch = set.swatch(index)?;
        let map = Affine::scale_about(scale, swatch.strokes[0].bounds().center());
        let scaled = |stroke: &Stroke| Stroke {
            size: stroke.size * scale as f32,
            ..stroke.transformed(map)
        };
        let source: Vec<_> = swatch.strokes.iter().map(scaled).collect();
        validate_all(&source)?;
        Ok(Self { spreader: Spreader::apart(&source, swatch.spans), source, options: *options })
    }

    /// From now on, strokes lie closer where the photo is darker, and turn with its edges.
    ///
    /// If the source was drawn in `engine`, the photo beneath it says what darkness the artist's
    /// own spacing stands for. Otherwise that is a middle grey.
    ///
    /// # Errors
    /// When `photo` was made for another canvas.
    pub fn follow(&mut self, photo: &Reference, engine: &Engine) -> Result<()> {
        photo.check_canvas(Size::new(self.options.width, self.options.height))?;
        let [spacing, size] = self.spreader.spacing_and_size();
        let is_drawn_here = engine.strokes().any(|stroke| Some(stroke) == self.source.last());
        self.spreader.follow(photo.tone_and_flow(spacing, size), is_drawn_here);
        Ok(())
    }

    /// The artist's strokes that are repeated, oldest first.
    pub fn source(&self) -> impl Iterator<Item = &Stroke> {
        self.source.iter()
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
