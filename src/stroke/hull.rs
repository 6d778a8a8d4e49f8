//! A convex polygon around some strokes, to tell how far they are from others.

use std::f64::consts::TAU;
use std::sync::LazyLock;

use kurbo::{Point, Rect, Vec2};

use super::{Stroke, polyline};

/// Its sides face so many ways, evenly around.
const SIDES: usize = 32;

static NORMALS: LazyLock<[Vec2; SIDES]> = LazyLock::new(|| {
    std::array::from_fn(|side| Vec2::from_angle(TAU * side as f64 / SIDES as f64))
});

#[derive(Clone, Copy, Debug)]
pub(crate) struct Hull {
    pub(crate) centre: Point,
    /// From there to each side.
    reaches: [f32; SIDES],
}

impl Hull {
    /// Of the paths of one or more strokes.
    pub(crate) fn of<'a>(strokes: impl Iterator<Item = &'a Stroke> + Clone) -> Self {
        let points = strokes.flat_map(Stroke::points);
        let centre = polyline::bounds(points.clone()).center();
        let (normals, mut reaches) = (&*NORMALS, [f32::MIN; SIDES]);
        for offset in points.map(|point| point - centre) {
            for (reach, normal) in reaches.iter_mut().zip(normals) {
                *reach = reach.max(normal.dot(offset) as f32);
            }
        }
        Self { centre, reaches }
    }

    pub(crate) fn bounds(&self) -> Rect {
        let [right, down] = [0, SIDES / 4].map(|side| 2.0 * f64::from(self.reaches[side]));
        Rect::from_center_size(self.centre, (right, down))
    }

    /// So many times as large, about its centre.
    pub(crate) fn scaled(&self, scale: f64) -> Self {
        Self { reaches: self.reaches.map(|reach| reach * scale as f32), ..*self }
    }

    /// The paper between the two, or below zero how deep they overlap; and the unit vector along which
    /// the `other` gets away soonest. The true gap is never less.
    pub(crate) fn gap(&self, other: &Self) -> (f64, Vec2) {
        let (offset, mut widest) = (other.centre - self.centre, (f64::MIN, Vec2::ZERO));
        for (side, &normal) in NORMALS.iter().enumerate() {
            let both = self.reaches[side] + other.reaches[(side + SIDES / 2) % SIDES];
            let gap = normal.dot(offset) - f64::from(both);
            widest = if gap > widest.0 { (gap, normal) } else { widest };
        }
        widest
    }

    /// How many times as large both may be, with a `gap` left between them.
    pub(crate) fn room_beside(&self, other: &Self, gap: f64) -> f64 {
        let room = |(side, normal): (usize, &Vec2)| {
            let both = self.reaches[side] + other.reaches[(side + SIDES / 2) % SIDES];
            (normal.dot(other.centre - self.centre) - gap) / f64::from(both).max(1e-9)
        };
        NORMALS.iter().enumerate().map(room).fold(0.0, f64::max)
    }
}
