//! Cubic smoothing splines through evenly spaced values, in Whittaker's discrete form.

use std::ops::{Add, Mul, Sub};

use kurbo::{Point, Vec2};

use crate::stroke::polyline;

/// The curve that is nearest to the weighted values and bends least, over about `span` of them.
/// Where the weights are zero it bridges the gap.
pub(super) fn fit<T>(values: &[T], weights: &[f64], span: f64) -> Vec<T>
where
    T: Copy + Add<Output = T> + Sub<Output = T> + Mul<f64, Output = T>,
{
    let (count, stiffness) = (values.len(), span.powi(4));
    // A trace of every value keeps the system solvable.
    let weight = |i: usize| weights[i].max(1e-7);
    // Row i holds the diagonal and the two entries to its right.
    let mut rows: Vec<_> = (0..count).map(|i| [weight(i), 0.0, 0.0]).collect();
    for first in 0..count.saturating_sub(2) {
        let bend = [1.0, -2.0, 1.0];
        for (a, b) in [(0, 0), (0, 1), (0, 2), (1, 1), (1, 2), (2, 2)] {
            rows[first + a][b - a] += stiffness * bend[a] * bend[b];
        }
    }
    let mut curve: Vec<_> = (0..count).map(|i| values[i] * weight(i)).collect();
    for i in 0..count {
        for below in (1..=2).filter(|below| i + below < count) {
            let share = rows[i][below] / rows[i][0];
            for column in below..=2 {
                rows[i + below][column - below] -= share * rows[i][column];
            }
            curve[i + below] = curve[i + below] - curve[i] * share;
        }
    }
    for i in (0..count).rev() {
        let known = (1..=2).filter(|next| i + next < count);
        curve[i] = known.fold(curve[i], |rest, next| rest - curve[i + next] * rows[i][next])
            * rows[i][0].recip();
    }
    curve
}

pub(super) fn fit_points(points: &[Point], weights: &[f64], span: f64) -> Vec<Point> {
    let offsets: Vec<_> = points.iter().map(|&point| point - points[0]).collect();
    fit(&offsets, weights, span).into_iter().map(|offset| points[0] + offset).collect()
}

pub(super) fn smooth(values: &[f64], span: f64) -> Vec<f64> {
    fit(values, &vec![1.0; values.len()], span)
}

/// `count` points at even distances along a path, from end to end.
pub(super) fn resample(path: &[Point], count: usize) -> Vec<Point> {
    let spacing = polyline::length(path.iter().copied()) / (count - 1) as f64;
    polyline::walk(path.iter().copied(), spacing).take(count).collect()
}

/// A drawn line without its jitter: `count` even points on a spline of `span` pixels.
pub(super) fn steady(path: &[Point], count: usize, span: f64) -> Vec<Point> {
    let even = resample(path, count);
    let spacing = (polyline::length(path.iter().copied()) / (count - 1) as f64).max(1e-3);
    resample(&fit_points(&even, &vec![1.0; count], (span / spacing).min(count as f64)), count)
}

/// The direction at each point of a path.
pub(super) fn headings(path: &[Point]) -> Vec<Vec2> {
    let last = path.len() - 1;
    (0..=last)
        .map(|i| polyline::unit(path[(i + 1).min(last)] - path[i.saturating_sub(1)]))
        .collect()
}

/// The value at a share, from 0 to 1, of the way through evenly spaced ones.
#[inline]
pub(super) fn at(values: &[f64], share: f64) -> f64 {
    let place = share.clamp(0.0, 1.0) * (values.len() - 1) as f64;
    let before = values[place as usize];
    before + (values.get(place as usize + 1).unwrap_or(&before) - before) * place.fract()
}

/// Values that belong to the points of a path, at `count` even distances along it.
pub(super) fn along(path: &[Point], values: &[f64], count: usize) -> Vec<f64> {
    let steps: Vec<_> = polyline::segments(path.iter().copied()).map(kurbo::Line::length).collect();
    let spacing = steps.iter().sum::<f64>() / (count - 1) as f64;
    let (mut i, mut passed) = (0, 0.0);
    let value = |number: usize| {
        let distance = number as f64 * spacing;
        while i + 1 < steps.len() && passed + steps[i] < distance {
            (passed, i) = (passed + steps[i], i + 1);
        }
        at(&values[i..=i + 1], (distance - passed) / steps[i].max(1e-9))
    };
    (0..count).map(value).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gap_in_a_parabola_is_bridged() {
        let truth = |i: i32| 0.01 * f64::from(i * i);
        let is_gap = |i: i32| (20..35).contains(&i);
        let values: Vec<_> = (0..60).map(|i| if is_gap(i) { 99.0 } else { truth(i) }).collect();
        let weights: Vec<_> = (0..60).map(|i| f64::from(!is_gap(i))).collect();
        assert!(
            (0..).zip(fit(&values, &weights, 1.5)).all(|(i, value)| (value - truth(i)).abs() < 0.1)
        );
    }
}
