//! The texture of whole symbols: the latest, or those that the artist has marked.

use super::grouping::split;
use super::hatching::runs_along;
use super::overlap::has_body;
use super::symbols::{LARGEST, MANY, Symbol, Symbols, strokes_of};
use super::{ALIKE, FEWEST, LATEST, Look, MOST_MEMBERS, MOST_MOTIFS, PLAIN, Texture};
use crate::history::{Mark, View};
use crate::stroke::Origin;
use crate::stroke::fit::median;

/// Look-alikes serve as well as symbols if they have this share of their strokes.
const COVERING: f64 = 0.9;
/// The strokes of finished symbols differ in number by less than this factor.
const UNLIKE: f64 = 1.5;

impl Texture {
    /// Of the symbols that `history` ends with, if the texture of its `look_alikes` would not keep them whole.
    /// At least the `fewest` of them are like another.
    pub(super) fn of_latest_symbols(
        history: View<'_>,
        look_alikes: Option<&Self>,
        fewest: usize,
    ) -> Option<Self> {
        let accepted = accepted_symbols(history);
        if accepted.is_empty() && !history.marks().next_back()?.may_be_drawn() {
            return None;
        }
        let is_copied = |own: &&Mark| {
            accepted.iter().flatten().any(|it| it.stroke.began.total_cmp(&own.stroke.began).is_eq())
        };
        let drawn = drawn_symbols(history).filter(|it| {
            it.repeated >= fewest && (accepted.is_empty() || it.all.iter().flatten().any(is_copied))
        });
        let is_symbol = |own: &&Symbol<'_>| own.len() >= MANY || has_body(&strokes_of(own));
        let are_symbols = || {
            2 * accepted.iter().rev().take(LATEST).filter(is_symbol).count()
                > accepted.len().min(LATEST)
        };
        let is_mixed = drawn.as_ref().is_some_and(|it| it.is_mixed);
        let (all, is_unfinished) = match drawn {
            Some(drawn) if accepted.is_empty() => (drawn.all, drawn.is_unfinished),
            Some(drawn) => ([drawn.all, accepted].concat(), false),
            None if accepted.len() > 1 && are_symbols() => (accepted, false),
            None => return None,
        };
        look_alikes
            .is_none_or(|it| !(it.serves_for(&all, is_mixed) || it.hatches_over(&all, history)))
            .then(|| Self::of_symbols(&all, is_unfinished))
    }

    /// Whether `history` ends with hatching of this texture that is no part of some `figures`. Either most that it
    /// runs through are only bunches of it, or it shades the last, which is unlike the others for that.
    fn hatches_over(&self, figures: &[Symbol<'_>], history: View<'_>) -> bool {
        let latest = history.marks().rev().take(MOST_MEMBERS);
        let hatches: Vec<_> =
            latest.take_while(|mark| runs_along(mark, self.way)).map(|mark| mark.id).collect();
        let [others @ .., last] = figures else { return false };
        if !self.has_length() || hatches.len() < PLAIN {
            return false;
        }
        let is_own = |mark: &&&Mark| mark.id >= self.first_id() && hatches.contains(&mark.id);
        let count_in = |figure: &Symbol<'_>| figure.iter().filter(is_own).count();
        let is_bunch = |figure: &&Symbol<'_>| {
            count_in(figure) == figure.len() && !has_body(&strokes_of(figure))
        };
        let crossed = figures.iter().filter(|it| count_in(it) > 0);
        let usual = median(others.iter().map(|it| it.len() as f64));
        2 * crossed.clone().filter(is_bunch).count() > crossed.count()
            || (count_in(last) >= PLAIN && (last.len() as f64 / usual).ln().abs() > UNLIKE.ln())
    }

    /// Of one or more marks that the artist has pointed out, oldest first.
    pub(crate) fn of_marked(marks: &[&Mark]) -> Self {
        if let [only] = marks
            && let Some(unbroken) = Self::unbroken(only, 2)
        {
            return unbroken;
        }
        let plain = Self::of(marks);
        let symbols = match Symbols::marked(marks) {
            Some(symbols) => Some(symbols).filter(|it| !plain.serves_for(&it.all, it.is_mixed)),
            None => (!(plain.zigzags() || are_alike(marks))).then(|| Symbols::each_apart(marks)),
        };
        let symbols = symbols.filter(|it| it.all.iter().all(|symbol| symbol.len() <= LARGEST));
        symbols.map_or(plain, |it| Self::of_symbols(&it.all, false))
    }

