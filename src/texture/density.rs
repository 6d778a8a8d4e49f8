//! How much paper each mark of a scattered texture has to itself.
//!
//! It is told from the gaps to each mark's nearest neighbours. Those hold for a handful of
//! marks at the edge of a patch, where the area of a hull or of Voronoi cells does not.

use super::MEASURED;
use crate::stroke::Shape;
use crate::stroke::fit::median;

/// A mark has a strip of paper along itself: this share of its size times the gap to its two
/// nearest neighbours.
const STRIP: f64 = 0.92;
/// Beside that it has this share of a square on the gap to its third. For dots that gap tells the
/// density best, as it depends least on how evenly they lie.
const SQUARE: f64 = 1.13;
/// Between clumps it would tell of the clumps, so it counts for this many near gaps at most.
const WIDEST_THIRD: f64 = 1.4;
/// Where there are too few marks to measure it, each further gap is taken to be this share wider.
const FURTHER: f64 = 0.2;
/// Marks at the rim of a patch lack neighbours, which widens the gaps of `n` marks by this over √n.
const RIM: f64 = 1.2;

/// Neat marks have no such rim. None has less paper than this share of a square on its nearest gap.
const PACKED: f64 = 0.95;

/// In square pixels, for two or more shapes, the latest first.
pub(super) fn area_of_each(shapes: &[&Shape]) -> f64 {
    // The gaps of very few marks span the whole patch.
    let furthest = (shapes.len() / 3).clamp(1, 3) - 1;
    let gaps_around = |own: usize| {
        let others = (0..shapes.len()).filter(|&other| other != own);
        let mut gaps: Vec<_> = others.map(|other| shapes[own].gap(shapes[other])).collect();
        gaps.sort_by(f64::total_cmp);
        [
            gaps[0].midpoint(gaps[furthest.min(1)]),
            gaps[furthest] * (1.0 + FURTHER * (2 - furthest) as f64),
            gaps[0],
        ]
    };
    let gaps: Vec<_> = (0..shapes.len().min(MEASURED)).map(gaps_around).collect();
    let widening = 1.0 + RIM / (shapes.len() as f64).sqrt();
    let [near, third] = [0, 1].map(|part| median(gaps.iter().map(|gaps| gaps[part])) / widening);
    let third = third.min(WIDEST_THIRD * near);
    let size = median(shapes.iter().take(MEASURED).map(|shape| shape.size()));
    let nearest = median(gaps.iter().map(|gaps| gaps[2]));
    (STRIP * size * near + SQUARE * third * third).max(PACKED * nearest * nearest)
}

/// The same for a sample of a few marks, whose further neighbours have not been drawn.
pub(super) fn area_in_sample(shapes: &[Shape]) -> f64 {
    let nearest = |own: usize| {
        let others = (0..shapes.len()).filter(|&other| other != own);
        others.map(|other| shapes[own].gap(&shapes[other])).fold(f64::MAX, f64::min)
    };
    let mut gaps: Vec<_> = (0..shapes.len()).map(nearest).collect();
    gaps.sort_by(f64::total_cmp);
    let gap = gaps[gaps.len() / 2].midpoint(gaps[(gaps.len() - 1) / 2]);
    STRIP * median(shapes.iter().map(Shape::size)) * gap + PACKED * gap * gap
}
