//! A scatter without end, which is synthesized a tile at a time as a brush comes near.

use std::collections::HashMap;

use kurbo::{Affine, Point, Rect};

use crate::noise;
use crate::predict::lay::Scatter;
use crate::synthesis::Site;

/// The side of a tile, in motifs.
const SIDE: f64 = 7.0;
/// Sites crowd against an edge, so each tile is laid this share wider all round, and then cut.
const MARGIN: f64 = 0.15;

#[derive(Clone, Default)]
pub(super) struct Tiles(HashMap<(i64, i64), Tile>);

#[derive(Clone)]
struct Tile {
    centres: Vec<Point>,
    /// The sites that the brush has yet to take.
    waiting: Vec<Site>,
}

impl Tiles {
    /// Removes the sites in `area` that are `wanted`. `kin` gives the motifs drawn in an area.
    pub(super) fn take(
        &mut self,
        scatter: &Scatter,
        area: Rect,
        seed: u64,
        kin: impl Fn(Rect) -> Vec<Point>,
        wanted: impl Fn(Point) -> bool,
    ) -> Vec<Site> {
        let grid = scatter.cell() * Affine::scale(SIDE);
        let to_grid = grid.inverse();
        let Rect { x0, y0, x1, y1 } = to_grid.transform_rect_bbox(area);
        let mut taken = Vec::new();
        for y in y0.floor() as i64..=y1.floor() as i64 {
            for x in x0.floor() as i64..=x1.floor() as i64 {
                if !self.0.contains_key(&(x, y)) {
                    let square = Rect::from_origin_size((x as f64, y as f64), (1.0, 1.0));
                    let (wider, around) = (
                        square.inflate(MARGIN, MARGIN),
                        square.inflate(3.0 * MARGIN, 3.0 * MARGIN),
                    );
                    let mut fixed = kin(grid.transform_rect_bbox(around));
                    fixed.extend(self.centres_around(x, y));
                    fixed.retain(|&centre| around.contains(to_grid * centre));
                    let seed = noise::mix(noise::mix(seed, x as u64), y as u64);
                    let is_open = |point| wider.contains(to_grid * point);
                    let mut waiting =
                        scatter.sites(grid.transform_rect_bbox(wider), is_open, &fixed, seed);
                    waiting.retain(|site| square.contains(to_grid * site.centre));
                    let centres = waiting.iter().map(|site| site.centre).collect();
                    self.0.insert((x, y), Tile { centres, waiting });
                }
                let tile = self.0.get_mut(&(x, y)).expect("it was just made");
                taken.extend(tile.waiting.extract_if(.., |site| wanted(site.centre)));
            }
        }
        taken
    }

    fn centres_around(&self, x: i64, y: i64) -> impl Iterator<Item = Point> {
        let places = (y - 1..=y + 1).flat_map(move |y| (x - 1..=x + 1).map(move |x| (x, y)));
        places.filter_map(|place| self.0.get(&place)).flat_map(|tile| tile.centres.iter().copied())
    }
}
