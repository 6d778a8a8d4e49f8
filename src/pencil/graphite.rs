//! The synthesized strip, made ready for the pixels that it will be drawn on.

use once_cell::sync::OnceCell;

use super::texture::LENGTH;
use crate::raster::Grid;

/// A line may be 1/8 to 2 times its pencil's width; each half octave has a strip of its own.
const WEIGHTS: usize = 9;
const LIGHTEST: f32 = 0.125;
/// And so has each fifth of the full pressure.
const PRESSURES: usize = 5;
/// As the pressure falls to nothing, this share of the darkest cover no longer reaches the paper.
const TOOTH: f32 = 0.6;
/// The deviation of the blur that stands for a pixel, in pixels, and of what interpolation does
/// already, in lanes.
const PIXEL_BLUR: f32 = 0.36;
const LANE_BLUR: f32 = 0.41;

pub(super) struct Graphite {
    strip: Grid<f32>,
    /// In pixels, at a weight of 1.
    lane: f32,
    filtered: [[OnceCell<Filtered>; PRESSURES]; WEIGHTS],
}

/// The strip for one weight and pressure, with a margin that its blur fades out in.
pub(super) struct Filtered {
    /// Lane after lane, each with its first value again at its end.
    covers: Vec<u8>,
    /// From the middle of the line to the last lane.
    pub(super) half: f32,
    /// The strip's own lanes in one of these.
    pub(super) coarseness: f32,
    rows: usize,
}

impl Graphite {
    /// `width` is the line's, in pixels.
    pub(super) fn new(strip: Grid<f32>, width: f64) -> Self {
        let lane = 2.0 * width as f32 / strip.width as f32;
        Self { strip, lane, filtered: Default::default() }
    }

    /// The side of a grain in pixels, at a weight of 1.
    pub(super) fn lane(&self) -> f32 {
        self.lane
    }

    /// More pixels than any line of this weight reaches from its path.
    pub(super) fn reach(&self, weight: f32) -> f32 {
        2.0 * (self.lane * weight * self.strip.width as f32 / 2.0 + 2.0)
    }

    /// The strip that suits a line best. Its mean is that of full pressure.
    pub(super) fn filtered(&self, weight: f32, pressure: f32) -> &Filtered {
        let size = ((2.0 * (weight / LIGHTEST).log2() + 0.5) as usize).min(WEIGHTS - 1);
        let step = (((1.0 - pressure) * PRESSURES as f32 + 0.5) as usize).min(PRESSURES - 1);
        self.filtered[size][step].get_or_init(|| {
            let lane = self.lane * LIGHTEST * (size as f32 / 2.0).exp2();
            Filtered::of(&self.touched(step as f32 / PRESSURES as f32), lane)
        })
    }

    /// A light touch does not pale the line evenly: it leaves the pits of the paper bare.
    fn touched(&self, lightness: f32) -> Grid<f32> {
        let darkest = self.strip.cells.iter().copied().fold(0.0, f32::max);
        let peaks = self.strip.map(|cover| (cover - lightness * TOOTH * darkest).max(0.0));
        let total = |strip: &Grid<f32>| strip.cells.iter().sum::<f32>().max(f32::MIN_POSITIVE);
        let gain = total(&self.strip) / total(&peaks);
        peaks.map(|cover| cover * gain)
    }
}

impl Filtered {
    /// A cover may pass 1 before the pressure scales it, so a byte spans this much.
    const RANGE: f32 = 3.0;

    /// Runs on one thread: were it to wait for others, it might be given a job that waits for it.
    fn of(strip: &Grid<f32>, lane: f32) -> Self {
        // Grains far finer than a pixel are merged, which keeps the strip small and in the cache.
        let merged = 1 << ((0.4 / lane) as u32).clamp(1, 256).ilog2();
        let coarseness = merged as f32;
        let blur = ((PIXEL_BLUR / lane / coarseness).powi(2) - LANE_BLUR.powi(2)).max(1e-3).sqrt();
        let margin = (2.0 * blur).ceil() as usize;
        let (lanes, rows) = (strip.width.div_ceil(merged) + 2 * margin, LENGTH / merged);

        let mut coarse = vec![0.0; lanes * rows];
        let first = (lanes * merged - strip.width) / 2;
        for (number, cover) in strip.cells.iter().enumerate() {
            let (lane, row) = (first + number % strip.width, number / strip.width);
            coarse[lane / merged * rows + row / merged] += cover / (coarseness * coarseness);
        }
        let bell = |step: usize| (-0.5 * ((step as f32 - margin as f32) / blur).powi(2)).exp();
        let total: f32 = (0..=2 * margin).map(bell).sum();
        let weights: Vec<_> = (0..=2 * margin).map(|step| bell(step) / total).collect();
        // Both ways it is a loop: across, only the empty margins meet.
        for stride in [1, rows] {
            let mut blurred = vec![0.0; coarse.len()];
            for (step, weight) in weights.iter().enumerate() {
                let shift = (coarse.len() + step * stride - margin * stride) % coarse.len();
                let shifted = coarse[shift..].iter().chain(&coarse[..shift]);
                blurred.iter_mut().zip(shifted).for_each(|(sum, cover)| *sum += weight * cover);
            }
            coarse = blurred;
        }
        let looped = coarse.chunks(rows).flat_map(|lane| lane.iter().chain(&lane[..1]));
        let covers = looped.map(|cover| (cover * 255.0 / Self::RANGE + 0.5) as u8).collect();
        Self { covers, half: (lanes - 1) as f32 / 2.0, coarseness, rows }
    }

    /// The cover at a place in these lanes. `along` is not negative, and `aside` is from the
    /// middle.
    #[inline]
    pub(super) fn at(&self, along: f32, aside: f32) -> f32 {
        let across = aside + self.half;
        let (row, lane) = (along as i32, across as u16);
        let first = usize::from(lane) * (self.rows + 1) + (row as usize & (self.rows - 1));
        let Some(near) = self.covers.get(first..first + self.rows + 3).filter(|_| across >= 0.0)
        else {
            return 0.0;
        };
        let mix = |from: f32, to: f32, share: f32| from + (to - from) * share;
        let lane_at = |i: usize| mix(near[i].into(), near[i + 1].into(), along - row as f32);
        mix(lane_at(0), lane_at(self.rows + 1), across - f32::from(lane)) * (Self::RANGE / 255.0)
    }
}
