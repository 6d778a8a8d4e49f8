//! A texture among its outlines: what all its guesses start from.

use std::sync::Arc;

use kurbo::Affine;

use crate::area::walls;
use crate::field::Field;
use crate::lay::{Ghost, Setting};
use crate::noise;
use crate::predict::{Guess, LONGEST_LINE};
use crate::scene::{Outlines, Scene};
use crate::stroke::Stroke;
use crate::texture::{Motif, Texture};

/// Where nothing says how far a texture goes, the fewest and the most motifs that are offered, in
/// rows and in a patch. So many are added for each that was drawn.
const OFFERS: [[f64; 2]; 2] = [[3.9, 20.0], [3.0, 10.0]];
const FOR_EACH: f64 = 0.3;
/// How much further a guess goes when it has a line to follow.
const CONFIDENCE: f64 = 1.3;
/// An earlier ghost stands in for a new one within this many spacings. In a row, it is within this
/// many of the hand's own slips, kept between these shares of a step; and across the row, within this
/// share of that of the way to the next.
const SLACK: f64 = 0.8;
const SLIPS: f64 = 2.5;
const ROW_SLACKS: [f64; 2] = [0.05, 0.6];
const SLACK_ACROSS: f64 = 0.45;

#[derive(Clone, Copy)]
pub(super) struct Situation<'a> {
    pub(super) texture: &'a Arc<Texture>,
    pub(super) scene: &'a Scene<'a>,
    pub(super) outlines: Outlines<'a>,
    pub(super) setting: Setting<'a>,
    /// Scales how far an open-ended guess goes.
    pub(super) reach: f64,
}

impl<'a> Situation<'a> {
    pub(super) fn of<T>(
        mut texture: Texture,
        scene: &Scene<'_>,
        guess: impl FnOnce(&Situation<'_>) -> T,
    ) -> T {
        let outlines = walls::near(&texture, texture.last().centre(), scene);
        texture.anchor(outlines.all());
        let (texture, field) = (&Arc::new(texture), &Field::default());
        let setting = Setting { texture, field, scene, looseness: 0.0 };
        guess(&Situation { texture, scene, outlines: outlines.all(), setting, reach: 1.0 })
    }

    /// How many motifs to offer where nothing says how far the texture goes.
    pub(super) fn count(&self, follows_line: bool) -> usize {
        let Texture { trail, accepted, motifs, rows, .. } = &**self.texture;
        let [fewest, most] = OFFERS[usize::from(rows.is_none())];
        let strokes = (fewest + FOR_EACH * (trail.len() - accepted) as f64).min(most);
        // An artist who accepts wants more of the same.
        let count = strokes / (motifs[0].strokes.len() as f64).sqrt() + *accepted as f64;
        let confidence = if follows_line { CONFIDENCE } else { 1.0 };
        let count = count * confidence * self.reach * self.scene.reach();
        (count.round() as usize).clamp(1, LONGEST_LINE)
    }

    /// The outlines, unless the artist lets the strokes run over them.
    pub(super) fn walls(&self) -> Option<Outlines<'a>> {
        let (motifs, outlines) = (&self.texture.motifs, self.outlines);
        let crosses = |it: &&Motif| outlines.separate(it.shape.points[1], it.shape.points[14]);
        (4 * motifs.iter().filter(crosses).count() <= motifs.len()).then_some(outlines)
    }

    /// These ghosts, after the strokes that an unfinished motif still wants. A large guess lasts for
    /// so many more `strokes`.
    pub(super) fn guess(&self, ghosts: Vec<Ghost>, strokes: usize) -> Guess {
        let (cell, slack) = match &self.texture.rows {
            Some(rows) => (
                rows.cell * Affine::scale_non_uniform(1.0, SLACK_ACROSS),
                (SLIPS * rows.unevenness).clamp(ROW_SLACKS[0], ROW_SLACKS[1]),
            ),
            // An earlier ghost may be a copy of a symbol that was not finished then.
            None if self.texture.are_symbols => (self.texture.cell(), 0.0),
            None => (self.texture.cell(), SLACK),
        };
        Guess {
            ghosts: self.rest_of_motif().into_iter().chain(ghosts).collect(),
            texture: Some(self.texture.clone()),
            renewal: self.scene.history.end() + strokes.min(self.texture.ids().len()),
            cell,
            slack,
            ..Guess::default()
        }
    }

    fn rest_of_motif(&self) -> Option<Ghost> {
        let (model, place) = (self.texture.model_for_unfinished()?, self.texture.last().centre());
        let shift = Affine::translate(place - model.shape.centre());
        let rest = model.strokes[self.texture.unfinished?..].iter();
        let strokes = rest.map(|stroke: &Stroke| stroke.transformed(shift)).collect();
        Some(Ghost {
            id: noise::mix(0, self.scene.history.end() as u64),
            place,
            ..Ghost::of(strokes)
        })
    }
}
