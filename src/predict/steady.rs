//! Keeps the ghosts that are still valid where they are, as the artist draws on.
//!
//! A guess is made afresh after each stroke, and then gives way to the ghosts that were on show
//! wherever those serve as well. So the answer depends on the answers before it. It is still a
//! function of the strokes alone: the earlier answers are worked out again when they are not at
//! hand.

use kurbo::{Affine, Point, Rect};
use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::{Guess, JUDGED, guess};
use crate::history::Mark;
use crate::lay::{Ghost, Taken};
use crate::scene::Scene;
use crate::stroke::Stroke;
use crate::texture::{JOINS, Look};

/// Ghosts start afresh at every so many strokes, which bounds the work of finding earlier answers.
const LONGEST_MEMORY: usize = 32;
/// A fill of this many motifs is not made again for each stroke that the artist adds to it.
const LARGE: usize = 200;
/// A stroke within this many spacings of a ghost takes its place.
const DRAWN: f64 = 0.6;
/// Old ghosts go once the logarithm of the density has changed by this much.
const CHANGE: f64 = 0.5;
/// A stroke stands in for a look-alike if the logarithms of their brush sizes differ by less.
const SAME_BRUSH: f32 = 0.1;
/// A guess with more slack than this is of a loose texture, and not of a neat run.
const LOOSE: f64 = 0.5;
/// A new ghost keeps at least this many spacings from an old one.
const CLEARANCE: f64 = 0.3;
/// Old ghosts may swell a guess by one in so many. A face that wants more, or fewer, is laid anew.
const SURPLUS: usize = 16;

/// The ghosts after some number of strokes.
#[derive(Debug, Default)]
pub(crate) struct Shown {
    end: usize,
    pub(super) guess: Guess,
}

impl Shown {
    /// Brings the ghosts up to date. The strokes that they last answered must not have changed.
    pub(super) fn follow(&mut self, scene: &Scene<'_>) {
        let history = scene.history;
        let is_fresh = |mark: &&Mark| mark.is_accepted() || mark.id.is_multiple_of(LONGEST_MEMORY);
        let start =
            history.marks().rev().take(LONGEST_MEMORY).filter(is_fresh).map(|mark| mark.id).next();
        let start = start.or_else(|| Some(history.recent(LONGEST_MEMORY).first()?.id)).unwrap_or(0);
        if !(start + 1..=history.end()).contains(&self.end) {
            *self = Self { end: start, guess: Guess::default() };
        }
        let new: Vec<_> = history.marks().rev().take_while(|mark| mark.id >= self.end).collect();
        for mark in new.into_iter().rev() {
            let scene = scene.before(mark.id + 1);
            self.guess = after(std::mem::take(&mut self.guess), mark, &scene);
        }
        self.end = history.end();
    }
}

/// The guess after `mark`, given the one before it.
fn after(mut old: Guess, mark: &Mark, scene: &Scene<'_>) -> Guess {
    let (to_cells, centre, before) = (old.cell.inverse(), mark.shape.centre(), old.ghosts.len());
    let is_near = |point: Point| (to_cells * point).distance(to_cells * centre) < DRAWN;
    let is_drawn = |ghost: &Ghost| {
        is_near(ghost.place) || ghost.strokes.iter().any(|stroke| is_near(stroke.shape().centre()))
    };
    // Most ghosts of a large fill are too far away to be worth measuring.
    let cell = old.cell.transform_rect_bbox(Rect::new(0.0, 0.0, 1.0, 1.0)).size().max_side();
    let reach = 6.0 * cell + 4.0 * mark.shape.radius();
    old.ghosts.retain(|ghost| ghost.place.distance(centre) > reach || !is_drawn(ghost));
    let is_part = || {
        old.ghosts.len() < before
            && old
                .ghosts
                .iter()
                .take(JUDGED)
                .any(|ghost| serves_for(&ghost.strokes[0], &mark.stroke))
    };
    if old.ghosts.len() >= LARGE && mark.id < old.renewal && is_part() {
        return old;
    }
    merged(old, guess::best(scene))
}

/// The `fresh` guess, with old ghosts in place of those that they are near.
fn merged(old: Guess, mut fresh: Guess) -> Guess {
    let to_cells = fresh.cell.inverse();
    let is_as_dense = (to_cells * old.cell).determinant().abs().ln().abs() < CHANGE
        && !(fresh.is_anchored
            && old.ghosts.len().abs_diff(fresh.ghosts.len()) > 1 + fresh.ghosts.len() / SURPLUS);
    if old.ghosts.is_empty() || fresh.ghosts.is_empty() || fresh.slack == 0.0 || !is_as_dense {
        return fresh;
    }
    let places: Vec<_> = fresh.ghosts.iter().map(|ghost| to_cells * ghost.place).collect();
    let ranks =
        places.iter().enumerate().map(|(rank, place)| GeomWithData::new([place.x, place.y], rank));
    let ranks = RTree::bulk_load(ranks.collect());
    let rank_of = |ghost: &Ghost| {
        let place = to_cells * ghost.place;
        let rank = ranks.nearest_neighbor([place.x, place.y])?.data;
        let is_alike = match (&ghost.strokes[..], &fresh.ghosts[rank].strokes[..]) {
            ([own], [theirs]) => serves_for(own, theirs),
            // Loose tufts differ in their blades, but the first ghost may be the rest of one.
            (own, theirs) => {
                own.len() == theirs.len() || (own.len() > 1 && fresh.slack > LOOSE && rank > 0)
            }
        };
        let has_the_colour = ghost.strokes[0].color == fresh.ghosts[rank].strokes[0].color;
        (places[rank].distance(place) <= fresh.slack && is_alike && has_the_colour).then_some(rank)
    };
    let mut ranked: Vec<_> =
        old.ghosts.into_iter().filter_map(|ghost| Some((rank_of(&ghost)?, ghost))).collect();
    let kept =
        Taken::of(&ranked.iter().map(|(_, ghost)| to_cells * ghost.place).collect::<Vec<_>>());
    let clearance = fresh.slack.max(CLEARANCE) + 1e-9;
    let is_free = |place: Point| !kept.has_near(place, Affine::IDENTITY, clearance);
    let new = std::mem::take(&mut fresh.ghosts).into_iter().enumerate();
    ranked.extend(new.filter(|(rank, _)| is_free(places[*rank])));
    ranked.sort_by_key(|(rank, _)| *rank);
    ranked.truncate(places.len() + places.len() / SURPLUS);
    fresh.ghosts = ranked.into_iter().map(|(_, ghost)| ghost).collect();
    fresh
}

/// Whether one stroke could stand in for another, wherever they lie.
fn serves_for(one: &Stroke, other: &Stroke) -> bool {
    let [own, theirs] = [one, other].map(Look::of_stroke);
    (one.size / other.size).ln().abs() < SAME_BRUSH
        && (own.resembles(&theirs, JOINS) || (own.may_be_a_dot() && theirs.may_be_a_dot()))
}
