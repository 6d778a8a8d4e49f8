//! Finds the lines in a picture of line art: dark on light paper, or light on dark.

use super::{Mask, Region};

/// The paper's tone is measured in blocks, this many to the picture's longer side.
const BLOCKS: usize = 24;
/// A line differs from the paper around it by at least this much, of 255.
const CONTRAST: i16 = 36;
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
    let is_light = 2 * paper.iter().filter(|&&tone| tone >= 100).count() >= paper.len();
    let lines = Region::of_pixels(lightness, |column, row| {
        let darker = paper[block_of(column, row)] - i16::from(lightness.value(column, row));
        (if is_light { darker } else { -darker }) >= CONTRAST
    });
    (lines.share() <= MOST_INK).then_some(lines)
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
