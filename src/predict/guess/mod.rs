//! Guesses where the artist's strokes go next.
//!
//! In: a history among its outlines. Out: the [`best`] guess, and on request [`others`].
//!
//! - [`rows`] go on as far as their [`row_limits`] allow, or over the layer of a [`crossing`].
//! - A scattered patch has [`growth`] the way of the hand's [`drift`].
//! - Either may follow a [`line`](mod@line).
//! - Small marks in a closed [`shape`] fill it.

mod crossing;
mod drift;
mod growth;
mod line;
mod others;
mod row_limits;
mod rows;
mod shape;

pub(super) use others::distinct;

use super::context::{OutlineSet, Outlines};
use super::continuation::{self, Continuation};
use super::propagate::stems;
use super::texture::{self, Texture};
use super::{Guess, Scene, rhythm};

/// The most motifs where nothing says how far the texture goes.
const MOST: usize = 1000;
/// A few strokes of a loose texture may be neat by chance. A run stands for the texture only if it
/// has this share of so many latest strokes.
const WHOLE: f64 = 0.8;
const JUDGED: usize = 16;

/// A texture among its outlines.
#[derive(Clone, Copy)]
struct Situation<'a> {
    texture: &'a Texture,
    outlines: Outlines<'a>,
    scene: &'a Scene<'a>,
    /// Scales how far an open-ended guess goes.
    reach: f64,
}

/// How many strokes to offer: so many, and so many more for each that was drawn, up to a limit.
#[derive(Clone, Copy)]
struct Count {
    base: f64,
    each: f64,
    most: f64,
}

impl Situation<'_> {
    /// How many motifs to offer where nothing says how far the texture goes.
    fn count(&self, Count { base, each, most }: Count, confidence: f64) -> usize {
        let Texture { trail, accepted, models, .. } = self.texture;
        let drawn = (base + each * (trail.len() - accepted) as f64).min(most);
        // An artist who accepts wants more of the same.
        let motifs = drawn / (models[0].strokes.len() as f64).sqrt() + *accepted as f64;
        ((motifs * confidence * self.reach * self.scene.reach()).round() as usize).clamp(1, MOST)
    }

    /// Goes on with the texture.
    fn carry_on(&self) -> Guess {
        match &self.texture.rows {
            Some(rows) => rows::carry_on(rows, self),
            None => growth::grow(self),
        }
    }

    /// Whether a run tells more of what comes next than the texture does.
    fn yields_to(&self, run: &Continuation) -> bool {
        let Self { texture, .. } = self;
        let is_whole = run.length as f64 >= WHOLE * texture.stroke_count().min(JUDGED) as f64;
        let goes_on = is_whole && !run.guess.ghosts.is_empty();
        let is_crossing = || texture.rows.is_some() && crossing::Layer::under(self).is_some();
        !texture.is_in_rows() && (run.guess.is_anchored || (goes_on && !is_crossing()))
    }
}

/// What to show unasked, which is often nothing.
pub(super) fn best(scene: &Scene<'_>) -> Guess {
    let Some(last) = scene.history.marks().next_back() else { return Guess::default() };
    if let Some(leaves) = stems::suggest(scene) {
        return leaves;
    }
    let (under_way, run) = (texture::under_way(scene), continuation::suggest(scene));
    if let Some(texture) = Texture::ending_with(under_way.unwrap_or(last), scene.history) {
        let outline_set = OutlineSet::around(&texture, texture.last().centre(), scene);
        let situation =
            Situation { texture: &texture, outlines: outline_set.all(), scene, reach: 1.0 };
        // Short lines that lie every way have no onset, but their outline shows what they are for.
        if (under_way.is_some() || texture.is_lines)
            && let Some(fill) = shape::fill_unasked(&situation)
        {
            return fill;
        }
        let is_sure = under_way.is_some() || texture.repeats_clusters() || texture.repeats_rows();
        if is_sure && !run.as_ref().is_some_and(|run| situation.yields_to(run)) {
            return situation.carry_on();
        }
    }
    run.map(|run| run.guess).or_else(|| rhythm::suggest(scene)).unwrap_or_default()
}
