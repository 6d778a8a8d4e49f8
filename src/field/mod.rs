//! The direction and the tone of a texture at each place.
//!
//! A [`Field`] is the same everywhere until it is given sources, which each have a file. The
//! [`form`] that it lies on gives it a direction and a scale. A [`Direction`] from a [`comb`] or a
//! [`photo`]'s flow turns that, and a [`Density`] may come from a photo too. A [`shade`] says how
//! much ink each place is to have.
//!
//! A direction alone does not say where rows go. A [`Frame`] does, by mapping the texture's own plane
//! to the canvas. It is one for all the paper, or comes from a chart: a [`plane`] in perspective,
//! a [`ribbon`] beside an outline, a [`border`] along all of one, [`rails`] through the ends of some lines, or a [`pin`] at the pen.

mod border;
mod comb;
mod form;
mod guides;
mod photo;
mod pin;
mod plane;
mod rails;
mod ribbon;
mod shade;
mod streamline;

use std::sync::Arc;

use kurbo::{Affine, Point, Vec2};

pub(crate) use border::{Border, Corners, Profile};
pub(crate) use comb::Comb;
pub use form::Form;
pub(crate) use form::{Ground, Readings, Scale, Surface, Wish};
pub(crate) use photo::{Flow, Lab, Photo, PhotoTone, STEEPEST, Tangents};
pub(crate) use pin::{Pin, row_width};
pub(crate) use plane::Plane;
pub(crate) use rails::Rails;
pub(crate) use ribbon::{Band, Ribbon};
pub use shade::{Greys, Shade};
pub(crate) use shade::{Light, Nib, Pressure, Relief, Tone, Tones};
pub(crate) use streamline::Streamline;

use crate::stroke::fit::turned;
use crate::stroke::polyline;
use crate::texture::{AtEdge, Rows, Texture};

/// From each layer to the next that crosses it, in degrees. Inkers avoid a right angle, which
/// looks like cloth.
const CROSSINGS: [f64; 3] = [72.0, 54.0, 90.0];

pub(crate) trait Direction: Send + Sync {
    /// How strokes lie at a point, if they would otherwise lie that `way`. Both are unit vectors.
    fn at(&self, point: Point, way: Vec2) -> Vec2;

    fn is_photo(&self) -> bool {
        false
    }
}

pub(crate) trait Density: Send + Sync {
    /// How many strokes there are for each of the artist's. With 0 the paper stays bare.
    fn at(&self, point: Point) -> f64;
}

#[derive(Clone)]
pub(crate) struct Field {
    /// Multiplies the tone.
    pub(crate) density: f64,
    /// Is added to the direction, in radians clockwise.
    pub(crate) turn: f64,
    /// What the artist has said of the form.
    pub(crate) wish: Wish,
    /// The form, once an area has been read for it. `None` on flat paper.
    pub(crate) surface: Option<Arc<Surface>>,
    /// Each changes what those before it gave.
    pub(crate) directions: Vec<Arc<dyn Direction>>,
    pub(crate) tone: Option<Arc<dyn Density>>,
    /// Those of a photo that it follows.
    pub(crate) greys: Option<Greys>,
    /// In place of the `tone`, for lines that are to end and swell with a photo's shadows.
    pub(crate) shadows: Option<Arc<dyn Density>>,
    /// If the artist's motifs lie on a photo, each goes where that has the colour beneath it.
    pub(crate) ground: Option<Arc<Photo>>,
    /// A photo that gives each stroke its colour.
    pub(crate) paint: Option<Arc<Photo>>,
}

/// How the texture's plane lies on the canvas near some place.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    /// Takes sites to the canvas.
    pub(crate) map: Affine,
    /// How far the motifs turn, in radians. They keep their size.
    pub(crate) turn: f64,
}

impl Default for Field {
    fn default() -> Self {
        let directions = Vec::new();
        Self {
            density: 1.0,
            turn: 0.0,
            wish: Wish::default(),
            surface: None,
            directions,
            tone: None,
            greys: None,
            shadows: None,
            ground: None,
            paint: None,
        }
    }
}

impl Field {
    /// The turn from a layer to the next, after so many have crossed.
    pub(crate) fn crossing(number: usize) -> f64 {
        CROSSINGS[number % CROSSINGS.len()].to_radians()
    }

    pub(crate) fn adjusted(&self, density: f64, turn: f64) -> Self {
        Self { density: self.density * density, turn: self.turn + turn, ..self.clone() }
    }

