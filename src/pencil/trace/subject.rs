//! Tells a photo's subject from its background, by the minimum barrier distance (Zhang and others,
//! 2015): the background is what the photo's edge reaches without a great change of colour.
//! What is in focus near the middle counts as the subject too.

use crate::noise::smootherstep;
use crate::raster::{Grid, Tint, lightness};

/// The cells along the longer side.
const SIDE: usize = 160;
const PASSES: usize = 4;
/// Shares of a high barrier: below the first is background, and above the second the subject.
const BACKGROUND: f32 = 0.2;
const SUBJECT: f32 = 0.7;
/// The rank of that barrier among all.
const HIGH_RANK: f32 = 0.85;
/// The share of a part that is lost when it is out of focus, and that is gained when it is in focus.
const BLURRED: f32 = 0.35;
const FOCUSED: f32 = 0.9;

/// From 0 in the background to 1 in the subject.
pub(super) fn subject(photo: &Grid<Tint>) -> Grid<f32> {
    let step = photo.width.max(photo.height).div_ceil(SIDE);
    let small = photo.resized(photo.width.div_ceil(step), photo.height.div_ceil(step));
    let channels: [fn(Tint) -> f32; 3] = [|tint| tint.red, |tint| tint.green, |tint| tint.blue];
    let [red, green, blue] = channels.map(|channel| barriers(&small.map(channel)));
    let all =
        Grid::from_fn(small.width, small.height, |x, y| red[(x, y)] + green[(x, y)] + blue[(x, y)]);
    let fine = photo.map(lightness).blurred(0.7);
    let coarse = fine.blurred(1.5);
    let detail =
        Grid::from_fn(fine.width, fine.height, |x, y| (fine[(x, y)] - coarse[(x, y)]).abs());
    let detail = detail.resized(small.width, small.height).blurred(3.0);
    let (high_barrier, high_detail) = (high(&all, 0.02), high(&detail, 0.001));
    let subject = Grid::from_fn(small.width, small.height, |x, y| {
        let apart = (all[(x, y)] / high_barrier - BACKGROUND) / (SUBJECT - BACKGROUND);
        let focus = smootherstep((detail[(x, y)] / high_detail).into()) as f32;
        let aside = |at: usize, count: usize| (2.0 * at as f32 / count as f32 - 1.0).powi(2);
        let middle = (1.0 - aside(x, small.width) - aside(y, small.height)).max(0.0);
        let apart = smootherstep(apart.into()) as f32 * (1.0 - BLURRED * (1.0 - focus));
        (apart + FOCUSED * focus * middle).min(1.0)
    });
    subject.blurred(1.0)
}

/// Among the values that are above `least`.
fn high(values: &Grid<f32>, least: f32) -> f32 {
    let mut ranked = values.cells.clone();
    ranked.retain(|&value| value > least);
    ranked.sort_by(f32::total_cmp);
    ranked.get((HIGH_RANK * ranked.len() as f32) as usize).copied().unwrap_or(1.0)
}

/// The least range of values on a path to each cell from the edge. A subject often stands on the
/// lower edge, so paths begin only at the top, and on the upper half of the sides.
fn barriers(values: &Grid<f32>) -> Grid<f32> {
    let mut ranges = Grid::from_fn(values.width, values.height, |x, y| {
        let is_start = y == 0 || (x == 0 || x + 1 == values.width) && 2 * y < values.height;
        if is_start { [values[(x, y)]; 2] } else { [-1.0, 2.0] }
    });
    let count = values.cells.len();
    for pass in 0..PASSES {
        for cell in (0..count).map(|step| if pass % 2 == 0 { step } else { count - 1 - step }) {
            for near in values.beside(cell) {
                let ([low, high], own) = (ranges.cells[near], values.cells[cell]);
                let (low, high, known) = (low.min(own), high.max(own), ranges.cells[cell]);
                if high - low < known[1] - known[0] {
                    ranges.cells[cell] = [low, high];
                }
            }
        }
    }
    ranges.map(|[low, high]| high - low)
}
