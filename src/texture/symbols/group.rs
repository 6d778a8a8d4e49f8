//! Some strokes that may be one symbol, and what speaks for that.

use std::cell::OnceCell;

use kurbo::Point;

use super::figure::Figure;
use super::links::Links;
use crate::history::Mark;
use crate::stroke::{Stroke, polyline};
use crate::texture::overlap::{has_body, is_closed};
use crate::texture::{ALIKE, FEWEST, LATEST, Look};

/// The most strokes in a symbol.
pub(crate) const LARGEST: usize = 96;
/// Lines are parallel within this sine.
const PARALLEL: f64 = 0.4;
/// A symbol is at most this many times as large as its largest stroke. Any more is a patch.
const SPRAWL: f64 = 4.0;
/// So many strokes are a symbol even with no body, as the branches of a pine are.
pub(crate) const MANY: usize = 5;

pub(super) struct Group<'a> {
    /// In drawing order.
    pub(super) marks: Vec<&'a Mark>,
    /// Whether it touches another.
    pub(super) is_crowded: bool,
    figure: OnceCell<Figure>,
    is_symbol: OnceCell<bool>,
}

pub(crate) fn strokes_of<'a>(marks: &[&'a Mark]) -> Vec<&'a Stroke> {
    marks.iter().map(|mark| &mark.stroke).collect()
}

impl<'a> Group<'a> {
    /// The latest of those that `firsts` gives for some marks, in the order that they were finished.
    pub(super) fn all(marks: &[&'a Mark], firsts: &[usize], links: &Links) -> Vec<Self> {
        let (mut all, crowded) = (vec![Vec::new(); marks.len()], links.crowded(firsts));
        marks.iter().zip(firsts).for_each(|(mark, &first)| all[first].push(*mark));
        let mut all: Vec<_> = all.into_iter().enumerate().filter(|it| !it.1.is_empty()).collect();
        all.sort_by_key(|(_, marks)| marks[marks.len() - 1].id);
        let latest = all.drain(all.len().saturating_sub(3 * LATEST)..);
        let group = |(first, marks)| Self {
            marks,
            is_crowded: crowded.contains(&first),
            figure: OnceCell::new(),
            is_symbol: OnceCell::new(),
        };
        latest.map(group).collect()
    }

    pub(super) fn figure(&self) -> &Figure {
        self.figure.get_or_init(|| Figure::of(&self.marks))
    }

    /// From 0 to 1, if they are of one kind.
    pub(super) fn likeness(&self, other: &Self) -> Option<f64> {
        let counts = [self, other].map(|group| group.marks.len());
        let is_as_many = counts[0].max(counts[1]) <= 2 * counts[0].min(counts[1]) + 1;
        is_as_many.then(|| self.figure().likeness(other.figure()))?
    }

    /// Any cut through a sketchy line or a cross-hatching gives groups that look alike. A symbol also stands
    /// apart, or has an outline, or was drawn in one go and has a body.
    pub(super) fn is_symbol(&self) -> bool {
        *self.is_symbol.get_or_init(|| {
            let (marks, lead) = (&self.marks, self.lead());
            let is_in_one_go =
                || marks[marks.len() - 1].id - marks[0].id < marks.len() && marks.len() >= FEWEST;
            let is_plain = || {
                !self.is_crowded
                    || self.is_outlined()
                    || (is_in_one_go() && (marks.len() >= MANY || has_body(&strokes_of(marks))))
            };
            match marks.len() {
                1 => {
                    self.is_outlined()
                        || (is_closed(&lead.stroke) && !Look::of(lead).may_be_a_dot())
                }
                count => {
                    count <= LARGEST
                        && !self.is_patch()
                        && is_plain()
                        && self.figure().size() < SPRAWL * lead.shape.size()
                }
            }
        })
    }

    pub(super) fn is_outlined(&self) -> bool {
        has_body(&[&self.lead().stroke])
    }

    fn lead(&self) -> &'a Mark {
        self.marks
            .iter()
            .copied()
            .max_by_key(|mark| mark.shape.size().to_bits())
            .unwrap_or(self.marks[0])
    }

    /// Whether it is only a few hatches or dots, or other strokes that all repeat within it, as in a course of bricks.
    fn is_patch(&self) -> bool {
        let way = polyline::grain(self.marks.iter().map(|mark| mark.shape.line()));
        let is_hatch = |mark: &&Mark| {
            let is_parallel = way.cross(polyline::unit(mark.shape.chord())).abs() < PARALLEL;
            (mark.shape.is_line() && is_parallel) || Look::of(mark).may_be_a_dot()
        };
        // The two sides of a leaf are nearly parallel too, but they meet at both ends.
        let is_leaf = |pair: &[&Mark]| {
            let [one, other] = [0, 1].map(|it| pair[it].shape);
            let breadth = one.middle().distance(other.middle());
            let meets =
                |end: &Point| other.ends().iter().any(|it| it.distance(*end) < breadth / 2.0);
            one.ends().iter().all(meets)
        };
        let are_alike = |one: &Look, other: &Look| {
            one.is_sized_like(other, 1.5) && one.difference(other) < ALIKE
        };
        let recurs = |own: Look| {
            let alike = self.marks.iter().filter(|other| are_alike(&own, &Look::of(other)));
            alike.count() >= FEWEST.min(self.marks.len())
        };
        let is_repeated =
            recurs(Look::of(self.lead())) && self.marks.iter().all(|it| recurs(Look::of(it)));
        (is_repeated || self.marks.iter().all(is_hatch)) && !self.marks.windows(2).any(is_leaf)
    }
}
