//! Guesses where the artist's strokes go next.
//!
//! In: a scene. Out: the [`best`] guess, and on request [`others`]. A texture has these:
//!
//! - [`rows`] go on as far as their [`row_limits`] allow, or over the layer of a [`crossing`].
//! - A scattered patch has [`growth`] the way of the hand's [`drift`].
//! - Strokes that show a [`form`] go on over that.
//! - Small marks in a closed [`shape`] fill it, and so do hatches that go from edge to edge.

mod crossing;
mod drift;
mod form;
mod growth;
mod others;
mod row_limits;
mod rows;
mod shape;
mod situation;

pub(super) use others::distinct;

use super::propagate::stems;
use super::{Guess, Support, continuation, rhythm};

use crate::scene::Scene;
use crate::texture::{self, AtEdge, Texture};
use situation::Situation;

/// What to show unasked, which is often nothing: the guess that has the most support.
pub(super) fn best(scene: &Scene<'_>) -> Guess {
    let Some(last) = scene.history.marks().next_back() else { return Guess::default() };
    let guesses = [stems::suggest, continuation::suggest, rhythm::suggest].map(|it| it(scene));
    let rival = guesses.into_iter().flatten().max_by(|a, b| a.support.total_cmp(&b.support));
    let rival = rival.unwrap_or_default();
    let under_way = texture::under_way(scene);
    let latest = under_way.filter(|_| last.lines().len() < 2).unwrap_or(last);
    let Some(texture) = Texture::going_on(latest, scene.history) else {
        return rival;
    };
    // A neat run of ticks or branches is only a part of a symbol.
    let is_part =
        rival.ghosts.first().is_none_or(|it| it.strokes.len() < texture.motifs[0].strokes.len());
    let rival = if texture.are_symbols && texture.is_evident() && is_part {
        Guess::default()
    } else {
        rival
    };
    if let Some(formed) = form::go_on(&texture, &rival, scene) {
        return formed;
    }
    let row = texture.rows.is_none().then(|| texture.row_at_end(scene.history));
    Situation::of(row.flatten().unwrap_or(texture), scene, |situation| {
        let own = of_texture(situation, under_way.is_some(), &rival);
        Guess { texture: Some(situation.texture.clone()), ..own.unwrap_or(rival) }
    })
}

/// The texture's own guess, if that has more support than a `rival`.
fn of_texture(situation: &Situation<'_>, is_under_way: bool, other: &Guess) -> Option<Guess> {
    let (texture, rival) = (situation.texture, other.support);
    let support = |is_confirmed| {
        Support { strokes: texture.ids().len(), is_neat: false, is_confirmed }.score()
    };
    // Short lines that lie every way have no onset, but their outline shows what they are for.
    let may_fill = (is_under_way || texture.at_edge == AtEdge::Stretch) && support(true) > rival;
    let face = || shape::finish_face(situation, (support(true) <= rival).then_some(other));
    may_fill.then(|| shape::fill_unasked(situation)).flatten().or_else(face).or_else(|| {
        let is_confirmed = || texture.is_in_rows() || crossing::Layer::under(situation).is_some();
        let wins = || support(false) > rival || support(is_confirmed()) > rival;
        let is_begun =
            is_under_way || texture.is_evident() || texture.begins_a_row(situation.scene);
        (is_begun && !texture.is_figure(situation.scene) && wins()).then(|| carry_on(situation))
    })
}

/// Goes on with the texture.
fn carry_on(situation: &Situation<'_>) -> Guess {
    match &situation.texture.rows {
        Some(rows) => rows::carry_on(rows, situation),
        None => growth::grow(situation),
    }
}
