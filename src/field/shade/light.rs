//! The tones that a draughtsman gives a rounded form under one light.

use kurbo::Vec2;
use nalgebra::Vector3;

/// The cosine of the angle between the light and the line of sight.
const FRONTAL: f32 = 0.55;
/// The tone by the cosine between the surface and the light. A camera would see a dark side that is
/// flat; a drawing keeps the lights open, and has the darkest just past the shadow's edge.
const TONES: [[f32; 2]; 7] = [
    [-0.75, 0.28], // reflected light
    [-0.48, 0.43],
    [-0.12, 0.74], // the core shadow
    [0.08, 0.58],
    [0.36, 0.3], // half-tones
    [0.68, 0.11],
    [0.91, 0.0], // the highlight
];

/// A unit vector towards the light.
#[derive(Clone, Copy)]
pub(crate) struct Light(Vector3<f32>);

impl Light {
    /// Its `angle` is clockwise from the top.
    pub(crate) fn new(angle: f64) -> Self {
        let aside = -Vec2::from_angle(angle).turn_90() * f64::from(1.0 - FRONTAL * FRONTAL).sqrt();
        Self(Vector3::new(aside.x as f32, aside.y as f32, FRONTAL))
    }

    /// The share of the paper to ink where the surface has a unit `normal`.
    #[inline]
    pub(crate) fn shadow(self, normal: Vector3<f32>) -> f32 {
        let cosine = normal.dot(&self.0);
        let after = TONES.partition_point(|it| it[0] < cosine).clamp(1, TONES.len() - 1);
        let ([from, dark], [to, light]) = (TONES[after - 1], TONES[after]);
        dark + (light - dark) * ((cosine - from) / (to - from)).clamp(0.0, 1.0)
    }
}
