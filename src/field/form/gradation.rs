//! Sizes and spacings that pass smoothly from each patch of the artist's strokes to the next.
//!
//! A sloping plane takes what it can of the change, since that is how distance looks. What is left
//! fades away from each patch.

use kurbo::{Point, Vec2};
use nalgebra::{Matrix2, Vector2};

use super::Scale;
use crate::stroke::fit::{centroid, mean};

/// Distance mostly goes up the page, so a slope sideways is this many times as hard to believe.
const SIDEWAYS: f64 = 12.0;
/// How much any slope is doubted, against the spread of the patches.
const DOUBT: f64 = 0.002;
/// Beyond the patches, a value goes on to these shares of the least and of the most.
const BOUNDS: [f64; 2] = [0.7, 1.2];

pub(super) struct Gradation {
    /// Each with what the plane leaves of its size and its spacing.
    patches: Vec<(Point, [f64; 2])>,
    middle: Point,
    trends: [Trend; 2],
}

struct Trend {
    usual: f64,
    slope: Vec2,
    bounds: [f64; 2],
}

impl Gradation {
    /// For two or more places, each with its scale.
    pub(super) fn new(patches: &[(Point, Scale)]) -> Self {
        let middle = centroid(patches.iter().map(|it| it.0));
        let values = |scale: Scale| [scale.size, scale.spacing];
        let trend = |part: usize| {
            let own = || patches.iter().map(move |it| values(it.1)[part]);
            let (usual, mut normal, mut moments) =
                (mean(own()), Matrix2::zeros(), Vector2::zeros());
            for ((place, _), value) in patches.iter().zip(own()) {
                let row = Vector2::new(place.x - middle.x, place.y - middle.y);
                (normal, moments) =
                    (normal + row * row.transpose(), moments + row * (value - usual));
            }
            normal += Matrix2::new(SIDEWAYS, 0.0, 0.0, 1.0) * (DOUBT * normal.trace());
            let slope = normal.try_inverse().unwrap_or_default() * moments;
            let bounds =
                [BOUNDS[0] * own().fold(f64::MAX, f64::min), BOUNDS[1] * own().fold(0.0, f64::max)];
            Trend { usual, slope: Vec2::new(slope.x, slope.y), bounds }
        };
        let trends = [0, 1].map(trend);
        let rest = |&(place, scale): &(Point, Scale)| {
            (
                place,
                [0, 1].map(|it| {
                    values(scale)[it] - trends[it].usual - trends[it].slope.dot(place - middle)
                }),
            )
        };
        Self { patches: patches.iter().map(rest).collect(), middle, trends }
    }

    #[inline]
    pub(super) fn at(&self, point: Point) -> Scale {
        let (mut rest, mut total) = (Vec2::ZERO, 0.0);
        for &(place, [size, spacing]) in &self.patches {
            let weight = 1.0 / (place.distance_squared(point) + 1.0);
            (rest, total) = (rest + Vec2::new(size, spacing) * weight, total + weight);
        }
        let value = |Trend { usual, slope, bounds }: &Trend, rest: f64| {
            (usual + slope.dot(point - self.middle) + rest / total).clamp(bounds[0], bounds[1])
        };
        Scale { size: value(&self.trends[0], rest.x), spacing: value(&self.trends[1], rest.y) }
    }
}
