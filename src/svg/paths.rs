//! An SVG's paths as plain strokes.

use kurbo::{Affine, PathEl};

use super::scene::{Figure, MM_PER_INCH, Reading, Scene};
use crate::error::{Result, check_range};
use crate::stroke::{Drawing, Sample, Stroke, validate_all, validate_canvas};
use crate::task::Task;

/// Pixels between a curve and its polyline.
const TOLERANCE: f64 = 0.05;
/// A subpath smaller than this many pixels is a slip of the pen.
const SMALLEST: f64 = 2.0;

impl Drawing {
    /// A stroke along each line of an SVG, in its colour, with `dpi` pixels in an inch. Fills and clips are
    /// lost.
    ///
    /// # Errors
    /// When the file is broken or past the limits, or `dpi` is out of range.
    pub fn from_svg(file: &[u8], dpi: f64) -> Result<Self> {
        Self::from_svg_with(file, dpi, Task::unwatched())
    }

    /// As [`from_svg`](Self::from_svg), but it can be stopped.
    ///
    /// # Errors
    /// As [`from_svg`](Self::from_svg), and when `task` is cancelled.
    pub fn from_svg_with(file: &[u8], dpi: f64, task: &Task) -> Result<Self> {
        check_range("a resolution", dpi, super::RESOLUTIONS)?;
        let (scene, scale) = (Scene::read(file, task, |scene| scene)?, dpi / MM_PER_INCH);
        let size = (scene.size * scale).round();
        validate_canvas(size.width, size.height)?;
        let mut strokes: Vec<_> = scene.figures.iter().flat_map(|it| strokes(it, scale)).collect();
        strokes.retain(|stroke| stroke.bounds().size().max_side() >= SMALLEST);
        validate_all(&strokes)?;
        Ok(Self { width: size.width, height: size.height, strokes })
    }
}

/// Where a line's width changes, that is its pressure.
fn strokes(figure: &Figure, scale: f64) -> Vec<Stroke> {
    let (outline, plain) = (figure.outline.as_ref(), Stroke::new(Vec::new()));
    let color = outline.map(|it| it.paint).or(figure.fill).map_or(plain.color, |it| it.color);
    let (mut strokes, mut distance) = (Vec::<Stroke>::new(), 0.0);
    kurbo::flatten(Affine::scale(scale) * &figure.silhouette.path, TOLERANCE, |element| {
        if matches!(element, PathEl::MoveTo(_)) {
            strokes.push(Stroke { color, ..plain.clone() });
        }
        let Some(Stroke { samples, .. }) = strokes.last_mut() else { return };
        let Some(point) = element.end_point().or(samples.first().map(|it| it.point())) else {
            return;
        };
        distance += samples.last().map_or(0.0, |last| last.point().distance(point) / scale);
        let share = Reading::at(&figure.readings, distance)
            .zip(outline)
            .map(|(at, all)| at.width / all.width);
        let sample = Sample::at(0.0, 0.0).moved_to(point);
        samples.push(Sample { pressure: share.map_or(sample.pressure, |it| it as f32), ..sample });
    });
    strokes
}
