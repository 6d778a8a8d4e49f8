//! What tells a pattern that the artist will go on with from a coincidence. No cue has a unit.

use kurbo::Line;

use super::extend::Ghost;
use super::pattern::Pattern;
use super::run::Run;
use super::track::Track;
use crate::history::Mark;
use crate::predict::Scene;
use crate::stroke::fit::{deviation, mean};
use crate::stroke::{Shape, polyline};

pub(super) const COUNT: usize = 44;
/// How many strokes back the artist's habits are read from.
const LATELY: usize = 12;

fn flag(holds: bool) -> f64 {
    f64::from(u8::from(holds))
}

/// A ratio on a log scale, with a floor under which differences mean nothing.
fn log(ratio: f64, floor: f64) -> f64 {
    (ratio + floor).ln()
}

/// The cues for one of the rival `patterns`, given the first few strokes of each.
pub(super) fn cues(
    which: usize,
    patterns: &[Pattern<'_>],
    nexts: &[Vec<Ghost>],
    recent: &[&Mark],
    scene: &Scene<'_>,
) -> [f32; COUNT] {
    let (pattern, next) = (&patterns[which], &nexts[which][0].shape);
    let all = of_run(pattern.run)
        .into_iter()
        .chain(of_pattern(pattern, nexts[which].len()))
        .chain(of_next(pattern, next, scene))
        .chain(of_rivals(which, patterns, nexts))
        .chain(of_habits(pattern.run, recent));
    let mut all = all.map(|cue| if cue.is_finite() { cue as f32 } else { 0.0 });
    std::array::from_fn(|_| all.next().unwrap_or_default())
}

/// How long and even the run is, and what its strokes are like.
fn of_run(run: &Run<'_>) -> [f64; 15] {
    let poses: Vec<_> = run.links().map(|(from, to)| from.pose_to(to)).collect();
    let gaps: Vec<_> = run.links().map(|(from, to)| from.gap(to)).collect();
    let over =
        |measure: fn(&Shape, &Shape) -> f64| mean(run.links().map(|(from, to)| measure(from, to)));
    let unlikeness = |from: &Shape, to: &Shape| {
        let moved = from.transformed(kurbo::Affine::translate(to.centre() - from.centre()));
        moved.gap(to) / to.length().max(from.gap(to) / 2.0)
    };
    let endwise = |from: &Shape, to: &Shape| {
        polyline::unit(to.chord()).dot(polyline::unit(to.centre() - from.centre())).abs()
            * to.straightness()
    };
    [
        (run.evidence.min(8) as f64).ln(),
        flag(run.evidence == 1),
        (run.period as f64).ln(),
        log(run.spacing / run.length.max(run.spacing / 8.0), 0.02),
        over(|_, to| to.straightness()),
        log(over(unlikeness), 0.01),
        log(mean(poses.iter().map(|pose| pose.misfit)), 0.003),
        log(mean(poses.iter().map(|pose| pose.angle.abs())), 0.03),
        log(mean(poses.iter().map(|pose| pose.scale.ln().abs())), 0.05),
        over(endwise),
        deviation(gaps.iter().map(|gap| gap.ln())),
        log(run.energy, 0.05),
        flag(run.skips_retraces),
        log(mean(run.rooms.iter().copied()) / run.spacing, 0.03),
        (run.links().len() as f64 / run.period as f64).min(4.0).ln(),
    ]
}

/// How well the pattern fits, and what it owes to outlines.
fn of_pattern(pattern: &Pattern<'_>, room: usize) -> [f64; 12] {
    let Pattern { run, track, misses, .. } = pattern;
    let landings =
        pattern.roles.iter().filter_map(|role| role.span).flat_map(|span| span.landings).flatten();
    let guide = track.guide();
    [
        log(pattern.misfit() / run.spacing, 0.03),
        log(misses[misses.len() - 1] / run.spacing, 0.03),
        flag(matches!(track, Track::Arc { .. })),
        flag(matches!(track, Track::Outline { turns: true, .. })),
        flag(matches!(track, Track::Outline { turns: false, .. })),
        flag(guide.is_some_and(|guide| guide.rail.is_closed)),
        guide.map_or(0.0, |guide| (guide.distance + guide.wobble) / (run.length + run.spacing)),
        landings.clone().count() as f64 / run.period as f64,
        flag(pattern.is_spanned()),
        mean(landings.map(|landing| landing.scatter)) / run.length,
        room as f64,
        pattern.pace.growth.abs(),
    ]
}

/// How the next stroke sits among what is there.
fn of_next(pattern: &Pattern<'_>, next: &Shape, scene: &Scene<'_>) -> [f64; 5] {
    let Pattern { run, outlines, .. } = pattern;
    let previous = &run.members[run.members.len() - run.period].shape;
    let crossings = |shape: &Shape| {
        outlines.crossings(Line::new(shape.points[3], shape.points[12])).count().min(3) as f64
    };
    let others = scene
        .history
        .nearest(next.centre())
        .take(LATELY)
        .filter(|mark| mark.id < run.members[0].mark.id);
    let clearance = others.map(|mark| mark.shape.gap(next)).fold(4.0 * run.spacing, f64::min);
    [
        log(next.gap(previous) / run.spacing, 0.05),
        log(next.length() / previous.length(), 0.0).abs().min(1.0),
        log(previous.pose_to(next).angle.abs(), 0.05),
        crossings(next) - crossings(previous),
        log(clearance / run.spacing, 0.1),
    ]
}

/// What the other patterns say.
fn of_rivals(which: usize, patterns: &[Pattern<'_>], nexts: &[Vec<Ghost>]) -> [f64; 3] {
    let (run, next) = (patterns[which].run, &nexts[which][0].shape);
    let rivals = || (0..patterns.len()).filter(|&i| i != which);
    let apart =
        rivals().filter_map(|i| Some((nexts[i].first()?.shape.gap(next) / run.spacing).min(1.0)));
    let same_run = || rivals().filter(|&i| patterns[i].run.period == run.period);
    let best = same_run().map(|i| patterns[i].misfit()).fold(patterns[which].misfit(), f64::min);
    [
        mean(apart),
        flag(same_run().any(|i| nexts[i].is_empty())),
        log(patterns[which].misfit() / run.spacing, 0.03) - log(best / run.spacing, 0.03),
    ]
}

/// Whether the artist has lately been repeating such strokes, or going over outlines.
fn of_habits(run: &Run<'_>, recent: &[&Mark]) -> [f64; 9] {
    let lately = &recent[recent.len().saturating_sub(LATELY)..];
    let last = &lately[lately.len() - 1].shape;
    let is_twin = |mark: &&&Mark| {
        let moved =
            mark.shape.transformed(kurbo::Affine::translate(last.centre() - mark.shape.centre()));
        moved.gap(last) < 0.08 * last.length().max(run.spacing / 2.0)
    };
    // How near a stroke's nearest part comes to running along the one before it.
    let overlap = |pair: &[&Mark]| {
        let (earlier, later) = (&pair[0].shape, &pair[1].shape);
        let near = later
            .points
            .iter()
            .filter(|&&point| polyline::distance(&earlier.points, point) < 0.04 * later.length());
        near.count() as f64 / later.points.len() as f64
    };
    // Whether the third of three strokes is where the step between the others leads.
    let keeps_step = |three: &[&Mark]| {
        let [first, second, third] = [0, 1, 2].map(|i| &three[i].shape);
        let expected =
            second.transformed(kurbo::Affine::translate(second.centre() - first.centre()));
        flag(expected.gap(third) < 0.5 * second.gap(third))
    };
    let rhythm = |strokes: usize| mean(recent.windows(3).rev().take(strokes).map(keeps_step));
    let is_longer = |mark: &&&Mark| mark.shape.length() > 2.0 * run.length;
    [
        (lately.iter().filter(is_twin).count() as f64).ln(),
        mean(lately.windows(2).map(overlap)),
        mean(lately.windows(2).rev().take(2).map(overlap)),
        rhythm(3),
        rhythm(LATELY),
        rhythm(4 * LATELY),
        // Two eyes or two legs, at the start of a drawing, are seldom followed by a third.
        (recent.len().min(4 * LATELY) as f64).ln(),
        (run.spacing / f64::from(lately[lately.len() - 1].stroke.size)).min(4.0).ln(),
        flag(recent.iter().rev().take(3 * LATELY).any(|mark| is_longer(&mark))),
    ]
}
