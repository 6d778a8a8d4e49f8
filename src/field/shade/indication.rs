//! A few bricks stand for a wall (after Winkenbach and Salesin, 1994). A texture shows along the edges
//! of its area, in its shadows and in a few patches, and leaves the rest to the eye.

use kurbo::Point;

use super::{Relief, Tones};
use crate::noise::{self, smootherstep};

/// A patch is about so many motifs wide and high. Lying ones look deliberate, as on a roof.
const PATCH: [f64; 2] = [3.5, 2.0];
/// A shape that is under so many motifs deep is nearly all edge.
const NARROWEST: f64 = 2.5;
/// How much a patch, and a black shadow, count beside being on the edge.
const PATCHINESS: f64 = 0.75;
const SHADOW: f64 = 1.1;
/// The texture goes from whole to none over this much of that.
const FADING: f64 = 0.4;
/// What a place must have to keep half of it, with no indication and with the most.
const NEEDED: [f64; 2] = [-0.7, 1.05];

/// The share of the texture that is left at a point, where there is so much `shadow`.
#[inline]
pub(super) fn shown(point: Point, shadow: f32, relief: &Relief, tones: &Tones<'_>) -> f32 {
    let size = tones.size.clamp(relief.deepest / 12.0, relief.deepest / 2.0).max(1e-3);
    let edge = (1.0 - relief.depth(point) / relief.deepest.max(NARROWEST * tones.size)).powi(2);
    let patch = noise::smooth(tones.seed, point.x / (PATCH[0] * size), point.y / (PATCH[1] * size));
    let needed = NEEDED[0] + (NEEDED[1] - NEEDED[0]) * tones.shade.indication;
    let claim = edge + PATCHINESS * patch + SHADOW * f64::from(shadow);
    smootherstep(0.5 + (claim - needed) / FADING) as f32
}
