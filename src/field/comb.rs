//! Turns strokes to lie along the artist's gestures.
//!
//! A comb reaches about as far as it is long. So a few long ones shape a whole cloth, and a short one
//! only its own part. A later comb takes the place of the earlier ones that it runs over.

use kurbo::{Point, Rect, Vec2};
use nalgebra::Vector3;

use super::Direction;
use super::guides::{self, Guide};
use crate::raster::{Grain, Grid};
use crate::stroke::fit::{turn_between_lines, turned};
use crate::stroke::{Marking, polyline};

/// A comb holds wholly up to the first of these shares of its length away, and fades out by the
/// second. It holds at least as far as so many of its radii.
const REACH_LENGTHS: [f64; 2] = [0.8, 1.4];
const REACH_RADII: [f64; 2] = [1.0, 2.5];
/// It takes the place of earlier combs within this share of its length.
const REPLACING: f64 = 0.09;
/// The cells along the longer side of the grid.
const CELLS: f64 = 128.0;

pub(crate) struct Comb {
    /// The [`Grain`] of the combs nearby, and their hold from 0 to 1.
    cells: Grid<Vector3<f32>>,
    bounds: Rect,
    /// The side of a cell, in pixels.
    cell: f64,
}

impl Comb {
    /// For one or more gestures that shape a texture, the oldest first. The strokes lie along them
    /// once they are turned by `turn`.
    pub(crate) fn new(gestures: &[&Marking], turn: f64) -> Self {
        let mut all: Vec<Guide> = Vec::new();
        for gesture in gestures {
            let length = polyline::length(gesture.points.iter().copied());
            let reach = [0, 1].map(|it| (REACH_LENGTHS[it] * length).max(local_reach(gesture)[it]));
            let guide = Guide::new(&gesture.points, reach);
            let own = local_reach(gesture)[1].max(REPLACING * length);
            for earlier in &mut all {
                earlier.yield_to(&guide, own);
            }
            all.push(guide);
        }
        Self::of(all, turn)
    }

    /// For a gesture that mends a photo's flow, and so turns only what is under it.
    pub(crate) fn local(gesture: &Marking, turn: f64) -> Self {
        Self::of(vec![Guide::new(&gesture.points, local_reach(gesture))], turn)
    }

    fn of(mut all: Vec<Guide>, turn: f64) -> Self {
        all.retain(|guide| !guide.is_empty());
        let bounds = all.iter().map(Guide::bounds).reduce(|a, b| a.union(b)).unwrap_or_default();
        let cell = (bounds.size().max_side() / CELLS).max(1.0);
        let [width, height] = [bounds.width(), bounds.height()].map(|it| (it / cell) as usize + 1);
        let cells = Grid::from_fn(width, height, |x, y| {
            let point = bounds.origin() + Vec2::new(x as f64 + 0.5, y as f64 + 0.5) * cell;
            let (way, hold) = guides::between(&all, point);
            (Grain::of(turned(way, Vec2::from_angle(-turn))).0 * hold as f32).push(hold as f32)
        });
        Self { cells, bounds, cell }
    }
}

fn local_reach(gesture: &Marking) -> [f64; 2] {
    let length = polyline::length(gesture.points.iter().copied());
    REACH_RADII.map(|radii| radii * gesture.radius.max(length / 32.0).max(1.0))
}

impl Direction for Comb {
    fn at(&self, point: Point, way: Vec2) -> Vec2 {
        if !self.bounds.contains(point) {
            return way;
        }
        let own = self.cells.sample(((point - self.bounds.origin()) / self.cell).to_point());
        let Some(along) = Grain(own.xy()).direction() else { return way };
        if own.z > 0.999 {
            return polyline::facing(along, way);
        }
        // Turning, and not mixing: two grains at right angles would cancel.
        let turn = f64::from(own.z) * turn_between_lines(way.atan2(), along.atan2());
        turned(way, Vec2::from_angle(turn))
    }
}
