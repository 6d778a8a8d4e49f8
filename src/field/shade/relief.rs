//! An outline, blown up into a rounded form (after Monster Mash: Dvoroznak and others, 2020).
//!
//! We solve Laplacian(h) = -4 with h = 0 on the outline. The root of h is a height, and a disc gives a
//! hemisphere. That would make a cushion of a cylinder, so a shape with two straight sides is round
//! between those alone.

use kurbo::{Line, Point, Rect, Vec2};
use nalgebra::Vector3;

use super::tube::straight_sides;
use crate::raster::{Grid, Region};
use crate::stroke::polyline;

/// A compact shape has about so many cells across, and no box has more than so many.
const CELLS: [f64; 2] = [56.0, 300.0];
/// Successive over-relaxation: its factor, and the rounds that so many cells take.
const RELAXATION: f32 = 1.88;
const ROUNDS: usize = 110;

pub(crate) struct Relief {
    /// In each cell: half the slope of h downhill, across and down, and h itself.
    cells: Grid<Vector3<f32>>,
    bounds: Rect,
    /// The side of a cell, in pixels.
    side: f64,
    tube: Option<[Line; 2]>,
    /// How far the innermost place is from the outline, in pixels.
    pub(super) deepest: f64,
}

impl Relief {
    pub(crate) fn of(region: &Region) -> Self {
        let bounds = region.bounds();
        let side =
            (region.area().sqrt() / CELLS[0]).max(bounds.size().max_side() / CELLS[1]).max(1e-3);
        let bounds = bounds.inflate(2.0 * side, 2.0 * side);
        let [width, height] = [bounds.width(), bounds.height()].map(|it| (it / side) as usize + 1);
        let mut squared = Grid::filled(width, height, 0.0_f32);
        let is_inside = |&cell: &usize| {
            region.contains(bounds.origin() + squared.middle(cell).to_vec2() * side)
        };
        let inside: Vec<_> = (0..width * height).filter(is_inside).collect();
        for &cell in (0..ROUNDS).flat_map(|_| &inside) {
            let h = &mut squared.cells;
            let around = h[cell - 1] + h[cell + 1] + h[cell - width] + h[cell + width];
            h[cell] += RELAXATION * (around / 4.0 + 1.0 - h[cell]);
        }
        // The steps of the grid's own edge would show as ripples.
        let smooth = squared.blurred(1.2);
        let cells = Grid::from_fn(width, height, |x, y| {
            let [across, down] = smooth.slope(x, y);
            Vector3::new(-across / 2.0, -down / 2.0, squared[(x, y)].max(0.0))
        });
        let deepest = side * f64::from(cells.cells.iter().copied().map(depth).fold(0.0, f32::max));
        Self { cells, bounds, side, tube: straight_sides(region), deepest }
    }

    /// A unit vector: rightwards, downwards, and towards the eye.
    #[inline]
    pub(crate) fn normal(&self, point: Point) -> Vector3<f32> {
        let Some(sides) = self.tube else {
            let cell = self.cell(point);
            return Vector3::new(cell.x, cell.y, cell.z.sqrt() + 1e-3).normalize();
        };
        // The sides go round the shape, and so each has it on the same hand.
        let inwards = sides.map(|side| polyline::unit(side.p1 - side.p0).turn_90());
        let [first, second] = [0, 1].map(|own| inwards[own].dot(point - sides[own].p0).max(1e-3));
        let aside: Vec2 =
            polyline::unit(inwards[0] - inwards[1]) * ((first - second) / (first + second));
        Vector3::new(aside.x, aside.y, (1.0 - aside.hypot2()).max(0.0).sqrt()).cast()
    }

    /// About how far a point is from the outline, in pixels.
    #[inline]
    pub(super) fn depth(&self, point: Point) -> f64 {
        self.side * f64::from(depth(self.cell(point)))
    }

    #[inline]
    fn cell(&self, point: Point) -> Vector3<f32> {
        self.cells.sample(((point - self.bounds.origin()) / self.side).to_point())
    }
}

/// In cells. It is exact between parallel sides.
#[inline]
fn depth(cell: Vector3<f32>) -> f32 {
    let slope = cell.xy().norm() / 2.0;
    (slope * slope + cell.z / 2.0).sqrt() - slope
}
