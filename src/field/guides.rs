//! A direction that passes smoothly between some drawn lines.

use kurbo::{Affine, Point, Rect, Vec2};

use crate::noise::smootherstep;
use crate::stroke::polyline;

/// A guide is followed in so many pieces, smoothed over this many of them.
const PIECES: usize = 32;
const TREMOR: f64 = 0.8;
/// A straight guide carries its bends this many times as well across itself as along, so that waves
/// stay waves, as on cloth. A curl carries them outwards.
const CARRY: f64 = 5.0;

/// One line that says how strokes lie near it.
#[derive(Clone)]
pub(super) struct Guide {
    /// The middle of each piece, also as `squeeze` maps it, and the way ahead.
    pieces: Vec<(Point, Point, Vec2)>,
    squeeze: Affine,
    step: f64,
    /// It holds wholly up to the first distance, and not at all beyond the second.
    reach: [f64; 2],
}

impl Guide {
    pub(super) fn new(path: &[Point], reach: [f64; 2]) -> Self {
        let length = polyline::length(path.iter().copied());
        let step = length / PIECES as f64;
        let even: Vec<_> = polyline::walk(path.iter().copied(), step).take(PIECES + 1).collect();
        let chord = even[PIECES] - even[0];
        let carry = 1.0 + (CARRY - 1.0) * smootherstep((chord.length() / length - 0.55) / 0.35);
        let squeeze = Affine::rotate(-chord.atan2()).then_scale_non_uniform(carry, 1.0);
        let even = polyline::smoothed(&even, TREMOR);
        let pieces = polyline::segments(even.iter().copied()).filter(|it| it.length() > 0.0);
        let pieces = pieces
            .map(|it| (it.midpoint(), squeeze * it.midpoint(), polyline::unit(it.p1 - it.p0)));
        Self { pieces: pieces.collect(), squeeze, step, reach }
    }

    /// Around all that it holds.
    pub(super) fn bounds(&self) -> Rect {
        polyline::bounds(self.pieces.iter().map(|it| it.0)).inflate(self.reach[1], self.reach[1])
    }

    /// Gives up its parts that are within some `distance` of a later guide.
    pub(super) fn yield_to(&mut self, later: &Self, distance: f64) {
        self.pieces.retain(|piece| later.distance(piece.0) > distance);
    }

    pub(super) fn is_empty(&self) -> bool {
        self.pieces.is_empty()
    }

    pub(super) fn distance(&self, point: Point) -> f64 {
        self.pieces.iter().map(|it| it.0.distance_squared(point)).fold(f64::MAX, f64::min).sqrt()
    }

    fn way_at(&self, point: Point) -> Vec2 {
        let own = self.squeeze * point;
        let weighted = |&(_, at, way): &(Point, Point, Vec2)| {
            way * (self.step.powi(2) / (at.distance_squared(own) + self.step.powi(2))).powi(4)
        };
        polyline::unit(self.pieces.iter().map(weighted).sum())
    }
}

/// The way that some guides agree on at a point, and how firmly they hold it, from 0 to 1. It points
/// as the first does there.
pub(super) fn between(guides: &[Guide], point: Point) -> (Vec2, f64) {
    let (mut doubled, mut first, mut firmest) = (Vec2::ZERO, None, 0.0_f64);
    for guide in guides {
        let ([near, far], distance) = (guide.reach, guide.distance(point));
        let hold =
            if far.is_finite() { smootherstep((far - distance) / (far - near)) } else { 1.0 };
        if hold > 0.0 {
            let way @ Vec2 { x, y } = guide.way_at(point);
            doubled +=
                Vec2::new(x * x - y * y, 2.0 * x * y) * hold / (distance + guide.step).powi(2);
            (first, firmest) = (first.or(Some(way)), firmest.max(hold));
        }
    }
    (polyline::facing(Vec2::from_angle(doubled.atan2() / 2.0), first.unwrap_or_default()), firmest)
}
