//! The strokes that are repeated as one, and which of the artist's are worth copying.

use kurbo::{Point, Vec2};
use serde::{Deserialize, Serialize};

use super::likeness::Look;
use crate::stroke::fit::{mean, median};
use crate::stroke::{Shape, Stroke, polyline};

/// A motif is a slip if it is this many times as unlike the others as is usual, plus this much.
const ODD: f64 = 1.6;
const LEAST_ODD: f64 = 0.02;
/// What being e times larger or smaller adds to a difference in look.
const SCALING_COST: f64 = 0.15;

/// What a motif does at the edge of its area.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum AtEdge {
    /// A line gets shorter or longer, and so keeps its taper.
    Stretch,
    /// Tiles and bricks, which join one another, are cut off.
    Cut,
    /// Anything else is there whole, or not at all.
    Drop,
}

/// Strokes that are repeated as one.
#[derive(Clone, Debug)]
pub(crate) struct Motif {
    pub(crate) strokes: Vec<Stroke>,
    /// Of all its strokes, end to end.
    pub(crate) shape: Shape,
    /// Its number among those that were drawn.
    pub(crate) number: usize,
    pub(crate) at_edge: AtEdge,
    /// The way that it is meant to lie. Round motifs have none, and stay upright in any field.
    pub(crate) way: Option<Vec2>,
    /// How the hand missed: in angle, in the logarithm of the size, and from its place in a row.
    pub(crate) tilt: f64,
    pub(crate) growth: f64,
    pub(crate) aside: Vec2,
}

impl Motif {
    /// One or more strokes, taken to be just as they were meant.
    pub(crate) fn new(strokes: Vec<Stroke>, &shape: &Shape, number: usize) -> Self {
        let is_line = strokes.len() == 1 && shape.is_line();
        Self {
            at_edge: if is_line { AtEdge::Stretch } else { AtEdge::Drop },
            way: is_line.then(|| polyline::unit(shape.chord())),
            tilt: 0.0,
            growth: 0.0,
            aside: Vec2::ZERO,
            strokes,
            shape,
            number,
        }
    }
}

/// Those of some numbered shapes that are worth copying, as they look like some of the others.
pub(super) fn typical(numbers: &[usize], shapes: &[Shape], brush: f64) -> Vec<usize> {
    let looks: Vec<_> = numbers.iter().map(|&number| Look::new(&shapes[number], brush)).collect();
    let oddness = |own: &Look| {
        let scaling = |other: &Look| (own.size.max(brush) / other.size.max(brush)).ln().abs();
        median(looks.iter().map(|other| own.difference(other) + SCALING_COST * scaling(other)))
    };
    let oddness: Vec<_> = looks.iter().map(oddness).collect();
    let most = ODD * median(oddness.iter().copied()) + LEAST_ODD;
    let kept = numbers.iter().zip(oddness).filter(|(_, oddness)| *oddness <= most);
    kept.map(|(number, _)| *number).collect()
}

/// A shape's second moments as a vector at twice the angle of its long axis.
pub(super) fn stretch(shape: &Shape) -> Vec2 {
    let doubled = shape.offsets().map(|Vec2 { x, y }| Vec2::new(x * x - y * y, 2.0 * x * y));
    doubled.into_iter().sum()
}

/// The way that motifs lie, and how much longer they are that way than across.
pub(super) fn elongation(motifs: &[Motif]) -> (Vec2, f64) {
    let doubled: Vec2 =
        motifs.iter().map(|motif| stretch(&motif.shape) / motif.shape.size().max(1e-9)).sum();
    let way = Vec2::from_angle(doubled.atan2() / 2.0);
    let excess = |motif: &Motif| {
        let turned = motif.shape.offsets().map(|at| Point::new(way.dot(at), way.cross(at)));
        let size = polyline::bounds(turned.into_iter()).size();
        size.width - size.height
    };
    (way, mean(motifs.iter().map(excess)).max(0.0))
}
