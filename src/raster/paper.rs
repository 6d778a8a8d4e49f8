//! Tells the paper from what is on it, however it is tinted or lit.

use kurbo::Point;
use palette::Srgb;

use super::{Grid, Picture};

/// Red, green and blue as they are stored, from 0 to 1.
pub(crate) type Tint = Srgb<f32>;

/// The paper is measured in blocks, this many to the longer side, and of at least this many pixels.
const BLOCKS: usize = 40;
const SMALLEST_BLOCK: usize = 8;
/// In a block, the paper is what lies between these shares of the pixels, from dark to light.
const DARKEST_PAPER: f64 = 0.55;
const LIGHTEST_PAPER: f64 = 0.9;
/// A block with less than this share of its neighbour's light lies behind the edge of a shadow.
const SHADOW: f32 = 0.88;
const DEEPEST_SHADOW: f32 = 0.25;

impl Picture {
    /// The picture over white, and `reduction` times smaller.
    pub(crate) fn tints(&self, reduction: usize) -> Grid<Tint> {
        self.tints_over(1.0, reduction)
    }

    /// Whether it is a few light marks on nothing.
    pub(crate) fn is_light_on_clear(&self) -> bool {
        let marks = self.0.pixels().filter(|pixel| pixel[3] >= 128);
        let (count, light) = marks.fold((0, 0), |(count, light), pixel| {
            (count + 1, light + usize::from(pixel.0[..3].iter().all(|&channel| channel > 200)))
        });
        8 * count < self.0.pixels().len() && 10 * light > 9 * count
    }

    /// The same over a grey, from 0 to 1.
    pub(crate) fn tints_over(&self, backing: f32, reduction: usize) -> Grid<Tint> {
        let (width, height) = (self.width() as usize, self.height() as usize);
        let pixels = self.pixels().as_chunks::<4>().0;
        Grid::from_fn(width.div_ceil(reduction), height.div_ceil(reduction), |x, y| {
            let (columns, rows) = (
                x * reduction..width.min((x + 1) * reduction),
                y * reduction..height.min((y + 1) * reduction),
            );
            let count = (columns.len() * rows.len()) as f32;
            let block = rows.flat_map(|row| &pixels[row * width..][columns.clone()]);
            block.fold(Tint::new(0.0, 0.0, 0.0), |sum, pixel| {
                let [red, green, blue, alpha] = pixel.map(|byte| f32::from(byte) / 255.0);
                sum + Tint::new(red, green, blue) * alpha + backing * (1.0 - alpha)
            }) / count
        })
    }

    /// By how much it must be reduced for no side to pass `longest`.
    pub(crate) fn reduction_to(&self, longest: u32) -> usize {
        self.width().max(self.height()).div_ceil(longest) as usize
    }
}

#[inline]
pub(crate) fn lightness(tint: Tint) -> f32 {
    0.3 * tint.red + 0.59 * tint.green + 0.11 * tint.blue
}

impl Grid<Tint> {
    /// The lightest tint in the square that extends `reach` cells from each.
    pub(crate) fn lightest_within(&self, reach: usize) -> Self {
        self.best_within(reach, lightness)
    }

    pub(crate) fn darkest_within(&self, reach: usize) -> Self {
        self.best_within(reach, |tint| -lightness(tint))
    }
}

/// The colour that the paper would have at each place, were nothing drawn on it.
pub(crate) struct Paper {
    blocks: Grid<Tint>,
    side: f64,
}

impl Paper {
    /// Marks of up to `widest` pixels across are looked past.
    pub(crate) fn beneath(picture: &Grid<Tint>, widest: f64) -> Self {
        let side = (picture.width.max(picture.height) / BLOCKS).max(SMALLEST_BLOCK);
        let blocks =
            Grid::from_fn(picture.width.div_ceil(side), picture.height.div_ceil(side), |x, y| {
                let steps = (0..side).step_by(side.div_ceil(24));
                let places =
                    steps.clone().flat_map(|down| steps.clone().map(move |right| (right, down)));
                let mut tints: Vec<_> = places
                    .map(|(right, down)| picture.clamped(x * side + right, y * side + down))
                    .collect();
                tints.sort_by(|a, b| lightness(*a).total_cmp(&lightness(*b)));
                let bare = &tints[(DARKEST_PAPER * tints.len() as f64) as usize
                    ..(LIGHTEST_PAPER * tints.len() as f64) as usize];
                bare.iter().fold(Tint::new(0.0, 0.0, 0.0), |sum, &tint| sum + tint)
                    / bare.len() as f32
            });
        // A closing fills in the blocks that lie under marks, and keeps a slope of the light.
        let reach = (widest / side as f64 / 2.0).ceil() as usize;
        // Without a margin, the dim side of a slope would be taken for a mark.
        let padded = Grid::from_fn(blocks.width + 2 * reach, blocks.height + 2 * reach, |x, y| {
            blocks.clamped(x.saturating_sub(reach), y.saturating_sub(reach))
        });
        let closed = padded.lightest_within(reach).darkest_within(reach);
        let blocks =
            Grid::from_fn(blocks.width, blocks.height, |x, y| closed[(x + reach, y + reach)]);
        Self { blocks, side: side as f64 }
    }

    /// Takes the hard edge of a shadow for no mark. `None` if some of it is too dark for a shadow.
    pub(crate) fn with_shadows(&self) -> Option<Self> {
        let (blocks, side) = (&self.blocks, self.side);
        let lights = blocks.cells.iter().copied().map(lightness);
        if lights.clone().fold(1.0, f32::min) < DEEPEST_SHADOW * lights.fold(0.0, f32::max) {
            return None;
        }
        let darkest = blocks.darkest_within(1);
        let shaded = Grid::from_fn(blocks.width, blocks.height, |x, y| {
            let (own, near) = (blocks[(x, y)], darkest[(x, y)]);
            if lightness(near) < SHADOW * lightness(own) { near } else { own }
        });
        Some(Self { blocks: shaded, side })
    }

    /// The share of the paper's light that each pixel has left, by channel.
    pub(crate) fn divide(&self, picture: &Grid<Tint>) -> Grid<Tint> {
        Grid::from_fn(picture.width, picture.height, |x, y| {
            let place = Point::new((x as f64 + 0.5) / self.side, (y as f64 + 0.5) / self.side);
            (picture[(x, y)] + 1e-3) / (self.blocks.sample(place) + 1e-3)
        })
    }
}
