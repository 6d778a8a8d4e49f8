//! Turns strokes to lie along a gesture, wholly under it and less so around.

use kurbo::{Point, Rect, Vec2};
use nalgebra::{Vector2, Vector3};

use super::Direction;
use crate::raster::{Grain, Grid};
use crate::stroke::fit::{turn_between_lines, turned};
use crate::stroke::{Marking, polyline};

/// Its pull fades out this many times its radius away.
const REACH: f64 = 2.5;
/// The most cells along a side of its grid, and the most steps along its path.
const FINEST: f64 = 128.0;

pub(crate) struct Comb {
    /// The [`Grain`] of the path nearby, and its hold from 0 to 1.
    cells: Grid<Vector3<f32>>,
    bounds: Rect,
    /// The side of a cell, in pixels.
    cell: f64,
}

impl Comb {
    /// The strokes lie along the gesture once they are turned by `turn`.
    pub(crate) fn new(gesture: &Marking, turn: f64) -> Self {
        let points = || gesture.points.iter().copied();
        let length = polyline::length(points());
        // Steps of a radius do not see the pen's tremor.
        let radius = gesture.radius.max(length / FINEST).max(1.0);
        let (steps, reach) = ((length / radius).ceil().max(1.0), REACH * radius);
        let path: Vec<_> =
            polyline::walk(points(), length / steps).take(steps as usize + 1).collect();
        let bounds = polyline::bounds(points()).inflate(reach, reach);
        let cell = (radius / 3.0).max(bounds.size().max_side() / FINEST);
        let [width, height] = [bounds.width(), bounds.height()].map(|it| (it / cell) as usize + 1);
        let back = Vec2::from_angle(-turn);
        let cells = Grid::from_fn(width, height, |x, y| {
            let point = bounds.origin() + Vec2::new(x as f64 + 0.5, y as f64 + 0.5) * cell;
            let (mut grain, mut hold) = (Vector2::zeros(), 0.0_f32);
            for piece in polyline::segments(path.iter().copied()) {
                let distance = polyline::distance_squared(piece, point).sqrt();
                let away = ((distance - radius) / (reach - radius)).clamp(0.0, 1.0);
                let pull = (1.0 - away * away).powi(2) as f32;
                grain += Grain::of(turned(piece.p1 - piece.p0, back)).0 * pull;
                hold = hold.max(pull);
            }
            grain.push(hold)
        });
        Self { cells, bounds, cell }
    }
}

impl Direction for Comb {
    fn at(&self, point: Point, way: Vec2) -> Vec2 {
        if !self.bounds.contains(point) {
            return way;
        }
        let own = self.cells.sample(((point - self.bounds.origin()) / self.cell).to_point());
        let Some(along) = Grain(own.xy()).direction() else { return way };
        // Turning, and not mixing: two grains at right angles would cancel.
        let turn = f64::from(own.z) * turn_between_lines(way.atan2(), along.atan2());
        turned(way, Vec2::from_angle(turn))
    }
}
