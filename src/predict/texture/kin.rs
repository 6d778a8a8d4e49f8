//! The strokes on the canvas that a texture must join, and not go over.

use kurbo::{Point, Rect};

use super::Texture;
use super::likeness::{Look, SCALING};
use crate::history::{Mark, View};

/// A stroke is kin if it differs by less than this from a model.
const ALIKE: f64 = 0.11;
/// What is left of another texture's stroke, under this share of a model, only happens to.
const STUB: f64 = 0.35;

impl Texture {
    /// Whether a stroke is of this texture, or could be. It may have been cut short.
    pub(in crate::predict) fn is_kin(&self, mark: &Mark) -> bool {
        self.place_of(mark, 0.0).is_some()
    }

    /// Whether a stroke is one of its own, here or moved: a pen cannot come down twice at once.
    pub(in crate::predict) fn is_copied_in(&self, mark: &Mark) -> bool {
        let stroke = &mark.stroke;
        self.originals.contains(&(stroke.began, stroke.samples.len()))
            && (stroke.began != 0.0 || self.is_kin(mark))
    }

    /// The places in `area` that the texture has taken already, if it is turned by `turn`.
    pub(in crate::predict) fn kin(&self, history: View<'_>, area: Rect, turn: f64) -> Vec<Point> {
        self.kin_turning(history, area, |_| turn)
    }

    /// The same, with a turn that differs from place to place.
    pub(in crate::predict) fn kin_turning(
        &self,
        history: View<'_>,
        area: Rect,
        turn: impl Fn(Point) -> f64,
    ) -> Vec<Point> {
        let mut kin: Vec<_> = history
            .within(area)
            .filter_map(|mark| Some((mark.id, self.place_of(mark, turn(mark.shape.centre()))?)))
            .collect();
        kin.sort_by_key(|(id, _)| *id);
        kin.dedup_by_key(|(_, place)| *place);
        kin.into_iter().map(|(_, place)| place).collect()
    }

    fn place_of(&self, mark: &Mark, turn: f64) -> Option<Point> {
        let member = self.members.binary_search_by_key(&mark.id, |member| member.0).ok();
        let place = member.map(|member| self.members[member].1);
        if place.is_some() && turn == 0.0 {
            return place;
        }
        let look = Look::of(mark).turned(-turn);
        let is_copy = self.originals.contains(&(mark.stroke.began, mark.stroke.samples.len()));
        let smallest = if is_copy || !mark.is_accepted() { 0.0 } else { STUB };
        let is_like = |own: &Look| {
            ((smallest * own.size..SCALING * own.size).contains(&look.size) || look.are_dots(own))
                && look.difference(own) < ALIKE
        };
        self.looks.iter().any(is_like).then(|| place.unwrap_or(look.centre))
    }
}
