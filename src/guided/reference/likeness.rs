//! How much each part of the photo is like each other, as a learned model sees it.
//!
//! The model sees about a thousand tiles. A patch lies among four of them.

use kurbo::{Point, Rect, Vec2};
use nalgebra::{DMatrix, DVector, Vector3};
use palette::{FromColor, Srgb};

use super::{Lab, Patches};
use crate::error::Result;
use crate::guided::model::{PhotoModel, TILE, WIDTH, dot_products};
use crate::raster::Grid;
use crate::task::Task;

/// As many as in a square of 448 pixels.
const TILES: f64 = 1024.0;
/// The most tiles along a side, however thin the photo is.
const LONGEST_SIDE: f64 = 96.0;
/// A walk from tile to tile goes back to its start with this chance at each of its steps.
const RESTART: f32 = 0.1;
const STEPS: usize = 12;

/// A number for each tile.
pub(crate) type Tiles = DVector<f32>;
/// Four tiles, with weights that add up to 1.
type Blend = [(usize, f32); 4];

#[derive(Debug)]
pub(crate) struct Likeness {
    /// What the tiles cover, on the grid of the colours.
    area: Rect,
    columns: usize,
    rows: usize,
    /// Between the vectors of each two tiles.
    cosines: DMatrix<f32>,
    /// Those cubed, and none from a tile to itself: how readily a walk steps between them.
    affinities: DMatrix<f32>,
    /// The sum of each tile's affinities.
    degrees: Tiles,
    /// Where each patch lies.
    blends: Vec<Blend>,
}

impl Likeness {
    /// Of the part of `colors` that is `opaque`.
    pub(super) fn of(
        colors: &Grid<Lab>,
        opaque: &Grid<bool>,
        patches: &Patches,
        model: &PhotoModel,
        task: &Task,
    ) -> Result<Self> {
        let cells = (0..opaque.cells.len()).filter(|&cell| opaque.cells[cell]);
        let squares = cells.map(|cell| Rect::from_center_size(opaque.middle(cell), (1.0, 1.0)));
        let area = squares.reduce(|all, one| all.union(one)).unwrap_or(Rect::new(0., 0., 1., 1.));
        let count = |side: f64| {
            (side * (TILES / area.area()).sqrt()).round().clamp(2.0, LONGEST_SIDE) as usize
        };
        let (columns, rows) = (count(area.width()), count(area.height()));
        let vectors = model.describe(&in_srgb(colors, area, columns * TILE, rows * TILE), task)?;

        let count = vectors.len() / WIDTH;
        let cosines = DMatrix::from_vec(count, count, dot_products(&vectors));
        let mut affinities = cosines.map(|cosine| cosine.max(1e-2).powi(3));
        affinities.fill_diagonal(0.0);
        let degrees = affinities.column_sum();
        let mut likeness =
            Self { area, columns, rows, cosines, affinities, degrees, blends: vec![] };
        let blend = |patch| likeness.blend_at(patches.centre(patch));
        likeness.blends = (0..patches.all.len()).map(blend).collect();
        Ok(likeness)
    }

    /// The cosine between what the model sees in two patches.
    pub(crate) fn between(&self, one: usize, other: usize) -> f32 {
        let dot = |one: usize, other: usize| {
            let against = |(tile, weight): (usize, f32)| {
                let theirs = self.blends[other].iter();
                weight * theirs.map(|&(to, share)| share * self.cosines[(to, tile)]).sum::<f32>()
            };
            self.blends[one].into_iter().map(against).sum::<f32>()
        };
        dot(one, other) / (dot(one, one) * dot(other, other)).sqrt()
    }

