//! Lines along a parallel ruler, or around concentric ellipses.

use kurbo::{Affine, Point, Vec2};

use super::{Geometry, Scale};
use crate::stroke::polyline;

/// Parallel lines, which lie this way.
pub(super) struct Ruled(pub(super) Vec2);

impl Geometry for Ruled {
    fn axes(&self, _: Point) -> [Vec2; 2] {
        [self.0, self.0.turn_90()]
    }
}

pub(super) struct Rings {
    to_canvas: Affine,
    to_circles: Affine,
}

impl Rings {
    /// `to_canvas` maps the unit circle to one of them.
    pub(super) fn new(to_canvas: Affine) -> Self {
        Self { to_canvas: to_canvas.with_translation(Vec2::ZERO), to_circles: to_canvas.inverse() }
    }

    /// What a step around the circles, and one inwards, are on the canvas.
    fn steps(&self, point: Point) -> [Vec2; 2] {
        let out = polyline::unit((self.to_circles * point).to_vec2() + Vec2::new(1e-9, 0.0));
        [out.turn_90(), -out].map(|step| (self.to_canvas * step.to_point()).to_vec2())
    }
}

impl Geometry for Rings {
    fn axes(&self, point: Point) -> [Vec2; 2] {
        self.steps(point).map(polyline::unit)
    }

    fn scale(&self, point: Point) -> Scale {
        let [around, inwards] = self.steps(point);
        Scale { size: 1.0, spacing: polyline::unit(around).cross(inwards).abs() }
    }

    fn bends_lines(&self) -> bool {
        true
    }
}
