//! Parts the hand's wobble from the curve that it meant.

use kurbo::{Line, Point, Vec2};
use nalgebra::{Matrix5, Matrix5x2, RowVector2, Vector5};

use super::{Sample, Stroke, polyline};

impl Stroke {
    /// A line as long, through `middle` along a unit vector, that keeps its pressure and its wobble.
    /// The curve that was meant is a polynomial of the fourth degree, which can be an arc or an S.
    pub(crate) fn straightened(&self, middle: Point, way: Vec2) -> Self {
        let length = polyline::length(self.points()).max(f64::MIN_POSITIVE);
        let mut done = 0.0;
        let steps = [0.0].into_iter().chain(polyline::segments(self.points()).map(Line::length));
        let places: Vec<_> = steps
            .map(|step| {
                done += step;
                2.0 * done / length - 1.0
            })
            .collect();
        let powers = |place: f64| Vector5::from_fn(|power, _| place.powi(power as i32));
        let (mut normal, mut moments) = (Matrix5::identity() * 1e-9, Matrix5x2::zeros());
        for (&place, point) in places.iter().zip(self.points()) {
            normal += powers(place) * powers(place).transpose();
            moments += powers(place) * RowVector2::new(point.x - middle.x, point.y - middle.y);
        }
        let curve = normal.try_inverse().unwrap_or_default() * moments;
        let meant = |place: f64| {
            let offset = powers(place).transpose() * curve;
            middle + Vec2::new(offset.x, offset.y)
        };
        let moved = |(&place, sample): (&f64, &Sample)| {
            let ahead = polyline::unit(meant(place + 0.01) - meant(place - 0.01));
            let aside = ahead.cross(sample.point() - meant(place));
            sample.moved_to(middle + way * (place * length / 2.0) + way.turn_90() * aside)
        };
        Self { samples: places.iter().zip(&self.samples).map(moved).collect(), ..*self }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_arc_becomes_a_line_as_long_with_the_same_tremor() {
        let sample = |step: i32| {
            let radius = 100.0 + 0.5 * f64::from(step).sin();
            let at = Vec2::from_angle(f64::from(step) / 40.0) * radius;
            Sample::at(at.x as f32, at.y as f32)
        };
        let arc = Stroke::new((0..=80).map(sample).collect());
        let size = arc.straightened(Point::ZERO, Vec2::new(1.0, 0.0)).bounds().size();
        assert!((size.width - 200.0).abs() < 4.0 && (0.8..2.0).contains(&size.height), "{size}");
    }
}
