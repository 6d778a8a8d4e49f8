//! Which of the latest strokes belong to one texture, across rows, slips and short breaks.

use std::ops::Range;

use super::likeness::{Look, SCALING};
use super::{FEWEST, LATEST};
use crate::history::{Mark, View};
use crate::stroke::Stroke;
use crate::stroke::fit::median;

/// How many strokes back a texture is followed.
pub(crate) const MOST_MEMBERS: usize = 400;
/// How many strokes of another kind may come between two members.
const LONGEST_BREAK: usize = 5;
/// How many of the latest strokes say whether the texture's marks lie every way.
const JUDGED: usize = 6;
/// They do when under this share of their pairs look alike.
const EVERY_WAY: f64 = 0.35;
/// Once a texture is under way, a stroke joins it that differs in look by up to this.
pub(crate) const JOINS: f64 = 0.14;
/// A member lies within this many of the hand's usual hops, or of its own sizes, of another.
const REACH_HOPS: f64 = 3.5;
const REACH_SIZES: f64 = 3.0;
/// Across a break, it lies within this many times that of a later one.
const AFAR: f64 = 2.0;
/// After so many motifs with one brush, the hand has changed to it, and is not going to and fro.
const SETTLED: usize = 4;
/// A brush is another one if its size differs by this factor.
const OTHER_SIZE: f32 = 1.3;

#[derive(Clone, Copy)]
struct Candidate<'a> {
    mark: &'a Mark,
    look: Look,
}

/// The texture that the last stroke of `history` belongs to, oldest first.
pub(crate) fn members(history: View<'_>) -> Vec<&Mark> {
    // The sides of a lock may look like the hair in it.
    let around = history.marks().next_back().and_then(|last| history.container_around(last));
    let is_side = |mark: &&Mark| around.is_some_and(|it| it.is_drawn_by(mark));
    together(&candidates(history.marks().rev().filter(|mark| !is_side(mark))))
}

/// Those of the `latest` marks that look like the first of them, wherever they lie; oldest first.
pub(crate) fn look_alikes<'a>(latest: impl Iterator<Item = &'a Mark> + Clone) -> Vec<&'a Mark> {
    candidates(latest).iter().map(|candidate| candidate.mark).collect()
}

fn candidates<'a>(latest: impl Iterator<Item = &'a Mark> + Clone) -> Vec<Candidate<'a>> {
    let candidates = latest.take(MOST_MEMBERS).map(|mark| Candidate { mark, look: Look::of(mark) });
    let latest: Vec<_> = candidates.clone().take(JUDGED).collect();
    let tolerance = if lie_every_way(&latest) { f64::INFINITY } else { JOINS };

    let (mut members, mut between, mut odd) = (Vec::<Candidate<'_>>::new(), Vec::new(), Vec::new());
    for candidate in candidates {
        let resembles = |other: &Candidate<'_>| candidate.look.resembles(&other.look, tolerance);
        // Hatches between outlines change their length by degrees.
        let follows = |previous: &Candidate<'_>| {
            previous.look.is_sized_like(&candidate.look, SCALING)
                && members[0].look.difference(&candidate.look) < JOINS / 2.0
        };
        let is_alike =
            members.last().is_none_or(follows) || members.iter().take(LATEST).any(resembles);
        // A look-alike from elsewhere would bring in its own look-alikes, and they theirs.
        if is_alike && (between.is_empty() || is_within_reach(&candidate, &members)) {
            members.push(candidate);
            odd.append(&mut between);
        } else if between.len() < LONGEST_BREAK {
            between.push(candidate);
        } else {
            break;
        }
    }
    // An odd stroke is a slip, unless it comes again and again as a part of some motif.
    let recurs = |one: &&Candidate<'_>| {
        let is_again = |other: &&Candidate<'_>| one.look.resembles(&other.look, tolerance);
        // A longer one is an outline, unless there is one for each member, as a brick has a bed for each joint.
        let is_paired = || {
            odd.iter().filter(is_again).count() + 1 >= members.len()
                && one.look.size < SCALING * SCALING * members[0].look.size
        };
        (one.look.size < SCALING * members[0].look.size.max(one.look.brush) || is_paired())
            && odd.iter().filter(is_again).nth(FEWEST - 1).is_some()
    };
    let parts: Vec<_> = odd.iter().filter(recurs).copied().collect();
    members.extend(parts);
    members.sort_by_key(|member| member.mark.id);
    members
}

/// The number of the first motif since the artist changed the brush's size or colour, if they did.
pub(super) fn brush_change(marks: &[&Mark], groups: &[Range<usize>]) -> Option<usize> {
    // A motif may have several colours in it, so each counts with its first stroke.
    let first = |motif: usize| marks[groups[motif].start];
    let drawn: Vec<_> = (0..groups.len()).rev().filter(|&it| !first(it).is_accepted()).collect();
    let is_current = |motif: &&usize| has_brush_of(&first(**motif).stroke, &first(drawn[0]).stroke);
    let count = drawn.iter().take_while(is_current).count();
    (SETTLED..drawn.len()).contains(&count).then(|| drawn[count - 1])
}

pub(super) fn has_brush_of(own: &Stroke, other: &Stroke) -> bool {
    own.color == other.color && own.size.max(other.size) < OTHER_SIZE * own.size.min(other.size)
}

fn lie_every_way(latest: &[Candidate<'_>]) -> bool {
    let pairs =
        (0..latest.len()).flat_map(|i| (0..i).map(move |j| (&latest[i].look, &latest[j].look)));
    let sized: Vec<_> = pairs.filter(|(one, other)| one.is_sized_like(other, SCALING)).collect();
    let alike = sized.iter().filter(|(one, other)| one.difference(other) < JOINS);
    (alike.count() as f64) < EVERY_WAY * sized.len() as f64
}

fn is_within_reach(candidate: &Candidate<'_>, members: &[Candidate<'_>]) -> bool {
    let reach = reach_of(&members[..members.len().min(2 * LATEST)]);
    members.len() < FEWEST
        || members
            .iter()
            .any(|member| member.look.centre.distance(candidate.look.centre) < AFAR * reach)
}

/// The longest hop from one member to another, going by the `latest`.
fn reach_of(latest: &[Candidate<'_>]) -> f64 {
    let hop =
        median(latest.windows(2).map(|pair| pair[0].look.centre.distance(pair[1].look.centre)));
    let size = median(latest.iter().map(|member| member.look.size));
    (REACH_HOPS * hop).max(REACH_SIZES * size)
}

/// The members that can be reached from the last by short hops.
fn together<'a>(members: &[Candidate<'a>]) -> Vec<&'a Mark> {
    let Some(last) = members.len().checked_sub(1) else { return Vec::new() };
    let reach = reach_of(&members[members.len().saturating_sub(2 * LATEST)..]);

    let (mut found, mut rest): (_, Vec<_>) = (vec![last], (0..last).collect());
    let mut done = 0;
    while let Some(from) = found.get(done).map(|&member| members[member].look.centre) {
        done += 1;
        let is_near =
            |other: &mut usize| members[*other].look.centre.distance_squared(from) <= reach * reach;
        found.extend(rest.extract_if(.., is_near));
    }
    found.sort_unstable();
    found.into_iter().map(|member| members[member].mark).collect()
}
