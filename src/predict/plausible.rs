//! Which pattern to continue, whether to, and how far.

use super::pattern::Pattern;
use super::track::Track;

/// Fewer links than this are a coincidence: it takes three hatches to make a rhythm.
const FEWEST_LINKS: usize = 2;
/// The misfit, as a share of the spacing, that the shortest and the longest runs may have.
const STRICTEST: f64 = 0.12;
const LOOSEST: f64 = 0.4;
/// No hand is steadier than this share of the strokes' size and spacing.
const STEADIEST: f64 = 0.004;
/// Suggestions for each link of a steady run, and the most at once.
const REACH_PER_LINK: f64 = 2.0;
const LONGEST_REACH: usize = 1000;

/// The pattern that explains most, and how many strokes of it to suggest.
pub(super) fn choose<'a>(
    patterns: impl Iterator<Item = Pattern<'a>>,
) -> Option<(Pattern<'a>, usize)> {
    let judged =
        patterns.filter(|pattern| pattern.run.evidence >= FEWEST_LINKS).filter_map(|pattern| {
            let (run, misfit) = (pattern.run, pattern.misfit());
            let spare = (run.evidence - FEWEST_LINKS) as f64 - f64::from(u8::from(run.period > 1));
            let allowed = (STRICTEST * (1.0 + spare)).min(LOOSEST) * run.spacing;
            (misfit < allowed).then(|| (merit(&pattern, misfit), misfit / run.spacing, pattern))
        });
    let (_, shakiness, pattern) = judged.max_by(|a, b| a.0.total_cmp(&b.0))?;
    let reach = REACH_PER_LINK * pattern.run.evidence as f64 * (1.0 - shakiness);
    let period = pattern.run.period;
    // End with a whole motif.
    let drawn = pattern.run.members.len();
    let end = (drawn + (reach as usize).clamp(1, LONGEST_REACH)).next_multiple_of(period);
    Some((pattern, end - drawn))
}

/// The log of how much likelier the recent strokes are under the pattern than by chance.
fn merit(pattern: &Pattern<'_>, misfit: f64) -> f64 {
    let run = pattern.run;
    let hops = run.members.windows(2).map(|pair| {
        pair[0].shape.centre().distance(pair[1].shape.centre()) + pair[1].shape.radius()
    });
    let chance = hops.sum::<f64>() / (run.members.len() - 1) as f64;
    let links = run.evidence.min(32 - run.period.min(8)) as f64;
    let turning = if matches!(pattern.track, Track::Arc { .. }) { 1.5 } else { 0.0 };
    links * (chance / misfit.max(STEADIEST * chance)).ln() - turning - 10.0 * run.energy
}
