//! The strokes on the canvas that a texture must join, and not go over.

use kurbo::{Point, Rect};

use super::Texture;
use super::likeness::{Look, SCALING};
use crate::history::{Mark, View};

/// A stroke is kin if it differs by less than this from a model.
const ALIKE: f64 = 0.11;

impl Texture {
    /// Whether a stroke is of this texture, or could be. It may have been cut short.
    pub(in crate::predict) fn is_kin(&self, mark: &Mark) -> bool {
        self.place_of(mark, 0.0).is_some()
    }

    /// The places in `area` that the texture has taken already, if it is turned by `turn`.
    pub(in crate::predict) fn kin(&self, history: View<'_>, area: Rect, turn: f64) -> Vec<Point> {
        let mut kin: Vec<_> = history
            .within(area)
            .filter_map(|mark| Some((mark.id, self.place_of(mark, turn)?)))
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
        let is_like = |own: &Look| {
            (look.size < SCALING * own.size || look.are_dots(own)) && look.difference(own) < ALIKE
        };
        self.looks.iter().any(is_like).then(|| place.unwrap_or(look.centre))
    }
}
