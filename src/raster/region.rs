//! A part of the canvas, as a grid of cells that are in or out.

use kurbo::{Affine, Line, Point, Rect};

use super::Mask;
use crate::stroke::polyline;

/// The most cells along a side of a region that we lay out ourselves.
const MAX_SIDE: f64 = 400.0;
/// A boundary keeps within this many cells of the grid's own steps.
const BOUNDARY_TOLERANCE: f64 = 0.6;
/// East, south, west and north.
const STEPS: [(isize, isize); 4] = [(1, 0), (0, 1), (-1, 0), (0, -1)];

#[derive(Clone, Debug)]
pub(crate) struct Region {
    cells: Vec<bool>,
    width: usize,
    height: usize,
    to_canvas: Affine,
    to_grid: Affine,
}

impl Region {
    /// The pixels of a mask for which `is_in` holds, given their column and row.
    pub(crate) fn of_pixels(mask: &Mask<'_>, is_in: impl Fn(usize, usize) -> bool) -> Self {
        let (width, height) = mask.size();
        let cells = (0..height).flat_map(|row| (0..width).map(move |column| (column, row)));
        let to_canvas = mask.placement();
        let cells = cells.map(|(column, row)| is_in(column, row)).collect();
        Self { cells, width, height, to_canvas, to_grid: to_canvas.inverse() }
    }

    /// What can be reached from `seeds` without coming within `clearance` of a wall, and the rim
    /// of that width around it. `None` if it leaks out of `area`.
    pub(crate) fn enclosed(
        seeds: &[Point],
        walls: impl Iterator<Item = Line>,
        clearance: f64,
        area: Rect,
    ) -> Option<Self> {
        let cell = (clearance / 2.0).max(area.width().max(area.height()) / MAX_SIDE);
        let rim = (clearance / cell).round().max(1.0) as usize;
        let area = area.inflate((rim + 2) as f64 * cell, (rim + 2) as f64 * cell);
        let (width, height) =
            ((area.width() / cell).ceil() as usize, (area.height() / cell).ceil() as usize);
        let to_canvas = Affine::scale(cell).then_translate(area.origin().to_vec2());
        let blank = Self {
            cells: vec![false; width * height],
            width,
            height,
            to_canvas,
            to_grid: to_canvas.inverse(),
        };

        let mut blocked = blank.clone();
        for wall in walls {
            let steps = (wall.length() / cell).ceil().clamp(1.0, 4.0 * MAX_SIDE);
            for point in polyline::walk([wall.p0, wall.p1].into_iter(), wall.length() / steps)
                .take(steps as usize + 1)
            {
                if let Some(index) = blank.index(point) {
                    blocked.cells[index] = true;
                }
            }
        }
        blocked.grow(rim);

        let mut inside = blank;
        let mut open: Vec<_> = seeds.iter().filter_map(|&seed| inside.index(seed)).collect();
        while let Some(index) = open.pop() {
            if blocked.cells[index] || std::mem::replace(&mut inside.cells[index], true) {
                continue;
            }
            let (column, row) = (index % width, index / width);
            if column == 0 || row == 0 || column + 1 == width || row + 1 == height {
                return None;
            }
            open.extend([index - 1, index + 1, index - width, index + width]);
        }
        inside.grow(rim);
        Some(inside)
    }

    pub(crate) fn contains(&self, point: Point) -> bool {
        self.index(point).is_some_and(|index| self.cells[index])
    }

    /// The share of the grid that is in.
    pub(crate) fn share(&self) -> f64 {
        self.cells.iter().filter(|&&cell| cell).count() as f64 / self.cells.len() as f64
    }

    /// The longer side of a cell, in pixels of the canvas.
    pub(crate) fn cell(&self) -> f64 {
        let [wide, _, _, tall, ..] = self.to_canvas.as_coeffs();
        wide.max(tall)
    }

    /// The closed paths around the region and its holes, of at least `shortest` cells.
    pub(crate) fn boundaries(&self, shortest: usize) -> Vec<Vec<Point>> {
        // Each boundary has the top of some cell in it, and is followed from the first such.
        let mut followed = vec![false; self.cells.len()];
        let mut paths = Vec::new();
        for start in 0..self.cells.len() {
            let is_top =
                self.cells[start] && (start < self.width || !self.cells[start - self.width]);
            if is_top && !followed[start] {
                let path = self.follow(start, &mut followed);
                if path.len() > shortest {
                    let kept = polyline::simplified(&path, BOUNDARY_TOLERANCE);
                    paths.push(kept.into_iter().map(|i| self.to_canvas * path[i]).collect());
                }
            }
        }
        paths
    }

    /// The middles of the cells' outer sides, clockwise around the region from the top of `start`.
    fn follow(&self, start: usize, followed: &mut [bool]) -> Vec<Point> {
        let is_in = |(x, y): (isize, isize)| {
            let (x, y) = (x as usize, y as usize);
            x < self.width && y < self.height && self.cells[y * self.width + x]
        };
        let first = (((start % self.width) as isize, (start / self.width) as isize), 0);
        let (mut cell, mut heading) = first;
        let mut path = Vec::new();
        loop {
            let (ahead, out) = (STEPS[heading], STEPS[(heading + 3) % 4]);
            path.push(Point::new(
                cell.0 as f64 + 0.5 + out.0 as f64 / 2.0,
                cell.1 as f64 + 0.5 + out.1 as f64 / 2.0,
            ));
            if heading == 0
                && std::mem::replace(
                    &mut followed[cell.1 as usize * self.width + cell.0 as usize],
                    true,
                )
            {
                return path;
            }
            let next = (cell.0 + ahead.0, cell.1 + ahead.1);
            let diagonal = (next.0 + out.0, next.1 + out.1);
            (cell, heading) = match (is_in(diagonal), is_in(next)) {
                (true, _) => (diagonal, (heading + 3) % 4),
                (false, true) => (next, heading),
                (false, false) => (cell, (heading + 1) % 4),
            };
        }
    }

    /// Adds `rings` of cells, by turns with and without the corners, so that it grows nearly round.
    fn grow(&mut self, rings: usize) {
        let width = self.width;
        let spread = |from: &[bool], into: &mut [bool], stride: usize| {
            into[stride..].iter_mut().zip(from).for_each(|(cell, other)| *cell |= other);
            into.iter_mut().zip(&from[stride..]).for_each(|(cell, other)| *cell |= other);
        };
        for ring in 0..rings {
            let mut before = self.cells.clone();
            for (row, grown) in before.chunks(width).zip(self.cells.chunks_mut(width)) {
                spread(row, grown, 1);
            }
            if ring % 2 == 1 {
                before.clone_from(&self.cells);
            }
            spread(&before, &mut self.cells, width);
        }
    }

    fn index(&self, point: Point) -> Option<usize> {
        let Point { x, y } = self.to_grid * point;
        let is_on_grid = x >= 0.0 && y >= 0.0 && x < self.width as f64 && y < self.height as f64;
        is_on_grid.then(|| y as usize * self.width + x as usize)
    }
}
