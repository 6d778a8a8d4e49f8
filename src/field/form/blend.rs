//! A direction that passes smoothly from each patch of the artist's strokes to the next.

use kurbo::{Point, Rect, Vec2};

use super::assisted::Ruled;
use super::ways::Ways;
use super::{Clues, Form, Geometry, Surface};
use crate::field::guides::{self, Guide};
use crate::stroke::Shape;
use crate::stroke::fit::{mean, turn_between_lines};
use crate::texture::Patch;

/// Lines that are this share as long as their area is wide show its bends. Shorter ones are only bowed.
const LONG: f64 = 0.4;
/// Two patches differ if their angles do by this many radians, or their sizes or spacings by these factors.
const TURNED: f64 = 0.1;
const SCALED: [f64; 2] = [1.2, 1.4];
/// The cells along the longer side of the grid.
const CELLS: f64 = 48.0;

struct Blend {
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

pub(super) fn implied(clues: &Clues<'_>) -> Option<Surface> {
    let has_way = |patch: &&Patch<'_>| !patch.lines.is_empty() && patch.texture().has_way();
    is_meant(clues).then(|| {
        if clues.patches.iter().all(has_way) {
            Surface::new(Form::Blend, Box::new(Blend::of(clues.patches, clues.bounds)), clues)
        } else {
            Surface::new(Form::Blend, Box::new(Ruled(clues.way())), clues)
        }
    })
}

/// Whether hatches change from patch to patch by more than a hand would. A scatter is measured better
/// from all its patches, even if they are alike. Tiles would lose their bond.
pub(super) fn is_meant(&Clues { patches, texture, .. }: &Clues<'_>) -> bool {
    let differ = |one: &Patch<'_>, other: &Patch<'_>| {
        !one.follows_lanes()
            || turn_between_lines(one.texture().way.atan2(), other.texture().way.atan2()) > TURNED
            || one.size() > SCALED[0] * other.size()
            || one.spacing() > SCALED[1] * other.spacing()
    };
    patches.len() > 1
        && !texture.are_tiles()
        && patches.iter().any(|one| patches.iter().any(|other| differ(one, other)))
}

impl Blend {
    /// For patches that all have lines, over some `bounds`.
    fn of(patches: &[&Patch<'_>], bounds: Rect) -> Self {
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
