//! Makes one gesture of the strokes that a pen gave for it.
//!
//! A pen skips in the middle of a line, bounces at its end, or gives a dot twice. No hand lifts and
//! comes down again so soon, and so near.

use crate::stroke::{Sample, Stroke};

/// In milliseconds.
const LONGEST_LIFT: f64 = 35.0;
/// Meanwhile the pen goes at most this many times as fast as it did, and two brush widths more.
const HASTE: f64 = 2.0;
/// The most strokes in one gesture.
pub(super) const MOST_TOUCHES: usize = 8;

/// Both as one stroke, if `next` only goes on from `before`.
pub(super) fn joined(before: &Stroke, next: &Stroke) -> Option<Stroke> {
    let (last, first) = (before.samples[before.samples.len() - 1], next.samples[0]);
    let delay = next.began - before.began;
    let lift = delay + f64::from(first.time - last.time);
    let earlier = before.samples[before.samples.len().saturating_sub(3)];
    let speed =
        earlier.point().distance(last.point()) / f64::from(last.time - earlier.time).max(1.0);
    let (gap, brush) = (last.point().distance(first.point()), f64::from(before.size));
    let has_clock = before.samples.len() == 1 || last.time > earlier.time;
    let is_prompt = has_clock && lift > 0.0 && lift < LONGEST_LIFT;
    (is_prompt && gap < HASTE * speed * lift + 2.0 * brush && before.color == next.color).then(
        || {
            // A bounce adds nothing to the line.
            let is_bounce = next.bounds().size().max_side() < brush;
            let later = |sample: &Sample| Sample { time: sample.time + delay as f32, ..*sample };
            let rest = next.samples.iter().filter(|_| !is_bounce).map(later);
            Stroke { samples: before.samples.iter().copied().chain(rest).collect(), ..*before }
        },
    )
}
