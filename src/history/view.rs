//! The marks that were on the canvas at one moment, and searches among them.

use kurbo::{Point, Rect};

use super::{History, Mark};
use crate::stroke::envelope;

#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub(super) history: &'a History,
    /// The marks with lower ids are seen, unless they have been erased.
    pub(super) end: usize,
    /// The ids of those that are not seen either, in order.
    pub(super) hidden: &'a [usize],
}

impl<'a> View<'a> {
    /// The id that the next mark gets.
    pub(crate) fn end(self) -> usize {
        self.end
    }

    /// The canvas as it was before the mark with this id was drawn.
    pub(crate) fn before(self, id: usize) -> Self {
        Self { end: id.min(self.end), ..self }
    }

    /// Without the marks that have some `ids`, which are in order.
    pub(crate) fn without(self, ids: &'a [usize]) -> Self {
        Self { hidden: ids, ..self }
    }

    /// Oldest first.
    pub(crate) fn marks(self) -> impl DoubleEndedIterator<Item = &'a Mark> + Clone {
        self.history.marks[..self.end].iter().filter(move |mark| self.shows(mark))
    }

    /// Those that are not accepted suggestions, the latest first.
    pub(crate) fn drawn(self) -> impl Iterator<Item = &'a Mark> + Clone {
        Mark::drawn(&self.history.marks[..self.end]).filter(move |mark| self.shows(mark))
    }

    /// The same, but with the copies too if nothing tells who made the last stroke.
    pub(crate) fn maybe_drawn(self) -> impl Iterator<Item = &'a Mark> + Clone {
        let is_untold = self.marks().next_back().is_some_and(Mark::is_untold);
        let [all, drawn] = [is_untold, !is_untold].map(|it| if it { usize::MAX } else { 0 });
        self.marks().rev().take(all).chain(self.drawn().take(drawn))
    }

    /// The last `count` marks, oldest first.
    pub(crate) fn recent(self, count: usize) -> Vec<&'a Mark> {
        let mut recent: Vec<_> = self.marks().rev().take(count).collect();
        recent.reverse();
        recent
    }

    /// By the distance of their bounds from `point`.
    pub(crate) fn nearest(self, point: Point) -> impl Iterator<Item = &'a Mark> {
        let found = self.history.index.nearest_neighbor_iter([point.x, point.y]);
        found.map(move |entry| self.mark(entry.data)).filter(move |mark| self.shows(mark))
    }

    /// The marks whose bounds meet `area`, in no order.
    pub(crate) fn within(self, area: Rect) -> impl Iterator<Item = &'a Mark> {
        let found = self.history.index.locate_in_envelope_intersecting(envelope(area));
        found.map(move |entry| self.mark(entry.data)).filter(move |mark| self.shows(mark))
    }

    pub(crate) fn mark(self, id: usize) -> &'a Mark {
        &self.history.marks[id]
    }

    /// The marks up to `reach` before and after one in the drawing order, and itself.
    pub(crate) fn around(self, id: usize, reach: usize) -> &'a [Mark] {
        &self.history.marks[id.saturating_sub(reach)..(id + reach + 1).min(self.end)]
    }

    pub(super) fn shows(self, mark: &Mark) -> bool {
        let goes_on = mark.id + 1 < self.end && self.mark(mark.id + 1).touch.is_some();
        mark.id < self.end
            && mark.is_inked()
            && !goes_on
            && self.hidden.binary_search(&mark.id).is_err()
    }
}
