//! The paper that one stroke has to itself.

use kurbo::{Affine, Point, Vec2};

/// A stroke claims this share of its length along itself, so that the ends of hatches interlock.
const CLAIM: f64 = 0.92;

/// The coordinates at a stroke in which its neighbours are 1 away, whatever the direction.
///
/// Both papers' neighbourhoods are round, which suits stipples. Hatches lie close side by side and
/// far apart end to end, so ours are as long as the strokes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Room {
    pub(crate) origin: Point,
    /// A unit vector.
    pub(crate) way: Vec2,
    /// The paper that a stroke has along the way, and across it, in pixels.
    pub(crate) size: Vec2,
    /// The reciprocals of those.
    scale: Vec2,
}

impl Room {
    #[inline]
    pub(crate) fn new(origin: Point, way: Vec2, spacing: f64, length: f64) -> Self {
        let along = (spacing * spacing + (CLAIM * length).powi(2)).sqrt();
        Self {
            origin,
            way,
            size: Vec2::new(along, spacing),
            scale: Vec2::new(1.0 / along, 1.0 / spacing),
        }
    }

    /// The same room around another origin.
    #[inline]
    pub(crate) fn at(self, origin: Point) -> Self {
        Self { origin, ..self }
    }

    /// The spacing at which strokes of this `length` each have this `area`.
    pub(crate) fn spacing_for(area: f64, length: f64) -> f64 {
        let claim = (CLAIM * length).powi(2);
        (2.0 * area * area / (claim + claim.hypot(2.0 * area)).max(f64::MIN_POSITIVE)).sqrt()
    }

    /// In square pixels.
    #[inline]
    pub(crate) fn area(&self) -> f64 {
        self.size.x * self.size.y
    }

    /// Maps the unit square to as much paper, lying the same way.
    pub(crate) fn cell(&self) -> Affine {
        let (along, across) = (self.way * self.size.x, self.way.turn_90() * self.size.y);
        Affine::new([along.x, along.y, across.x, across.y, 0.0, 0.0])
    }

    #[inline]
    pub(crate) fn local(&self, point: Point) -> Vec2 {
        let offset = point - self.origin;
        Vec2::new(self.way.dot(offset) * self.scale.x, self.way.cross(offset) * self.scale.y)
    }

    #[inline]
    pub(crate) fn place(&self, local: Vec2) -> Point {
        self.origin
            + self.way * (local.x * self.size.x)
            + self.way.turn_90() * (local.y * self.size.y)
    }

    /// Half the width and height of the box around a circle of radius 1.
    #[inline]
    pub(crate) fn extent(&self) -> Vec2 {
        let (along, across) = (self.way * self.size.x, self.way.turn_90() * self.size.y);
        Vec2::new(Vec2::new(along.x, across.x).length(), Vec2::new(along.y, across.y).length())
    }
}
