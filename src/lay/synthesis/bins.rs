//! Points sorted into a uniform grid, to find those near a site. With so many sites so evenly
//! spread, this is several times quicker than a tree.

use kurbo::{Point, Vec2};
use smallvec::SmallVec;

use super::Paper;
use crate::raster::Grid;
use crate::texture::Room;

/// The most neighbours that a site heeds, and how far away they may be in its room.
pub(super) const NEAR: usize = 12;
const RADIUS: f64 = 2.1;
/// The side of a bin, against that of the square that a site has on average.
const SIDE: f64 = 1.3;
const MAX_BINS: f64 = 4e6;
const NONE: u32 = u32::MAX;

pub(super) type Near = SmallVec<[u32; NEAR]>;

pub(super) struct Bins {
    /// The last point put in each bin.
    heads: Grid<u32>,
    /// Each point, with the one put in its bin before it.
    points: Vec<(Point, u32)>,
    origin: Point,
    /// Bins to a pixel.
    scale: f64,
}

impl Bins {
    pub(super) fn of(paper: &impl Paper, points: impl Iterator<Item = Point>) -> Self {
        let side = (SIDE * paper.pitch()).max((paper.bounds().area() / MAX_BINS).sqrt());
        let [width, height] = [paper.bounds().width(), paper.bounds().height()]
            .map(|length| (length / side) as usize + 1);
        let heads = Grid::filled(width, height, NONE);
        let mut bins =
            Self { heads, points: Vec::new(), origin: paper.bounds().origin(), scale: 1.0 / side };
        points.for_each(|point| bins.insert(point));
        bins
    }

    pub(super) fn insert(&mut self, point: Point) {
        let bin = self.bin(point);
        self.points.push((point, self.heads[bin]));
        self.heads[bin] = self.points.len() as u32 - 1;
    }

    /// Whether no point is within `radius` of the room's origin.
    pub(super) fn is_clear(&self, room: &Room, radius: f64) -> bool {
        !self.any_within(room, radius, |_, _| true)
    }

    /// The numbers of the points nearest to the room's origin, but for its `own`.
    pub(super) fn near(&self, room: &Room, own: usize) -> Near {
        let mut found: SmallVec<[u64; 48]> = SmallVec::new();
        self.any_within(room, RADIUS, |number, local| {
            if number as usize != own {
                found.push(u64::from((local.hypot2() as f32).to_bits()) << 32 | u64::from(number));
            }
            false
        });
        found.sort_unstable();
        found.iter().take(NEAR).map(|&key| key as u32).collect()
    }

    /// Shows `test` the number and the local place of each point within `radius`, until it holds.
    #[inline]
    fn any_within(
        &self,
        room: &Room,
        radius: f64,
        mut test: impl FnMut(u32, Vec2) -> bool,
    ) -> bool {
        let extent = room.extent() * radius;
        let (low, high) = (self.bin(room.origin - extent), self.bin(room.origin + extent));
        for y in low.1..=high.1 {
            for x in low.0..=high.0 {
                let mut number = self.heads[(x, y)];
                while let Some(&(point, before)) = self.points.get(number as usize) {
                    let local = room.local(point);
                    if local.hypot2() < radius * radius && test(number, local) {
                        return true;
                    }
                    number = before;
                }
            }
        }
        false
    }

    #[inline]
    fn bin(&self, point: Point) -> (usize, usize) {
        let Vec2 { x, y } = (point - self.origin) * self.scale;
        (
            (x as u32 as usize).min(self.heads.width - 1),
            (y as u32 as usize).min(self.heads.height - 1),
        )
    }
}
