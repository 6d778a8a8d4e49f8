//! Gives a pattern's sites the artist's own strokes for motifs, with some of their own unevenness.

use super::appearance::Appearance;
use super::extend::Planned;
use super::pattern::{LocalPose, Pattern};
use crate::area::Area;
use crate::field::Field;
use crate::lay::{Ghost, KEPT, Site, draw};
use crate::noise;
use crate::scene::Scene;
use crate::texture::Motif;

/// No part of a ghost departs sideways by more than this share of the spacing.
const MAX_SLIP: f64 = 0.12;

/// One for each repeat.
pub(super) fn ghosts(pattern: &Pattern<'_>, planned: &[Planned], scene: &Scene<'_>) -> Vec<Ghost> {
    let Pattern { run, places, outlines, .. } = pattern;
    let appearance = |role| Appearance::fit(run, role, places, *outlines, scene.history);
    let appearances: Vec<_> = (0..run.period).map(appearance).collect();
    let motifs: Vec<_> = (0..run.members.len()).map(|member| motif(pattern, member)).collect();
    let ghost = |own: &Planned| {
        let (repeat, role) = (own.number / run.period, own.number % run.period);
        // By the place in the drawing, so that ghosts flicker less as the artist draws on.
        let id = noise::mix(scene.seed, (run.members[0].mark.id + repeat * run.period) as u64);
        // The next repeat is the best guess; only those beyond it vary.
        let varies = repeat > places.len();
        let model = if varies { any_model(pattern, repeat, id) } else { best_model(pattern) };
        let motif = &motifs[model * run.period + role];
        let [aside, kept @ ..] = if varies { kept(pattern, motif, own) } else { [0.0; 3] };
        let mut site = Site::new(motif, id, (motif.aside * aside).to_point(), kept).moved(own.map);
        site.ink = Some(appearances[role].ink(&motif.strokes[0], &own.shape, own.place));
        let ghost = draw(&site, &Field::default(), Area::default())?;
        Some(Ghost { place: own.shape.centre(), ..ghost })
    };
    let join = |mut whole: Ghost, part: Ghost| {
        whole.strokes.extend(part.strokes);
        whole
    };
    let repeats = planned.chunk_by(|one, next| one.number / run.period == next.number / run.period);
    repeats.filter_map(|repeat| repeat.iter().filter_map(ghost).reduce(join)).collect()
}

/// A member of the run, as it lies against the ideal shape of its role.
fn motif(pattern: &Pattern<'_>, number: usize) -> Motif {
    let (run, to_role) = (pattern.run, pattern.ideals[number].inverse());
    let (member, role) = (&run.members[number], number % run.period);
    let shape = member.shape.transformed(to_role);
    let own = LocalPose::of(&shape, &pattern.roles[role].shape, run.is_stipple(role));
    let motif = Motif::new(vec![member.mark.stroke.transformed(to_role)], &shape, number);
    Motif { tilt: own.angle, growth: own.scale.ln(), aside: own.centre, ..motif }
}

/// The shares of a motif's miss in place, angle and size that its copy keeps.
fn kept(pattern: &Pattern<'_>, motif: &Motif, planned: &Planned) -> [f64; 3] {
    let (run, role) = (pattern.run, &pattern.roles[motif.number % pattern.run.period]);
    let (most, radius) = (MAX_SLIP * run.spacing, role.shape.radius());
    // A hand that misses by a pixel on a short hatch misses by no more on a long one.
    let share = (run.members[motif.number].shape.radius() / planned.shape.radius()).min(1.0);
    // Ends that are aimed at an outline stay on it.
    let growth = role.anchoring.map_or(0.0, |_| 2.0 * radius * motif.growth / share);
    let within = |kept: f64, miss: f64| (kept * share).min(most / miss.abs());
    [within(0.5, motif.aside.length()), within(KEPT, radius * motif.tilt), within(KEPT, growth)]
}

/// The whole repeat, of the last few, that is nearest to the ideal.
fn best_model(pattern: &Pattern<'_>) -> usize {
    let misses =
        pattern.misses.chunks_exact(pattern.run.period).map(|repeat| repeat.iter().sum::<f64>());
    let latest = misses.enumerate().rev().take(3);
    latest.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(repeat, _)| repeat)
}

/// Any of the artist's whole repeats.
fn any_model(pattern: &Pattern<'_>, repeat: usize, id: u64) -> usize {
    let whole = pattern.run.members.len() / pattern.run.period;
    let pick = (id % whole as u64) as usize;
    // An even number of repeats back, so that hatching back and forth goes on alternating.
    match (repeat - pick) % 2 {
        1 if pick > 0 => pick - 1,
        1 if whole > 1 => 1,
        _ => pick,
    }
}
