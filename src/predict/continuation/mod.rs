//! Continues what the artist is repeating (sections 5 to 7).
//!
//! 1. [`search`] finds earlier strokes whose [`neighbourhood`] is like the last stroke's.
//! 2. Each match initializes a [`run`]: the strokes that have followed one another in that way.
//! 3. A [`pattern`] is assigned to the run along each [`track`] that it may be following.
//! 4. The most [`plausible`] pattern, if any is, is [`extend`]ed, and its strokes [`vary`].
//!
//! The paper searches again for every stroke that it adds. We search once and keep the matches,
//! so that far suggestions rest on the artist's strokes and not on near suggestions.

mod appearance;
mod confidence;
mod cues;
mod extend;
mod guide;
mod neighbourhood;
mod pace;
mod pattern;
mod plausible;
mod run;
mod search;
mod track;
mod trend;
mod vary;

use pattern::Pattern;
pub(super) use run::LONGEST_RUN;
use run::Run;
use track::Track;

use super::context::{Sketch, Span};
use super::{Prediction, Scene};
use crate::history::{Frame, Mark};

pub(super) fn suggest(recent: &[&Mark], sketch: &Sketch<'_>, scene: &Scene<'_>) -> Prediction {
    let runs = runs_in(recent, scene);
    let mut patterns: Vec<Pattern<'_>> = Vec::new();
    for run in &runs {
        if !patterns.iter().any(|shorter| plausible::accounts_for(shorter, run)) {
            patterns.extend(patterns_of(run, sketch));
        }
    }

    // Artists who go over each line again repeat the lines, and not the strokes.
    let lines = run::without_retraces(recent);
    let differs =
        lines.iter().rev().zip(recent.iter().rev()).take(6).any(|(line, mark)| line.id != mark.id);
    let mut sketchy = if differs && !patterns.iter().any(plausible::is_steady) {
        runs_in(&lines, scene)
    } else {
        Vec::new()
    };
    for run in &mut sketchy {
        let latest = recent.iter().rev().map(|mark| mark.id);
        run.skips_retraces =
            run.members.iter().rev().zip(latest).any(|(member, id)| member.mark.id != id);
    }
    patterns.extend(
        sketchy.iter().filter(|run| run.skips_retraces).flat_map(|run| patterns_of(run, sketch)),
    );

    plausible::choose(&patterns, recent, scene).map_or_else(
        Prediction::default,
        |(pattern, reach)| Prediction {
            strokes: vary::strokes(pattern, &extend::extend(pattern, reach, scene), scene),
            is_anchored: pattern.is_bounded() && plausible::is_steady(pattern),
        },
    )
}

/// The shortest motif first.
fn runs_in<'a>(marks: &[&'a Mark], scene: &Scene<'_>) -> Vec<Run<'a>> {
    let runs = search::matches(marks).into_iter().filter_map(|found| Run::trace(marks, found));
    runs.filter(|run| !goes_from_frame_to_frame(run, scene)).collect()
}

/// Bars drawn in one window after another belong in windows, which is propagation's business.
fn goes_from_frame_to_frame(run: &Run<'_>, scene: &Scene<'_>) -> bool {
    let last = run.members.len() - 1;
    let frame_of = |member: usize| scene.history.frame_around(run.members[member].mark);
    let was_there = |frame: &&Frame| frame.sides.iter().all(|&side| side < run.members[0].mark.id);
    frame_of(last).filter(was_there).is_some_and(|own| {
        frame_of(last - run.period).is_some_and(|other| own.is_apart_from(other))
    })
}

fn patterns_of<'a>(run: &'a Run<'a>, sketch: &'a Sketch<'a>) -> Vec<Pattern<'a>> {
    let outlines = sketch.before(run.members[0].mark.id);
    let span_of = |role| {
        let shapes: Vec<_> = run.role(role).map(|member| &member.shape).collect();
        (shapes.len() > 1 && !run.is_stipple(role))
            .then(|| Span::fit(&shapes, run.spacing, outlines))
            .flatten()
    };
    // The strokes of a larger motif belong to one another more than to an outline.
    let spans: Vec<_> = (0..run.period)
        .map(|role| span_of(role).filter(|span| run.period == 1 || span.is_double()))
        .collect();
    let is_spanned = spans.iter().flatten().any(Span::is_double);
    let tracks = Track::candidates(run, outlines).into_iter();
    // Upright hatches between outlines are evenly spaced across themselves, as on a line.
    let tracks = tracks
        .filter(|track| !(is_spanned && matches!(track, Track::Outline { turns: false, .. })));
    tracks.filter_map(|track| Pattern::fit(run, track, &spans, outlines)).collect()
}
