//! Rows without end. Each site depends on its column and row alone, so any part can be laid first.
//!
//! The ranks of a row's sites halve its gaps in turn. So every other site is there at a tone of a
//! half, and there are sites between the columns for tones above 1.

use kurbo::{Affine, Point, Rect, Vec2};

use super::{Setting, Site};
use crate::noise::{self, Perlin};
use crate::texture::{AtEdge, Rows};

/// A motif slips along its row by up to the deviation of the artist's steps, and by this many steps.
const WIDEST_SLIP: f64 = 0.36;
/// Motifs that join are left out in groups of about this many along a row.
const GROUP: f64 = 2.5;
/// From each lane of hatches to the next, the ends move on by this share of a row, give or take this.
/// The golden section keeps them apart, and chance keeps them from forming slanted lines.
const STAGGER: f64 = 0.382;
const SCATTER: f64 = 0.19;
/// Rows of zigzags wave by this share of a row, about once in so many lanes.
const WAVE: f64 = 0.1;
const WAVE_LENGTH: f64 = 14.0;
/// How far past its column each of a column's sites is, in the order of their ranks.
const BETWEEN: [f64; 4] = [0.0, 0.5, 0.25, 0.75];

/// Where the hatches of a numbered lane end, from 0 to 1.
pub(super) fn stagger(lane: i64, seed: u64) -> f64 {
    (lane as f64 * STAGGER + SCATTER * noise::signed(seed, lane as u64)).rem_euclid(1.0)
}

/// The rank of a numbered lane or column, from 0 to 1. Those below a half are every other one, and so on.
pub(crate) fn halving(number: i64) -> f64 {
    f64::from((number as u8).reverse_bits()) / 256.0
}

#[derive(Clone, Copy)]
pub(crate) struct Sheet<'t> {
    setting: Setting<'t>,
    rows: &'t Rows,
    /// Whether the motifs go to each side of the row by turns, as leaves do.
    alternates: bool,
    /// Whether each column is a lane of hatches, which has rows of its own.
    is_staggered: bool,
}

impl<'t> Sheet<'t> {
    pub(crate) fn new(rows: &'t Rows, setting: &Setting<'t>) -> Self {
        let texture = setting.texture;
        let pairs = texture.motifs.windows(2).filter(|pair| pair[0].number == pair[1].number + 1);
        let is_flip = |one: Vec2, other: Vec2| {
            one.dot(other) < 0.0 && (one - other).length() > texture.size / 2.0
        };
        let flips = pairs.clone().filter(|pair| is_flip(pair[0].aside, pair[1].aside)).count();
        Self {
            setting: *setting,
            rows,
            alternates: flips >= 3 && 5 * flips >= 4 * pairs.count(),
            is_staggered: false,
        }
    }

    /// For an area: the ends of hatches do not line up, unless the artist's do.
    pub(super) fn staggered(self) -> Self {
        let texture = self.setting.texture;
        Self { is_staggered: texture.is_hatching() && !texture.has_seams(), ..self }
    }

    /// The latest motif is in column 0 of row 0.
    pub(crate) fn place(&self, column: i64, row: i64) -> Point {
        if self.is_staggered {
            let (seed, along) = (self.setting.scene.seed, column as f64);
            // A zigzag needs neighbours that end together, so its rows only wave.
            let stagger = if self.setting.texture.zigzags() {
                WAVE * Perlin(seed).at(along / WAVE_LENGTH)
            } else {
                stagger(column, seed) - 0.5
            };
            return self.rows.cell * Point::new(along, row as f64 + stagger);
        }
        let shift = (self.rows.shift * row as f64).rem_euclid(1.0);
        self.rows.cell * Point::new(column as f64 + shift, row as f64)
    }

    /// A column's own site.
    pub(crate) fn at(&self, column: i64, row: i64) -> Site<'t> {
        self.site(column, row, 0, 1.0)
    }

    /// Those of a column's sites that are there at a `tone`, and whose places are wanted.
    pub(super) fn sites(
        &self,
        (column, row): (i64, i64),
        tone: f64,
        is_wanted: impl Fn(Point) -> bool,
    ) -> impl Iterator<Item = Site<'t>> {
        let parts = (0..self.parts(tone)).filter(move |&part| {
            is_wanted(self.place(column, row) + self.rows.step() * BETWEEN[part])
        });
        parts.map(move |part| self.site(column, row, part, tone)).filter(move |it| it.rank < tone)
    }

    /// Into how many parts a `tone` divides each step. Motifs that join cannot crowd.
    fn parts(&self, tone: f64) -> usize {
        let most = if self.setting.texture.at_edge == AtEdge::Cut { 1 } else { BETWEEN.len() };
        (tone.ceil() as usize).next_power_of_two().min(most)
    }

    fn site(&self, column: i64, row: i64, part: usize, tone: f64) -> Site<'t> {
        let Setting { texture, scene, .. } = self.setting;
        let (motifs, number) = (&texture.motifs, (texture.trail.len() as i64 - 1 + column) as u64);
        let of_row = noise::mix(scene.seed, row as u64);
        let id = noise::mix(of_row, number ^ ((part as u64) << 40));
        let first = (id % motifs.len() as u64) as usize;
        let is_due = |it: &usize| {
            let is_back = texture.way.dot(motifs[*it].shape.chord()) < 0.0;
            let turn =
                if texture.zigzags() { is_back.into() } else { motifs[*it].number as u64 % 2 };
            !(self.alternates || texture.zigzags()) || turn == number % 2
        };
        let motif = &motifs[(first..motifs.len()).chain(0..first).find(is_due).unwrap_or(first)];

        let step = self.rows.step();
        let place = self.place(column, row) + step * BETWEEN[part];
        let mut site = Site::varied(motif, id, place, &self.setting);
        let slip = self.rows.unevenness.min(WIDEST_SLIP) * noise::signed(id, 2);
        let stray = if self.alternates { Vec2::ZERO } else { motif.aside };
        site.slip = (step * slip / self.parts(tone) as f64).lerp(-stray, self.setting.tidiness());
        site.rank = if texture.at_edge == AtEdge::Cut {
            let group = (column as f64 / GROUP + noise::signed(of_row, 0)).floor() as i64;
            noise::signed(of_row.rotate_left(1), group as u64).midpoint(1.0)
        } else {
            part as f64 + halving(number.wrapping_add(of_row) as i64)
        };
        site
    }

    /// The column of a row that is abreast of `point`.
    pub(crate) fn column_at(&self, point: Point, row: i64) -> i64 {
        let step = self.rows.step();
        ((point - self.place(0, row)).dot(step) / step.hypot2()).round() as i64
    }

    /// The columns and rows of all the sites that `to_canvas` takes into `area`, and of some more.
    pub(super) fn cells(
        &self,
        to_canvas: Affine,
        area: Rect,
    ) -> impl Iterator<Item = (i64, i64)> + use<> {
        let Rect { x0, y0, x1, y1 } =
            (to_canvas * self.rows.cell).inverse().transform_rect_bbox(area);
        let columns = x0.floor() as i64 - 2..=x1.ceil() as i64;
        let stagger = if self.is_staggered { 0.5 } else { 0.0 };
        let rows = (y0 - stagger).ceil() as i64..=(y1 + stagger).floor() as i64;
        rows.flat_map(move |row| columns.clone().map(move |column| (column, row)))
    }
}
