//! Suggests what the artist would draw next.
//!
//! In: a history, and what else is on the canvas. Out: strokes. The method is that of Xing, Chen
//! and Wei, *Autocomplete Painting Repetitions* (2014), and each module says where it departs.
//! Throughout, the paper's lengths in pixels become shares of the strokes' own size and spacing,
//! so that scale does not matter.
//!
//! - [`context`] holds the outlines, and fits strokes to them.
//! - [`continuation`] carries a run of repeats on.
//! - [`fill`] grows a patch of marks to fill an area.
//! - [`propagate`] gives similar frames the same contents.
//! - [`clone`](mod@clone) redraws marked strokes elsewhere.

mod clone;
mod context;
mod continuation;
mod fill;
mod propagate;

use kurbo::Rect;
use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

pub(crate) use clone::clone;
pub(crate) use context::Backdrop;
use context::Sketch;

use crate::history::View;
use crate::stroke::{Shape, Stroke};

/// The most strokes suggested at once.
const MAX_SUGGESTIONS: usize = 20_000;
/// How many strokes around a suggestion it is checked against, which bounds the cost in a crowd.
const CROWD: usize = 256;

/// Everything that a prediction may look at.
#[derive(Clone, Copy)]
pub(crate) struct Scene<'a> {
    pub(crate) history: View<'a>,
    pub(crate) backdrop: &'a Backdrop,
    pub(crate) canvas: Rect,
    pub(crate) seed: u64,
    pub(crate) eagerness: f64,
}

impl Scene<'_> {
    /// A generator that depends on the seed and on `purpose` alone.
    fn random(&self, purpose: usize) -> Pcg64Mcg {
        Pcg64Mcg::seed_from_u64(self.seed.rotate_left(32) ^ purpose as u64)
    }

    /// Whether a stroke that is there already lies within a gap of `clearance` of `shape`.
    fn is_taken(&self, shape: &Shape, clearance: f64) -> bool {
        let (centre, radius) = (shape.centre(), shape.radius());
        if !radius.is_finite() {
            // A degenerate fit has no place anywhere.
            return true;
        }
        let around =
            Rect::from_points(centre, centre).inflate(radius + clearance, radius + clearance);
        let near = self.history.within(around).take(CROWD);
        near.filter(|mark| mark.shape.centre().distance(centre) < radius + 2.0 * clearance)
            .any(|mark| mark.shape.gap(shape) < clearance)
    }

    /// What the artist may be shown of some strokes.
    fn admit(&self, strokes: Vec<Stroke>) -> Vec<Stroke> {
        let valid = strokes
            .into_iter()
            .filter(|stroke| stroke.validate().is_ok() && stroke.bounds().overlaps(self.canvas));
        valid.filter_map(|stroke| self.backdrop.trim(stroke)).take(MAX_SUGGESTIONS).collect()
    }
}

#[derive(Default)]
pub(crate) struct Prediction {
    pub(crate) strokes: Vec<Stroke>,
    /// Whether they hang on the drawing's own lines: outlines, a branch, or frames.
    pub(crate) is_anchored: bool,
}

pub(crate) fn suggest(scene: &Scene<'_>) -> Prediction {
    let recent = scene.history.recent(continuation::LONGEST_RUN);
    let Some((last, earlier)) = recent.split_last() else {
        return Prediction::default();
    };
    let gaps = earlier.iter().rev().take(4).map(|mark| mark.shape.gap(&last.shape));
    let spacing = gaps.reduce(f64::min).unwrap_or(0.0).max(last.stroke.size.into());
    let sketch = Sketch::gather(scene, last.shape.centre(), last.shape.length(), spacing);

    let mut own = Prediction { strokes: fill::fill(&recent, &sketch, scene), is_anchored: false };
    if own.strokes.is_empty() {
        own = continuation::suggest(&recent, &sketch, scene);
    }
    log::debug!("after stroke {}: {} to fill or continue", last.id, own.strokes.len());
    let Prediction { strokes, is_anchored } = propagate::propagate(last, own, scene);
    Prediction { strokes: scene.admit(strokes), is_anchored }
}
