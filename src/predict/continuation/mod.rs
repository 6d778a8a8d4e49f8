//! Continues a neat run of strokes: a row, a fan, rays, or leaves on a branch.
//!
//! 1. [`search`] finds earlier strokes whose [`neighbourhood`] is like the last stroke's.
//! 2. Each match initializes a [`run`]: the strokes that have followed one another in that way.
//! 3. A [`pattern`] is assigned to the run along each [`route`] that it may be following.
//! 4. The most [`plausible`] pattern, if any is, is [`extend`]ed to sites, whose motifs [`vary`].
//!
//! Only the search is the paper's (equation 5). The paper then optimizes each new stroke against
//! its neighbours (equations 7 to 15), and searches again. We fit one pattern to the whole run,
//! so that far suggestions rest on the artist's strokes and not on near suggestions.

mod appearance;
mod extend;
mod followed;
mod neighbourhood;
mod pace;
mod pattern;
mod plausible;
mod route;
mod run;
mod search;
mod trend;
mod vary;

use kurbo::Affine;

use pattern::Pattern;
use route::Route;
use run::{LONGEST_RUN, Run};

use super::{Guess, Support};
use crate::history::{Container, Mark};
use crate::scene::{Anchoring, OutlineSet, Scene};
use crate::texture::Texture;

/// The most accepted strokes that a run is followed past.
const LONGEST_ACCEPTED: usize = 4000;
/// An earlier ghost stands within this many of the hand's own misses, and this share of the
/// spacing.
const STALE: f64 = 2.0;
const STALEST: f64 = 0.2;

/// The rest of a steady run, if the last strokes are one. It is empty once the run is complete.
pub(super) fn suggest(scene: &Scene<'_>) -> Option<Guess> {
    let history = scene.history;
    let accepted =
        history.marks().rev().take(LONGEST_ACCEPTED).take_while(|mark| mark.is_accepted());
    let (count, first) = accepted.fold((0, history.end()), |(count, _), mark| (count + 1, mark.id));
    // Accepted strokes are no evidence: the pattern is that of the artist's own, taken further.
    let own = follow(&history.before(first).recent(LONGEST_RUN), count, scene);
    // Exact copies that nothing could have suggested came from a ruler or a program.
    let were_drawn = || {
        count > 0
            && !Texture::current(&scene.before(first)).is_ok_and(|texture| texture.trail.len() >= 4)
    };
    own.or_else(|| were_drawn().then(|| follow(&history.recent(LONGEST_RUN), 0, scene))?)
}

/// Continues the run that `recent` ends with, past so many `accepted` strokes.
fn follow(recent: &[&Mark], accepted: usize, scene: &Scene<'_>) -> Option<Guess> {
    let (last, earlier) = recent.split_last()?;
    let mut runs = runs_in(recent, scene);
    runs.retain(|run| plausible::is_long_enough(run) && !plausible::is_one_line(run));
    let gaps = earlier.iter().rev().take(4).map(|mark| mark.shape.gap(&last.shape));
    let spacing = gaps.reduce(f64::min).filter(|_| !runs.is_empty())?.max(last.stroke.size.into());
    let mut outline_set =
        OutlineSet::gather(scene, last.shape.centre(), last.shape.length(), spacing);
    if runs[0].period == 1 && last.shape.length() > 3.0 * spacing {
        outline_set.pass_over(
            runs[0].members.iter().flat_map(|it| it.mark.lines()),
            spacing,
            scene.history,
        );
    }
    let mut patterns: Vec<Pattern<'_>> = Vec::new();
    for run in &runs {
        if !patterns.iter().any(|shorter| plausible::accounts_for(shorter, run)) {
            patterns.extend(patterns_of(run, &outline_set));
        }
    }
    let (pattern, reach) = plausible::choose(&patterns, accepted, scene)?;
    let planned = extend::extend(pattern, accepted + reach, scene);
    let period = pattern.run.period;
    // Other suggestions than this run's were accepted, so it says nothing of what comes next.
    if planned.iter().filter(|stroke| stroke.number < pattern.run.members.len() + accepted).count()
        > accepted / 2
    {
        return None;
    }
    // A run that is over says nothing against a texture, unless outlines have ended it.
    let is_confirmed = pattern.is_bounded();
    let strokes = pattern.run.evidence + period + accepted;
    let strokes = if is_confirmed || !planned.is_empty() { strokes } else { 0 };
    Some(Guess {
        ghosts: vary::ghosts(pattern, &planned, scene),
        support: Support { strokes, is_neat: true, is_confirmed }.score(),
        cell: Affine::scale(pattern.run.spacing),
        slack: (STALE * pattern.misfit() / pattern.run.spacing).min(STALEST),
        is_anchored: is_confirmed,
        ..Guess::default()
    })
}

/// The shortest motif first.
fn runs_in<'a>(marks: &[&'a Mark], scene: &Scene<'_>) -> Vec<Run<'a>> {
    let runs = search::matches(marks).into_iter().filter_map(|found| Run::trace(marks, found));
    runs.filter(|run| !hops_between_containers(run, scene)).collect()
}

/// Bars drawn in one window after another belong in windows, which is propagation's business.
fn hops_between_containers(run: &Run<'_>, scene: &Scene<'_>) -> bool {
    let last = run.members.len() - 1;
    let container_of = |member: usize| scene.history.container_around(run.members[member].mark);
    let was_there =
        |container: &&Container| container.sides.iter().all(|&side| side < run.members[0].mark.id);
    container_of(last).filter(was_there).is_some_and(|own| {
        container_of(last - run.period).is_some_and(|other| own.is_apart_from(other))
    })
}

fn patterns_of<'a>(run: &'a Run<'a>, outline_set: &'a OutlineSet<'a>) -> Vec<Pattern<'a>> {
    let outlines = outline_set.before(run.members[0].mark.id);
    let anchoring_of = |role| {
        let shapes: Vec<_> = run.role(role).map(|member| &member.shape).collect();
        (shapes.len() > 1 && !run.is_stipple(role))
            .then(|| Anchoring::fit(&shapes, run.spacing, outlines))
            .flatten()
    };
    // The strokes of a larger motif belong to one another more than to an outline.
    let anchorings: Vec<_> = (0..run.period)
        .map(|role| anchoring_of(role).filter(|anchoring| run.period == 1 || anchoring.is_double()))
        .collect();
    let is_anchored = anchorings.iter().flatten().any(Anchoring::is_double);
    let routes = Route::candidates(run, outlines).into_iter();
    // Upright hatches between outlines are evenly spaced across themselves, as on a line.
    let routes = routes
        .filter(|route| !(is_anchored && matches!(route, Route::Outline { turns: false, .. })));
    routes.filter_map(|route| Pattern::fit(run, route, &anchorings, outlines)).collect()
}
