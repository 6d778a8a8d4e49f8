//! Rows without end. Each site depends on its column and row alone, so any part can be laid first.

use kurbo::{Affine, Point, Rect, Vec2};
use rstar::RTree;

use super::Placement;
use crate::noise;
use crate::predict::texture::{Rows, Texture};
use crate::stroke::envelope;

/// The furthest that a motif slips along its row: against the deviation of the artist's steps,
/// and in steps.
const SLIP: f64 = 1.0;
const WIDEST_SLIP: f64 = 0.36;
/// A site in a row is taken by a drawn motif within this many steps. A loose hand leaves wide gaps.
pub(crate) const KIN_STEPS: f64 = 0.8;
/// A site is taken by a motif within this share of the way to the next row.
const SAME_ROW: f64 = 0.6;

#[derive(Clone, Copy)]
pub(crate) struct Sheet<'t> {
    texture: &'t Texture,
    rows: &'t Rows,
    seed: u64,
    /// Whether the motifs go to each side of the row by turns, as leaves do.
    alternates: bool,
}

impl<'t> Sheet<'t> {
    pub(crate) fn new(texture: &'t Texture, rows: &'t Rows, seed: u64) -> Self {
        let pairs = texture.models.windows(2).filter(|pair| pair[0].number == pair[1].number + 1);
        let is_flip = |one: Vec2, other: Vec2| {
            one.dot(other) < 0.0 && (one - other).length() > texture.size / 2.0
        };
        let flips = pairs.clone().filter(|pair| is_flip(pair[0].aside, pair[1].aside)).count();
        Self { texture, rows, seed, alternates: flips >= 3 && 5 * flips >= 4 * pairs.count() }
    }

    /// The latest motif is in column 0 of row 0.
    pub(crate) fn place(&self, column: i64, row: i64) -> Point {
        self.place_between(column as f64, row)
    }

    pub(crate) fn place_between(&self, column: f64, row: i64) -> Point {
        self.rows.cell * Point::new(column + self.shift(row), row as f64)
    }

    /// A motif at any place in a row that has `density` of them to a column.
    pub(in crate::predict) fn between(&self, column: f64, row: i64, density: f64) -> Placement<'t> {
        let own = self.at((column * density.max(1.0)).round() as i64, row);
        Placement { place: self.place_between(column, row), slip: own.slip / density, ..own }
    }

    pub(in crate::predict) fn at(&self, column: i64, row: i64) -> Placement<'t> {
        let models = &self.texture.models;
        let number = (self.texture.trail.len() as i64 - 1 + column) as u64;
        let seed = noise::mix(noise::mix(self.seed, row as u64), number);
        let first = (seed % models.len() as u64) as usize;
        let is_due =
            |model: &usize| !self.alternates || models[*model].number as u64 % 2 == number % 2;
        let model = (first..models.len()).chain(0..first).find(is_due).unwrap_or(first);
        let slip = (SLIP * self.rows.unevenness).min(WIDEST_SLIP) * noise::signed(seed, 2);
        let placement = Placement::new(self.texture, model, self.place(column, row), seed);
        let stray = if self.alternates { Vec2::ZERO } else { models[model].aside };
        let slip = (self.rows.step() * slip).lerp(-stray, self.texture.tidiness);
        Placement { slip, ..placement }
    }

    /// The column of a row that is abreast of `point`.
    pub(crate) fn column_at(&self, point: Point, row: i64) -> i64 {
        let step = self.rows.step();
        ((point - self.place(0, row)).dot(step) / step.hypot2()).round() as i64
    }

    /// The columns and rows of all the sites that `to_canvas` takes into `area`, and of some more.
    pub(crate) fn cells(
        &self,
        to_canvas: Affine,
        area: Rect,
    ) -> impl Iterator<Item = (i64, i64)> + use<> {
        let Rect { x0, y0, x1, y1 } =
            (to_canvas * self.rows.cell).inverse().transform_rect_bbox(area);
        let columns = x0.floor() as i64 - 1..=x1.ceil() as i64;
        let rows = y0.ceil() as i64..=y1.floor() as i64;
        rows.flat_map(move |row| columns.clone().map(move |column| (column, row)))
    }

    fn shift(&self, row: i64) -> f64 {
        (self.rows.shift * row as f64).rem_euclid(1.0)
    }
}

/// The places where a texture has motifs already.
#[derive(Clone, Debug, Default)]
pub(crate) struct Taken(RTree<[f64; 2]>);

impl Taken {
    pub(crate) fn of(places: &[Point]) -> Self {
        Self(RTree::bulk_load(places.iter().map(|place| [place.x, place.y]).collect()))
    }

    pub(crate) fn insert(&mut self, place: Point) {
        self.0.insert([place.x, place.y]);
    }

    pub(crate) fn extend(&mut self, places: impl Iterator<Item = Point>) {
        if self.0.size() == 0 {
            *self = Self::of(&places.collect::<Vec<_>>());
        } else {
            places.for_each(|place| self.insert(place));
        }
    }

    pub(crate) fn within(&self, area: Rect) -> impl Iterator<Item = Point> {
        self.0.locate_in_envelope_intersecting(envelope(area)).map(|&[x, y]| Point::new(x, y))
    }

    /// Whether there is one within `distance` of `place`, where `cell` maps a distance of 1.
    pub(crate) fn has_near(&self, place: Point, cell: Affine, distance: f64) -> bool {
        let cell = cell.pre_scale(distance).with_translation(place.to_vec2());
        let (back, around) = (cell.inverse(), Rect::new(-1.0, -1.0, 1.0, 1.0));
        self.within(cell.transform_rect_bbox(around))
            .any(|other| (back * other).to_vec2().hypot2() < 1.0)
    }

    /// Whether there is one in the row of `place`, within `steps` of it. Only the linear part of
    /// `cell` counts.
    pub(crate) fn holds(&self, place: Point, cell: Affine, steps: f64) -> bool {
        let (cell, near) =
            (cell.with_translation(place.to_vec2()), Rect::new(-steps, -SAME_ROW, steps, SAME_ROW));
        self.within(cell.transform_rect_bbox(near))
            .any(|other| near.contains(cell.inverse() * other))
    }
}
