//! How a photo crowds and turns a texture: closer where it is dark, and along its edges.

use std::sync::Arc;

use kurbo::{Point, Vec2};

use crate::predict::context::turn_between;
use crate::predict::texture::Texture;
use crate::raster::ToneAndFlow;
use crate::stroke::fit::mean;

/// The artist's own density is that of the darkness beneath their strokes, within these bounds.
const USUAL_DARKNESS: [f64; 2] = [0.3, 0.7];
/// Strokes from elsewhere stand for this darkness.
const MIDDLE_GREY: f64 = 0.5;
/// Density goes with this power of the darkness, since strokes that crowd begin to overlap.
const CONTRAST: f64 = 1.6;
/// Below this density the paper stays bare, and above that one it gets no darker.
const DENSITIES: [f64; 2] = [0.06, 3.0];
/// Strokes keep their angle to the flow if they agree on it this well, from 0 to 1, and it is
/// wider than this, in radians. Otherwise they lie along it.
const AGREEMENT: f64 = 0.7;
const ASKEW: f64 = 0.5;

#[derive(Clone)]
pub(crate) struct OnPhoto {
    photo: Arc<ToneAndFlow>,
    usual: f64,
    /// The texture's way and its angle to the flow, in radians. Round marks have neither.
    angles: Option<[f64; 2]>,
}

impl OnPhoto {
    /// `is_drawn_here` says whether the texture's own strokes lie on this photo.
    pub(crate) fn new(photo: ToneAndFlow, texture: &Texture, is_drawn_here: bool) -> Self {
        let centres = || texture.models.iter().map(|model| model.shape.centre());
        let (way, [lightest, darkest]) = (texture.way.atan2(), USUAL_DARKNESS);
        let flows = centres().filter_map(|centre| photo.flow(centre));
        let doubled: Vec2 = flows.map(|flow| Vec2::from_angle(2.0 * (way - flow.atan2()))).sum();
        let (agreement, angle) = (doubled.length() / centres().len() as f64, doubled.atan2() / 2.0);
        let is_meant = is_drawn_here && agreement > AGREEMENT && angle.abs() > ASKEW;
        let own = mean(centres().map(|centre| photo.darkness(centre))).clamp(lightest, darkest);
        Self {
            photo: Arc::new(photo),
            usual: if is_drawn_here { own } else { MIDDLE_GREY },
            angles: (texture.length > texture.size / 2.0)
                .then_some([way, if is_meant { angle } else { 0.0 }]),
        }
    }

    /// Against the artist's own.
    #[inline]
    pub(crate) fn density(&self, point: Point) -> f64 {
        let density = (self.photo.darkness(point).max(0.0) / self.usual).powf(CONTRAST);
        if density < DENSITIES[0] { 0.0 } else { density.min(DENSITIES[1]) }
    }

    /// The least turn that lays the texture with the flow, in radians.
    #[inline]
    pub(crate) fn turn(&self, point: Point) -> f64 {
        let Some(([way, angle], flow)) = self.angles.zip(self.photo.flow(point)) else {
            return 0.0;
        };
        turn_between(2.0 * way, 2.0 * (flow.atan2() + angle)) / 2.0
    }
}
