//! The paper's own way to suggest, to measure ours against (section 6.1, equations 7 to 15).
//!
//! In: a history. Out: the next few strokes, each made from the strokes before it, ghosts too.
//!
//! 1. Each match of the last stroke gives a first guess: what followed the match (equation 9).
//! 2. Search finds the strokes whose [`neighbourhood`] is like the guess's (equation 5).
//! 3. Assignment moves the guess to where those, and their [`analysis`], put it (equation 14).
//! 4. Of the guesses, the one with the least energy is kept (equation 7).
//!
//! Lengths are shares of the strokes' size, and the strokes are compared without their colour.

mod analysis;
mod belief;
mod neighbourhood;

use kurbo::{Point, Vec2};

use super::Prediction;
use crate::lay::{Ghost, strokes_of};
use crate::scene::Scene;
use crate::stroke::fit::median;
use crate::stroke::{Shape, Stroke};
use crate::texture::under_way;
use neighbourhood::{Neighbourhood, Workflow, best_matches};

/// How many strokes back the search looks (section 7).
const WINDOW: usize = 30;
/// How many first guesses are tried, and how often each is searched for and assigned.
const GUESSES: usize = 4;
const ROUNDS: usize = 2;
/// The deviation of equation 15's Gaussian, in units of the workflow.
const FALLOFF: f64 = 0.5;

/// A stroke that may come next.
struct Candidate {
    shape: Shape,
    /// The place in the workflow of the stroke that it is likest.
    model: usize,
    energy: f64,
}

/// The next `count` strokes. The paper always suggests; this waits for a texture, as we do.
pub(crate) fn suggest(scene: &Scene<'_>, count: usize) -> Vec<Stroke> {
    let marks = scene.history.recent(WINDOW + 2);
    if under_way(scene).is_none() {
        return Vec::new();
    }
    let latest = &marks[marks.len().saturating_sub(5)..];
    let hop = median(latest.windows(2).map(|pair| pair[0].shape.gap(&pair[1].shape)));
    let size = median(latest.iter().map(|mark| mark.shape.size()));
    let mut workflow = Workflow::new(scene.history, size.max(hop).max(1e-3));
    for mark in &marks {
        workflow.push(&mark.shape);
    }

    let mut strokes: Vec<_> = marks.iter().map(|mark| mark.stroke.clone()).collect();
    for _ in 0..count {
        let Some(Candidate { shape, model, .. }) = next(&workflow) else { break };
        // The solution is a mean of several strokes. Its model keeps the look of the hand.
        let own = &workflow.strokes[model].shape;
        let map = own.pose_to(&shape).carry(own.centre(), shape.centre());
        strokes.push(strokes[model].transformed(map));
        workflow.push(&own.transformed(map));
    }
    let ghosts = strokes.drain(marks.len()..).map(|stroke| Ghost::of(vec![stroke])).collect();
    strokes_of(Prediction { ghosts, ..Prediction::default() }.admitted(scene).ghosts)
}

fn next(workflow: &Workflow<'_>) -> Option<Candidate> {
    let (last, earlier) = workflow.strokes.split_last()?;
    let from = earlier.len().saturating_sub(WINDOW);
    let matches = best_matches(last, &earlier[from..], workflow.unit);
    let guesses = matches.iter().take(GUESSES).map(|found| {
        let [before, after] = [0, 1].map(|step| &workflow.strokes[from + found.place + step].shape);
        solve(after, &[(&last.shape, before)], workflow.unit).0
    });
    let improved = guesses.filter_map(|guess| improve(guess, workflow));
    improved.min_by(|a, b| a.energy.total_cmp(&b.energy))
}

/// Search and assignment by turns.
fn improve(mut shape: Shape, workflow: &Workflow<'_>) -> Option<Candidate> {
    let (unit, from) = (workflow.unit, workflow.strokes.len().saturating_sub(WINDOW));
    let window = &workflow.strokes[from..];
    let mut best = None;
    for _ in 0..ROUNDS {
        let own = workflow.around(&shape);
        let matches = best_matches(&own, window, unit);
        let alike: Vec<&Neighbourhood> = matches.iter().map(|found| &window[found.place]).collect();
        let (first, model) = (matches.first()?, alike[0]);

        let pairs =
            first.pairs.iter().map(|&(ours, theirs)| (&own.near[ours], &model.near[theirs]));
        let (placed, weight) = solve(&model.shape, &pairs.collect::<Vec<_>>(), unit);
        let (predicted, quality) = analysis::predict(&own, &alike, &placed, unit);
        let trust = quality / (quality + weight).max(f64::MIN_POSITIVE);
        shape.points = std::array::from_fn(|i| placed.points[i].lerp(predicted.points[i], trust));

        let energy = first.cost + quality * (shape.distance(&predicted) / unit).powi(2);
        best = Some(Candidate { shape, model: from + first.place, energy });
    }
    best
}

/// The stroke that lies to the first of each pair as `model` lies to the second, and the mean
/// weight of its samples. Each sample is a weighted mean, which minimizes equation 9 or 12.
fn solve(model: &Shape, pairs: &[(&Shape, &Shape)], unit: f64) -> (Shape, f64) {
    let mut total = 0.0;
    let place = |sample: Point| {
        let (mut shift, mut weights) = (Vec2::ZERO, f64::MIN_POSITIVE);
        for (ours, theirs) in pairs {
            for (&our, &their) in ours.points.iter().zip(&theirs.points) {
                let weight = falloff(sample.distance(their) / unit);
                shift += (our - their) * weight;
                weights += weight;
            }
        }
        total += weights;
        sample + shift / weights
    };
    let points = model.points.map(place);
    (Shape { points, ..*model }, total / points.len().pow(2) as f64)
}

/// Equation 15. It has a floor, so that a stroke far from all the others still has a place.
fn falloff(distance: f64) -> f64 {
    (-(distance / FALLOFF).powi(2) / 2.0).exp() + 1e-6
}

#[cfg(test)]
mod tests {
    use crate::{Engine, Options, Sample, Stroke};

    #[test]
    fn pairs_of_strokes_go_on_in_step() {
        let mut engine = Engine::new();
        for x in [20.0, 26.0, 50.0, 56.0, 80.0, 86.0, 110.0, 116.0] {
            engine.add([Stroke::new(vec![Sample::at(x, 20.0), Sample::at(x, 60.0)])]).unwrap();
        }
        let ghosts = crate::suggest_as_published(&engine, &Options::new(800.0, 600.0), 4).unwrap();
        let places: Vec<_> = ghosts.iter().map(|ghost| ghost.samples[0].x.round() as i32).collect();
        assert_eq!(places, [140, 146, 170, 176]);
    }
}