    /// Of one or more.
    pub(super) fn of_symbols(symbols: &[Symbol<'_>], is_unfinished: bool) -> Self {
        let numbers: Vec<_> =
            (0..).zip(symbols).flat_map(|(number, own)| vec![number; own.len()]).collect();
        let groups = split(numbers.len(), |next| numbers[next] != numbers[next - 1]);
        let as_drawn = |mark: &Mark| {
            (mark.is_accepted() && mark.is_untold())
                .then(|| Mark::new(mark.id, mark.stroke.clone()))
        };
        let (marks, drawn): (Vec<_>, Vec<_>) =
            symbols.iter().flatten().map(|&it| (it, as_drawn(it))).unzip();
        let marks: Vec<_> = marks
            .into_iter()
            .zip(&drawn)
            .map(|(own, drawn)| drawn.as_ref().unwrap_or(own))
            .collect();
        Self::of_whole(&marks, &groups, is_unfinished)
    }

    /// Whether it has the same motifs, and those are only lines or all of one stroke and one kind.
    fn serves_for(&self, symbols: &[Symbol<'_>], is_mixed: bool) -> bool {
        let latest = &symbols[symbols.len().saturating_sub(LATEST)..];
        let motif_of = |mark: &&Mark| self.members.iter().find(|it| it.0 == mark.id).map(|it| it.1);
        if latest.iter().all(|symbol| symbol.len() == 1) {
            return !is_mixed || self.zigzags();
        }
        // Each course of a wall looks like the next, and so does each stretch of a braid.
        let is_outlined = latest.iter().flatten().any(|mark| has_body(&[&mark.stroke]));
        if (self.is_in_rows() || self.motifs[0].strokes.len() > 1 || self.in_pairs().is_some())
            && !is_outlined
            && latest.iter().flatten().all(|it| motif_of(it).is_some())
        {
            return true;
        }
        let is_whole = |symbol: &&Symbol<'_>| {
            let first = motif_of(&symbol[0]);
            first.is_some() && symbol.iter().all(|mark| motif_of(mark) == first)
        };
        let has_bodies =
            2 * latest.iter().filter(|it| has_body(&strokes_of(it))).count() > latest.len();
        !has_bodies
            && latest.iter().filter(is_whole).count() as f64
                >= (COVERING * latest.len() as f64).floor()
    }
}

/// Those that the artist drew last. Kinds are mixed only if nothing was accepted between them.
fn drawn_symbols(history: View<'_>) -> Option<Symbols<'_>> {
    let before = history.before(history.maybe_drawn().next()?.id);
    let accepted = before.marks().rev().take(MOST_MEMBERS).find(|it| !it.may_be_drawn());
    Symbols::ending(history.maybe_drawn(), accepted.map_or(0, |it| it.id))
}

/// Whether they are a patch of one kind of stroke, or of two that cross.
fn are_alike(marks: &[&Mark]) -> bool {
    let looks: Vec<_> = marks.iter().rev().take(MOST_MOTIFS).map(|mark| Look::of(mark)).collect();
    let largest = looks.iter().max_by_key(|look| look.size.to_bits());
    let alike =
        looks.iter().filter(|it| largest.is_some_and(|own| own.resembles(it, ALIKE))).count();
    let are_lines = || marks.iter().all(|mark| mark.shape.is_line());
    alike == looks.len() && are_lines()
        || (alike >= FEWEST && !has_body(&strokes_of(marks)))
        || alike > LATEST / 2
}

/// The symbols that `history` ends with, oldest first, if they were accepted and have several strokes.
fn accepted_symbols(history: View<'_>) -> Vec<Symbol<'_>> {
    let is_suggested = |mark: &&Mark| matches!(mark.stroke.origin, Origin::Suggested { .. });
    let mut marks: Vec<_> =
        history.marks().rev().take(MOST_MEMBERS).take_while(is_suggested).collect();
    marks.reverse();
    let recipe = |mark: &Mark| match mark.stroke.origin {
        Origin::Suggested { recipe, .. } => recipe,
        _ => 0,
    };
    let last =
        marks.chunk_by(|one, next| recipe(one) == recipe(next)).next_back().unwrap_or_default();
    let symbols = last.chunk_by(|one, next| one.stroke.origin == next.stroke.origin);
    // The first may have begun before these.
    let symbols: Vec<_> =
        symbols.skip(usize::from(last.len() == MOST_MEMBERS)).map(<[_]>::to_vec).collect();
    if 2 * symbols.iter().filter(|it| it.len() > 1).count() > symbols.len() {
        symbols
    } else {
        Vec::new()
    }
}
