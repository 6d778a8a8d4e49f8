//! Directions that can be averaged, and so kept in a grid.

use kurbo::Vec2;
use nalgebra::Vector2;

/// A grain weaker than this has no direction: the photo is flat.
const FAINTEST: f32 = 1e-5;

/// A direction with no front or back: its angle is doubled, so that opposites add up.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Grain(pub(crate) Vector2<f32>);

impl Grain {
    /// The grain of a vector, and as long as it.
    pub(crate) fn of(vector: Vec2) -> Self {
        let Vec2 { x, y } = vector;
        let doubled = Vec2::new(x * x - y * y, 2.0 * x * y) / vector.length().max(1e-12);
        Self(Vector2::new(doubled.x as f32, doubled.y as f32))
    }

    /// One of its two unit vectors.
    #[inline]
    pub(crate) fn direction(self) -> Option<Vec2> {
        let (length, [x, y]) = (self.0.norm(), self.0.into());
        // Either is the bisector with the x axis; each is exact on its own side.
        let (x, y) = if x >= 0.0 { (length + x, y) } else { (y, length - x) };
        (length > FAINTEST).then(|| Vec2::new(x.into(), y.into()).normalize())
    }
}
