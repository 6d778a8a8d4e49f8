//! The ink in a part of a painting, with the paper taken away.

use image::imageops::crop_imm;
use kurbo::{Affine, Point};

use crate::error::{Error, Result};
use crate::noise::smootherstep;
use crate::raster::{Grid, Paper, Picture, Tint, lightness};
use crate::stroke::polyline;

/// The share of red, green and blue light that is absorbed. Zero is bare paper.
pub(super) type Ink = Tint;
pub(super) const BARE: Ink = Ink::new(0.0, 0.0, 0.0);

/// Darkness below this is not ink.
pub(super) const FAINTEST: f32 = 0.04;
/// Pixels around the markings, besides a quarter of their size, in which to find bare paper.
const SURROUND: f64 = 48.0;
/// A larger part is reduced to this many pixels a side.
const LARGEST: u32 = 2400;

pub(super) struct Ground {
    pub(super) ink: Grid<Ink>,
    /// The ink's darkness, a little blurred.
    darkness: Grid<f32>,
    pub(super) to_painting: Affine,
}

impl Ground {
    pub(super) fn around(painting: &Picture, markings: &[Vec<Point>]) -> Result<Self> {
        let marked = polyline::bounds(markings.iter().flatten().copied());
        let whole = kurbo::Rect::new(0.0, 0.0, painting.width().into(), painting.height().into());
        if !whole.contains(marked.center()) {
            return Err(Error::Invalid("the marks are outside the painting".into()));
        }
        let margin = SURROUND + marked.size().max_side() / 4.0;
        let area = marked.inflate(margin, margin).intersect(whole).expand();
        let [x, y, width, height] =
            [area.x0, area.y0, area.width(), area.height()].map(|value| value as u32);
        let part = Picture(crop_imm(&painting.0, x, y, width, height).to_image());
        let reduction = part.reduction_to(LARGEST);
        let tints = part.tints(reduction);
        let widest = 0.7 * tints.width.min(tints.height) as f64;
        let ink = without_grain(&Paper::beneath(&tints, widest).divide(&tints));
        let to_painting = Affine::scale(reduction as f64).then_translate(area.origin().to_vec2());
        Ok(Self { darkness: ink.map(lightness).blurred(0.7), ink, to_painting })
    }

    /// A path of the painting, in this part's pixels.
    pub(super) fn localize(&self, path: &[Point]) -> Vec<Point> {
        let to_ground = self.to_painting.inverse();
        path.iter().map(|&point| to_ground * point).collect()
    }

    pub(super) fn contains(&self, Point { x, y }: Point) -> bool {
        (0.0..self.ink.width as f64).contains(&x) && (0.0..self.ink.height as f64).contains(&y)
    }

    #[inline]
    pub(super) fn darkness(&self, point: Point) -> f64 {
        if self.contains(point) { self.darkness.sample(point).into() } else { 0.0 }
    }
}

/// What is absorbed, from what is `left` of the light, but nothing where only the paper's own
/// grain absorbs it: that would be a halo on any other background.
fn without_grain(left: &Grid<Tint>) -> Grid<Ink> {
    let darkness = left.map(|left| 1.0 - lightness(left)).blurred(0.6);
    let mut ranked: Vec<_> =
        darkness.cells.iter().copied().step_by(1 + darkness.cells.len() / 50_000).collect();
    ranked.sort_by(f32::total_cmp);
    // The lightest third is surely paper, and its spread is about one deviation of the grain.
    let [light, usual] = [0.07, 0.33].map(|share| ranked[(share * ranked.len() as f64) as usize]);
    let floor = 0.02 + 3.0 * (usual - light);
    Grid::from_fn(left.width, left.height, |x, y| {
        let above = (darkness[(x, y)] - usual - floor) / floor;
        let absorbed = |left: f32| (1.0 - left / (1.0 - usual)).clamp(0.0, 1.0);
        let Tint { red, green, blue, .. } = left[(x, y)];
        Ink::new(absorbed(red), absorbed(green), absorbed(blue)) * smootherstep(above.into()) as f32
    })
}

pub(super) fn no_ink() -> Error {
    Error::Invalid("there is no ink under the marks, only blank paper".into())
}
