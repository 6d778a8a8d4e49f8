//! All that laying a texture over one target needs to know.

use kurbo::{Affine, Point, Rect};

use crate::predict::Scene;
use crate::predict::context::{Anchoring, Outlines};
use crate::predict::lay::{KIN_STEPS, OnPhoto, Placement, Scatter, Taken};
use crate::predict::texture::{Rows, Texture};
use crate::stroke::polyline;

/// Any site is taken by a ghost of an earlier gesture within this many steps.
const PLACED_STEPS: f64 = 0.5;
/// A lone motif keeps this share of the spacing from the others.
const LONE_CLEARANCE: f64 = 0.5;

pub(in crate::predict) enum Layout {
    Rows(Rows),
    Scatter(Scatter),
}

impl Layout {
    pub(in crate::predict) fn of(texture: &Texture) -> Self {
        texture.rows.clone().map_or_else(|| Self::Scatter(Scatter::new(texture)), Self::Rows)
    }

    /// Maps the unit square to the paper that each motif has.
    pub(in crate::predict) fn cell(&self) -> Affine {
        match self {
            Self::Rows(rows) => rows.cell,
            Self::Scatter(scatter) => scatter.cell(),
        }
    }
}

#[derive(Clone, Copy)]
pub(in crate::predict) struct Setting<'a> {
    pub(in crate::predict) texture: &'a Texture,
    pub(in crate::predict) layout: &'a Layout,
    pub(in crate::predict) scene: &'a Scene<'a>,
    pub(in crate::predict) outlines: Outlines<'a>,
    /// How the strokes end on outlines, if both ends do.
    pub(in crate::predict) anchoring: Option<Anchoring>,
    /// Whether an area gets one row of hatches from edge to edge.
    pub(in crate::predict) stretches: bool,
    pub(in crate::predict) density: f64,
    pub(in crate::predict) turn: f64,
    /// With one, the layout is a scatter.
    pub(in crate::predict) photo: Option<&'a OnPhoto>,
}

impl<'a> Setting<'a> {
    /// Draws the sites together. Hatches close up along their rows, which stay as far apart.
    pub(super) fn crowding(&self) -> Affine {
        match self.layout {
            Layout::Rows(rows) if self.texture.is_lines => {
                let cell = rows.cell.with_translation(kurbo::Vec2::ZERO);
                cell * Affine::scale_non_uniform(1.0 / self.density, 1.0) * cell.inverse()
            }
            _ => Affine::scale(1.0 / self.density.sqrt()),
        }
    }

    /// Maps the texture's plane to the canvas, with the artist's last motif staying where it is.
    pub(super) fn plane(&self) -> Affine {
        let pivot = self.texture.last().centre().to_vec2();
        self.crowding().then_rotate(self.turn).pre_translate(-pivot).then_translate(pivot)
    }

    /// In square pixels.
    pub(super) fn area_of_each(&self) -> f64 {
        self.layout.cell().determinant().abs() / self.density
    }

    pub(super) fn photo_turn(&self, point: Point) -> f64 {
        self.photo.map_or(0.0, |photo| photo.turn(point))
    }

    /// The places in `area` where the texture is drawn or placed already.
    pub(super) fn kin(&self, area: Rect, turn: f64, placed: &Taken) -> Vec<Point> {
        let turn = |point| turn + self.photo_turn(point);
        let mut kin = self.texture.kin_turning(self.scene.history, area, turn);
        kin.extend(placed.within(area));
        kin
    }

    /// A test of whether a site of the rows in `area` is taken.
    pub(super) fn taken(&self, area: Rect, placed: &Taken) -> impl Fn(Point) -> bool {
        let drawn = Taken::of(&self.texture.kin(self.scene.history, area, self.turn));
        let cell = self.plane() * self.layout.cell();
        move |place| drawn.holds(place, cell, KIN_STEPS) || placed.holds(place, cell, PLACED_STEPS)
    }

    /// The same test for one site, where `cell` gives the paper that each has on the canvas.
    pub(super) fn is_taken(&self, place: Point, cell: Affine, turn: f64, placed: &Taken) -> bool {
        let cell = cell.with_translation(place.to_vec2());
        let drawn = self.texture.kin(
            self.scene.history,
            cell.transform_rect_bbox(Rect::new(-1.0, -1.0, 1.0, 1.0)),
            turn,
        );
        (!drawn.is_empty() && Taken::of(&drawn).holds(place, cell, KIN_STEPS))
            || placed.holds(place, cell, PLACED_STEPS)
    }

    /// A motif at each of the `places` that is clear of the others: the roomiest first, and of
    /// those the most central.
    pub(super) fn lone_places(
        &self,
        places: impl Iterator<Item = Point>,
    ) -> impl Iterator<Item = Placement<'a>> {
        let places: Vec<_> = places.collect();
        let (bounds, spacing) = (polyline::bounds(places.iter().copied()), self.texture.spacing);
        let kin = Taken::of(&self.texture.kin(
            self.scene.history,
            bounds.inflate(spacing, spacing),
            self.turn,
        ));
        let room = |place: Point| {
            let near = kin.within(Rect::from_points(place, place).inflate(spacing, spacing));
            near.map(|other| other.distance(place)).fold(spacing, f64::min)
        };
        let mut ranked: Vec<_> = places
            .into_iter()
            .map(|place| (room(place), place.distance(bounds.center()), place))
            .collect();
        ranked.retain(|(room, ..)| *room > LONE_CLEARANCE * spacing);
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0).then(a.1.total_cmp(&b.1)));
        ranked.into_iter().map(|(.., place)| Placement::lone(self.texture, place, self.turn))
    }
}
