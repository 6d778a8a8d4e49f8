//! Where a new stroke runs, and how wide it is there (equations B4 and B5).
//!
//! The paper's width goes with curvature over the root of length. We apply that to the source once
//! it is scaled to the path, so a longer stroke is wider, yet more slender. The ratio of the
//! curvatures is regularized and bounded, since either may be zero.

use kurbo::{Point, Rect, Vec2};

use super::InkStyle;
use super::piece::{Piece, STATIONS};
use super::sections::length;
use super::spline::{along, at, headings, resample, smooth, steady};
use super::variation::Variation;
use crate::stroke::{Stroke, polyline};

/// Added to both curvatures, in radians over the stroke's length; then the ratio's bounds.
const STRAIGHT: f64 = 4.0;
const LEAST_SWELLING: f64 = 0.85;
const MOST_SWELLING: f64 = 1.25;
/// A short stroke is at most this many times as stubby as its source.
const STUBBIEST: f64 = 1.7;
/// A long one is at most this many times as wide, so that it costs no more than its length. One that doubles back
/// counts as this many times as long as its box.
const WIDEST: f64 = 2.0;
const FOLDED: f64 = 2.0;
/// The share of its width that a stroke has at no pressure.
const LIGHTEST_TOUCH: f64 = 0.2;
/// Pixels between the joints of a course.
const STEP: f64 = 3.0;

pub(super) struct Course {
    pub(super) points: Vec<Point>,
    pub(super) headings: Vec<Vec2>,
    /// Of the strip at each point, in pixels.
    pub(super) reaches: Vec<f64>,
    /// Pixels of the canvas for one of the source, across the stroke.
    pub(super) scale: f64,
    pub(super) variation: Variation,
}

impl Course {
    pub(super) fn of(path: &Stroke, piece: &Piece, style: &InkStyle) -> Self {
        let drawn: Vec<_> = path.points().collect();
        let variation = if style.is_varied { Variation::of(&drawn) } else { Variation::NONE };
        if piece.is_object {
            let ends = [drawn[0], drawn[drawn.len() - 1]];
            let scale = length(&ends) / piece.length();
            return Self {
                headings: headings(&ends),
                points: ends.into(),
                reaches: vec![scale * piece.reaches[0]; 2],
                scale,
                variation: variation.in_tone_alone(),
            };
        }
        let extent = length(&drawn).min(FOLDED * path.bounds().size().to_vec2().length());
        let stretch = extent / piece.length();
        let scale = style.width
            * if style.uses_size {
                // A dab is as wide as it is long.
                f64::from(path.size).min(extent).max(1.0) / piece.inked_width()
            } else {
                stretch.sqrt().min(STUBBIEST * stretch).min(WIDEST)
            };
        let count = ((length(&drawn) / STEP) as usize).clamp(STATIONS / 4, 20_000);
        // A brush rounds what is sharper than it is wide.
        let points = steady(&drawn, count, (0.2 * scale * piece.widest()).max(STEP));
        let (own, source) = (bending(&resample(&points, STATIONS)), bending(&piece.spine));
        let pressures: Vec<_> =
            path.samples.iter().map(|sample| f64::from(sample.pressure)).collect();
        let pressures = smooth(&along(&drawn, &pressures, count), 3.0);
        let reach = |i: usize| {
            let share = i as f64 / (count - 1) as f64;
            let ratio = (at(&own, share) + STRAIGHT) / (at(&source, share) + STRAIGHT);
            let pressure = if style.uses_pressure { pressures[i].clamp(0.0, 1.0) } else { 1.0 };
            scale
                * at(&piece.reaches, variation.along(share))
                * variation.width(share)
                * ratio.powf(0.3).clamp(LEAST_SWELLING, MOST_SWELLING)
                * (LIGHTEST_TOUCH + (1.0 - LIGHTEST_TOUCH) * pressure)
        };
        Self {
            headings: headings(&points),
            reaches: (0..count).map(reach).collect(),
            points,
            scale,
            variation,
        }
    }

    pub(super) fn length(&self) -> f64 {
        length(&self.points)
    }

    pub(super) fn bounds(&self) -> Rect {
        let reach = self.reaches.iter().copied().fold(0.0, f64::max) + 1.0;
        polyline::bounds(self.points.iter().copied()).inflate(reach, reach).expand()
    }

    /// As [`place`](Self::place), but also between the joints.
    pub(super) fn place_between(&self, ahead: f64, right: f64) -> Point {
        let joints = (self.points.len() - 1) as f64;
        let [from, to] = [f64::floor, f64::ceil].map(|round| round(ahead * joints) / joints);
        self.place(from, right).lerp(self.place(to, right), (ahead * joints).fract())
    }

    /// The place at a share of the length, and a share of the reach to the right.
    pub(super) fn place(&self, ahead: f64, right: f64) -> Point {
        let i = (ahead * (self.points.len() - 1) as f64).round() as usize;
        self.points[i] + self.headings[i].turn_90() * right * self.reaches[i]
    }
}

/// The curvature at each point, in radians over the whole length.
fn bending(path: &[Point]) -> Vec<f64> {
    let headings = headings(path);
    let turn =
        |pair: &[Vec2]| pair[0].cross(pair[1]).atan2(pair[0].dot(pair[1])) * path.len() as f64;
    let turns: Vec<_> = headings.windows(2).map(turn).collect();
    let sizes: Vec<_> = smooth(&turns, 4.0).into_iter().map(f64::abs).collect();
    smooth(&sizes, 6.0).into_iter().map(|size| size.max(0.0)).collect()
}
