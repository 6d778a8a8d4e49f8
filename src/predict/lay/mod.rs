//! How a [`Texture`] is put somewhere. Where is for a guess, or the artist's gesture, to say.
//!
//! A texture goes on without end in a plane of its own: as a [`Sheet`] of rows, or as a
//! [`Scatter`] from the shared synthesizer. Each site there is a [`Placement`] of one model, which
//! is then carried to the canvas, and [fitted](fit()) to the edges of its area.

mod fit;
mod photo;
mod scatter;
mod sheet;

use kurbo::{Affine, Point, Vec2};

pub(super) use fit::{chords, cut, fit};
pub(super) use photo::OnPhoto;
pub(super) use scatter::Scatter;
pub(super) use sheet::{KIN_STEPS, Sheet, Taken};

use super::Ghost;
use super::texture::{Motif, Texture, size_of};
use crate::noise;
use crate::stroke::Shape;

/// A copy gives up this share of its model's departure from the usual angle and size...
const TIDYING: f64 = 0.25;
/// ...and gets a new one, of up to this many of the artist's deviations, so as not to look stamped.
const RENEWAL: f64 = 0.7;
/// The most that is added to the angle, in radians, and to the logarithm of the size.
const WIDEST_TURN: f64 = 0.08;
const WIDEST_GROWTH: f64 = 0.15;

/// One copy of a model.
#[derive(Clone, Copy)]
pub(super) struct Placement<'t> {
    pub(super) model: &'t Motif,
    /// Where a steady hand would put it.
    pub(super) place: Point,
    /// How far this hand misses that.
    slip: Vec2,
    /// Maps the model to the origin.
    pose: Affine,
}

impl<'t> Placement<'t> {
    /// The model with this number, varied as the `seed` says.
    pub(super) fn new(texture: &'t Texture, model: usize, place: Point, seed: u64) -> Self {
        let (model, kept) = (&texture.models[model], 1.0 - texture.tidiness);
        let tidying = 1.0 - kept * (1.0 - TIDYING);
        let [angle, scale] = [0, 1].map(|part| {
            (RENEWAL * texture.variation[part]).min([WIDEST_TURN, WIDEST_GROWTH][part])
                * noise::signed(seed, part as u64)
                * kept
        });
        let growth = (size_of(&model.shape) / texture.size).ln();
        let growth = if growth.is_finite() { growth.clamp(-1.0, 1.0) } else { 0.0 };
        let pose = Affine::translate(-model.shape.centre().to_vec2())
            .then_rotate(angle - tidying * texture.tilt(&model.shape))
            .then_scale((scale - tidying * growth).exp())
            .then_translate(model.aside);
        Self { model, place, slip: Vec2::ZERO, pose }
    }

    /// The latest model as it is, by itself.
    pub(super) fn lone(texture: &'t Texture, place: Point, turn: f64) -> Self {
        let model = &texture.models[0];
        let pose = Affine::translate(-model.shape.centre().to_vec2()).then_rotate(turn);
        Self { model, place, slip: Vec2::ZERO, pose }
    }

    /// Maps the model to where it goes.
    fn map(&self) -> Affine {
        self.pose.then_translate(self.place.to_vec2() + self.slip)
    }

    pub(super) fn shape(&self) -> Shape {
        self.model.shape.transformed(self.map())
    }

    /// Its place goes where `to_canvas` takes it, and the strokes turn by `turn` but keep their
    /// size.
    pub(super) fn carried(self, to_canvas: Affine, turn: f64) -> Self {
        let place = to_canvas * self.place;
        let slip = to_canvas * (self.place + self.slip) - place;
        Self { place, slip, pose: self.pose.then_rotate(turn), ..self }
    }

    /// The strokes, changed by a last `fitting` on the canvas.
    pub(super) fn ghost(&self, fitting: Affine) -> Ghost {
        let map = fitting * self.map();
        let strokes = self.model.strokes.iter().map(|stroke| stroke.transformed(map));
        Ghost { strokes: strokes.collect(), place: self.place }
    }
}
