//! The part of the photo that the marks are on (section 4.2.2).
//!
//! It is found on a [`graph`] of patches: [`by_color`], or with a learned model [`by_likeness`].
//! Then the [`rim`] is cut again, cell by cell.

mod by_color;
#[cfg(feature = "model")]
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
        let Reference { opaque, patches, labels, segments, .. } = reference;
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
        let learned = by_model(reference, &graph, is_opaque && labels.is_none());
        let are_coarse = learned.is_some();
        let found = match (learned, shared) {
            (Some(guesses), _) => guesses,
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
        Self { reference, allowed, graph, are_coarse, choices }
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

/// The guesses of a learned model, if one has looked and it `is_wanted`.
#[cfg(feature = "model")]
fn by_model(reference: &Reference, graph: &Graph<'_>, is_wanted: bool) -> Option<Vec<Vec<bool>>> {
    let likeness = reference.likeness.as_ref().filter(|_| is_wanted)?;
    Some(by_likeness::guesses(graph, likeness))
}

#[cfg(not(feature = "model"))]
fn by_model(_: &Reference, _: &Graph<'_>, _: bool) -> Option<Vec<Vec<bool>>> {
    None
}
