//! The straight passes of a stroke that goes to and fro.
//!
//! A quick hand ends a hatch in a hook, doubles back, or keeps the pen down for a whole zigzag.
//! These are all the same hatching, once they are cut where the pen turns.

use std::ops::RangeInclusive;

use kurbo::{Line, Point, Vec2};

use super::shape::LINE;
use super::{Stroke, polyline};

/// The pen has turned once it has come back by this share of the stroke's extent, and a brush width.
const TURNED: f64 = 0.03;
/// A pass at either end is a hook if it is under this share of its neighbour's length, and leaves
/// that by under half as much.
const HOOK: f64 = 0.26;
/// The sine of the widest angle between a pass and the stroke's own way.
const ASKEW: f64 = 0.42;
/// Passes that are straight and parallel must be this share of the stroke.
const MOST_OF_IT: f64 = 0.75;

/// The numbers of the samples of one pass.
pub(crate) type Pass = RangeInclusive<usize>;

impl Stroke {
    /// Without its hooks. There are none if it is curved or has corners.
    pub(crate) fn passes(&self) -> Vec<Pass> {
        let points: Vec<_> = self.points().collect();
        let coarse = polyline::walk(self.points(), polyline::length(self.points()) / 255.0);
        let coarse: Vec<_> = coarse.take(256).collect();
        let way = polyline::grain(polyline::segments(coarse.iter().copied()));
        let heights: Vec<_> = points.iter().map(|point| way.dot(point.to_vec2())).collect();
        let extent = heights.iter().copied().fold(f64::MIN, f64::max)
            - heights.iter().copied().fold(f64::MAX, f64::min);
        let (mut turns, last) = turning_points(&heights, (TURNED * extent).max(self.size.into()));
        turns.push(last);

        let mut passes: Vec<Pass> = turns.windows(2).map(|pair| pair[0]..=pair[1]).collect();
        let chord = |pass: &Pass| points[*pass.end()] - points[*pass.start()];
        let is_hook = |own: &Pass, beside: &Pass| {
            let (own, beside) = (chord(own), chord(beside));
            own.length() < HOOK * beside.length()
                && own.cross(beside).abs() < HOOK / 2.0 * beside.hypot2()
        };
        if matches!(&passes[..], [.., beside, own] if is_hook(own, beside)) {
            passes.pop();
        }
        if matches!(&passes[..], [own, beside, ..] if is_hook(own, beside)) {
            passes.remove(0);
        }
        let length = |path: &[Point]| polyline::length(path.iter().copied());
        passes.retain(|pass| {
            chord(pass).length() > LINE * length(&points[pass.clone()])
                && way.cross(polyline::unit(chord(pass))).abs() < ASKEW
        });
        let covered: f64 = passes.iter().map(|pass| length(&points[pass.clone()])).sum();
        if covered < MOST_OF_IT * length(&points) {
            return Vec::new();
        }
        let are_several = passes.len() > 1;
        passes
            .into_iter()
            .map(|pass| if are_several { without_turns(pass, &points) } else { pass })
            .collect()
    }

    /// One pass as a stroke of its own.
    pub(crate) fn pass(&self, pass: &Pass) -> Self {
        let mut samples = self.samples[pass.clone()].to_vec();
        let began = samples[0].time;
        for sample in &mut samples {
            sample.time -= began;
        }
        Self { samples, ..*self }
    }

    /// From end to end of a pass, but moved aside to where its ink is, as it may be bowed.
    pub(crate) fn line_of(&self, pass: &Pass) -> Line {
        let at = |number: usize| self.samples[number].point();
        let (start, end) = (at(*pass.start()), at(*pass.end()));
        let (chord, path) = (end - start, pass.clone().map(at));
        let area: f64 =
            polyline::segments(path).map(|it| (it.p0 - start).cross(it.p1 - start)).sum();
        let aside: Vec2 = chord.turn_90() * (-area / 2.0 / chord.hypot2().max(f64::MIN_POSITIVE));
        Line::new(start + aside, end + aside)
    }
}

/// Where the pen turns, it goes aside to the next pass. That is a part of neither.
fn without_turns(pass: Pass, points: &[Point]) -> Pass {
    let (start, end) = pass.into_inner();
    let (way, most) = (polyline::unit(points[end] - points[start]), (end - start) / 4);
    let is_aside = |from: &usize| {
        let step = points[from + 1] - points[*from];
        way.cross(step).abs() >= ASKEW * step.length()
    };
    start + (start..start + most).take_while(is_aside).count()
        ..=end - (end - most..end).rev().take_while(is_aside).count()
}

/// The highs and lows, by turns, that the values then leave by more than `least`; and the last one,
/// which they do not leave.
pub(crate) fn turning_points(values: &[f64], least: f64) -> (Vec<usize>, usize) {
    let (mut turns, mut low, mut high, mut heading) = (Vec::new(), 0, 0, 0);
    for (i, &value) in values.iter().enumerate() {
        low = if value < values[low] { i } else { low };
        high = if value > values[high] { i } else { high };
        if heading >= 0 && value < values[high] - least {
            turns.push(high);
            (low, heading) = (i, -1);
        } else if heading <= 0 && value > values[low] + least {
            turns.push(low);
            (high, heading) = (i, 1);
        }
    }
    (turns, if heading > 0 { high } else { low })
}

#[cfg(test)]
mod tests {
    use crate::stroke::{Sample, Stroke};

    fn passes(points: &[(f32, f32)]) -> Vec<super::Pass> {
        Stroke::new(points.iter().map(|&(x, y)| Sample::at(x, y)).collect()).passes()
    }

    #[test]
    fn a_hook_is_no_pass() {
        assert_eq!(passes(&[(0.0, 0.0), (100.0, 0.0), (85.0, 4.0)]), [0..=1]);
    }

    #[test]
    fn a_zigzag_is_cut_where_the_pen_turns() {
        let zigzag = [(0.0, 0.0), (90.0, 8.0), (0.0, 16.0), (90.0, 24.0)];
        assert_eq!(passes(&zigzag), [0..=1, 1..=2, 2..=3]);
    }

    #[test]
    fn a_corner_and_a_dot_have_no_passes() {
        assert!(passes(&[(0.0, 0.0), (50.0, 0.0), (50.0, 45.0)]).is_empty());
        assert!(passes(&[(5.0, 5.0)]).is_empty());
    }
}
