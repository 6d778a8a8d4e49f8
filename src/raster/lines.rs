//! Finds the lines in a picture of line art: dark on light paper, or light on dark.
//!
//! A pixel is on a line if it is darker than the lightest paper near it. That takes all of a thin
//! line, and the rim of a bold one, of a solid black and of a flat colour alike. The lines that
//! are both dark and long are bold. The rest are faint, and may be shading.

use kurbo::{Line, Point, Vec2};
use rayon::prelude::*;

use super::{Grid, Mask, Region};
use crate::stroke::polyline;

/// The paper is sought in blocks, this many to the picture's longer side.
const BLOCKS: f64 = 300.0;
/// A line differs from the paper by this much, of 255, and by so many times the paper's own grain.
const LEAST_CONTRAST: i16 = 16;
const GRAINS: i16 = 2;
/// A line is faint if it is under this share as dark as the darkest, within so many pixels of its rim.
const FAINT: f64 = 0.45;
const DEPTH: usize = 6;
/// So is a dark part that spans fewer blocks than this: a hatch may be dark, but not for long.
const SHORTEST_BOLD: f64 = 7.0;
/// Paper is open where it has no line for so many blocks, which is more than hatches lie apart.
const OPEN: f64 = 45.0;
/// Steps from a rim, along it and to its right. It runs clockwise, and so has its line on the right.
const INWARDS: Vec2 = Vec2::new(0.0, 1.0);
const OUTWARDS: Vec2 = Vec2::new(0.0, -1.0);
/// This way meets the hatches that stand upright on an outline.
const ASLANT: Vec2 = Vec2::new(0.6, 0.8);
/// Whether lines are light or dark is judged at so many places along the longer side, against the
/// paper so many such steps to each side, by lines of this contrast.
const LOOKS: usize = 600;
const ACROSS: usize = 5;
const CONTRAST: i16 = 36;
/// A place with less lightness than this is dim.
const DIM: f32 = 0.4;
/// A picture is a photo or a painting if over this share of it is in "lines", and under this share is
/// as light as its paper.
const MOST_INK: f64 = 0.25;
const LEAST_PAPER: f64 = 0.3;

/// How the lines of one picture stand out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LineFinder {
    /// 255 if the lines are light, which turns them dark.
    negation: u8,
    /// In pixels of the canvas.
    block: f64,
    contrast: u8,
    /// A line with less darkness than this is faint.
    bold: u8,
}

/// The lines of a picture.
pub(crate) struct Lines<'a> {
    pub(crate) region: Region,
    bold: Region,
    lightness: Mask<'a>,
    darkness: Grid<u8>,
    /// Paper is open if it has no line for so many pixels of the picture.
    open: usize,
}

impl Lines<'_> {
    /// Whether a piece of their rim is there for the eye. The inner rim of a flat colour is not: only
    /// the paper that it is compared with changes there.
    pub(crate) fn is_seen(&self, edge: Line) -> bool {
        let (to_pixels, width) = (self.lightness.placement().inverse(), self.darkness.width);
        let [inner, outer] = [INWARDS, OUTWARDS].map(|way| {
            let point = self.across(edge, way).nth(2).unwrap_or(edge.p0);
            let cell = self.darkness.number_at(to_pixels * point);
            [self.lightness.value(cell % width, cell / width), self.darkness.cells[cell]]
        });
        inner[0].abs_diff(outer[0]) >= inner[1].saturating_sub(outer[1]) / 4
    }

    /// Whether a piece of their rim is that of a faint line.
    pub(crate) fn is_faint(&self, edge: Line) -> bool {
        let is_ink = |point: &Point| self.region.contains(*point);
        let is_open = |way: Vec2| {
            let mut beyond = self.across(edge, way).take(self.open).skip(1).skip_while(is_ink);
            !beyond.any(|point| is_ink(&point))
        };
        let is_bold = self.across(edge, INWARDS).take(DEPTH).any(|it| self.bold.contains(it));
        // A line that parts a figure from the open paper is an outline, however pale.
        !is_bold && (!is_open(OUTWARDS) || (is_open(INWARDS) && is_open(ASLANT)))
    }

    /// The pieces of the bold lines' rims that faint ink covers, as where shading meets an outline.
    pub(crate) fn covered_rims(&self) -> Vec<Line> {
        let is_covered = |&edge: &Line| {
            self.across(edge, OUTWARDS).take(DEPTH).all(|it| self.region.contains(it))
        };
        let rims = self.bold.boundaries(0);
        rims.iter()
            .flat_map(|rim| polyline::segments(rim.iter().copied()))
            .filter(is_covered)
            .collect()
    }

    /// The pixels that lie one `way` from the middle of a piece of a rim.
    fn across(&self, Line { p0, p1 }: Line, way: Vec2) -> impl Iterator<Item = Point> {
        let along = polyline::unit(p1 - p0) * self.region.cell();
        let step = along * way.x + along.turn_90() * way.y;
        (0_u32..).map(move |count| p0.midpoint(p1) + step * f64::from(count))
    }
}

