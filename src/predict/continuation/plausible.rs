//! Which pattern to continue, whether to, and how far.
//!
//! The paper always shows its best match. We continue a run only once it is long and steady, by the
//! pattern that explains it best. Looser strokes are left to be guessed at as a texture.

use super::pattern::Pattern;
use super::route::Route;
use super::run::{Member, Run};
use crate::predict::LONGEST_LINE;
use crate::scene::Scene;
use crate::stroke::fit::{mean, median};
use crate::stroke::polyline::unit;
use crate::texture::Look;

/// A run is steady with at least this many links, and two more than its motif has strokes.
const STEADY_LINKS: usize = 4;
/// The misfit, as a share of the spacing, that a steady run may have for each link, and at most.
const STEADY_MISFIT: f64 = 0.04;
const LOOSEST: f64 = 0.3;
/// A run is neat when its misfit is under this share of the step from stroke to stroke.
const NEAT: f64 = 0.13;
/// An arc must leave under this share of a line's misfit, and if loose must turn this many radians.
const CLEARLY_CURVED: f64 = 0.8;
const PLAIN_TURN: f64 = 0.6;
/// In a crowded motif, the spacing counts for no more than this many times the gaps within it.
const ROOMINESS: f64 = 3.0;
/// Matches whose energies differ by less than this are as good as each other.
const SAME_ENERGY: f64 = 0.01;
/// No hand is steadier than this share of the strokes' size and spacing.
const STEADIEST: f64 = 0.004;
/// Suggestions for each link of a steady run.
const REACH_PER_LINK: f64 = 2.0;
/// The share of that reach that is lost for each share by which the spacing changes.
const GROWTH_DOUBT: f64 = 5.0;
/// The pieces of a line lie within this many lengths of each other, and the
/// sine from each piece to the step to the next is under this.
const SEAM: f64 = 1.08;
const ONWARD: f64 = 0.65;
/// Strokes repeat when they miss the pattern's shapes by under this share of their own size.
const UNLIKE: f64 = 0.06;
/// A mark under this share of the step to the next is a dot, and has no shape to repeat.
const DOT: f64 = 0.4;

/// The pattern to continue, and how many strokes of it to suggest beyond those `accepted`.
pub(super) fn choose<'a>(
    patterns: &'a [Pattern<'a>],
    accepted: usize,
    scene: &Scene<'_>,
) -> Option<(&'a Pattern<'a>, usize)> {
    let steady =
        patterns.iter().filter(|pattern| is_steady(pattern) && is_meant(pattern, patterns));
    let (_, pattern) =
        steady.map(|pattern| (merit(pattern), pattern)).max_by(|a, b| a.0.total_cmp(&b.0))?;
    let reach = if pattern.is_bounded() || scene.backdrop.selection.is_some() {
        f64::INFINITY
    } else {
        // A change of pace is known less well than a pace, and its error grows faster.
        let doubt = pattern.misfit() / pattern.run.spacing
            + (GROWTH_DOUBT * pattern.pace.growth.abs()).min(0.3);
        REACH_PER_LINK * (pattern.run.evidence + accepted) as f64 * (1.0 - doubt)
    };
    let reach = ((reach * scene.reach()) as usize).clamp(1, LONGEST_LINE);
    // End with a whole motif.
    let drawn = pattern.run.members.len() + accepted;
    Some((pattern, (drawn + reach).next_multiple_of(pattern.run.period) - drawn))
}

pub(super) fn is_long_enough(run: &Run<'_>) -> bool {
    run.evidence >= STEADY_LINKS.max(run.period + 2)
}

