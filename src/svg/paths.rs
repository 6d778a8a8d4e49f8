//! An SVG's paths as plain strokes.

use kurbo::{Affine, PathEl};

use super::scene::{MM_PER_INCH, Scene};
use crate::error::{Result, check_range};
use crate::stroke::{Drawing, Sample, Stroke, validate_all, validate_canvas};

/// Pixels between a curve and its polyline.
const TOLERANCE: f64 = 0.05;
/// A subpath smaller than this many pixels is a slip of the pen.
const SMALLEST: f64 = 2.0;

impl Drawing {
    /// A stroke along each subpath of an SVG, with `dpi` pixels in an inch. Fills and clips are
    /// lost.
    ///
    /// # Errors
    /// When the file is broken or past the limits, or `dpi` is out of range.
    pub fn from_svg(file: &[u8], dpi: f64) -> Result<Self> {
        check_range("a resolution", dpi, super::RESOLUTIONS)?;
        let (scene, scale) = (Scene::read(file)?, dpi / MM_PER_INCH);
        let size = (scene.size * scale).round();
        validate_canvas(size.width, size.height)?;
        let mut strokes: Vec<Stroke> = Vec::new();
        for figure in scene.figures {
            let sample = |point| Sample::at(0.0, 0.0).moved_to(point);
            kurbo::flatten(Affine::scale(scale) * figure.silhouette.path, TOLERANCE, |element| {
                match (element, strokes.last_mut()) {
                    (PathEl::MoveTo(start), _) => strokes.push(Stroke::new(vec![sample(start)])),
                    (PathEl::LineTo(next), Some(stroke)) => stroke.samples.push(sample(next)),
                    (PathEl::ClosePath, Some(stroke)) => stroke.samples.push(stroke.samples[0]),
                    _ => {}
                }
            });
        }
        strokes.retain(|stroke| stroke.bounds().size().max_side() >= SMALLEST);
        validate_all(&strokes)?;
        Ok(Self { width: size.width, height: size.height, strokes })
    }
}
