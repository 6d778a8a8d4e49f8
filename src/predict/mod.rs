//! Suggests what the artist would draw next.
//!
//! In: a history, and what else is on the canvas. Out: strokes. It starts from Xing, Chen and Wei,
//! *Autocomplete Painting Repetitions* (2014), and each module says which equations it follows.
//! Throughout, the paper's lengths in pixels become shares of the strokes' own size and spacing,
//! so that scale does not matter.
//!
//! The paper's own optimization, one stroke after another, is in `peer`, for the benchmark. It
//! saves a little less, and its answers all change with each stroke: see docs/figures.md. Its
//! search and assignment do place every scattered texture, in [`lay`](crate::lay).
//!
//! - [`guess`] says where a texture goes, unasked, and [`steady`] keeps its ghosts from jumping.
//! - [`continuation`] carries a neat run on along its line, arc or branch.
//! - [`clone`](mod@clone) takes the texture and the area from two gestures.
//!
//! Two guesses map strokes one to one, and need no texture:
//!
//! - [`rhythm`] carries on a zigzag or loops within one stroke.
//! - [`propagate`] gives similar containers the same contents, and bare twigs their leaves.

mod clone;
mod continuation;
mod guess;
#[cfg(feature = "peers")]
pub(crate) mod peer;
mod propagate;
mod rhythm;
mod steady;

use std::sync::Arc;

use kurbo::Affine;

pub(crate) use clone::{clone, marked};
pub(crate) use steady::Shown;

use crate::area::walls;
use crate::field::{Field, Form};
use crate::lay::{Ghost, Hider, admit, strokes_of};
use crate::recipe::{Recipe, Step};
use crate::scene::{Scene, Seam};
use crate::stroke::Stroke;
use crate::texture::{MOST_KEPT, Swatch, Texture};

/// The most strokes on show at once: about two minutes of painting.
pub(crate) const MOST_SHOWN: usize = 20_000;
/// The most motifs in one row or run.
const LONGEST_LINE: usize = 1000;
/// How many of the latest strokes can speak for a guess.
const JUDGED: usize = 16;
/// What each counts for if it only looks like the others, against 1 if its place is explained too;
/// and what is added if something else in the drawing confirms the guess.
const LOOSE: f64 = 0.8;
const CONFIRMED: f64 = 3.0;

/// What speaks for a guess.
#[derive(Clone, Copy)]
struct Support {
    /// How many of the latest strokes it explains.
    strokes: usize,
    is_neat: bool,
    /// By outlines, the row above, or the layer beneath.
    is_confirmed: bool,
}

impl Support {
    fn score(self) -> f64 {
        let (own, strokes) = (if self.is_neat { 1.0 } else { LOOSE }, self.strokes.min(JUDGED));
        strokes as f64 * if self.is_confirmed { CONFIRMED } else { own }
    }
}

/// Ghosts, the likeliest first, and what tells whether others would do as well.
#[derive(Debug, Default)]
struct Guess {
    ghosts: Vec<Ghost>,
    /// A [`Support`]'s score.
    support: f64,
    /// As in [`Prediction`].
    texture: Option<Arc<Texture>>,
    is_anchored: bool,
    form: Form,
    /// Maps the unit circle to the paper from a ghost to its neighbours.
    cell: Affine,
    /// An earlier ghost may stand in for one that is within this much of that circle.
    slack: f64,
    /// The id of the stroke by which a large fill is worth making again.
    renewal: usize,
}

#[derive(Default)]
pub(crate) struct Prediction {
    pub(crate) ghosts: Vec<Ghost>,
    /// The texture that they go on with, if there is one.
    texture: Option<Arc<Texture>>,
    /// Whether they hang on the drawing's own lines: outlines, a branch, or containers.
    pub(crate) is_anchored: bool,
    form: Form,
}

impl Prediction {
    fn of(guess: &Guess) -> Self {
        let mut count = 0;
        let fits = |ghost: &&Ghost| {
            count += ghost.strokes.len();
            count <= MOST_SHOWN
        };
        let ghosts = guess.ghosts.iter().take_while(fits).cloned().collect();
        Self {
            ghosts,
            texture: guess.texture.clone(),
            is_anchored: guess.is_anchored,
            form: guess.form,
        }
    }

    fn admitted(self, scene: &Scene<'_>) -> Self {
        let brush = self.ghosts.first().map_or(0.0, |ghost| ghost.strokes[0].size.into());
        let gap = self.texture.as_ref().map_or(brush, |texture| texture.spacing);
        Self { ghosts: admit(self.ghosts, 0, (&mut Seam::default(), gap), scene), ..self }
    }

    /// What shows of the ghosts.
    pub(crate) fn into_strokes(self, scene: &Scene<'_>) -> Vec<Stroke> {
        strokes_of(match &self.texture {
            Some(texture) => Hider::default().cut(self.ghosts, texture, scene.history),
            None => self.ghosts,
        })
    }

    /// `None` if there are no ghosts. Those of no texture are their own.
    pub(crate) fn recipe(self, scene: &Scene<'_>) -> Option<Recipe> {
        let own = || {
            let strokes = self.ghosts.iter().flat_map(|ghost| &ghost.strokes).take(MOST_KEPT);
            Arc::new(Swatch::of(&strokes.cloned().collect::<Vec<_>>(), false).texture())
        };
        let texture = (!self.ghosts.is_empty()).then(|| self.texture.unwrap_or_else(own))?;
        Some(
            Recipe::new(texture, Field::default(), scene)
                .with(Step::Guessed(self.ghosts, self.form)),
        )
    }
}

/// What to show unasked. `shown` is brought up to date.
pub(crate) fn suggest(scene: &Scene<'_>, shown: &mut Shown) -> Prediction {
    let Some(last) = scene.history.marks().next_back() else {
        return Prediction::default();
    };
    shown.follow(scene);
    log::debug!("after stroke {}: {} motifs", last.id, shown.guess.ghosts.len());
    propagate::propagate(last, Prediction::of(&shown.guess), scene).admitted(scene)
}

/// What [`suggest`] gives, if anything, and then answers that differ from it and from each other.
pub(crate) fn guesses(scene: &Scene<'_>, shown: &mut Shown) -> Vec<Prediction> {
    guess::distinct(suggest(scene, shown), scene)
}

/// A texture that knows whether its hatches run between the outlines around it.
pub(crate) fn anchored(mut texture: Texture, scene: &Scene<'_>) -> Texture {
    texture.anchor(walls::near(&texture, texture.last().centre(), scene).all());
    texture
}
