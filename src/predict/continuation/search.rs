//! Finds the earlier strokes that played the part of the last one (sections 6.1.2 and 7).

use super::neighbourhood::Neighbourhood;
use crate::history::Mark;

/// How many strokes back the search looks (section 7).
const WINDOW: usize = 30;
/// A match is at most this many times as unlike as the best one: the adaptive threshold.
const THRESHOLD: f64 = 2.0;
/// Added to the threshold, so that one perfect match does not shut out the nearly perfect.
const SLACK: f64 = 0.1;
/// How many matches, the latest first, go on to initialize a run.
const INITIALIZATIONS: usize = 5;

#[derive(Clone, Copy, Debug)]
pub(super) struct Match {
    /// How many strokes before the last one it lies.
    pub(super) lag: usize,
    /// How unlike the two neighbourhoods are: the first term of equation 7.
    pub(super) energy: f64,
}

/// Sifts by the neighbours in time, and then what is left by the neighbours in space.
pub(super) fn matches(recent: &[&Mark]) -> Vec<Match> {
    let Some(last) = recent.len().checked_sub(1) else {
        return Vec::new();
    };
    let around = |i: usize| Neighbourhood::new(recent[i], &recent[i.saturating_sub(WINDOW)..i]);
    let latest = around(last);

    let mut in_time: Vec<_> = (1..=last.min(WINDOW))
        .map(|lag| {
            let earlier = around(last - lag);
            (lag, latest.overlay(&earlier), earlier)
        })
        .collect();
    sift(&mut in_time, |(_, overlay, _)| overlay.cost);

    let mut found: Vec<_> = in_time
        .iter()
        .map(|(lag, overlay, earlier)| Match {
            lag: *lag,
            energy: overlay.cost + latest.spatial_cost(earlier, overlay),
        })
        .collect();
    sift(&mut found, |found| found.energy);
    let best = found.iter().map(|found| found.energy).fold(f64::INFINITY, f64::min);
    let mut kept = 0;
    found.retain(|found| {
        kept += 1;
        kept <= INITIALIZATIONS || found.energy <= best
    });
    found
}

/// Keeps what passes the adaptive threshold, and the first: the stroke just before the last is
/// the likeliest model for it even when their surroundings differ, as at the start of a run.
fn sift<T>(candidates: &mut Vec<T>, cost: impl Fn(&T) -> f64) {
    let best = candidates.iter().map(&cost).fold(f64::INFINITY, f64::min);
    let mut first = true;
    candidates.retain(|candidate| {
        std::mem::take(&mut first) || cost(candidate) <= THRESHOLD * best + SLACK
    });
}
