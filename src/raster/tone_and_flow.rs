//! What a texture takes from a photo.

use kurbo::{Point, Vec2};
use nalgebra::Vector2;

use super::{Grain, Grid};

/// Each grid covers the canvas, and comes with the side of its cells in pixels.
#[derive(Debug)]
pub(crate) struct ToneAndFlow {
    pub(crate) darkness: (Grid<f32>, f64),
    pub(crate) grains: (Grid<Vector2<f32>>, f64),
}

impl ToneAndFlow {
    /// From 0, white, to 1.
    #[inline]
    pub(crate) fn darkness(&self, point: Point) -> f64 {
        let (grid, cell) = &self.darkness;
        grid.sample((point.to_vec2() / *cell).to_point()).into()
    }

    /// A unit vector along the photo's edges, unless the photo is flat.
    #[inline]
    pub(crate) fn flow(&self, point: Point) -> Option<Vec2> {
        let (grid, cell) = &self.grains;
        Grain(grid.sample((point.to_vec2() / *cell).to_point())).direction()
    }
}
