//! The way that strokes lie on a photo, if they follow its edges (Chen's section 4.2.3).

use kurbo::{Point, Vec2};
use nalgebra::Vector2;

use super::Photo;
use crate::field::Direction;
use crate::raster::{Grain, Grid};
use crate::stroke::fit::{mean, turned};
use crate::stroke::{Shape, polyline};

/// Strokes follow the flow when their angles to it deviate by less than this, in degrees.
const FOLLOWING: f64 = 15.0;
/// Strokes within this many degrees of the flow, or of its normal, mean to be on it.
const ALIGNED: f64 = 18.0;
/// The least clarity of a flow that can be seen.
const CLEAR: f64 = 0.03;
/// The flow ignores detail finer than this share of a stroke's length.
const DETAIL: f64 = 0.8;

pub(crate) struct Flow {
    grains: Grid<Vector2<f32>>,
    /// The side of a cell, in pixels.
    cell: f64,
    /// If the artist's strokes follow it, their angle to it as a unit vector. Else they lie along it.
    pub(crate) angle: Option<Vec2>,
}

impl Flow {
    /// For strokes of this `length`, with those that were `drawn` on the photo.
    pub(crate) fn of(photo: &Photo, drawn: &[Shape], length: f64, brush: f64) -> Self {
        let (grains, span) = photo.edges.smoothed(DETAIL * length / photo.cell);
        let flow = Self { grains, cell: span * photo.cell, angle: None };

        // A dot has no direction.
        let lines = drawn.iter().filter(|shape| heading(shape).length() > brush);
        let (_, spread) = agreement(lines.clone().map(heading));
        let against_flow = lines.filter_map(|shape| {
            let way = flow.along(shape.centre())?;
            Some(Vec2::new(way.dot(heading(shape)), way.cross(heading(shape))))
        });
        let is_known = 2 * against_flow.clone().count() > drawn.len();
        let (offset, spread_on_flow) = agreement(against_flow);
        let angle = f64::from(offset.y.atan2(offset.x)) / 2.0;
        // Where the flow is straight, any parallel strokes keep their angle to it. So they must
        // lie along a flow that the artist can see, or else turn as it does.
        let clarity = mean(drawn.iter().map(|shape| {
            photo.edges.clarity(photo.locate(shape.centre()), 2.0 * length / photo.cell).into()
        }));
        let degrees = angle.to_degrees().abs();
        let lies_along = clarity > CLEAR && degrees.min(90.0 - degrees) < ALIGNED;
        let is_meant = spread_on_flow < if lies_along { 2.0 * spread + 4.0 } else { spread / 2.0 };
        let follows = is_known && spread_on_flow < FOLLOWING && is_meant;
        Self { angle: follows.then(|| Vec2::from_angle(angle)), ..flow }
    }

    /// A unit vector along the photo's edges, unless the photo is flat.
    #[inline]
    fn along(&self, point: Point) -> Option<Vec2> {
        Grain(self.grains.sample((point.to_vec2() / self.cell).to_point())).direction()
    }
}

impl Direction for Flow {
    #[inline]
    fn at(&self, point: Point, way: Vec2) -> Vec2 {
        let Some(along) = self.along(point) else { return way };
        let own = self.angle.map_or(along, |angle| turned(along, angle));
        own * own.dot(way).signum()
    }

    fn is_photo(&self) -> bool {
        true
    }
}

/// A stroke's dominant direction (figure 9a): the mean of the vectors from its start to each of its
/// points, doubled, so that a straight line's is the line itself.
fn heading(shape: &Shape) -> Vec2 {
    if shape.is_loop { Vec2::ZERO } else { 2.0 * (shape.centre() - shape.points[0]) }
}

/// The mean grain of some directions, and their deviation from it in degrees.
fn agreement(directions: impl Iterator<Item = Vec2>) -> (Vector2<f32>, f64) {
    let grains: Vec<_> = directions.map(|way| Grain::of(polyline::unit(way)).0).collect();
    let mean = grains.iter().sum::<Vector2<f32>>() / grains.len().max(1) as f32;
    (mean, (-2.0 * f64::from(mean.norm()).min(1.0).ln()).sqrt().to_degrees() / 2.0)
}