/// Whether the strokes are the pieces of one line: straight, and each begun before the last ends.
pub(super) fn is_one_line(run: &Run<'_>) -> bool {
    let goes_on = |pair: &&[Member<'_>]| {
        let (shape, step) = (&pair[0].shape, pair[1].shape.centre() - pair[0].shape.centre());
        let touching = shape.length().midpoint(pair[1].shape.length());
        shape.is_line()
            && step.length() < SEAM * touching
            && unit(step).cross(unit(shape.chord())).abs() < ONWARD
    };
    4 * run.members.windows(2).filter(goes_on).count() > 3 * (run.members.len() - 1)
}

/// Whether `run` is only `pattern` again, several repeats at a time, and so not worth fitting.
pub(super) fn accounts_for(pattern: &Pattern<'_>, run: &Run<'_>) -> bool {
    let own = pattern.run;
    run.period.is_multiple_of(own.period)
        && own.evidence >= run.evidence
        && own.energy < 2.0 * run.energy + SAME_ENERGY
        && pattern.misfit() < LOOSEST / 2.0 * own.spacing
        && is_steady(pattern)
}

fn is_steady(pattern: &Pattern<'_>) -> bool {
    let run = pattern.run;
    let scale = run.spacing.min(ROOMINESS * median(run.rooms.iter().copied()));
    let allowed =
        (STEADY_MISFIT * (run.evidence + 1).saturating_sub(run.period) as f64).min(LOOSEST) * scale;
    pattern.misfit() < allowed
}

/// Whether a pattern is more than a loose row that happens to bend, or to pair up.
fn is_meant(pattern: &Pattern<'_>, rivals: &[Pattern<'_>]) -> bool {
    if !repeats_shapes(pattern) {
        return false;
    }
    let is_neat = pattern.misfit() < NEAT * pattern.run.spacing / pattern.run.period as f64;
    match pattern.route {
        Route::Arc { .. } => {
            let lines = rivals.iter().filter(|rival| {
                matches!(rival.route, Route::Line { .. }) && rival.run.period <= pattern.run.period
            });
            let turn = (pattern.places[pattern.places.len() - 1] - pattern.places[0]).abs();
            (is_neat || turn > PLAIN_TURN)
                && lines.into_iter().all(|line| pattern.misfit() < CLEARLY_CURVED * line.misfit())
        }
        _ => is_neat || pattern.is_bounded() || (pattern.run.period == 1 && pattern.has_trend()),
    }
}

/// Whether each stroke has the shape and the angle that the pattern gives it. The letters of a word
/// are evenly spaced, but have not.
fn repeats_shapes(pattern: &Pattern<'_>) -> bool {
    let run = pattern.run;
    let difference = |(number, member): (usize, &Member<'_>)| {
        let ideal = pattern.roles[number % run.period].shape.transformed(pattern.ideals[number]);
        let [own, ideal] = [&member.shape, &ideal].map(|shape| Look::new(shape, 0.0));
        if own.size < DOT * run.spacing / run.period as f64 { 0.0 } else { own.difference(&ideal) }
    };
    mean(run.members.iter().enumerate().map(difference)) < UNLIKE
}

/// The log of how much likelier the recent strokes are under the pattern than by chance.
fn merit(pattern: &Pattern<'_>) -> f64 {
    let run = pattern.run;
    let hops = run.members.windows(2).map(|pair| {
        pair[0].shape.centre().distance(pair[1].shape.centre()) + pair[1].shape.radius()
    });
    let chance = mean(hops);
    let links = run.evidence.min(32 - run.period.min(8)) as f64;
    // A short stretch of any curve looks straight, so an outline is believed over a slightly
    // better line, and a line over a slightly better arc.
    let handicap = match pattern.route {
        Route::Outline { turns: true, .. } if !pattern.is_anchored() => 0.6,
        Route::Outline { turns: true, .. } => 0.8,
        Route::Outline { turns: false, .. } => 0.7,
        Route::Line { .. } => 1.0,
        Route::Arc { .. } => 1.0 + 1.5 / links,
    };
    links * (chance / (handicap * pattern.misfit().max(STEADIEST * chance))).ln()
        - 10.0 * run.energy
}
