//! The guides that the artist has set up in the painting program.

use kurbo::{Affine, Point, Vec2};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Assistant {
    /// The corners of a grid in perspective, in order around it.
    Grid([Point; 4]),
    VanishingPoint(Point),
    /// A unit vector.
    Ruler(Vec2),
    /// Maps the unit circle to one of many concentric ellipses.
    Ellipse(Affine),
}
