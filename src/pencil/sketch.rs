//! What is to be drawn in pencil, from wherever it comes.

use std::sync::Arc;

use kurbo::{BezPath, Cap, Join, PathEl, Point, Size};

use super::visibility::Visibility;
use super::{Tracing, check_dpi, trace};
use crate::error::{Result, check_range};
use crate::raster::{Picture, check_size};
use crate::stroke::{Drawing, Stroke, polyline, validate_all, validate_canvas};
use crate::svg::{Figure, MM_PER_INCH, Outline, Paint, Scene, Silhouette};
use crate::task::Task;

/// A pen's jitter is smoothed away within this many pixels.
const JITTER: f64 = 0.35;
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
        let mut sketch = Self::of(Scene::read(file)?);
        if !(sketch.scene.figures.is_empty() || sketch.shows_anything()) {
            sketch.scene.warnings.push(NOTHING_SHOWS.into());
        }
        Ok(sketch)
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
        let figures = drawing.strokes.iter().map(|stroke| figure(stroke, pixel)).collect();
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
        Self::from_strokes(&trace::trace(picture, tracing, task)?, tracing.dpi)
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

fn figure(stroke: &Stroke, pixel: f64) -> Figure {
    let points: Vec<_> =
        stroke.points().map(|point| (point.to_vec2() * pixel).to_point()).collect();
    let kept: Vec<_> =
        polyline::simplified(&points, JITTER * pixel).into_iter().map(|i| points[i]).collect();
    let mut travelled = 0.0;
    let readings = stroke.samples.iter().enumerate().map(|(i, sample)| {
        travelled += points[i].distance(points[i.saturating_sub(1)]);
        (travelled, sample.pressure.into())
    });
    let (paint, width) = (Paint::solid(stroke.color), f64::from(stroke.size) * pixel);
    Figure {
        outline: Some(Outline { paint, width, cap: Cap::Round, join: Join::Round, dashes: None }),
        pressures: if points.len() == 2 { Vec::new() } else { readings.collect() },
        ..Figure::new(Silhouette { path: rounded(&kept), is_even_odd: false })
    }
}

/// A polyline with its gentle vertices rounded, since a pen's readings are samples of a curve.
fn rounded(points: &[Point]) -> BezPath {
    let mut path = vec![PathEl::MoveTo(points[0])];
    for three in points.windows(3) {
        let (before, after) = (three[1] - three[0], three[2] - three[1]);
        let (before_unit, after_unit) = (polyline::unit(before), polyline::unit(after));
        let cut = 0.4 * before.length().min(after.length()).min(5.0);
        if before_unit.dot(after_unit) > 0.4 {
            path.push(PathEl::LineTo(three[1] - cut * before_unit));
            path.push(PathEl::QuadTo(three[1], three[1] + cut * after_unit));
        } else {
            path.push(PathEl::LineTo(three[1]));
        }
    }
    path.push(PathEl::LineTo(points[points.len() - 1]));
    BezPath::from_vec(path)
}
