//! How far a property of some strokes can be trusted to hold for the next (equations 16 to 18).

use crate::stroke::fit::{deviation, mean};

/// The deviation that leaves an angle 1/e of its quality, in radians (section 7).
const ANGLE_TOLERANCE: f64 = 0.1;

#[derive(Clone, Copy, Debug)]
pub(super) struct Belief {
    pub(super) value: f64,
    /// 1 if the strokes agree exactly, and near 0 if they are random.
    pub(super) quality: f64,
}

impl Belief {
    /// Equation 18.
    pub(super) fn of(values: impl Iterator<Item = f64> + Clone, tolerance: f64) -> Self {
        Self { value: mean(values.clone()), quality: (-deviation(values) / tolerance).exp() }
    }

    pub(super) fn of_angles(angles: impl Iterator<Item = f64> + Clone) -> Self {
        Self::of(angles, ANGLE_TOLERANCE)
    }
}
