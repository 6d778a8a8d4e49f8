//! The part of the photo that the marks are on (section 4.2.2).
//!
//! It is found on a [`graph`] of patches: [`by_color`], or with a learned model [`by_likeness`].
//! Then the [`rim`] is cut again, cell by cell.

mod by_color;
mod by_likeness;
mod graph;
mod max_flow;
mod mixture;
mod rim;

use kurbo::Point;

use super::reference::Reference;
use crate::raster::Grid;
use graph::Graph;

/// Guesses that overlap by more than this are the same.
const SAME: f32 = 0.85;

/// What the photo has in common under some marks.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shared {
    pub(super) color: bool,
    pub(super) segment: Option<usize>,
}

/// What some marks may ask for: one or more regions, the likeliest first.
pub(super) struct Guesses<'a> {
    reference: &'a Reference,
    /// The cells that a region may have.
    allowed: Grid<bool>,
    graph: Graph<'a>,
    /// Whether the choices are a model's, whose outlines are coarse.
    are_coarse: bool,
    /// Whether each patch is in.
    choices: Vec<Vec<bool>>,
}

impl<'a> Guesses<'a> {
    /// The `marks` are points of the canvas.
    pub(super) fn new(reference: &'a Reference, marks: &[Point], shared: Shared) -> Self {
        let Reference { opaque, patches, labels, segments, likeness, .. } = reference;
        let places: Vec<_> = marks.iter().map(|&mark| reference.photo.locate(mark)).collect();
        let is_opaque =
            2 * places.iter().filter(|&&place| opaque.nearest(place)).count() >= places.len();
        let labels = labels.as_ref().zip(shared.segment);
        let allowed = Grid::from_fn(opaque.width, opaque.height, |x, y| {
            opaque[(x, y)] == is_opaque
                && labels.is_none_or(|(labels, label)| labels[(x, y)] as usize == label)
        });
        let seeds = places.iter().map(|&place| patches.at(place)).collect();
        let graph = Graph::new(patches, &allowed, seeds);
        // The artist's own labels count for more than the model.
        let likeness = likeness.as_ref().filter(|_| is_opaque && labels.is_none());
        let found = match (likeness, shared) {
            (Some(likeness), _) => by_likeness::guesses(&graph, likeness),
            (_, Shared { color: false, .. }) if labels.is_some() => {
                vec![vec![true; segments.len()]]
            }
            (_, Shared { color: false, segment: Some(segment) }) => {
                vec![segments.iter().map(|&own| own == segment).collect()]
            }
            _ => by_color::guesses(&graph, labels.is_some()),
        };
        let mut choices: Vec<Vec<bool>> = Vec::new();
        for chosen in found {
            if choices.iter().all(|earlier| graph.overlap(earlier, &chosen) < SAME) {
                choices.push(chosen);
            }
        }
        Self { reference, allowed, graph, are_coarse: likeness.is_some(), choices }
    }

    pub(super) fn count(&self) -> usize {
        self.choices.len()
    }

    /// Those of a numbered guess. After the last comes the first again.
    pub(super) fn cells(&self, number: usize) -> Grid<bool> {
        let graph = &self.graph;
        let chosen = &self.choices[number % self.count()];
        let fitted = self.are_coarse.then(|| by_color::fit_outline(graph, chosen));
        let chosen = graph.with_fringe(fitted.as_ref().unwrap_or(chosen));
        let mut cells = rim::refine(self.reference, &chosen);
        cells.cells.iter_mut().zip(&self.allowed.cells).for_each(|(cell, may)| *cell &= may);
        cells
    }
}
