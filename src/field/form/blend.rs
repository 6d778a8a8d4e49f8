//! A direction that passes smoothly from each patch of the artist's strokes to the next.

use kurbo::{Point, Rect, Vec2};

use super::Geometry;
use super::ways::Ways;
use crate::field::guides::{self, Guide};
use crate::stroke::Shape;
use crate::stroke::fit::mean;
use crate::texture::Patch;

/// Lines that are this share as long as their area is wide show its bends. Shorter ones are only bowed.
const LONG: f64 = 0.4;
/// The cells along the longer side of the grid.
const CELLS: f64 = 48.0;

pub(super) struct Blend {
    ways: Ways,
    is_bent: bool,
}

impl Geometry for Blend {
    fn axes(&self, point: Point) -> [Vec2; 2] {
        let way = self.ways.at(point);
        [way, way.turn_90()]
    }

    fn bends_lines(&self) -> bool {
        self.is_bent
    }
}

impl Blend {
    /// For patches that all have lines, over some `bounds`.
    pub(super) fn of(patches: &[&Patch<'_>], bounds: Rect) -> Self {
        let is_bent = mean(patches.iter().map(|it| it.size())) > LONG * bounds.size().max_side();
        let guide = |patch: &&Patch<'_>| {
            let usual = Shape::mean(patch.lines.iter().copied());
            let (ends, reach) = (usual.ends(), [f64::INFINITY; 2]);
            Guide::new(if is_bent { &usual.points } else { &ends }, reach)
        };
        let all: Vec<_> = patches.iter().map(guide).collect();
        let mut ways = Ways::over(bounds, (bounds.size().max_side() / CELLS).max(1e-3));
        let cells =
            (0..ways.cells.cells.len()).map(|own| guides::between(&all, ways.middle(own)).0);
        ways.cells.cells = cells.collect();
        Self { ways, is_bent }
    }
}
