//! The strokes on the canvas that a texture must join, and not go over.

use kurbo::{Line, Point, Rect, Vec2};

use super::likeness::{Look, SCALING};
use super::{LATEST, Motif, Texture};
use crate::history::{Mark, View};
use crate::stroke::fit::turned;

/// What is left of another texture's stroke, under this share of a motif, only happens to be alike.
const STUB: f64 = 0.35;
/// Kin differ in look by less than this. Any more, and the pieces of a sketchy outline would count.
const KIN: f64 = 0.11;
/// So no line is the kin of hatches if the sine between them is over this.
const ASKEW: f64 = 0.6;

/// What a stroke on the canvas is compared with.
pub(super) fn looks_of(motifs: &[Motif]) -> Vec<Look> {
    motifs.iter().flat_map(|motif| &motif.strokes).take(LATEST).map(Look::of_stroke).collect()
}

impl Texture {
    /// Whether a stroke is of this texture, or could be. It may have been cut short.
    pub(crate) fn is_kin(&self, mark: &Mark) -> bool {
        self.has(mark) || self.looks_like(mark, (0.0, 1.0))
    }

    /// Whether a stroke is among those that it was measured from, or kept from.
    pub(crate) fn has_drawn(&self, mark: &Mark) -> bool {
        self.has(mark) || (mark.stroke.began != 0.0 && self.originals.contains(&mark.stroke.began))
    }

    /// The same, if the artist drew it.
    pub(crate) fn is_example(&self, mark: &Mark) -> bool {
        mark.may_be_drawn() && self.has_drawn(mark)
    }

    /// Whether a stroke is among those that it was measured from.
    fn has(&self, mark: &Mark) -> bool {
        self.member(mark).is_some()
    }

    /// Whether a stroke is one of its own, here or moved: a pen cannot come down twice at once.
    pub(crate) fn is_copied_in(&self, mark: &Mark) -> bool {
        let began = mark.stroke.began;
        self.originals.contains(&began) && (began != 0.0 || self.is_kin(mark))
    }

    /// The wanted places in `area` that the texture has taken already, if a `pose` turns and scales it
    /// there. Its own strokes count in any case, unless this layer `is_across` them.
    pub(crate) fn kin(
        &self,
        history: View<'_>,
        (area, is_wanted): (Rect, impl Fn(Point) -> bool),
        is_across: bool,
        pose: impl Fn(Point) -> (f64, f64),
    ) -> Vec<Point> {
        let place = |mark: &Mark| {
            let (own, centre) = (self.member(mark), mark.shape.centre());
            if self.are_symbols && own.is_none() {
                // Its largest stroke stands for a symbol.
                let is_kin = mark.shape.size() > self.size / 3.0 && self.has_drawn(mark);
                return Some((mark.id, centre)).filter(|_| is_kin && is_wanted(centre));
            }
            let is_kin = || (own.is_some() && !is_across) || self.looks_like(mark, pose(centre));
            Some((mark.id, own.unwrap_or(centre))).filter(|it| is_wanted(it.1) && is_kin())
        };
        let mut kin: Vec<_> = history.within(area).filter_map(place).collect();
        kin.sort_by_key(|(id, _)| *id);
        kin.dedup_by_key(|(_, place)| *place);
        kin.into_iter().map(|(_, place)| place).collect()
    }

    /// Whether a stroke looks like one of its own that is turned and scaled.
    pub(crate) fn looks_like(&self, mark: &Mark, (turn, scale): (f64, f64)) -> bool {
        // Most strokes in a crowd are hatches that lie another way, which is quick to tell.
        let way = turned(self.way, Vec2::from_angle(turn));
        let is_across = |line: Line| way.cross(line.p1 - line.p0).abs() > ASKEW * line.length();
        if self.is_hatching() && mark.lines().next().is_some_and(is_across) {
            return false;
        }
        let mut look = Look::of(mark).turned(-turn);
        look.size /= scale;
        let is_foreign = mark.is_accepted() && !self.originals.contains(&mark.stroke.began);
        let smallest = if is_foreign { STUB } else { 0.0 };
        self.looks.iter().any(|own| {
            ((smallest * own.size..SCALING * own.size).contains(&look.size) || look.are_dots(own))
                && look.difference(own) < KIN
        })
    }

    /// The centre of the motif that a stroke is part of.
    fn member(&self, mark: &Mark) -> Option<Point> {
        let found = self.members.binary_search_by_key(&mark.id, |member| member.0).ok()?;
        Some(self.trail[self.members[found].1].centre())
    }
}
