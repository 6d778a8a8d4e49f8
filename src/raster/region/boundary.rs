//! The paths around a region.

use kurbo::Point;

use super::Region;
use crate::stroke::polyline;

/// A boundary keeps within this many cells of the grid's own steps.
const BOUNDARY_TOLERANCE: f64 = 0.6;
/// East, south, west and north.
const STEPS: [(isize, isize); 4] = [(1, 0), (0, 1), (-1, 0), (0, -1)];

impl Region {
    /// The closed paths around the region and its holes, of at least `shortest` cells.
    pub(crate) fn boundaries(&self, shortest: usize) -> Vec<Vec<Point>> {
        // Each boundary has the top of some cell in it, and is followed from the first such.
        let mut followed = vec![false; self.grid.cells.len()];
        let mut paths = Vec::new();
        for start in 0..self.grid.cells.len() {
            let is_top = self.grid.cells[start]
                && (start < self.grid.width || !self.grid.cells[start - self.grid.width]);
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

    /// The one that goes around the most paper, clockwise. It is never that of a hole.
    pub(crate) fn rim(&self) -> Option<Vec<Point>> {
        self.boundaries(0)
            .into_iter()
            .max_by(|a, b| polyline::area(a).total_cmp(&polyline::area(b)))
    }

    /// The middles of the cells' outer sides, clockwise around the region from the top of `start`.
    fn follow(&self, start: usize, followed: &mut [bool]) -> Vec<Point> {
        let is_in = |(x, y): (isize, isize)| {
            let (x, y) = (x as usize, y as usize);
            x < self.grid.width && y < self.grid.height && self.grid.cells[y * self.grid.width + x]
        };
        let first = (((start % self.grid.width) as isize, (start / self.grid.width) as isize), 0);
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
                    &mut followed[cell.1 as usize * self.grid.width + cell.0 as usize],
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
}
