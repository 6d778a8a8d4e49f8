//! The line of a field through a motif, which that bends along.

use kurbo::{Point, Vec2};

use super::Field;
use crate::stroke::{Sample, Stroke, polyline};

/// It is followed in this many steps each side of its middle. A stroke that bends gets as many.
const STEPS: usize = 6;

pub(crate) struct Streamline {
    /// Each with the way ahead.
    stations: [(Point, Vec2); 2 * STEPS + 1],
    step: f64,
    /// How the motif would lie in an even field.
    way: Vec2,
}

impl Streamline {
    /// Through `middle`, for `reach` pixels each way. `None` if the field is even.
    pub(crate) fn of(field: &Field, middle: Point, way: Vec2, reach: f64) -> Option<Self> {
        if field.directions.is_empty() {
            return None;
        }
        let step = (reach / STEPS as f64).max(1e-9);
        let onward = |from: Point, ahead: Vec2| {
            let way = field.way_at(from, way);
            way * way.dot(ahead).signum()
        };
        let mut stations = [(middle, onward(middle, way)); 2 * STEPS + 1];
        for sign in [-1, 1] {
            let ((mut point, mut ahead), stride) = (stations[STEPS], step * sign as f64);
            for number in 1..=STEPS as isize {
                point += onward(point + ahead * stride / 2.0, ahead) * stride;
                ahead = onward(point, ahead);
                stations[STEPS.wrapping_add_signed(sign * number)] = (point, ahead);
            }
        }
        Some(Self { stations, step, way })
    }

    /// Where a point of the straight motif goes.
    pub(crate) fn bend(&self, point: Point) -> Point {
        let offset = self.local(point, self.way);
        let along = offset.x / self.step + STEPS as f64;
        let before = (along as usize).min(2 * STEPS - 1);
        let ([from, to], share) =
            ([before, before + 1].map(|i| self.stations[i]), along - before as f64);
        from.0.lerp(to.0, share) + from.1.lerp(to.1, share).turn_90() * offset.y
    }

    pub(crate) fn bent(&self, stroke: &Stroke) -> Stroke {
        self.warped(stroke, |point| self.bend(point))
    }

    /// A stroke that was drawn along it, as it would be in an even field. One that was straight all
    /// the same is only turned.
    pub(crate) fn unbent(&self, stroke: &Stroke) -> Stroke {
        let (middle, tangent) = self.stations[STEPS];
        let level = |offset: Vec2| middle + self.way * offset.x + self.way.turn_90() * offset.y;
        let [turned, straightened] = [0.0, 1.0].map(|share| {
            self.warped(stroke, |point| {
                let offset = self.local(point, tangent);
                let bend = self.local(self.bend(level(Vec2::new(offset.x, 0.0))), tangent).y;
                level(offset - Vec2::new(0.0, share * bend))
            })
        });
        let breadth = |stroke: &Stroke| {
            polyline::bounds(stroke.points().map(|at| self.local(at, self.way).to_point())).height()
        };
        if breadth(&straightened) < breadth(&turned) { straightened } else { turned }
    }

    fn warped(&self, stroke: &Stroke, warp: impl Fn(Point) -> Point) -> Stroke {
        let fine = stroke.subdivided((2.0 * self.step).max(2.0 * f64::from(stroke.size)));
        let moved = |sample: Sample| sample.moved_to(warp(sample.point()));
        Stroke { samples: fine.into_iter().map(moved).collect(), ..*stroke }
    }

    /// From its middle, along and across a `way`.
    fn local(&self, point: Point, way: Vec2) -> Vec2 {
        let offset = point - self.stations[STEPS].0;
        Vec2::new(way.dot(offset), way.cross(offset))
    }
}
