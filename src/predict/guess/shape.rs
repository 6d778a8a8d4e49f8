//! Fills the closed outline or the selection that a texture is drawn in.

use super::situation::Situation;
use crate::area::around_marks;
use crate::lay::{Ghost, fill_from_hand, keep_near, room_in};
use crate::predict::{Guess, MOST_SHOWN};
use crate::raster::Region;
use crate::stroke::Shape;
use crate::stroke::fit::median;
use crate::texture::{BOWED, LATEST};

/// The fewest marks that ask for a fill at the default eagerness.
const FEWEST: f64 = 10.0;
/// The change in that at either end of the eagerness.
const FEWER_WHEN_EAGER: f64 = 3.0;
/// Marks that span up to one spacing fill their shape at once. Up to this many, they do so in a
/// selection, or once the artist has accepted some.
const SHORT: f64 = 3.5;
/// A shape with room for more than this many times the marks that are drawn is a background.
const ROOMIEST: f64 = 60.0;

/// The whole shape, if the artist has begun it with a patch or a lattice of short marks.
pub(super) fn fill_unasked(situation: &Situation<'_>) -> Option<Guess> {
    let Situation { texture, scene, outlines, .. } = *situation;
    let is_patch = texture.rows.as_ref().is_none_or(|rows| {
        let [first, .., last] = &rows.drawn[..] else { return false };
        rows.is_bonded
            && rows.drawn.len() >= 3
            && last.len() >= first.len()
            && texture.size < rows.leading().length()
    });
    let is_asked = texture.accepted > 0 || scene.backdrop.selection.is_some();
    let is_short = texture.size < if is_asked { SHORT } else { 1.0 } * texture.spacing;
    let is_begun = texture.trail.len() as f64 >= FEWEST - FEWER_WHEN_EAGER * scene.eagerness;
    let region =
        (is_patch && is_short && is_begun).then(|| around_marks(texture, outlines, scene))??;
    let roominess = room_in(&region, &situation.setting) / texture.trail.len() as f64;
    let guess = (is_asked || roominess <= ROOMIEST).then(|| fill(region, situation))?;
    // A shape that is half done is left to the patch's own growth.
    (is_asked || guess.ghosts.is_empty() || roominess > 2.0).then_some(guess)
}

/// The rest of the face that a row of hatches crosses from edge to edge. A `rival` with as much
/// support may know better how they turn, if it keeps to that face.
pub(super) fn finish_face(situation: &Situation<'_>, rival: Option<&Guess>) -> Option<Guess> {
    let Situation { texture, scene, outlines, .. } = *situation;
    let is_begun = texture.anchoring.is_some() && texture.is_hatching() && !texture.is_in_rows();
    // Arcs are drawn on a form, and no flat face goes on from them.
    let bow = median(texture.latest().iter().map(Shape::bow));
    let rows = texture.rows.as_ref().filter(|_| is_begun && bow < BOWED)?;
    let region = around_marks(texture, outlines, scene)?;
    let keeps_to_it = |ghost: &Ghost| region.contains(ghost.place) && ghost.shape().is_line();
    if rival.is_some_and(|rival| rival.ghosts.iter().all(keeps_to_it)) {
        return None;
    }
    let column = |ghost: &Ghost| (rows.cell.inverse() * ghost.place).x;
    let mut ghosts = fill_from_hand(&region, Some(outlines), &situation.setting).ok()?;
    // What the artist has left behind is theirs, unless they began in the middle.
    let behind = ghosts.iter().filter(|ghost| column(ghost) < -(texture.trail.len() as f64));
    let is_unfinished = behind.map(|ghost| ghost.lines.len()).sum::<usize>() > LATEST / 2;
    ghosts.retain(|ghost| column(ghost) > 0.0 || is_unfinished);
    ghosts.sort_by_cached_key(|ghost| (column(ghost) < 0.0, column(ghost).abs().to_bits()));
    Some(Guess { is_anchored: true, ..situation.guess(ghosts, LATEST) })
}

/// The texture all over a region, from the hand outwards, or as much as is shown at once.
pub(super) fn fill(mut region: Region, situation: &Situation<'_>) -> Guess {
    keep_near(&mut region, MOST_SHOWN as f64, &[situation.setting]);
    let ghosts = fill_from_hand(&region, Some(situation.outlines), &situation.setting);
    situation.guess(ghosts.unwrap_or_default(), usize::MAX)
}
