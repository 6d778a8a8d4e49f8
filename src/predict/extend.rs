//! Carries a pattern on, with the artist's own strokes as models and their own unevenness.

use kurbo::Affine;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::Scene;
use super::appearance::Appearance;
use super::pattern::{Pattern, Stance};
use crate::history::History;
use crate::stroke::{Shape, Stroke};

/// The share of a model's departure from the ideal that a suggestion keeps. All of it would
/// add to the artist's next departure and double the miss.
const SHAPE_VARIATION: f64 = 0.7;
const PLACE_VARIATION: f64 = 0.5;
/// A suggestion's place varies by no more than this share of the step.
const MAX_SLIP: f64 = 0.12;
/// A pattern that has shrunk or grown by this factor, in size or in spacing, has run its course.
const SPENT: f64 = 5.0;
/// A suggestion nearer to a stroke than this share of the spacing would draw it again.
const TAKEN: f64 = 0.4;
/// How many of the nearest strokes a suggestion is checked against.
const RIVALS: usize = 12;

/// The next `reach` strokes, or fewer where the pattern or the canvas ends.
pub(super) fn extend(pattern: &Pattern<'_>, reach: usize, scene: &Scene<'_>) -> Vec<Stroke> {
    let Pattern { run, pace, places, track, .. } = pattern;
    let looks: Vec<_> = (0..run.period)
        .map(|role| {
            Appearance::fit(
                places,
                &run.role(role).map(|member| &member.mark.stroke).collect::<Vec<_>>(),
            )
        })
        .collect();
    let rooms: Vec<_> = (0..run.period).map(|role| run.elbow_room(role)).collect();
    let drawn = run.members.len();
    let mut strokes = Vec::new();
    for number in drawn..drawn + reach {
        let (repeat, role) = (number / run.period, number % run.period);
        let place = places.get(repeat).copied().unwrap_or_else(|| pace.place(repeat));
        let stride = (pace.place(repeat + 1) - pace.place(repeat)) / pace.step();
        let lapped = (place - places[0]).abs() > track.lap() - pace.step().abs() / 2.0;
        let thriving = |factor: f64| (1.0 / SPENT..SPENT).contains(&factor);
        if lapped || !thriving(stride) || !thriving(pattern.roles[role].ideal(place).scale) {
            break;
        }

        let model = model_for(pattern, repeat, scene.seed);
        let member = &run.members[model * run.period + role];
        let map = carry(pattern, model, repeat, role, place);
        let shape = member.shape.transformed(map);
        if !scene.canvas.contains(shape.centre()) {
            break;
        }
        if !is_taken(&shape, TAKEN * rooms[role] * stride.min(1.0), scene.history) {
            let mut stroke = member.mark.stroke.transformed(map);
            looks[role].dress(&mut stroke, place);
            strokes.push(stroke);
        }
    }
    strokes.retain(|stroke| stroke.validate().is_ok());
    strokes
}

/// Which of the artist's whole repeats a new one is modelled on.
fn model_for(pattern: &Pattern<'_>, repeat: usize, seed: u64) -> usize {
    let run = pattern.run;
    let whole = run.members.len() / run.period;
    // Seeded by the place in the drawing, so that a suggestion keeps its look as the artist draws on.
    let id = run.members[0].mark.id + repeat * run.period;
    let pick = Pcg64Mcg::seed_from_u64(seed.rotate_left(32) ^ id as u64)
        .random_range(0..whole as u32) as usize;
    // An even number of repeats back, so that hatching back and forth goes on alternating.
    match (repeat - pick) % 2 {
        1 if pick > 0 => pick - 1,
        1 if whole > 1 => 1,
        _ => pick,
    }
}

/// Maps the stroke in `role` of the repeat `model` to its place in a new repeat.
fn carry(pattern: &Pattern<'_>, model: usize, repeat: usize, role: usize, place: f64) -> Affine {
    let Pattern { pace, places, track, .. } = pattern;
    let role = &pattern.roles[role];
    // The next repeat is the best guess; only those beyond it vary.
    let varies = if repeat > places.len() { 1.0 } else { 0.0 };
    let (own, meant, ideal) = (role.stances[model], role.ideal(places[model]), role.ideal(place));
    let stance = Stance {
        centre: ideal.centre + (own.centre - meant.centre) * varies * SHAPE_VARIATION,
        angle: ideal.angle + (own.angle - meant.angle) * varies * SHAPE_VARIATION,
        scale: ideal.scale * (own.scale / meant.scale).abs().powf(varies * SHAPE_VARIATION),
    };
    let most = MAX_SLIP * pace.step().abs();
    let slip = ((places[model] - pace.place(model)) * varies * PLACE_VARIATION).clamp(-most, most);
    track.frame(place + slip) * stance.map() * (track.frame(places[model]) * own.map()).inverse()
}

fn is_taken(shape: &Shape, clearance: f64, history: &History) -> bool {
    let (centre, radius) = (shape.centre(), shape.radius());
    let mut near = history
        .nearest(centre)
        .take(RIVALS)
        .filter(|mark| mark.shape.centre().distance(centre) < radius + 2.0 * clearance);
    near.any(|mark| mark.shape.gap(shape) < clearance)
}
