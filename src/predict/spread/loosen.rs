//! Makes a hand looser than the artist's. [`Texture::tidiness`] makes it tidier.

use kurbo::{Affine, Vec2};

use crate::noise;
use crate::predict::Ghost;
use crate::predict::texture::Texture;
use crate::stroke::Stroke;

/// At the loosest, a motif turns by up to so many radians, but its ends by this many spacings.
const TURN: f64 = 0.28;
const SWING: f64 = 0.7;
/// The logarithm of its size changes by up to this, but its length by this many spacings.
const GROWTH: f64 = 0.3;
const STRETCH: f64 = 3.0;
/// It moves by up to this many spacings.
const SHIFT: f64 = 0.3;
/// Tiles and bricks get this share of all that, so that they still seem to join.
const TILING: f64 = 0.35;

/// `looseness` is from 0 to 1.
pub(super) fn loosen(ghost: &mut Ghost, texture: &Texture, looseness: f64, seed: u64) {
    let bounds = ghost.strokes.iter().map(Stroke::bounds).reduce(|a, b| a.union(b));
    let Some(bounds) = bounds else { return };
    let seed = noise::mix(noise::mix(seed, ghost.place.x.to_bits()), ghost.place.y.to_bits());
    let looseness = looseness * if texture.is_tiling() { TILING } else { 1.0 };
    let [turn, growth, right, down] =
        [0, 1, 2, 3].map(|part| looseness * noise::signed(seed, part));
    let spacings = texture.spacing / bounds.size().to_vec2().length().max(f64::MIN_POSITIVE);
    let centre = bounds.center().to_vec2();
    let map = Affine::translate(-centre)
        .then_rotate(turn * TURN.min(2.0 * SWING * spacings))
        .then_scale((growth * GROWTH.min(STRETCH * spacings)).exp())
        .then_translate(centre + Vec2::new(right, down) * SHIFT * texture.spacing);
    for stroke in &mut ghost.strokes {
        *stroke = stroke.transformed(map);
    }
}
