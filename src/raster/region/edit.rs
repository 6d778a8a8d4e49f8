//! Changes to a region. Two regions that meet here share one grid.

use kurbo::Point;
use tiny_skia::{FillRule, LineCap, LineJoin, Path, PathBuilder, Transform};

use super::Region;
use crate::stroke::polyline;

/// A hole of less than this share of a region, such as a highlight, is a speck.
const SPECK: f64 = 0.01;

impl Region {
    pub(crate) fn combine(&mut self, other: &Self, rule: impl Fn(bool, bool) -> bool) {
        let pairs = self.grid.cells.iter_mut().zip(&other.grid.cells);
        pairs.for_each(|(own, &other)| *own = rule(*own, other));
    }

    /// Keeps the cells whose middles pass a test.
    pub(crate) fn retain(&mut self, keeps: impl Fn(Point) -> bool) {
        for cell in 0..self.grid.cells.len() {
            self.grid.cells[cell] =
                self.grid.cells[cell] && keeps(self.to_canvas * self.grid.middle(cell));
        }
    }

    /// Moves the edge outwards by `width` pixels, or below zero inwards.
    pub(crate) fn widen(&mut self, width: f64) {
        let mut rim = Self { grid: self.grid.map(|_| false), ..*self };
        let reach = width.abs().min(self.cell() * (self.grid.width + self.grid.height) as f64);
        let paths = self.boundaries(0).into_iter().filter(|_| reach >= self.cell() / 2.0);
        // Piece by piece: the outline of a whole path that is narrower than its pen has gaps.
        rim.include(paths.flat_map(|path| {
            path.windows(2).map(|ends| (ends.to_vec(), reach)).collect::<Vec<_>>()
        }));
        self.combine(&rim, |is_in, is_rim| if is_rim { width > 0.0 } else { is_in });
    }

    pub(crate) fn include_polygon(&mut self, corners: &[Point]) {
        self.paint(self.path(corners));
    }

    /// Takes in all that is within each path's reach of it.
    pub(crate) fn include(&mut self, paths: impl IntoIterator<Item = (Vec<Point>, f64)>) {
        let outline = |(points, reach): (Vec<Point>, f64)| {
            let kept = polyline::simplified(&points, self.cell() / 2.0).into_iter();
            let path = self.path(&kept.map(|i| points[i]).collect::<Vec<_>>())?;
            let width = (2.0 * reach / self.cell()).max(1.5) as f32;
            let (line_cap, line_join) = (LineCap::Round, LineJoin::Round);
            path.stroke(
                &tiny_skia::Stroke { width, line_cap, line_join, ..Default::default() },
                1.0,
            )
        };
        let outlines: Vec<_> = paths.into_iter().filter_map(outline).collect();
        self.paint(outlines);
    }

    /// Takes in its small holes.
    pub(crate) fn fill_specks(&mut self) {
        let largest = (SPECK * self.share() * self.grid.cells.len() as f64) as usize;
        let mut outside = self.grid.map(|is_in| !is_in);
        let holes = (0..self.grid.cells.len()).map(|start| outside.take_blot(start));
        for cell in holes.filter(|hole| hole.len() < largest).flatten() {
            self.grid.cells[cell] = true;
        }
    }

    /// Keeps only the connected part that holds the first of `points` that any part holds.
    pub(crate) fn keep_part_at(&mut self, points: &[Point]) {
        let start = points
            .iter()
            .filter_map(|&point| self.index(point))
            .find(|&cell| self.grid.cells[cell]);
        let part = start.map_or_else(Vec::new, |start| self.grid.take_blot(start));
        self.grid.cells.fill(false);
        for cell in part {
            self.grid.cells[cell] = true;
        }
    }

    /// In cells.
    fn path(&self, points: &[Point]) -> Option<Path> {
        let mut cells =
            points.iter().map(|&point| self.to_grid * point).map(|at| (at.x as f32, at.y as f32));
        let (mut path, (x, y)) = (PathBuilder::new(), cells.next()?);
        path.move_to(x, y);
        cells.for_each(|(x, y)| path.line_to(x, y));
        path.finish()
    }

    fn paint(&mut self, shapes: impl IntoIterator<Item = Path>) {
        let Some(mut mask) = tiny_skia::Mask::new(self.grid.width as u32, self.grid.height as u32)
        else {
            return;
        };
        for shape in shapes {
            mask.fill_path(&shape, FillRule::Winding, false, Transform::identity());
        }
        self.grid.cells.iter_mut().zip(mask.data()).for_each(|(cell, &cover)| *cell |= cover > 0);
    }
}
