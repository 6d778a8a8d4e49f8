//! A scatter that is even at every level: the sites up to any rank keep their distance.
//!
//! Darts are thrown in rounds, each with less room than the last. Level `n` has `2^n - 1` motifs for each
//! of the artist's.

use kurbo::{Affine, Point, Rect, Vec2};
use rayon::prelude::*;

use crate::area::Area;
use crate::field::{Frame, Scale};
use crate::lay::darts::CLEARANCE;
use crate::lay::{Ghost, Setting, Site, draw};
use crate::noise;
use crate::raster::Grid;
use crate::texture::Room;

/// The levels that the rounds of the first coat end at. Light tones need the most care.
const FIRST_ROUNDS: [f64; 6] = [0.06, 0.13, 0.27, 0.5, 0.75, 1.0];
const LATER_ROUNDS: [f64; 2] = [0.5, 1.0];
/// Darts along each side of the paper that one motif has.
const FINENESS: f64 = 2.4;

/// The motifs of a numbered coat in the wanted part of a `window`, among the places that are `taken`.
/// Each has its level for a rank.
pub(super) fn scatter(
    coat: usize,
    (window, is_wanted): (Rect, &(impl Fn(Point) -> bool + Sync)),
    mut taken: Vec<Point>,
    area: Area<'_>,
    setting: &Setting<'_>,
) -> Vec<Ghost> {
    let Setting { texture, field, scene, .. } = *setting;
    let (mut sites, mut from) = (Vec::new(), coat as f64);
    for share in if coat == 0 { &FIRST_ROUNDS[..] } else { &LATER_ROUNDS } {
        let to = coat as f64 + share;
        let usual = texture.room(Point::ZERO, setting.way(), to.exp2() - 1.0);
        let room = |place: Point| {
            if !field.bends() {
                return usual.at(place);
            }
            let (way, Scale { size, spacing }) =
                (field.way_at(place, usual.way), field.scale_at(place));
            Room::new(place, way, usual.size.y * spacing, texture.length * size)
        };
        let is_open = |place: Point| is_wanted(place) && area.contains(place);
        let mut darts = Darts::new(
            window,
            usual.area().sqrt() / FINENESS,
            noise::mix(scene.seed, to.to_bits()),
            is_open,
        );
        for &place in &taken {
            darts.clear(&room(place));
        }
        for (id, place) in darts.thrown(room) {
            taken.push(place);
            // The last motifs of a form that fades are fewer.
            if noise::signed(id, 22).midpoint(1.0) <= field.tone_at(place) {
                sites.push((id, place, from + (to - from) * noise::signed(id, 23).midpoint(1.0)));
            }
        }
        from = to;
    }
    let ghost = |&(id, place, rank): &(u64, Point, f64)| {
        let motif = setting.motif_at(place, id, id);
        let mut site = Site::varied(motif, id, place, setting).scaled(field.scale_at(place).size);
        site.rank = rank;
        draw(&site.carried(Frame { map: Affine::IDENTITY, turn: field.turn }), field, area)
    };
    sites.par_iter().with_min_len(512).filter_map(ghost).collect()
}

/// One dart in each square of a lattice that is fixed to the canvas.
struct Darts {
    /// Where each would land, while it has room.
    places: Grid<Option<[f32; 2]>>,
    /// The column and the row of the first square, and their side in pixels.
    first: Vec2,
    side: f64,
    seed: u64,
}

impl Darts {
    fn new(window: Rect, side: f64, seed: u64, is_open: impl Fn(Point) -> bool + Sync) -> Self {
        let squares = window.scale_from_origin(1.0 / side).expand();
        let mut darts = Self {
            places: Grid::filled(1, 1, None),
            first: squares.origin().to_vec2(),
            side,
            seed,
        };
        darts.places =
            Grid::from_fn(squares.width() as usize + 1, squares.height() as usize + 1, |x, y| {
                let id = darts.id(x, y);
                let jitter = Vec2::new(noise::signed(id, 3), noise::signed(id, 4)) / 2.0;
                let place = ((darts.first + Vec2::new(x as f64 + 0.5, y as f64 + 0.5) + jitter)
                    * side)
                    .to_point();
                is_open(place).then_some([place.x as f32, place.y as f32])
            });
        darts
    }

    #[inline]
    fn id(&self, x: usize, y: usize) -> u64 {
        let [column, row] = [self.first.x as i64 + x as i64, self.first.y as i64 + y as i64];
        noise::mix(self.seed, (column << 32 ^ row) as u64)
    }

    /// Takes out the darts that would land too near the motif which has this `room`.
    #[inline]
    fn clear(&mut self, room: &Room) {
        let (centre, reach) =
            (room.origin.to_vec2() / self.side - self.first, room.extent() * CLEARANCE / self.side);
        let (from, to) = (centre - reach, centre + reach + Vec2::splat(1.0));
        for y in from.y as usize..(to.y as usize).min(self.places.height) {
            for x in from.x as usize..(to.x as usize).min(self.places.width) {
                let is_near = |it: &mut [f32; 2]| {
                    room.local(Point::new(it[0].into(), it[1].into())).hypot2()
                        < CLEARANCE * CLEARANCE
                };
                self.places[(x, y)].take_if(is_near);
            }
        }
    }

    /// The id and the place of each that finds room, in a random order.
    fn thrown(mut self, room: impl Fn(Point) -> Room) -> Vec<(u64, Point)> {
        let (width, cells) = (self.places.width, &self.places.cells);
        let left = (0..cells.len()).filter(|&cell| cells[cell].is_some());
        let mut order: Vec<_> =
            left.map(|cell| (self.id(cell % width, cell / width), cell)).collect();
        order.par_sort_unstable();
        let land = |(id, cell): (u64, usize)| {
            let place = self.places.cells[cell].map(|[x, y]| Point::new(x.into(), y.into()))?;
            self.clear(&room(place));
            Some((id, place))
        };
        order.into_iter().filter_map(land).collect()
    }
}
