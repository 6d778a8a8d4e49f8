//! A part of the canvas, as a grid of cells that are in or out.

mod boundary;
mod edit;

use kurbo::{Affine, Line, Point, Rect, Vec2};

use super::{Grid, Mask};
use crate::stroke::polyline;

/// The fewest and the most cells along a side of a polygon's region.
const MIN_POLYGON_SIDE: f64 = 256.0;
const MAX_POLYGON_SIDE: f64 = 2000.0;

#[derive(Clone, Debug)]
pub(crate) struct Region {
    grid: Grid<bool>,
    to_canvas: Affine,
    to_grid: Affine,
}

impl Region {
    /// The pixels of a mask for which `is_in` holds, given their column and row.
    pub(crate) fn of_pixels(mask: &Mask<'_>, is_in: impl Fn(usize, usize) -> bool) -> Self {
        let (width, height) = mask.size();
        let cells = (0..height).flat_map(|row| (0..width).map(move |column| (column, row)));
        let cells = cells.map(|(column, row)| is_in(column, row)).collect();
        Self::new(Grid { cells, width, height }, mask.placement())
    }

    /// Square cells of `side` pixels, from the canvas's origin.
    pub(crate) fn of_cells(cells: Grid<bool>, side: f64) -> Self {
        Self::new(cells, Affine::scale(side))
    }

    /// The part of a polygon within `area`, in cells of about `side` pixels.
    pub(crate) fn of_polygon(corners: &[Point], area: Rect, side: f64) -> Self {
        let longest = area.size().max_side();
        let side = side.clamp(longest / MAX_POLYGON_SIDE, longest / MIN_POLYGON_SIDE);
        let [width, height] =
            [area.width(), area.height()].map(|length| (length / side) as usize + 1);
        let to_canvas = Affine::scale(side).then_translate(area.origin().to_vec2());
        let mut region = Self::new(Grid::filled(width, height, false), to_canvas);
        region.include_polygon(corners);
        region
    }

    /// All of an `area`, in such cells.
    pub(crate) fn whole(area: Rect, side: f64) -> Self {
        Self::of_polygon(&polyline::corners(area), area, side)
    }

    pub(crate) fn new(grid: Grid<bool>, to_canvas: Affine) -> Self {
        Self { grid, to_canvas, to_grid: to_canvas.inverse() }
    }

    pub(crate) fn transformed(self, map: Affine) -> Self {
        Self::new(self.grid, map * self.to_canvas)
    }

    #[inline]
    pub(crate) fn contains(&self, point: Point) -> bool {
        self.index(point).is_some_and(|index| self.grid.cells[index])
    }

    /// How many steps of two cells a line takes. A line that is longer than the grid gets no more.
    pub(crate) fn probes_along(&self, line: Line) -> u32 {
        let most = 4 * (self.grid.width + self.grid.height) as u32;
        ((line.length() / (2.0 * self.cell())).ceil() as u32).clamp(1, most)
    }

    /// The box around all that is in.
    pub(crate) fn bounds(&self) -> Rect {
        let rows = (0..).zip(self.grid.cells.chunks(self.grid.width)).filter_map(|(y, row)| {
            let (first, last) =
                (row.iter().position(|&cell| cell)?, row.iter().rposition(|&cell| cell)?);
            Some(Rect::new(first as f64, y.into(), (last + 1) as f64, (y + 1).into()))
        });
        self.to_canvas
            .transform_rect_bbox(rows.reduce(|all, row| all.union(row)).unwrap_or_default())
    }

    /// The share of the grid that is in.
    pub(crate) fn share(&self) -> f64 {
        self.grid.cells.iter().filter(|&&cell| cell).count() as f64 / self.grid.cells.len() as f64
    }

    /// In square pixels.
    pub(crate) fn area(&self) -> f64 {
        self.share() * self.grid.cells.len() as f64 * self.to_canvas.determinant().abs()
    }

    /// How far it goes on from a point, along a unit vector.
    pub(crate) fn reach(&self, from: Point, way: Vec2) -> f64 {
        let (step, most) = (self.cell(), self.grid.width + self.grid.height);
        let inside =
            (1..most).take_while(|&count| self.contains(from + way * (count as f64 * step)));
        (inside.count() as f64 + 0.5) * step
    }

    /// Its points on a lattice that has so many along each side of its box.
    pub(crate) fn probes(&self, count: u32) -> impl Iterator<Item = Point> {
        let bounds = self.bounds();
        let share = move |probe: u32| (f64::from(probe) + 0.5) / f64::from(count);
        let probe = move |number: u32| {
            let [right, down] = [number % count, number / count].map(share);
            bounds.origin() + (bounds.width() * right, bounds.height() * down)
        };
        (0..count * count).map(probe).filter(|&point| self.contains(point))
    }

    /// The longer side of a cell, in pixels of the canvas.
    pub(crate) fn cell(&self) -> f64 {
        let [wide, _, _, tall, ..] = self.to_canvas.as_coeffs();
        wide.max(tall)
    }

    #[inline]
    fn index(&self, point: Point) -> Option<usize> {
        let Point { x, y } = self.to_grid * point;
        let is_on_grid =
            x >= 0.0 && y >= 0.0 && x < self.grid.width as f64 && y < self.grid.height as f64;
        is_on_grid.then(|| y as usize * self.grid.width + x as usize)
    }
}