    /// The logarithm of how often a walk from some patches is at each tile, against any other walk.
    pub(crate) fn walk(&self, from: &[usize]) -> Tiles {
        let start = self.gathered(from.iter().map(|&patch| (patch, 1.0 / from.len() as f32)));
        let step = |here: &Tiles| &self.affinities * here.component_div(&self.degrees);
        let mut here = start.clone();
        for _ in 0..STEPS {
            here = step(&here) * (1.0 - RESTART) + &start * RESTART;
        }
        step(&here).component_div(&self.degrees).map(f32::ln)
    }

    /// A patch's value, from those of its tiles.
    pub(crate) fn at(&self, patch: usize, values: &Tiles) -> f32 {
        self.blends[patch].iter().map(|&(tile, weight)| weight * values[tile]).sum()
    }

    /// The share of each tile that the `chosen` patches cover.
    pub(crate) fn cover(&self, chosen: &[bool]) -> Tiles {
        let patches = 0..chosen.len();
        let all = self.gathered(patches.clone().map(|patch| (patch, 1.0))).add_scalar(1e-6);
        self.gathered(patches.map(|patch| (patch, chosen[patch].into()))).component_div(&all)
    }

    /// The normalized cut of Shi and Malik: near 0 if a walk seldom leaves or enters the `cover`.
    pub(crate) fn leak(&self, cover: &Tiles) -> f32 {
        let (inside, all) = (cover.dot(&self.degrees), self.degrees.sum());
        let crossing = (inside - cover.dot(&times(&self.affinities, cover))).max(0.0);
        crossing / (inside + 1e-3) + crossing / ((all - inside).max(0.0) + 1e-3)
    }

    /// Each tile's mean cosine with those in the `cover`.
    pub(crate) fn to_mean_of(&self, cover: &Tiles) -> Tiles {
        times(&self.cosines, cover) / (cover.sum() + 1e-6)
    }

    fn gathered(&self, patches: impl Iterator<Item = (usize, f32)>) -> Tiles {
        let mut sums = Tiles::zeros(self.degrees.len());
        for (patch, value) in patches {
            self.blends[patch].iter().for_each(|&(tile, weight)| sums[tile] += weight * value);
        }
        sums
    }

    fn blend_at(&self, place: Point) -> Blend {
        let around = |offset: f64, side: f64, count: usize| {
            let at = (offset / side * count as f64 - 0.5).clamp(0.0, count as f64 - 1.001);
            [(at as usize, 1.0 - at.fract() as f32), (at as usize + 1, at.fract() as f32)]
        };
        let offset = place - self.area.origin();
        let across = around(offset.x, self.area.width(), self.columns);
        let down = around(offset.y, self.area.height(), self.rows);
        std::array::from_fn(|corner| {
            let ((x, right), (y, low)) = (across[corner % 2], down[corner / 2]);
            (y * self.columns + x, right * low)
        })
    }
}

/// A product that is quick where most of the `cover` is 0.
fn times(matrix: &DMatrix<f32>, cover: &Tiles) -> Tiles {
    let mut sum = Tiles::zeros(cover.len());
    for (column, &share) in matrix.column_iter().zip(cover).filter(|(_, share)| **share > 0.0) {
        sum.axpy(share, &column, 1.0);
    }
    sum
}

/// An `area` of the colours, at another size.
fn in_srgb(colors: &Grid<Lab>, area: Rect, width: usize, height: usize) -> Grid<Vector3<f32>> {
    // Enlarging comes first, and is smooth. Reducing then takes means.
    let (wide, high) = (width.max(area.width() as usize), height.max(area.height() as usize));
    let step = Vec2::new(area.width() / wide as f64, area.height() / high as f64);
    let cropped = Grid::from_fn(wide, high, |x, y| {
        colors.sample(area.origin() + ((x as f64 + 0.5) * step.x, (y as f64 + 0.5) * step.y))
    });
    cropped.resized(width, height).map(|lab| {
        let srgb = Srgb::from_color(palette::Lab::new(lab.x, lab.y, lab.z));
        Vector3::new(srgb.red, srgb.green, srgb.blue)
    })
}
