//! Whether two groups of strokes look alike, in whatever order and in however many strokes they were drawn.

use std::f64::consts::PI;

use kurbo::{Affine, Line, Point, Rect, Vec2};

use crate::history::Mark;
use crate::stroke::fit::centroid;
use crate::stroke::polyline;

/// The ink is counted in so many places along each side of the box, and for so many directions.
const PLACES: usize = 4;
const WAYS: usize = 4;
/// A box counts as at least this share as broad as it is long.
const THINNEST: f64 = 0.35;
/// Figures are of one kind if the cosine between their counts is over this...
const ALIKE: f64 = 0.8;
/// ...and they differ by less than these factors in size, and in the proportions of their boxes.
const SCALING: f64 = 3.0;
const STRETCHING: f64 = 1.7;

/// A figure that is this many times as long as it is broad may lie any way, as a leaf does.
const LONG: f64 = 1.5;

pub(super) struct Figure {
    pub(super) bounds: Rect,
    upright: Ink,
    /// If it is long: as it looks when it lies level, one way and the other.
    level: Option<Box<[Ink; 2]>>,
}

struct Ink {
    /// A unit vector.
    counts: [f32; PLACES * PLACES * WAYS],
    /// The width of its box over the height.
    aspect: f64,
    size: f64,
}

impl Figure {
    pub(super) fn of(marks: &[&Mark]) -> Self {
        let points = || marks.iter().flat_map(|mark| mark.shape.points);
        let bounds = polyline::bounds(points());
        let level = || {
            let middle = centroid(points());
            let angle = polyline::grain(points().map(|point| Line::new(middle, point))).atan2();
            let size = polyline::bounds(points().map(|it| Affine::rotate(-angle) * it)).size();
            (size.width > LONG * size.height)
                .then(|| Box::new([0.0, PI].map(|it| Ink::of(marks, it - angle))))
        };
        Self {
            bounds,
            upright: Ink::of(marks, 0.0),
            level: (marks.len() > 1).then(level).flatten(),
        }
    }

    pub(super) fn size(&self) -> f64 {
        self.bounds.size().max_side()
    }

    /// From 0 to 1, if they are of one kind.
    pub(super) fn likeness(&self, other: &Self) -> Option<f64> {
        let turned = self
            .level
            .iter()
            .zip(&other.level)
            .flat_map(|(own, other)| own.iter().map(|it| (it, &other[0])));
        let turned = turned.filter_map(|(own, other)| Some(2.0 * own.likeness(other)? - 1.0));
        self.upright
            .likeness(&other.upright)
            .or_else(|| turned.filter(|&it| it > 0.0).reduce(f64::max))
    }
}

impl Ink {
    /// Of some marks that are given a `turn`, in radians.
    fn of(marks: &[&Mark], turn: f64) -> Self {
        let turn = Affine::rotate(turn);
        let bounds =
            polyline::bounds(marks.iter().flat_map(|mark| mark.shape.points).map(|it| turn * it));
        let size = bounds.size().max_side().max(1e-6);
        let [width, height] = [bounds.width(), bounds.height()].map(|it| it.max(THINNEST * size));
        let unit = turn
            .then_translate(-bounds.center().to_vec2())
            .then_scale_non_uniform(1.0 / width, 1.0 / height)
            .then_translate(Vec2::splat(0.5));
        let mut counts = [0.0; PLACES * PLACES * WAYS];
        let paths = marks.iter().map(|it| it.shape.points.into_iter().map(|point| unit * point));
        for piece in paths.flat_map(polyline::segments) {
            let (Point { x, y }, run) = (piece.midpoint(), piece.p1 - piece.p0);
            let [x, y] = [x, y].map(|it| it.clamp(0.0, 0.999) * (PLACES - 1) as f64);
            let (way, length) = (run.atan2().rem_euclid(PI) / PI * WAYS as f64, run.length());
            for (column, across) in nearest(x) {
                for (row, down) in nearest(y) {
                    for (way, share) in nearest(way) {
                        counts[(row * PLACES + column) * WAYS + way % WAYS] +=
                            (length * across * down * share) as f32;
                    }
                }
            }
        }
        let total = counts.iter().map(|it| it * it).sum::<f32>().sqrt().max(1e-9);
        Self { counts: counts.map(|it| it / total), aspect: width / height, size }
    }

    fn likeness(&self, other: &Self) -> Option<f64> {
        let is_within = |ratio: f64, factor: f64| (1.0 / factor..factor).contains(&ratio);
        if !(is_within(self.size / other.size, SCALING)
            && is_within(self.aspect / other.aspect, STRETCHING))
        {
            return None;
        }
        let cosine =
            f64::from(self.counts.iter().zip(&other.counts).map(|(a, b)| a * b).sum::<f32>());
        (cosine > ALIKE).then_some((cosine - ALIKE) / (1.0 - ALIKE))
    }
}

/// The two whole numbers around a value, each with its share of it.
fn nearest(value: f64) -> [(usize, f64); 2] {
    [(value as usize, 1.0 - value.fract()), (value as usize + 1, value.fract())]
}
