//! Chooses the motifs that are worth copying, and measures the way that they lie.

use kurbo::{Point, Vec2};

use super::Motif;
use super::likeness::{Look, size_of};
use crate::stroke::fit::{mean, median};
use crate::stroke::{Shape, polyline};

/// How many of the latest motifs may be copied. A hand changes as it goes.
const MOST: usize = 10;
/// A motif is a slip if it is this many times as unlike the others as is usual, plus this much.
const ODD: f64 = 1.6;
const LEAST_ODD: f64 = 0.02;
/// What being e times larger or smaller adds to a difference in look.
const SCALING_COST: f64 = 0.15;

/// The latest of some motifs that are worth copying: those that look like some others.
pub(super) fn typical(motifs: &[usize], trail: &[Shape], brush: f64) -> Vec<usize> {
    let latest = &motifs[..motifs.len().min(MOST)];
    let looks: Vec<_> = latest.iter().map(|&motif| Look::new(&trail[motif], brush)).collect();
    let oddness = |own: &Look| {
        let scaling = |other: &Look| (own.size.max(brush) / other.size.max(brush)).ln().abs();
        median(looks.iter().map(|other| own.difference(other) + SCALING_COST * scaling(other)))
    };
    let oddness: Vec<_> = looks.iter().map(oddness).collect();
    let most = ODD * median(oddness.iter().copied()) + LEAST_ODD;
    latest
        .iter()
        .zip(oddness)
        .filter(|(_, oddness)| *oddness <= most)
        .map(|(motif, _)| *motif)
        .collect()
}

/// A shape's second moments as a vector at twice the angle of its long axis.
pub(super) fn stretch(shape: &Shape) -> Vec2 {
    let doubled = shape.offsets().map(|Vec2 { x, y }| Vec2::new(x * x - y * y, 2.0 * x * y));
    doubled.into_iter().sum()
}

/// The way that motifs lie, and how much longer they are that way than across.
pub(super) fn elongation(models: &[Motif]) -> (Vec2, f64) {
    let doubled: Vec2 =
        models.iter().map(|model| stretch(&model.shape) / size_of(&model.shape).max(1e-9)).sum();
    let way = Vec2::from_angle(doubled.atan2() / 2.0);
    let excess = |model: &Motif| {
        let turned = model.shape.offsets().map(|at| Point::new(way.dot(at), way.cross(at)));
        let size = polyline::bounds(turned.into_iter()).size();
        size.width - size.height
    };
    (way, mean(models.iter().map(excess)).max(0.0))
}
