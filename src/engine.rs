//! One layer's state, and the only door to prediction.

use kurbo::Rect;

use crate::error::Result;
use crate::history::History;
use crate::predict::{self, Scene};
use crate::raster::Mask;
use crate::stroke::{Stroke, validate_all, validate_canvas};

/// What a request for suggestions needs to know beside the strokes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The canvas's width in pixels. Suggestions stay on the canvas.
    pub width: f64,
    /// The canvas's height in pixels.
    pub height: f64,
    /// Picks the variation among suggestions. The same strokes and seed give the same result.
    pub seed: u64,
}

impl Options {
    /// The docker's defaults, for a canvas of this size.
    pub fn new(width: f64, height: f64) -> Self {
        Self { width, height, seed: 0 }
    }
}

/// Remembers what was drawn on one layer, and suggests what comes next.
#[derive(Debug, Default)]
pub struct Engine {
    history: History,
}

impl Engine {
    /// An engine that has seen no stroke.
    pub fn new() -> Self {
        Self::default()
    }

    /// Records strokes, drawn or accepted, as one undo step.
    ///
    /// # Errors
    /// When a stroke has no samples or a value out of range. None is then recorded.
    pub fn add(&mut self, strokes: impl IntoIterator<Item = Stroke>) -> Result<()> {
        let strokes: Vec<_> = strokes.into_iter().collect();
        validate_all(&strokes)?;
        self.history.add(strokes);
        Ok(())
    }

    /// Takes back the last step. Returns whether there was one.
    pub fn undo(&mut self) -> bool {
        self.history.undo()
    }

    /// Restores the last step that was taken back. Returns whether there was one.
    pub fn redo(&mut self) -> bool {
        self.history.redo()
    }

    /// Compares the strokes with the layer's `alpha`, whole or a tile at a time.
    ///
    /// A stroke that has lost half of its ink is ignored until a later check finds the ink again.
    pub fn check_ink(&mut self, alpha: &Mask<'_>) {
        self.history.check_ink(alpha.area(), |point, radius| alpha.has_ink(point, radius));
    }

    /// The strokes that are neither undone nor erased, oldest first.
    pub fn strokes(&self) -> impl Iterator<Item = &Stroke> {
        self.history.marks().map(|mark| &mark.stroke)
    }

    /// The strokes that the artist is likely to draw next, the likeliest first.
    ///
    /// # Errors
    /// When an option is out of range.
    pub fn suggest(&self, options: &Options) -> Result<Vec<Stroke>> {
        Ok(predict::suggest(&self.scene(options)?))
    }

    fn scene(&self, options: &Options) -> Result<Scene<'_>> {
        validate_canvas(options.width, options.height)?;
        Ok(Scene {
            history: &self.history,
            canvas: Rect::new(0.0, 0.0, options.width, options.height),
            seed: options.seed,
        })
    }
}