    /// What the artist has `given`, with a photo's greys if they gave none. `None` if the tone has no source.
    pub(crate) fn shade(&self, given: &Shade) -> Option<Shade> {
        let shade = Shade { greys: given.greys.clone().or(self.greys.clone()), ..given.clone() };
        (shade.greys.is_some()
            || self.shadows.is_some()
            || shade.needs_relief()
            || shade.is_painted)
            .then_some(shade)
    }

    /// By its sources alone.
    #[inline]
    pub(crate) fn tone_at(&self, point: Point) -> f64 {
        self.tone.as_ref().map_or(1.0, |tone| tone.at(point))
            * self.surface.as_ref().map_or(1.0, |surface| surface.tone(point))
    }

    #[inline]
    pub(crate) fn scale_at(&self, point: Point) -> Scale {
        self.surface.as_ref().map_or(Scale::SAME, |surface| surface.scale(point))
    }

    /// Whether its strokes turn with a photo's edges.
    pub(crate) fn follows_photo(&self) -> bool {
        self.directions.first().is_some_and(|first| first.is_photo())
    }

    /// Whether its direction changes from place to place.
    pub(crate) fn bends(&self) -> bool {
        self.surface.is_some() || !self.directions.is_empty()
    }

    /// Whether a texture is laid in lines that follow it. A photo's tone is too fine for those.
    pub(crate) fn has_lines_of(&self, texture: &Texture) -> bool {
        let is_long = texture.span.is_infinite() || texture.zigzags();
        self.bends()
            && texture.follows_lanes()
            && self.tone.is_none()
            && (is_long || self.ground.is_none())
    }

    /// If it has a chart for a texture's rows.
    pub(crate) fn plane(&self) -> Option<&Plane> {
        self.surface.as_ref()?.plane()
    }

    /// How strokes lie at a point, if the `turn` alone has them lie that `way`.
    #[inline]
    pub(crate) fn way_at(&self, point: Point, way: Vec2) -> Vec2 {
        if !self.bends() {
            return way;
        }
        let turn = if self.turn == 0.0 { Vec2::new(1.0, 0.0) } else { Vec2::from_angle(self.turn) };
        let flat = turned(way, Vec2::new(turn.x, -turn.y));
        let [own, other] =
            self.surface.as_ref().map_or([flat, flat.turn_90()], |it| it.axes(point));
        let combed = self.directions.iter().fold(own, |way, source| source.at(point, way));
        // A right angle on flat paper leads to the form's other direction, whatever angle that has.
        let turned_on_it = polyline::unit(own * turn.x + other * turn.y);
        turned(turned_on_it, Vec2::new(own.dot(combed), own.cross(combed)))
    }

    /// How far its sources turn a texture at a point, in radians.
    pub(crate) fn bend_at(&self, point: Point, texture: &Texture) -> f64 {
        if !self.bends() || !texture.has_way() {
            return 0.0;
        }
        let way = turned(texture.way, Vec2::from_angle(self.turn));
        polyline::angle_between(way, self.way_at(point, way))
    }

    /// Whether it is other than the same everywhere.
    pub(crate) fn varies(&self) -> bool {
        self.tone.is_some() || self.bends()
    }

    /// The texture's rows, unless they would have to bend and crowd. Tiles keep theirs in any case.
    pub(crate) fn rows<'t>(&self, texture: &'t Texture) -> Option<&'t Rows> {
        let is_charted =
            self.plane().is_some() && self.tone.is_none() && self.directions.is_empty();
        let keeps_them = !self.varies()
            || texture.at_edge == AtEdge::Cut
            || (is_charted && !texture.follows_lanes());
        texture.rows.as_ref().filter(|_| keeps_them)
    }

    /// Draws rows together. Lines close up along their rows, which stay as far apart.
    pub(crate) fn crowding(&self, texture: &Texture) -> Affine {
        match self.rows(texture) {
            Some(rows) if texture.at_edge == AtEdge::Stretch => {
                let cell = rows.cell.with_translation(Vec2::ZERO);
                cell * Affine::scale_non_uniform(1.0 / self.density, 1.0) * cell.inverse()
            }
            _ => Affine::scale(1.0 / self.density.sqrt()),
        }
    }

    /// The frame for all the paper, in which the artist's last motif stays where it is.
    pub(crate) fn frame(&self, texture: &Texture) -> Frame {
        let pivot = texture.last().centre().to_vec2();
        let map = self.crowding(texture).then_rotate(self.turn);
        Frame { map: map.pre_translate(-pivot).then_translate(pivot), turn: self.turn }
    }
}
