//! How one stroke differs from the next, as no brush makes the same leaf twice.

use std::f64::consts::PI;

use kurbo::Point;

use crate::noise::{Perlin, mix, signed};

/// The most that a stroke's belly moves towards an end, as a share of its length.
const SHIFT: f64 = 0.11;
/// Its width changes by up to these shares: as a whole, and from place to place.
const WIDTH: [f64; 2] = [0.12, 0.16];
/// The brush holds up to these shares less ink: at the head, and more at the tail.
const LOAD: [f64; 2] = [0.14, 0.16];

#[derive(Clone, Copy)]
pub(super) struct Variation {
    seed: u64,
    /// From 0 to 1: how much the shape varies, and the tone.
    shape: f64,
    tone: f64,
}

impl Variation {
    pub(super) const NONE: Self = Self { seed: 0, shape: 0.0, tone: 0.0 };

    /// It depends on the path alone, so that a ghost has the shape that will be painted.
    pub(super) fn of(path: &[Point]) -> Self {
        let ends = [path[0], path[path.len() - 1]].into_iter().flat_map(|it| [it.x, it.y]);
        Self {
            seed: ends.fold(0, |seed, it| mix(seed, it.round() as i64 as u64)),
            shape: 1.0,
            tone: 1.0,
        }
    }

    pub(super) fn in_tone_alone(self) -> Self {
        Self { shape: 0.0, ..self }
    }

    /// The share of the source's length that comes at a `share` of the stroke's.
    pub(super) fn along(self, share: f64) -> f64 {
        share + self.shape * SHIFT * signed(self.seed, 0) * (PI * share).sin()
    }

    pub(super) fn width(self, share: f64) -> f64 {
        let own = WIDTH[0] * signed(self.seed, 1) + WIDTH[1] * Perlin(self.seed).at(2.5 * share);
        1.0 + self.shape * own
    }

    /// Multiplies the ink.
    pub(super) fn load(self, share: f64) -> f32 {
        let [head, tail] = [2, 3].map(|it| signed(self.seed, it).abs());
        (1.0 - self.tone * (LOAD[0] * head + LOAD[1] * tail * share)) as f32
    }
}
