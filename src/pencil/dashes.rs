//! Which parts of a line are drawn: the paper's three schemes (section 3.6), or a dash array.

use std::ops::RangeInclusive;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::ideal_path::Span;
use crate::svg::DashArray;

/// Millimetres in one of the paper's pixels.
const PIXEL: f64 = 0.254;
/// Table 2, in those pixels: by scheme, and for lines of up to 200, up to 400, and more.
const LENGTHS: [[RangeInclusive<f64>; 3]; 3] = [
    [15.0..=25.0, 20.0..=30.0, 25.0..=45.0],
    [15.0..=25.0, 25.0..=30.0, 35.0..=40.0],
    [10.0..=20.0, 20.0..=30.0, 30.0..=45.0],
];
/// Between groups on the longest lines. Shorter lines have shorter gaps, as they have dashes.
const GROUP_GAP: RangeInclusive<f64> = 50.0..=70.0;
/// A line shows at least this many groups, if it must shrink them for that.
const FEWEST_GROUPS: f64 = 2.0;
/// No hand draws a finer dash or gap than this, in widths of its pencil.
const FINEST: f64 = 2.0;

/// Dashes, and their shares of the pressure.
type Dashes = Vec<(Span, f64)>;

/// Dashes in groups of one, two or three.
pub(super) fn grouped(count: usize, length: f64, width: f64, seed: u64) -> Dashes {
    let mut random = Pcg64Mcg::seed_from_u64(seed);
    let lengths = &LENGTHS[count - 1][((length / PIXEL - 1e-9) / 200.0).min(2.0) as usize];
    let stride = lengths.end() / LENGTHS[count - 1][2].end();
    let (mut dashes, mut reached) = (Dashes::new(), 0.0);
    loop {
        for number in 0..count {
            let dash = PIXEL * random.random_range(lengths.clone());
            // The second of two is the darker.
            let pressure = if count == 2 { [0.88, 1.1][number] } else { 1.0 };
            dashes.push((reached..reached + dash, pressure));
            reached += dash
                + match count {
                    1 => dash * random.random_range(0.75..1.05),
                    _ if number + 1 < count => dash * random.random_range(0.3..0.45),
                    _ => PIXEL * stride * random.random_range(GROUP_GAP),
                };
        }
        if reached > length && dashes.len() as f64 >= FEWEST_GROUPS * count as f64 {
            break;
        }
    }
    // The last group ends a little short of the line's end.
    let fit = length * random.random_range(0.98..1.0) / dashes[dashes.len() - 1].0.end;
    if fit * PIXEL * lengths.start() < FINEST * width {
        return vec![(0.0..length, 1.0)];
    }
    dashes
        .into_iter()
        .map(|(dash, pressure)| (fit * dash.start..fit * dash.end, pressure))
        .collect()
}

/// An SVG's own dashes, each a little off. The line starts `travelled` along its subpath.
pub(super) fn arrayed(
    array: &DashArray,
    travelled: f64,
    length: f64,
    width: f64,
    seed: u64,
) -> Dashes {
    let mut random = Pcg64Mcg::seed_from_u64(seed);
    let period: f64 = array.lengths.iter().sum();
    let widest = array.lengths.iter().skip(1).step_by(2).copied().fold(0.0, f64::max);
    // Gaps that the pencil would close are widened, and the dashes with them.
    let zoom = (FINEST * width / widest).max(1.0);
    if !(widest > 0.0 && zoom * period < 1e6) {
        return vec![(0.0..length, 1.0)];
    }
    let mut reached = -(travelled + array.offset).rem_euclid(zoom * period);
    let mut dashes = Dashes::new();
    for pair in array.lengths.chunks_exact(2).cycle() {
        let (dash, gap) = (zoom * pair[0], zoom * pair[1]);
        let mut slip = || 0.14 * dash.min(gap) * random.random_range(-1.0..1.0);
        // The pencil's round point reaches beyond each end.
        let inset = (width / 4.0).min(dash / 2.0);
        let (start, end) = (reached + inset + slip(), reached + dash - inset + slip());
        if start >= length {
            break;
        }
        if end >= 0.0 && dashes.last().is_none_or(|(last, _)| start > last.end) {
            dashes.push((start.max(0.0)..end.min(length).max(start.max(0.0) + 0.01), 1.0));
        }
        reached += dash + gap;
    }
    dashes
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stroke::fit::mean;

    fn gaps(dashes: &Dashes) -> Vec<f64> {
        dashes.windows(2).map(|pair| pair[1].0.start - pair[0].0.end).collect()
    }

    #[test]
    fn longer_lines_have_longer_dashes() {
        let dash =
            |length| mean(grouped(1, length, 0.4, 1).iter().map(|(dash, _)| dash.end - dash.start));
        assert!((3.3..6.4).contains(&dash(48.0)) && (6.0..11.5).contains(&dash(240.0)));
    }

    #[test]
    fn groups_are_further_apart_than_their_dashes() {
        for count in [2, 3] {
            for group in gaps(&grouped(count, 240.0, 0.4, 1)).chunks_exact(count) {
                assert!(group[..count - 1].iter().all(|gap| 2.0 * gap < group[count - 1]));
            }
        }
    }
}
