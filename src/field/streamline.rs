//! The line of a field through a motif, which that bends along.

use kurbo::{Point, Vec2};
use smallvec::SmallVec;

use super::Field;
use crate::stroke::{Sample, Stroke, polyline};

/// It is followed in this many steps each side of its middle. A stroke that bends gets as many.
const STEPS: usize = 6;

pub(crate) struct Streamline {
    /// Each with the way ahead.
    stations: SmallVec<[(Point, Vec2); 2 * STEPS + 1]>,
    step: f64,
    /// How the motif would lie in an even field.
    way: Vec2,
}

impl Streamline {
    /// Through `middle`, for `reach` pixels each way. `None` if the field is even.
    pub(crate) fn of(field: &Field, middle: Point, way: Vec2, reach: f64) -> Option<Self> {
        if !field.bends() {
            return None;
        }
        let step = (reach / STEPS as f64).max(1e-9);
        let onward = |from: Point, ahead: Vec2| {
            let way = field.way_at(from, way);
            way * way.dot(ahead).signum()
        };
        let mut stations = [(middle, field.way_at(middle, way)); 2 * STEPS + 1];
        for sign in [-1, 1] {
            let ((mut point, mut ahead), stride) = (stations[STEPS], step * sign as f64);
            for number in 1..=STEPS as isize {
                point += onward(point + ahead * stride / 2.0, ahead) * stride;
                ahead = onward(point, ahead);
                stations[STEPS.wrapping_add_signed(sign * number)] = (point, ahead);
            }
        }
        Some(Self { stations: stations.into(), step, way })
    }

    /// Along a path, in steps of about `step` pixels.
    pub(crate) fn along(path: &[Point], way: Vec2, step: f64) -> Self {
        let length = polyline::length(path.iter().copied());
        let count = 2 * (length / step / 2.0).ceil().max(1.0) as usize;
        let step = (length / count as f64).max(1e-9);
        let points: SmallVec<[Point; 2 * STEPS + 1]> =
            polyline::walk(path.iter().copied(), step).take(count + 1).collect();
        let ahead = |own: usize| {
            polyline::unit(points[(own + 1).min(count)] - points[own.saturating_sub(1)])
        };
        Self { stations: (0..=count).map(|own| (points[own], ahead(own))).collect(), step, way }
    }

    /// The line that it would be in an even field.
    pub(crate) fn straight(&self) -> [Point; 2] {
        let half = self.way * (self.step * (self.stations.len() / 2) as f64);
        [self.middle().0 - half, self.middle().0 + half]
    }

    fn middle(&self) -> (Point, Vec2) {
        self.stations[self.stations.len() / 2]
    }

    /// Where a point of the straight motif goes.
    pub(crate) fn bend(&self, point: Point) -> Point {
        let offset = self.local(point, self.way);
        let along = offset.x / self.step + (self.stations.len() / 2) as f64;
        let before = (along as usize).min(self.stations.len() - 2);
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
        let (middle, tangent) = self.middle();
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
        let fine = stroke.subdivided((1.5 * self.step).max(2.0 * f64::from(stroke.size)));
        let moved = |sample: Sample| sample.moved_to(warp(sample.point()));
        Stroke { samples: fine.into_iter().map(moved).collect(), ..*stroke }
    }

    /// From its middle, along and across a `way`.
    fn local(&self, point: Point, way: Vec2) -> Vec2 {
        let offset = point - self.middle().0;
        Vec2::new(way.dot(offset), way.cross(offset))
    }
}
