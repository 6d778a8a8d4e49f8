//! A gesture that points at something and paints nothing.

use kurbo::Point;

use super::{Sample, Stroke, polyline};
use crate::error::Result;

/// A path brushed over some strokes, or a lasso around them.
#[derive(Clone, Debug, PartialEq)]
pub struct Marking {
    pub(crate) points: Vec<Point>,
    pub(crate) radius: f64,
    pub(crate) is_region: bool,
}

impl Marking {
    /// A brush of `width` pixels along `points`.
    ///
    /// # Errors
    /// When there is no point, or a value is out of range.
    pub fn path(points: &[[f32; 2]], width: f32) -> Result<Self> {
        let mut stroke = Stroke::new(points.iter().map(|&[x, y]| Sample::at(x, y)).collect());
        stroke.size = width;
        stroke.validate().map_err(|error| error.within("the marking"))?;
        let mut points: Vec<_> = stroke.points().collect();
        // A tap is a segment too.
        points.resize(points.len().max(2), points[0]);
        Ok(Self { points, radius: f64::from(width) / 2.0, is_region: false })
    }

    /// The inside of the polygon through `points`.
    ///
    /// # Errors
    /// When there is no point, or a value is out of range.
    pub fn region(points: &[[f32; 2]]) -> Result<Self> {
        let mut marking = Self::path(points, 1.0)?;
        marking.points.push(marking.points[0]);
        Ok(Self { radius: 0.0, is_region: true, ..marking })
    }

    /// Whether a path touches `stroke`, or a region holds at least half of it.
    pub fn covers(&self, stroke: &Stroke) -> bool {
        let reach = self.radius + f64::from(stroke.size) / 2.0;
        let area = polyline::bounds(self.points.iter().copied()).inflate(reach, reach);
        if stroke.samples.is_empty() || !area.overlaps(stroke.bounds()) {
            return false;
        }
        let shape = super::Shape::of(stroke.points());
        if self.is_region {
            let inside =
                shape.points.iter().filter(|&&point| polyline::encloses(&self.points, point));
            return 2 * inside.count() >= shape.points.len();
        }
        let mut pieces = polyline::segments(shape.points.into_iter());
        pieces.any(|piece| {
            polyline::segments(self.points.iter().copied()).any(|own| {
                polyline::crossing(own, piece).is_some()
                    || polyline::distance_squared(own, piece.p0)
                        .min(polyline::distance_squared(piece, own.p1))
                        <= reach * reach
            })
        })
    }
}
