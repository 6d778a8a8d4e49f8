//! All that is on the canvas already: the recorded strokes, a [`backdrop`] of line art and the
//! selection, and the [`outlines`] in them (Xing's section 6.2), less any [`construction`] lines.

mod anchoring;
mod assistant;
mod backdrop;
mod construction;
mod outlines;
mod seam;
mod track;

use kurbo::Rect;

pub(crate) use anchoring::Anchoring;
pub(crate) use assistant::Assistant;
pub(crate) use backdrop::{Backdrop, Selection};
pub(crate) use construction::is_shading;
pub(crate) use outlines::{LONG, LONGEST_GAP, OutlineSet, Outlines, is_hatch};
pub(crate) use seam::Seam;
pub(crate) use track::{Grip, Track};

use crate::history::{CROWD, View};
use crate::stroke::{Shape, polyline};
use crate::task::Task;

/// A ghost nearer to a stroke than this share of its spacing would draw that again.
const TAKEN: f64 = 0.4;

/// Everything that ghosts may depend on.
#[derive(Clone, Copy)]
pub(crate) struct Scene<'a> {
    pub(crate) history: View<'a>,
    pub(crate) backdrop: &'a Backdrop,
    /// The backdrop's, or what a revision has in its place.
    pub(crate) selection: Option<&'a Selection>,
    /// Where ghosts may go.
    pub(crate) canvas: Rect,
    /// The image, if it wraps around. The canvas then reaches past it.
    pub(crate) tile: Option<Rect>,
    pub(crate) seed: u64,
    pub(crate) eagerness: f64,
    pub(crate) task: &'a Task,
}

impl Scene<'_> {
    /// The same before the stroke with this id was drawn.
    pub(crate) fn before(&self, id: usize) -> Self {
        Self { history: self.history.before(id), ..*self }
    }

    /// How much further than usual an open-ended guess goes, by the artist's eagerness.
    pub(crate) fn reach(&self) -> f64 {
        self.eagerness.exp2()
    }

    /// Whether a ghost, among others a `spacing` apart, is painted already.
    pub(crate) fn has_painted(&self, shape: &Shape, spacing: f64) -> bool {
        self.has_stroke_near(shape, TAKEN * spacing)
    }

    /// Whether a stroke lies within a gap of `clearance` of `shape`.
    pub(crate) fn has_stroke_near(&self, shape: &Shape, clearance: f64) -> bool {
        let (centre, radius) = (shape.centre(), shape.radius());
        if !radius.is_finite() {
            // A degenerate fit has no place anywhere.
            return true;
        }
        let near = self.history.within(polyline::around(centre, radius + clearance)).take(CROWD);
        near.filter(|mark| mark.shape.centre().distance(centre) < radius + 2.0 * clearance)
            .any(|mark| mark.shape.gap(shape) < clearance)
    }
}
