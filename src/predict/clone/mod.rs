//! Workflow clone: draws marked strokes anew along a path or inside a region (section 3.2).
//!
//! What the source is decides how it is redrawn. Hatching keeps its spacing and finds new ends,
//! the contents of a frame go to similar frames, and anything else repeats motif by motif.

mod along;
mod inside;
mod source;

use kurbo::Point;

use source::Source;

use super::Scene;
use super::context::Sketch;
use super::propagate::Filled;
use crate::error::{Error, Result};
use crate::stroke::fit::centroid;
use crate::stroke::{Marking, Stroke, polyline};

/// How many frames around the target are tried.
const FRAMES: usize = 400;

pub(crate) fn clone(scene: &Scene<'_>, source: &Marking, target: &Marking) -> Result<Vec<Stroke>> {
    let source = Source::marked(source, scene).ok_or_else(|| {
        Error::Invalid("the source covers no stroke that was recorded on this layer".into())
    })?;
    let middle = centroid(target.points.iter().copied());
    let sketch = Sketch::gather(scene, middle, source.length, source.spacing);
    let outlines = sketch.before(usize::MAX);

    let mut strokes =
        if source.is_texture() { Vec::new() } else { into_frames(&source, target, middle, scene) };
    if strokes.is_empty() {
        strokes = if target.is_region {
            inside::fill(&source, &target.points, outlines, scene)
        } else {
            along::repeat(&source, &target.points, outlines, scene)
        };
    }
    let strokes = scene.admit(strokes);
    if strokes.is_empty() {
        return Err(Error::Invalid("the target has no room for the source's strokes".into()));
    }
    Ok(strokes)
}

/// If the source is in a frame, its strokes fitted to each similar frame that the target marks.
fn into_frames(
    source: &Source<'_>,
    target: &Marking,
    middle: Point,
    scene: &Scene<'_>,
) -> Vec<Stroke> {
    let history = scene.history;
    let frame = source.marks().filter_map(|mark| history.frame_around(mark)).last();
    let Some(mut own) = frame.and_then(|frame| Filled::of(frame, history)) else {
        return Vec::new();
    };
    own.contents.retain(|mark| source.marks().any(|marked| marked.id == mark.id));

    let course: Vec<_> = polyline::walk(
        target.points.iter().copied(),
        polyline::length(target.points.iter().copied()) / 255.0,
    )
    .take(256)
    .collect();
    let marked = history.frames_near(middle).take(FRAMES).filter(|frame| {
        let is_lassoed = target.is_region && polyline::encloses(&target.points, frame.centre());
        is_lassoed || course.iter().any(|&point| frame.encloses(point))
    });
    marked
        .filter_map(|frame| own.complete(&Filled::of(frame, history)?, history))
        .flatten()
        .collect()
}
