//! Makes strokes of a pattern's ghosts, from the artist's own strokes and their own unevenness.

use kurbo::Affine;
use rand::RngExt;

use super::appearance::Appearance;
use super::extend::Planned;
use super::pattern::{LocalPose, Pattern};
use crate::predict::Scene;
use crate::stroke::Stroke;

/// The share of a model's departure from the ideal that a suggestion keeps. All of it would
/// add to the artist's next departure and double the miss.
const SHAPE_VARIATION: f64 = 0.7;
const PLACE_VARIATION: f64 = 0.5;
/// No part of a suggestion departs sideways by more than this share of the spacing.
const MAX_SLIP: f64 = 0.12;

pub(super) fn strokes(pattern: &Pattern<'_>, ghosts: &[Planned], scene: &Scene<'_>) -> Vec<Stroke> {
    let Pattern { run, places, outlines, .. } = pattern;
    let looks: Vec<_> = (0..run.period)
        .map(|role| Appearance::fit(run, role, places, *outlines, scene.history))
        .collect();
    let stroke = |ghost: &Planned| {
        let (repeat, role) = (ghost.number / run.period, ghost.number % run.period);
        // The next repeat is the best guess; only those beyond it vary.
        let varies = repeat > places.len();
        let model = if varies { any_model(pattern, repeat, scene) } else { best_model(pattern) }
            * run.period
            + role;
        // A hand that misses by a pixel on a short hatch misses by no more on a long one.
        let share = if varies {
            (run.members[model].shape.radius() / ghost.shape.radius()).min(1.0)
        } else {
            0.0
        };
        let mut stroke =
            run.members[model].mark.stroke.transformed(ghost.map * steady(pattern, model, share));
        looks[role].dress(&mut stroke, &ghost.shape, ghost.place);
        stroke
    };
    ghosts.iter().map(stroke).collect()
}

/// The whole repeat, of the last few, that is nearest to the ideal.
fn best_model(pattern: &Pattern<'_>) -> usize {
    let misses =
        pattern.misses.chunks_exact(pattern.run.period).map(|repeat| repeat.iter().sum::<f64>());
    let latest = misses.enumerate().rev().take(3);
    latest.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(repeat, _)| repeat)
}

/// Any of the artist's whole repeats.
fn any_model(pattern: &Pattern<'_>, repeat: usize, scene: &Scene<'_>) -> usize {
    let run = pattern.run;
    let whole = run.members.len() / run.period;
    // Seeded by the place in the drawing, so that suggestions flicker less as the artist draws on.
    let pick = scene
        .random(run.members[0].mark.id + repeat * run.period)
        .random_range(0..whole as u32) as usize;
    // An even number of repeats back, so that hatching back and forth goes on alternating.
    match (repeat - pick) % 2 {
        1 if pick > 0 => pick - 1,
        1 if whole > 1 => 1,
        _ => pick,
    }
}

/// Maps a member onto its role's shape, keeping a `share` of the usual variation.
fn steady(pattern: &Pattern<'_>, member: usize, share: f64) -> Affine {
    let run = pattern.run;
    let standard = &pattern.roles[member % run.period].shape;
    let to_role = pattern.ideals[member].inverse();
    let own = LocalPose::of(
        &run.members[member].shape.transformed(to_role),
        standard,
        run.is_stipple(member % run.period),
    );
    let most = MAX_SLIP * run.spacing;
    let turn = most / standard.radius().max(most);
    // Ends that are aimed at an outline stay on it.
    let stretch = if pattern.roles[member % run.period].anchoring.is_some() {
        share * turn / 2.0
    } else {
        1.0
    };
    let kept = LocalPose {
        centre: own.centre * (share * PLACE_VARIATION).min(most / own.centre.length()),
        angle: (own.angle * share * SHAPE_VARIATION).clamp(-turn, turn),
        scale: (own.scale.ln() * share * SHAPE_VARIATION).clamp(-stretch, stretch).exp(),
    };
    kept.map() * own.map().inverse() * to_role
}
