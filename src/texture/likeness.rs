//! Whether two strokes look alike, wherever they lie.

use kurbo::{Affine, Point};

use crate::history::Mark;
use crate::stroke::{Shape, Stroke};

/// Look-alikes differ by less than this: as much as two lines at about 30 degrees.
pub(crate) const ALIKE: f64 = 0.125;
/// Look-alikes differ in size by less than this factor.
pub(super) const SCALING: f64 = 2.0;
/// A mark of up to this many brush widths is a dot, whose shape is an accident, if it is also
/// this small against the distance to the mark that it is compared with.
const DOT_WIDTHS: f64 = 3.0;
const DOT_SHARE: f64 = 0.5;

/// A stroke without its place.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Look {
    /// About the origin, and 1 in size.
    shape: Shape,
    /// In pixels.
    pub(crate) size: f64,
    pub(crate) centre: Point,
    pub(crate) brush: f64,
}

impl Look {
    pub(crate) fn of(mark: &Mark) -> Self {
        Self::new(&mark.shape, mark.stroke.size.into())
    }

    pub(crate) fn of_stroke(stroke: &Stroke) -> Self {
        Self::new(&stroke.shape(), stroke.size.into())
    }

    pub(crate) fn new(shape: &Shape, brush: f64) -> Self {
        let (centre, size) = (shape.centre(), shape.size());
        let unit = Affine::translate(-centre.to_vec2()).then_scale(1.0 / size.max(1e-9));
        Self { shape: shape.transformed(unit), size, centre, brush }
    }

    pub(crate) fn turned(&self, angle: f64) -> Self {
        Self { shape: self.shape.transformed(Affine::rotate(angle)), ..*self }
    }

    /// The gap between the two once they have one centre and size 1. Two lines at a small angle
    /// differ by a quarter of it, in radians.
    pub(crate) fn difference(&self, other: &Self) -> f64 {
        if self.are_dots(other) { 0.0 } else { self.shape.gap(&other.shape) }
    }

    /// The same, but point for point. It tells an N from a Z, or from a U, as the gap does not.
    pub(crate) fn course_difference(&self, other: &Self) -> f64 {
        self.shape.distance(&other.shape.aligned_with(&self.shape))
    }

    /// Whether they are of about one size, and differ by less than `tolerance`.
    pub(crate) fn resembles(&self, other: &Self, tolerance: f64) -> bool {
        self.is_sized_like(other, SCALING) && self.difference(other) < tolerance
    }

    pub(crate) fn is_sized_like(&self, other: &Self, factor: f64) -> bool {
        self.size.max(other.size) < factor * self.size.min(other.size) || self.are_dots(other)
    }

    pub(crate) fn may_be_a_dot(&self) -> bool {
        self.size < DOT_WIDTHS * self.brush
    }

    pub(super) fn are_dots(&self, other: &Self) -> bool {
        let (size, brush) = (self.size.max(other.size), self.brush.max(other.brush));
        size <= brush
            || (size < DOT_WIDTHS * brush && size < DOT_SHARE * self.centre.distance(other.centre))
    }
}
