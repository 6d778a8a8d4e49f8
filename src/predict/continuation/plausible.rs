//! Which pattern to continue, whether to, and how far.
//!
//! The paper always shows its best match. A long, steady run speaks for itself, and the pattern
//! that explains it best is continued. Most runs in real drawings are neither, and there the
//! [`confidence`] learnt from people's drawings decides.

use super::confidence;
use super::cues::cues;
use super::extend::extend;
use super::pattern::Pattern;
use super::run::Run;
use super::track::Track;
use crate::history::Mark;
use crate::predict::Scene;
use crate::stroke::fit::{mean, median};

/// A run is steady with at least this many links, and two more than its motif has strokes.
const STEADY_LINKS: usize = 4;
/// The misfit, as a share of the spacing, that a steady run may have for each link, and at most.
const STEADY_MISFIT: f64 = 0.04;
const LOOSEST: f64 = 0.3;
/// In a crowded motif, the spacing counts for no more than this many times the gaps within it.
const ROOMINESS: f64 = 3.0;
/// Matches whose energies differ by less than this are as good as each other.
const SAME_ENERGY: f64 = 0.01;
/// No hand is steadier than this share of the strokes' size and spacing.
const STEADIEST: f64 = 0.004;
/// The chance of being right that a suggestion needs at the default eagerness: on a nearly blank
/// layer, where pairs of things abound, and once the drawing is under way.
const THRESHOLDS: [f64; 2] = [0.32, 0.15];
/// The counts of strokes between which the one gives way to the other.
const UNDER_WAY: [f64; 2] = [10.0, 28.0];
/// Eagerness scales the threshold and the reach by up to these factors, either way.
const EAGER_THRESHOLD: f64 = 2.0;
const EAGER_REACH: f64 = 2.0;
/// Suggestions for each link of a steady run, and for a certainty in any other.
const REACH_PER_LINK: f64 = 2.0;
const REACH_IF_SURE: f64 = 12.0;
/// The share of that reach that is lost for each share by which the spacing changes.
const GROWTH_DOUBT: f64 = 5.0;
/// The most strokes of one pattern at once.
const LONGEST_REACH: usize = 1000;

/// The pattern to continue, and how many strokes of it to suggest.
pub(super) fn choose<'a>(
    patterns: &'a [Pattern<'a>],
    recent: &[&Mark],
    scene: &Scene<'_>,
) -> Option<(&'a Pattern<'a>, usize)> {
    let steady = patterns.iter().filter(|pattern| is_steady(pattern));
    let (pattern, reach) =
        match steady.map(|pattern| (merit(pattern), pattern)).max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((_, pattern)) if pattern.is_bounded() || scene.backdrop.selection.is_some() => {
                (pattern, f64::INFINITY)
            }
            Some((_, pattern)) => {
                // A change of pace is known less well than a pace, and its error grows faster.
                let doubt = pattern.misfit() / pattern.run.spacing
                    + (GROWTH_DOUBT * pattern.pace.growth.abs()).min(0.3);
                (pattern, REACH_PER_LINK * pattern.run.evidence as f64 * (1.0 - doubt))
            }
            None => {
                let (chance, pattern) = likeliest(patterns, recent, scene)?;
                let progress = ((recent.len() as f64 - UNDER_WAY[0])
                    / (UNDER_WAY[1] - UNDER_WAY[0]))
                    .clamp(0.0, 1.0);
                let threshold = THRESHOLDS[0] + (THRESHOLDS[1] - THRESHOLDS[0]) * progress;
                if chance < threshold * EAGER_THRESHOLD.powf(-scene.eagerness) {
                    return None;
                }
                (pattern, 2.0 + REACH_IF_SURE * chance)
            }
        };
    let reach = ((reach * EAGER_REACH.powf(scene.eagerness)) as usize).clamp(1, LONGEST_REACH);
    // End with a whole motif.
    let drawn = pattern.run.members.len();
    Some((pattern, (drawn + reach).next_multiple_of(pattern.run.period) - drawn))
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

pub(super) fn is_steady(pattern: &Pattern<'_>) -> bool {
    let run = pattern.run;
    let scale = run.spacing.min(ROOMINESS * median(run.rooms.iter().copied()));
    let allowed =
        (STEADY_MISFIT * (run.evidence + 1).saturating_sub(run.period) as f64).min(LOOSEST) * scale;
    run.evidence >= STEADY_LINKS.max(run.period + 2)
        && !run.skips_retraces
        && pattern.misfit() < allowed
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
    let handicap = match pattern.track {
        Track::Outline { turns: true, .. } if !pattern.is_spanned() => 0.6,
        Track::Outline { turns: true, .. } => 0.8,
        Track::Outline { turns: false, .. } => 0.7,
        Track::Line { .. } => 1.0,
        Track::Arc { .. } => 1.0 + 1.5 / links,
    };
    links * (chance / (handicap * pattern.misfit().max(STEADIEST * chance))).ln()
        - 10.0 * run.energy
}

/// The pattern whose next stroke is likeliest to be the artist's, and that chance.
fn likeliest<'a>(
    patterns: &'a [Pattern<'a>],
    recent: &[&Mark],
    scene: &Scene<'_>,
) -> Option<(f64, &'a Pattern<'a>)> {
    let nexts: Vec<_> = patterns.iter().map(|pattern| extend(pattern, 4, scene)).collect();
    let judged = (0..patterns.len()).filter(|&i| !nexts[i].is_empty()).map(|i| {
        let cues = cues(i, patterns, &nexts, recent, scene);
        // scripts/calibrate.py learns from these lines.
        log::trace!(
            target: "cues",
            "{} {cues:?} {:?}",
            recent[recent.len() - 1].id,
            nexts[i][0].shape.points.map(|point| [point.x as f32, point.y as f32])
        );
        (confidence::chance(&cues), &patterns[i])
    });
    judged.max_by(|a, b| a.0.total_cmp(&b.0))
}
