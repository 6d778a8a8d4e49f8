//! Synthesizes a pencil's line, straight and of even pressure (section 3.4.2).
//!
//! The paper fills and corrects each line where it lies. We make one long strip, and every line
//! reads its own stretch of it. The paper replaces a grey that the co-occurrence matrix lacks; we
//! swap two, which keeps the histogram, and stop when the strip is as smooth as the real line.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::profile::{LEVELS, Pencil, Quantiles, level};
use crate::noise::{Perlin, mix};
use crate::raster::Grid;

/// Rows in the strip, which is a loop: about 25 cm.
pub(super) const LENGTH: usize = 4096;
/// The correction checks its progress this many times in a sweep of the strip.
const CHECKS: usize = 4;
const MOST_SWEEPS: usize = 16;
/// The weight of a neighbour in another lane. The lead drags, so grains run along the line.
const ASIDE: f32 = 0.15;
/// The edges wander by this share of the width.
const EDGE_NOISE: f32 = 0.03;
/// They do so about once in this many widths.
const EDGE_SWING: f64 = 3.0;
/// Bins for ranking a strip's values.
const RANKS: usize = 2048;

/// The cover at `aside` widths from the middle, of a grain that would have `cover` there.
///
/// The lead bears less towards its rim: it leaves less, and misses the paper's deeper pits.
pub(super) fn fall_off(cover: f32, typical: f32, aside: f32, lanes: usize) -> f32 {
    // The rim is a few grains wide on any line, so the bell of a wide one has a flatter top.
    let bell = (-std::f32::consts::LN_2 * (2.0 * aside.abs()).powi(lanes as i32 / 4)).exp();
    let reach = bell.sqrt();
    (cover - typical * (1.0 - reach)) * reach
}

/// A row for each step along the line, of `lanes` covers across twice its width.
pub(super) fn synthesize(pencil: &Pencil, lanes: usize, seed: u64, corrects: bool) -> Grid<f32> {
    let mut random = Pcg64Mcg::seed_from_u64(seed);
    let centre = Quantiles::of(&pencil.centre);
    let cells = (0..lanes * LENGTH).map(|_| level(centre.at(random.random())) as u8).collect();
    let mut grains = Grid { cells, width: lanes, height: LENGTH };
    let edges = [1, 2].map(|side| Perlin(mix(seed, side)));
    let mut strip = finish(pencil, &grains, edges);
    let costs = pair_costs(pencil);
    for _ in 0..MOST_SWEEPS * CHECKS {
        if !corrects || contrast_as_drawn(&strip) <= pencil.contrast() {
            break;
        }
        correct(&mut grains, &costs, &mut random);
        strip = finish(pencil, &grains, edges);
    }
    strip
}

/// How surprising each pair of neighbours is, by the co-occurrence matrix.
fn pair_costs(pencil: &Pencil) -> [[f32; LEVELS]; LEVELS] {
    let count = |a: usize, b: usize| {
        f64::from(pencil.cooccurrence[a][b]) + f64::from(pencil.cooccurrence[b][a])
    };
    let totals: [f64; LEVELS] = std::array::from_fn(|a| (0..LEVELS).map(|b| count(a, b)).sum());
    let spread = 4.0 * (pencil.contrast() * (LEVELS * LEVELS) as f64).max(1.0);
    std::array::from_fn(|a| {
        std::array::from_fn(|b| {
            // Of two pairs that never occurred, the more unlike costs more.
            let unseen = (-(a.abs_diff(b) as f64).powi(2) / spread).exp();
            -((count(a, b) + unseen) / ((totals[a] + 1.0) * (totals[b] + 1.0)).sqrt()).ln() as f32
        })
    })
}

/// Swaps pairs of grains wherever that makes their neighbourhoods likelier.
fn correct(grains: &mut Grid<u8>, costs: &[[f32; LEVELS]; LEVELS], random: &mut Pcg64Mcg) {
    let (lanes, cells) = (grains.width, &mut grains.cells);
    let inner = lanes + 1..cells.len() - lanes - 1;
    for _ in 0..cells.len() / CHECKS / 2 {
        let [one, other] =
            [(); 2].map(|()| random.random_range(inner.start as u32..inner.end as u32) as usize);
        let change = |place: usize, incoming: u8| {
            let (old, new) = (&costs[usize::from(cells[place])], &costs[usize::from(incoming)]);
            let pair = |step: usize| {
                let near = [cells[place - step], cells[place + step]].map(usize::from);
                new[near[0]] - old[near[0]] + new[near[1]] - old[near[1]]
            };
            pair(lanes) + ASIDE * (pair(1) + pair(lanes - 1) + pair(lanes + 1))
        };
        if change(one, cells[other]) + change(other, cells[one]) < 0.0 {
            cells.swap(one, other);
        }
    }
}

/// The Gaussian pass, the bell, and noise on the width. The first pales the extremes, so the
/// histograms are laid on again.
fn finish(pencil: &Pencil, grains: &Grid<u8>, edges: [Perlin; 2]) -> Grid<f32> {
    let mut strip = grains.map(f32::from).blurred(0.8);
    match_histogram(&mut strip.cells, &pencil.centre);
    let (lanes, typical) = (strip.width, Quantiles::of(&pencil.centre).at(0.5));
    for (row, covers) in strip.cells.chunks_mut(lanes).enumerate() {
        let place = 2.0 * row as f64 / lanes as f64 / EDGE_SWING;
        let widths = edges.map(|edge| 1.0 + 2.0 * EDGE_NOISE * edge.at(place) as f32);
        for (lane, cover) in covers.iter_mut().enumerate() {
            let aside = (2 * lane + 1) as f32 / lanes as f32 - 1.0;
            *cover = fall_off(*cover, typical, aside / widths[usize::from(aside > 0.0)], lanes);
        }
    }
    match_histogram(&mut strip.cells, &pencil.whole);
    strip
}

/// Gives the values the distribution of a histogram, and keeps their order.
fn match_histogram(values: &mut [f32], histogram: &[u32]) {
    let highest = values.iter().copied().fold(f32::MIN_POSITIVE, f32::max);
    let bin = |value: f32| (value / highest * (RANKS - 1) as f32) as usize;
    let mut counts = [0.0; RANKS];
    for &value in &*values {
        counts[bin(value)] += 1.0 / values.len() as f64;
    }
    let (quantiles, mut below) = (Quantiles::of(histogram), 0.0);
    let covers = counts.map(|share| {
        below += share;
        quantiles.at(below - share / 2.0)
    });
    for value in values {
        *value = covers[bin(*value)];
    }
}

/// The strip's contrast once pixels have been interpolated from it, each among four grains.
fn contrast_as_drawn(strip: &Grid<f32>) -> f64 {
    let drawn = strip.blurred(0.4).cells;
    let steps = drawn.iter().zip(&drawn[strip.width..]).map(|(a, b)| f64::from(a - b).powi(2));
    // The profile's contrast also holds the error of rounding two covers to levels.
    steps.sum::<f64>() / drawn.len() as f64 + 1.0 / (12 * LEVELS * LEVELS) as f64
}
