//! Fills the closed outline or the selection that a texture is drawn in.

use kurbo::Point;

use super::{Situation, growth, rows};
use crate::predict::context::Anchoring;
use crate::predict::lay::Taken;
use crate::predict::spread::{Area, Layout, Setting};
use crate::predict::{Guess, MAX_SUGGESTIONS};
use crate::raster::Region;
use crate::stroke::Shape;
use crate::stroke::fit::mean;

/// The fewest marks that ask for a fill at the default eagerness.
const FEWEST: f64 = 10.0;
/// The change in that at either end of the eagerness.
const FEWER_WHEN_EAGER: f64 = 3.0;
/// Marks that span up to this many spacings fill their shape at once. Up to this many, they do so
/// in a selection, or once the artist has accepted some.
const SMALL: f64 = 1.0;
const SHORT: f64 = 3.5;
/// Gaps in an outline of up to twice these shares of the spacing do not let a fill out.
const SEALS: [f64; 2] = [0.7, 2.2];
/// How many of the latest motifs the shape is sought around.
const SEEDS: usize = 24;
/// The share of them that must lie in it.
const INSIDE: f64 = 0.8;
/// A shape with room for more than this many times the marks that are drawn is a background.
const ROOMIEST: f64 = 60.0;
/// With room for under this many times, the patch just grows.
const TIGHTEST: f64 = 2.0;
/// An area with room for under this share of its marks is full.
const FULL: f64 = 0.15;

/// The shape that the latest motifs are in.
pub(super) fn enclosure(situation: &Situation<'_>) -> Option<Region> {
    let Situation { texture, outlines, .. } = *situation;
    SEALS.iter().find_map(|share| {
        let seal = share * texture.spacing.max(texture.size / 8.0);
        // A mark on the outline may have its centre just outside.
        let is_clear = |centre: &Point| outlines.nearest(*centre, 1.5 * seal).is_none();
        let seeds: Vec<_> = texture
            .trail
            .iter()
            .rev()
            .take(4 * SEEDS)
            .map(Shape::centre)
            .filter(is_clear)
            .take(SEEDS)
            .collect();
        let region = (!seeds.is_empty()).then(|| outlines.enclosure(&seeds, seal))??;
        // Branches that cross close around some of a patch by accident.
        let inside = mean(seeds.iter().map(|&seed| f64::from(region.contains(seed))));
        (inside >= INSIDE && (texture.accepted > 0 || region.contains(seeds[0]))).then_some(region)
    })
}

/// The whole shape, if the artist has begun it with a patch or a lattice of short marks.
pub(super) fn fill_unasked(situation: &Situation<'_>) -> Option<Guess> {
    let Situation { texture, scene, .. } = *situation;
    let is_patch = texture.rows.as_ref().is_none_or(|rows| {
        let [first, .., last] = &rows.drawn[..] else { return false };
        rows.is_bonded
            && rows.drawn.len() >= 3
            && last.len() >= first.len()
            && texture.size < rows.leading().length()
    });
    let is_asked = texture.accepted > 0 || scene.backdrop.selection.is_some();
    let is_short = texture.size < if is_asked { SHORT } else { SMALL } * texture.spacing;
    if !(is_patch
        && is_short
        && texture.trail.len() as f64 >= FEWEST - FEWER_WHEN_EAGER * scene.eagerness)
    {
        return None;
    }
    let region = enclosure(situation)?;
    let room = region.area() / Layout::of(texture).cell().determinant().abs();
    let roominess = room / texture.trail.len() as f64;
    if !is_asked && roominess > ROOMIEST {
        return None;
    }
    let mut guess = fill(&region, situation);
    if (guess.ghosts.len() as f64) < FULL * room {
        guess.ghosts.clear();
    }
    (is_asked || guess.ghosts.is_empty() || roominess > TIGHTEST).then_some(guess)
}

/// The texture all over a region, from the hand outwards, or as much as is suggested at once.
pub(super) fn fill(region: &Region, situation: &Situation<'_>) -> Guess {
    let Situation { texture, outlines, scene, .. } = *situation;
    let (layout, hand) = (Layout::of(texture), texture.last().centre());
    let mut region = region.clone();
    let each = layout.cell().determinant().abs();
    if region.area() > MAX_SUGGESTIONS as f64 * each {
        let reach = (MAX_SUGGESTIONS as f64 * each / std::f64::consts::PI).sqrt();
        region.retain(|point| point.distance(hand) < reach);
    }
    let anchoring = texture.anchoring(outlines).filter(Anchoring::is_double);
    let setting = Setting {
        texture,
        layout: &layout,
        scene,
        outlines,
        anchoring,
        stretches: anchoring.is_some() && texture.is_hatching(),
        density: 1.0,
        turn: 0.0,
        photo: None,
    };
    let mut ghosts =
        Area { region: &region, edges: Some(outlines) }.fill(&Taken::default(), &setting);
    ghosts.sort_by_cached_key(|ghost| ghost.place.distance_squared(hand).to_bits());
    let (cell, slack) =
        texture.rows.as_ref().map_or((layout.cell(), growth::SLACK), rows::tolerance);
    let renewal = scene.history.end() + texture.stroke_count();
    Guess { ghosts, cell, slack, is_anchored: false, renewal }
}
