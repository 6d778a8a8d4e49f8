//! A grid of directions over a shape.

use kurbo::{Point, Rect, Vec2};

use crate::raster::Grid;
use crate::stroke::polyline;

/// A unit vector for each cell. Beyond the grid, its edge goes on.
pub(super) struct Ways {
    pub(super) cells: Grid<Vec2>,
    origin: Point,
    /// The side of a cell, in pixels.
    pub(super) cell: f64,
}

impl Ways {
    /// All zero, with a cell to spare around `bounds`.
    pub(super) fn over(bounds: Rect, cell: f64) -> Self {
        let [width, height] = [bounds.width(), bounds.height()].map(|it| (it / cell) as usize + 3);
        let origin = bounds.origin() - (cell, cell);
        Self { cells: Grid::filled(width, height, Vec2::ZERO), origin, cell }
    }

    /// In cells.
    pub(super) fn locate(&self, point: Point) -> Point {
        ((point - self.origin) / self.cell).to_point()
    }

    pub(super) fn number_at(&self, point: Point) -> usize {
        self.cells.number_at(self.locate(point))
    }

    /// Of a numbered cell, on the canvas.
    pub(super) fn middle(&self, number: usize) -> Point {
        self.origin + self.cells.middle(number).to_vec2() * self.cell
    }

    /// Neighbours may point opposite ways, as where the two ends of a ring meet.
    #[inline]
    pub(super) fn at(&self, point: Point) -> Vec2 {
        let place = self.locate(point);
        let (x, y, own) =
            ((place.x - 0.5).max(0.0), (place.y - 0.5).max(0.0), self.cells.nearest(place));
        let (left, top) = (x as usize, y as usize);
        let cell = |x, y| polyline::facing(self.cells.clamped(x, y), own);
        let row = |y| cell(left, y).lerp(cell(left + 1, y), x - left as f64);
        polyline::unit(row(top).lerp(row(top + 1), y - top as f64))
    }
}
