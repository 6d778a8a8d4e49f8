//! Least-squares maps between sets of points, means, and angles.

use std::f64::consts::{PI, TAU};

use kurbo::{Affine, Point, Vec2};
use nalgebra::{Matrix3, Matrix3x2, RowVector2, Vector3};

/// The affine map that best takes the first of each pair to the second, and the root mean square
/// of what it misses by. `None` when the first points lie on a line.
pub(crate) fn fit_affine(pairs: &[(Point, Point)]) -> Option<(Affine, f64)> {
    let origin = pairs.first()?.0;
    let (mut normal, mut moments) = (Matrix3::zeros(), Matrix3x2::zeros());
    for &(from, to) in pairs {
        let row = Vector3::new(from.x - origin.x, from.y - origin.y, 1.0);
        normal += row * row.transpose();
        moments += row * RowVector2::new(to.x, to.y);
    }
    if normal.determinant() <= 1e-9 * normal.diagonal().product() {
        return None;
    }
    let m = normal.try_inverse()? * moments;
    let map =
        Affine::new([m.m11, m.m12, m.m21, m.m22, m.m31, m.m32]).pre_translate(-origin.to_vec2());
    let misses: f64 = pairs.iter().map(|&(from, to)| (map * from).distance_squared(to)).sum();
    Some((map, (misses / pairs.len() as f64).sqrt()))
}

/// The most and the least that a map stretches anything.
pub(crate) fn stretches(map: Affine) -> [f64; 2] {
    let [a, b, c, d, ..] = map.as_coeffs();
    let (even, odd) = ((a + d).hypot(b - c), (a - d).hypot(b + c));
    [even.midpoint(odd), (even - odd).abs() / 2.0]
}

/// The mean of some values, or zero of none.
pub(crate) fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, count) =
        values.into_iter().fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / f64::max(count, 1.0)
}

/// The sample standard deviation, or zero of fewer than two values.
pub(crate) fn deviation(values: impl IntoIterator<Item = f64>) -> f64 {
    let values: Vec<_> = values.into_iter().collect();
    let middle = mean(values.iter().copied());
    (values.iter().map(|value| (value - middle).powi(2)).sum::<f64>()
        / (values.len().max(2) - 1) as f64)
        .sqrt()
}

/// The least-squares line through some values against their order: where it begins, its step, and
/// the share of their variance that it explains.
pub(crate) fn line_through(values: impl IntoIterator<Item = f64>) -> (f64, f64, f64) {
    let values: Vec<_> = values.into_iter().collect();
    let (middle, half) = (mean(values.iter().copied()), (values.len() as f64 - 1.0) / 2.0);
    let (mut numbers, mut both, mut spread) = (f64::MIN_POSITIVE, 0.0, 1e-12);
    for (number, value) in values.iter().enumerate() {
        let (number, value) = (number as f64 - half, value - middle);
        (numbers, both, spread) =
            (numbers + number * number, both + number * value, spread + value * value);
    }
    let step = both / numbers;
    (middle - step * half, step, step * both / spread)
}

/// The upper median, or zero of no values.
pub(crate) fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values: Vec<_> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or(0.0)
}

pub(crate) fn centroid(points: impl IntoIterator<Item = Point> + Clone) -> Point {
    Point::new(
        mean(points.clone().into_iter().map(|point| point.x)),
        mean(points.into_iter().map(|point| point.y)),
    )
}

/// The shorter way round from one angle to another.
pub(crate) fn turn_between(from: f64, to: f64) -> f64 {
    (to - from + PI).rem_euclid(TAU) - PI
}

/// The same between two lines, which have no front or back.
pub(crate) fn turn_between_lines(from: f64, to: f64) -> f64 {
    turn_between(2.0 * from, 2.0 * to) / 2.0
}

/// A vector, turned by the angle of a unit one.
#[inline]
pub(crate) fn turned(vector: Vec2, by: Vec2) -> Vec2 {
    vector * by.x + vector.turn_90() * by.y
}
