//! The pieces of line that are down, sorted into a grid, to tell how near a new line comes.

use kurbo::{Line, Point, Rect, Vec2};

use crate::raster::Grid;
use crate::stroke::polyline;

const MOST_CELLS: f64 = 1e6;

pub(super) struct Inked {
    /// For each cell, one more than the number of the last piece put in it.
    heads: Grid<u32>,
    pieces: Vec<Piece>,
    origin: Point,
    /// The side of a cell, in pixels. No piece is longer.
    cell: f64,
}

struct Piece {
    middle: Point,
    way: Vec2,
    half: f64,
    /// As in `heads`, of the one before it in its cell.
    before: u32,
}

impl Inked {
    /// For lines that lie about a `spacing` apart.
    pub(super) fn new(bounds: Rect, spacing: f64) -> Self {
        let cell = (2.0 * spacing)
            .max((bounds.area() / MOST_CELLS).sqrt())
            .max(bounds.size().max_side() / 4096.0);
        let [width, height] = [bounds.width(), bounds.height()].map(|it| (it / cell) as usize + 1);
        Self {
            heads: Grid::filled(width, height, 0),
            pieces: Vec::new(),
            origin: bounds.origin(),
            cell,
        }
    }

    pub(super) fn insert(&mut self, line: Line) {
        let (way, count) = (polyline::unit(line.p1 - line.p0), (line.length() / self.cell).ceil());
        for number in 0..count as u32 {
            let middle = line.p0.lerp(line.p1, (f64::from(number) + 0.5) / count);
            let head = self.heads.number_at(self.locate(middle));
            let before =
                std::mem::replace(&mut self.heads.cells[head], self.pieces.len() as u32 + 1);
            self.pieces.push(Piece { middle, way, half: line.length() / count / 2.0, before });
        }
    }

    /// Whether a line runs abreast of a point, within some `reach`. One may go on from another's end.
    #[inline]
    pub(super) fn is_near(&self, point: Point, reach: f64) -> bool {
        let (place, far) = (self.locate(point), reach / self.cell + 0.5);
        let range = |at: f64, count: usize| {
            ((at - far) as usize).min(count - 1)..=((at + far) as usize).min(count - 1)
        };
        range(place.y, self.heads.height).any(|y| {
            range(place.x, self.heads.width).any(|x| {
                let piece = |number: u32| self.pieces.get((number as usize).wrapping_sub(1));
                std::iter::successors(piece(self.heads[(x, y)]), |it| piece(it.before)).any(|it| {
                    let offset = point - it.middle;
                    it.way.cross(offset).abs() < reach
                        && it.way.dot(offset).abs() < it.half + reach / 4.0
                })
            })
        })
    }

    fn locate(&self, point: Point) -> Point {
        ((point - self.origin) / self.cell).to_point()
    }
}
