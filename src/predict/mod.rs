//! Suggests what the artist would draw next.
//!
//! In: a history, and what else is on the canvas. Out: strokes. It starts from Xing, Chen and Wei,
//! *Autocomplete Painting Repetitions* (2014), and each module says which equations it follows.
//! Throughout, the paper's lengths in pixels become shares of the strokes' own size and spacing,
//! so that scale does not matter.
//!
//! The paper's own optimization, one stroke after another, is in `peer`, for the benchmark. It
//! saves a little less, and its answers all change with each stroke: see docs/figures.md. Its
//! search and assignment do place every scattered texture, in [`synthesis`](crate::synthesis).
//!
//! - [`texture`] says what the artist is repeating, and [`lay`] how to put that anywhere.
//! - [`guess`] says where, unasked, and [`steady`] keeps its ghosts from jumping.
//! - [`spread`] and [`clone`](mod@clone) take the where from a gesture.
//! - [`continuation`] carries a neat run on along its line, arc or branch.
//! - [`rhythm`] carries on a zigzag or loops within one stroke.
//! - [`propagate`] gives similar containers the same contents, and bare twigs their leaves.
//! - [`context`] holds the outlines, and fits strokes to them.

mod clone;
mod context;
mod continuation;
mod guess;
mod lay;
#[cfg(feature = "peers")]
pub(crate) mod peer;
mod propagate;
mod rhythm;
mod seam;
mod spread;
mod steady;
mod texture;

use kurbo::{Affine, Point, Rect};
use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

pub(crate) use clone::clone;
pub(crate) use context::Backdrop;
pub(crate) use spread::Spreader;
pub use spread::Target;
pub(crate) use steady::Shown;
pub(crate) use texture::MOST_KEPT;

use crate::history::View;
use crate::stroke::{Shape, Stroke};
use seam::Seam;

/// The most strokes suggested at once.
const MAX_SUGGESTIONS: usize = 20_000;
/// How many strokes around a suggestion it is checked against, which bounds the cost in a crowd.
const CROWD: usize = 256;

/// Everything that a prediction may look at.
#[derive(Clone, Copy)]
pub(crate) struct Scene<'a> {
    pub(crate) history: View<'a>,
    pub(crate) backdrop: &'a Backdrop,
    /// Where suggestions may go.
    pub(crate) canvas: Rect,
    /// The image, if it wraps around. The canvas then reaches past it.
    pub(crate) tile: Option<Rect>,
    pub(crate) seed: u64,
    pub(crate) eagerness: f64,
}

impl Scene<'_> {
    /// The same before the stroke with this id was drawn.
    fn before(&self, id: usize) -> Self {
        Self { history: self.history.before(id), ..*self }
    }

    /// How much further than usual an open-ended guess goes, by the artist's eagerness.
    fn reach(&self) -> f64 {
        self.eagerness.exp2()
    }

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
    fn admit(&self, strokes: impl IntoIterator<Item = Stroke>) -> Vec<Stroke> {
        let valid = strokes
            .into_iter()
            .filter(|stroke| stroke.validate().is_ok() && stroke.bounds().overlaps(self.canvas));
        valid.filter_map(|stroke| self.backdrop.trim(stroke)).collect()
    }
}

#[derive(Default)]
pub(crate) struct Prediction {
    pub(crate) strokes: Vec<Stroke>,
    /// Whether they hang on the drawing's own lines: outlines, a branch, or containers.
    pub(crate) is_anchored: bool,
}

/// One motif to come.
#[derive(Clone, Debug)]
struct Ghost {
    strokes: Vec<Stroke>,
    /// Where a steady hand would put it.
    place: Point,
}

/// Ghosts, the likeliest first, and what tells whether earlier ones would do as well.
#[derive(Debug, Default)]
struct Guess {
    ghosts: Vec<Ghost>,
    /// Maps the unit circle to the paper from a ghost to its neighbours.
    cell: Affine,
    /// An earlier ghost may stand in for one that is within this much of that circle.
    slack: f64,
    /// As in [`Prediction`].
    is_anchored: bool,
    /// The id of the stroke by which a large fill is worth making again.
    renewal: usize,
}

/// What to show unasked. `shown` is brought up to date.
pub(crate) fn suggest(scene: &Scene<'_>, shown: &mut Shown) -> Prediction {
    let Some(last) = scene.history.marks().next_back() else {
        return Prediction::default();
    };
    shown.follow(scene);
    let Guess { ghosts, is_anchored, .. } = &shown.guess;
    log::debug!("after stroke {}: {} motifs", last.id, ghosts.len());
    let strokes =
        ghosts.iter().flat_map(|ghost| &ghost.strokes).take(MAX_SUGGESTIONS).cloned().collect();
    let own = Prediction { strokes, is_anchored: *is_anchored };
    let Prediction { strokes, is_anchored } = propagate::propagate(last, own, scene);
    Prediction { strokes: Seam::clear(scene.admit(strokes), scene), is_anchored }
}

/// What [`suggest`] gives, if anything, and then answers that differ from it and from each other.
pub(crate) fn guesses(scene: &Scene<'_>, shown: &mut Shown) -> Vec<Vec<Stroke>> {
    guess::distinct(suggest(scene, shown).strokes, scene)
}
