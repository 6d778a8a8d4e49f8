//! What is to be drawn in pencil, from wherever it comes.

use std::sync::Arc;

use kurbo::Size;

use super::visibility::Visibility;
use super::{Tracing, check_dpi, drawn, trace};
use crate::error::{Result, check_range};
use crate::raster::{Picture, check_size};
use crate::stroke::{Drawing, validate_all, validate_canvas};
use crate::svg::{MM_PER_INCH, Scene};
use crate::task::Task;

const NOTHING_SHOWS: &str = "no line or edge shows: the shapes are off the page, clipped away, \
                             hidden, or of the colour behind them";

/// Shapes on a page of a physical size.
#[derive(Clone, Debug)]
pub struct Sketch {
    pub(super) scene: Scene,
    pub(super) visibility: Arc<Visibility>,
}

impl Sketch {
    /// Reads an SVG or SVGZ file. It opens no other file, save the system's fonts for text.
    ///
    /// # Errors
    /// When the file is broken or past the limits.
    pub fn from_svg(file: &[u8]) -> Result<Self> {
        Self::from_svg_with(file, Task::unwatched())
    }

    /// As [`from_svg`](Self::from_svg), but it can be stopped.
    ///
    /// # Errors
    /// As [`from_svg`](Self::from_svg), and when `task` is cancelled.
    pub fn from_svg_with(file: &[u8], task: &Task) -> Result<Self> {
        Scene::read(file, task, |scene| {
            let mut sketch = Self::of(scene);
            if !(sketch.scene.figures.is_empty() || sketch.shows_anything()) {
                sketch.scene.warnings.push(NOTHING_SHOWS.into());
            }
            sketch
        })
    }

    fn of(scene: Scene) -> Self {
        Self { visibility: Arc::new(Visibility::of(&scene)), scene }
    }

    /// The strokes of a drawing that has `dpi` pixels in an inch.
    ///
    /// A stroke of two points is a straight line to draw by hand. A longer one has been drawn by
    /// hand already, and keeps its path and its pressure.
    ///
    /// # Errors
    /// When a stroke, the canvas or `dpi` is out of range.
    pub fn from_strokes(drawing: &Drawing, dpi: f64) -> Result<Self> {
        check_dpi(dpi)?;
        validate_canvas(drawing.width, drawing.height)?;
        validate_all(&drawing.strokes)?;
        let pixel = MM_PER_INCH / dpi;
        let figures =
            drawing.strokes.iter().map(|stroke| drawn::of_stroke(stroke, pixel)).collect();
        Ok(Self::of(Scene::new(Size::new(drawing.width, drawing.height) * pixel, figures)))
    }

    /// The lines of line art, or the edges of a photo. `detail`, from 0 to 1, keeps fainter and
    /// shorter ones.
    ///
    /// # Errors
    /// When a value is out of range, or nothing stands out in the picture.
    pub fn trace(picture: &Picture, dpi: f64, detail: f64) -> Result<Self> {
        Self::trace_with(picture, &Tracing { dpi, detail, has_tone: false }, &Task::new())
    }

    /// As [`trace`](Self::trace), but it can shade a photo, and can be stopped.
    ///
    /// # Errors
    /// As [`trace`](Self::trace), and when `task` is cancelled.
    pub fn trace_with(picture: &Picture, tracing: &Tracing, task: &Task) -> Result<Self> {
        check_range("a detail", tracing.detail, 0.0..=1.0)?;
        check_dpi(tracing.dpi)?;
        trace::trace(picture, tracing, task).map(Self::of)
    }

    /// What the file holds that will not be drawn, a sentence each.
    pub fn warnings(&self) -> &[String] {
        &self.scene.warnings
    }

    /// The width and the height of its picture at `dpi`, in pixels.
    ///
    /// # Errors
    /// When `dpi` is out of range, or the picture would be past the limits.
    pub fn size(&self, dpi: f64) -> Result<[u32; 2]> {
        check_dpi(dpi)?;
        let Size { width, height } = (self.scene.size * dpi / MM_PER_INCH).round();
        check_size(width, height)?;
        Ok([width as u32, height as u32])
    }
}