impl LineFinder {
    /// With the picture's lines. `None` if it is no line art.
    pub(crate) fn of<'a>(lightness: &Mask<'a>) -> Option<(Self, Lines<'a>)> {
        let is_negative =
            has_light_lines(lightness.size(), |x, y| f32::from(lightness.value(x, y)) / 255.0);
        let block = lightness.area().size().max_side() / BLOCKS;
        let mut finder =
            Self { negation: if is_negative { u8::MAX } else { 0 }, block, contrast: 0, bold: 0 };
        let darkness = finder.darkness(lightness);
        let mut sample: Vec<_> =
            darkness.cells.iter().copied().step_by(darkness.cells.len() / 50_000 + 1).collect();
        sample.sort_unstable();
        let share_under =
            |most: u8| sample.partition_point(|&own| own < most) as f64 / sample.len() as f64;
        finder.contrast =
            (LEAST_CONTRAST + GRAINS * i16::from(sample[sample.len() / 3])).min(CONTRAST) as u8;
        let inked = &sample[sample.partition_point(|&own| own < finder.contrast)..];
        finder.bold =
            inked.get(inked.len() * 19 / 20).map_or(0, |&dark| (FAINT * f64::from(dark)) as u8);
        let is_art = share_under(finder.contrast) > 1.0 - MOST_INK || share_under(3) > LEAST_PAPER;
        is_art.then(|| (finder, finder.threshold(darkness, lightness)))
    }

    /// The lines in a part of the picture, at any size.
    pub(crate) fn find<'a>(self, lightness: &Mask<'a>) -> Lines<'a> {
        self.threshold(self.darkness(lightness), lightness)
    }

    fn threshold<'a>(self, darkness: Grid<u8>, lightness: &Mask<'a>) -> Lines<'a> {
        let to_canvas = lightness.placement();
        let mut dark = darkness.map(|own| own >= self.bold.max(self.contrast));
        let mut bold = dark.clone();
        for start in 0..dark.cells.len() {
            if dark.cells[start] {
                let blot = dark.take_blot(start);
                let bounds = polyline::bounds(blot.iter().map(|&it| to_canvas * dark.middle(it)));
                if bounds.size().to_vec2().length() < SHORTEST_BOLD * self.block {
                    for cell in blot {
                        bold.cells[cell] = false;
                    }
                }
            }
        }
        let region = Region::new(darkness.map(|own| own >= self.contrast), to_canvas);
        let open = (OPEN * self.block / region.cell()) as usize;
        Lines { region, bold: Region::new(bold, to_canvas), lightness: *lightness, darkness, open }
    }

    /// How much darker each pixel is than the lightest in the four blocks nearest to it.
    fn darkness(self, lightness: &Mask<'_>) -> Grid<u8> {
        let (width, height) = lightness.size();
        let block =
            ((self.block / lightness.placement().as_coeffs()[0]) as usize).clamp(3, width.max(3));
        let mut pixels = Grid::from_fn(width, height, |x, y| lightness.value(x, y) ^ self.negation);
        let lightest = Grid::from_fn(width.div_ceil(block), height.div_ceil(block), |x, y| {
            let rows = pixels.cells.chunks(width).skip(y * block).take(block);
            rows.flat_map(|row| &row[x * block..((x + 1) * block).min(width)])
                .fold(0, |most, &own| own.max(most))
        });
        let paper = Grid::from_fn(lightest.width + 1, lightest.height + 1, |x, y| {
            let row = |y| lightest.clamped(x.saturating_sub(1), y).max(lightest.clamped(x, y));
            row(y.saturating_sub(1)).max(row(y))
        });
        let nearest = |at: usize| (at + block / 2) / block;
        let columns: Vec<_> = (0..width).map(nearest).collect();
        pixels.cells.par_chunks_mut(width).enumerate().for_each(|(y, row)| {
            let paper = &paper.cells[nearest(y) * paper.width..];
            row.iter_mut().zip(&columns).for_each(|(own, &x)| *own = paper[x] - *own);
        });
        pixels
    }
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
