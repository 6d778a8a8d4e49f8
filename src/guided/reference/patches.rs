//! Superpixels (SLIC, by Achanta and others): small patches of one colour that keep to the edges.
//!
//! Regions are cut on these few thousand patches, and only their rims on the cells themselves.

use kurbo::Point;
use nalgebra::{Vector2, Vector4};
use rayon::prelude::*;

use super::Lab;
use crate::raster::{Grid, Pyramid};

/// Patches are found on a level of the colours with at most this many cells to a side.
const LONGEST_SIDE: f64 = 700.0;
/// A patch's usual side, in such cells.
const SIDE: usize = 8;
/// The difference in Lab colour that counts as much as that distance.
const COMPACTNESS: f32 = 18.0;
const RUN: usize = SIDE / 2;
const ROUNDS: usize = 3;

#[derive(Clone, Debug, Default)]
pub(crate) struct Patch {
    pub(crate) color: Lab,
    /// The standard deviation of its lightness.
    pub(crate) texture: f32,
    /// Against the usual patch's.
    pub(crate) area: f32,
    /// Whether it lies on the edge of the photo.
    pub(crate) is_outermost: bool,
    pub(crate) is_opaque: bool,
    /// Each neighbour, with the length of the side that they share against the usual.
    pub(crate) neighbours: Vec<(usize, f32)>,
    centre: Vector2<f32>,
}

impl Patch {
    pub(crate) fn look(&self) -> Vector4<f32> {
        self.color.push(self.texture)
    }
}

#[derive(Debug)]
pub(crate) struct Patches {
    pub(crate) all: Vec<Patch>,
    owners: Grid<u32>,
    /// Cells of the colours to one of `owners`.
    pub(crate) span: usize,
}

impl Patches {
    pub(super) fn of(colors: &Pyramid<Lab>, opaque: &Grid<bool>) -> Self {
        let longest = opaque.width.max(opaque.height) as f64;
        let (colors, span) = colors.level(2.0 * longest / LONGEST_SIDE);
        let homes = Grid::filled(colors.width.div_ceil(SIDE), colors.height.div_ceil(SIDE), ());
        let mut owners = Grid::from_fn(colors.width, colors.height, |x, y| {
            (y / SIDE * homes.width + x / SIDE) as u32
        });
        for _ in 0..ROUNDS {
            owners = assign(colors, &homes, &gather(colors, &owners, homes.cells.len()));
        }
        let all = gather(colors, &owners, homes.cells.len());
        let mut patches = Self { all, owners, span: span as usize };
        patches.connect(opaque);
        patches
    }

    /// The patch at a place on the grid of the colours.
    pub(crate) fn at(&self, place: Point) -> usize {
        self.of_cell(place.x as usize, place.y as usize)
    }

    /// On the grid of the colours.
    #[cfg(feature = "model")]
    pub(crate) fn centre(&self, patch: usize) -> Point {
        let centre = self.all[patch].centre.add_scalar(0.5) * self.span as f32;
        Point::new(centre.x.into(), centre.y.into())
    }

    #[inline]
    pub(crate) fn of_cell(&self, x: usize, y: usize) -> usize {
        let shift = self.span.trailing_zeros();
        self.owners.clamped(x >> shift, y >> shift) as usize
    }

    fn connect(&mut self, opaque: &Grid<bool>) {
        let Self { all, owners, span } = self;
        let mut opacity = vec![0; all.len()];
        for (x, y) in (0..owners.height).flat_map(|y| (0..owners.width).map(move |x| (x, y))) {
            let own = owners[(x, y)] as usize;
            opacity[own] += if opaque[(x * *span, y * *span)] { 1 } else { -1 };
            all[own].is_outermost |=
                x == 0 || y == 0 || x + 1 == owners.width || y + 1 == owners.height;
            for other in [owners.clamped(x + 1, y), owners.clamped(x, y + 1)] {
                if other as usize != own {
                    touch(&mut all[own], other as usize);
                    touch(&mut all[other as usize], own);
                }
            }
        }
        for (patch, opacity) in all.iter_mut().zip(opacity) {
            patch.is_opaque = opacity > 0;
        }
    }
}

fn touch(patch: &mut Patch, other: usize) {
    let step = 1.0 / SIDE as f32;
    match patch.neighbours.iter_mut().find(|(known, _)| *known == other) {
        Some((_, length)) => *length += step,
        None => patch.neighbours.push((other, step)),
    }
}

/// The mean colour and place of each patch's cells.
fn gather(colors: &Grid<Lab>, owners: &Grid<u32>, count: usize) -> Vec<Patch> {
    let mut patches = vec![Patch::default(); count];
    let rows = colors.cells.chunks(colors.width).zip(owners.cells.chunks(colors.width));
    for (y, (colors, owners)) in rows.enumerate() {
        for (x, (color, &owner)) in colors.iter().zip(owners).enumerate() {
            let patch = &mut patches[owner as usize];
            patch.color += color;
            patch.texture += color.x * color.x;
            patch.centre += Vector2::new(x as f32, y as f32);
            patch.area += 1.0;
        }
    }
    for patch in &mut patches {
        let cells = patch.area.max(1.0);
        (patch.color, patch.centre) = (patch.color / cells, patch.centre / cells);
        patch.texture = (patch.texture / cells - patch.color.x.powi(2)).max(0.0).sqrt();
        patch.area /= (SIDE * SIDE) as f32;
    }
    patches
}

/// Gives each cell to the likest of the four patches whose homes are nearest.
fn assign(colors: &Grid<Lab>, homes: &Grid<()>, patches: &[Patch]) -> Grid<u32> {
    let weight = (COMPACTNESS / SIDE as f32).powi(2);
    let mut owners = Grid::filled(colors.width, colors.height, 0);
    let two = |cell: usize, count: usize| {
        [cell.saturating_sub(SIDE / 2) / SIDE, ((cell + SIDE / 2) / SIDE).min(count - 1)]
    };
    // Cells are taken in runs that have the same four, a lane each.
    owners.cells.par_chunks_mut(colors.width).enumerate().for_each(|(y, row)| {
        for (left, run) in (0..).step_by(RUN).zip(row.chunks_mut(RUN)) {
            let cells: [Lab; RUN] = std::array::from_fn(|lane| colors.clamped(left + lane, y));
            let mut best = ([f32::INFINITY; RUN], [0; RUN]);
            for row in two(y, homes.height) {
                for home in two(left, homes.width).map(|column| row * homes.width + column) {
                    let Patch { color, centre, .. } = patches[home];
                    let (right, down) = (left as f32 - centre.x, y as f32 - centre.y);
                    for (lane, cell) in cells.iter().enumerate() {
                        let unlike = (cell.x - color.x).powi(2)
                            + (cell.y - color.y).powi(2)
                            + (cell.z - color.z).powi(2);
                        let cost = unlike + weight * ((right + lane as f32).powi(2) + down * down);
                        let is_better = cost < best.0[lane];
                        best.0[lane] = if is_better { cost } else { best.0[lane] };
                        best.1[lane] = if is_better { home as u32 } else { best.1[lane] };
                    }
                }
            }
            run.iter_mut().zip(best.1).for_each(|(owner, home)| *owner = home);
        }
    });
    owners
}
