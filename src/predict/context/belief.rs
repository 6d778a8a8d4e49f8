//! How far a property of some strokes can be trusted to hold for the next (equations 16 to 18).

use std::f64::consts::{PI, TAU};

use crate::stroke::fit::{deviation, mean};

/// The deviation that leaves an angle 1/e of its quality, in radians (section 7).
const ANGLE_TOLERANCE: f64 = 0.1;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Belief {
    #[cfg_attr(not(feature = "peers"), expect(dead_code, reason = "only the peer blends values"))]
    pub(crate) value: f64,
    /// 1 if the strokes agree exactly, and near 0 if they are random.
    pub(crate) quality: f64,
}

impl Belief {
    /// Equation 18.
    pub(crate) fn of(values: impl Iterator<Item = f64> + Clone, tolerance: f64) -> Self {
        Self { value: mean(values.clone()), quality: (-deviation(values) / tolerance).exp() }
    }

    pub(crate) fn of_angles(angles: impl Iterator<Item = f64> + Clone) -> Self {
        Self::of(angles, ANGLE_TOLERANCE)
    }
}

/// The shorter way round from one angle to another.
pub(crate) fn turn_between(from: f64, to: f64) -> f64 {
    (to - from + PI).rem_euclid(TAU) - PI
}
