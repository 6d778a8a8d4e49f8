//! Finds the lines in a picture of line art: dark on light paper, or light on dark.

use super::{Mask, Region};

/// The paper's tone is measured in blocks, this many to the picture's longer side.
const BLOCKS: usize = 24;
/// A line differs from the paper around it by this much, of 255; in dim light by one part in so many of
/// the paper, but by no less than this.
const CONTRAST: i16 = 36;
const DIM_SHARE: i16 = 3;
const LEAST_CONTRAST: i16 = 16;
/// Whether lines are light or dark is judged at so many places along the longer side, against the
/// paper so many such steps to each side.
const LOOKS: usize = 600;
const ACROSS: usize = 5;
/// A place with less lightness than this is dim.
const DIM: f32 = 0.4;
/// A picture with more of its area in "lines" than this is a photo or a painting.
const MOST_INK: f64 = 0.25;

/// The pixels that stand out from the paper, however unevenly it is lit.
pub(crate) fn find_lines(lightness: &Mask<'_>) -> Option<Region> {
    let (width, height) = lightness.size();
    let block = width.max(height).div_ceil(BLOCKS);
    let columns = width.div_ceil(block);
    let mut histograms = vec![[0_u32; 256]; columns * height.div_ceil(block)];
    let block_of = |column: usize, row: usize| row / block * columns + column / block;
    for row in 0..height {
        for column in 0..width {
            histograms[block_of(column, row)][usize::from(lightness.value(column, row))] += 1;
        }
    }
    let paper: Vec<_> = histograms.iter().map(median).collect();
    let is_negative =
        has_light_lines((width, height), |x, y| f32::from(lightness.value(x, y)) / 255.0);
    let lines = Region::of_pixels(lightness, |column, row| {
        let paper = paper[block_of(column, row)];
        let darker = paper - i16::from(lightness.value(column, row));
        if is_negative {
            -darker >= CONTRAST
        } else {
            darker >= (paper / DIM_SHARE).clamp(LEAST_CONTRAST, CONTRAST)
        }
    });
    (lines.share() <= MOST_INK).then_some(lines)
}

/// Whether a picture is light on dark. What is thin decides, since a desk or a shadow may be wide.
pub(crate) fn has_light_lines(
    (width, height): (usize, usize),
    lightness: impl Fn(usize, usize) -> f32,
) -> bool {
    let step = width.max(height).div_ceil(LOOKS);
    let reach = ACROSS * step;
    let inner = |side: usize| (reach..side.saturating_sub(reach)).step_by(step);
    let places = || inner(height).flat_map(|y| inner(width).map(move |x| (x, y)));
    let judged_at = |contrast: i16| {
        let (contrast, mut light, mut dark) = (f32::from(contrast) / 255.0, 0, 0);
        for (x, y) in places() {
            let own = lightness(x, y);
            for (right, down) in [(reach, 0), (0, reach)] {
                let sides = [lightness(x - right, y - down), lightness(x + right, y + down)];
                light += usize::from(own > sides[0].max(sides[1]) + contrast);
                dark += usize::from(own < sides[0].min(sides[1]) - contrast);
            }
        }
        // Between close lines, the paper is thin too.
        (light.max(dark) > 2 * light.min(dark) + 20).then_some(light > dark)
    };
    let is_dim = || 2 * places().filter(|&(x, y)| lightness(x, y) < DIM).count() > places().count();
    // In a dim picture, dark lines are faint too.
    judged_at(CONTRAST).unwrap_or_else(|| is_dim() && judged_at(LEAST_CONTRAST).unwrap_or(true))
}

fn median(histogram: &[u32; 256]) -> i16 {
    let half = histogram.iter().sum::<u32>() / 2;
    let mut below = 0;
    let passes = |count: &u32| {
        below += count;
        below > half
    };
    histogram.iter().position(passes).unwrap_or(0) as i16
}
