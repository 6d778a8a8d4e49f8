//! The patches that have the marks' colours, by `GrabCut`.
//!
//! `GrabCut` from a few marks takes only their own shade, since everything else begins as
//! background. Ours begins from a better guess: whatever is easier to reach from the marks than
//! from the edge of the photo.

use super::graph::{Graph, Link, parted};
use super::mixture::Mixture;
use crate::field::Lab;
use crate::guided::paths::cheapest;
use crate::guided::reference::strangeness;

const ROUNDS: usize = 3;
/// The most that the mixtures, and that the first guess, say for or against a patch, in nats.
const MOST_ODDS: f32 = 4.0;
const LEANING: f32 = 3.0;
/// The cost of parting two patches that look alike, in the same unit.
const SMOOTHNESS: f32 = 8.0;
/// A step from patch to patch is as hard as its change of Lab colour. Lightness has this weight.
const LIGHTNESS_WEIGHT: f32 = 0.6;
/// This much of the change is taken for shading and noise.
const FORGIVEN_CHANGE: f32 = 0.6;
/// Every step counts as at least this.
const LEAST_CHANGE: f32 = 0.6;
/// A patch that is harder than this to reach from the marks may be background.
const APART: f32 = 7.0;
/// A patch of this [`strangeness`] to all the marks is background, if it is hard to reach.
const FOREIGN_STRANGENESS: f32 = 22.0;
/// How hard. At twice the strangeness, it is background outright.
const FOREIGN_COST: f32 = 30.0;

/// An outline may move by so many patches. It costs this to overrule one on it, and twice that at
/// the last.
const BAND: f32 = 4.0;
const LOYALTY: f32 = 1.8;
/// So many patches show the colours of a side.
const FEWEST_SURE: usize = 30;
/// A region is in doubt if it has this share of the photo's edge, and a part of it around the marks
/// has much less. That part must be this many times as large as the marks' own patches, have at most
/// this share of the region, and cost less than this to part from the rest.
const ESCAPED: f32 = 0.01;
const LEAST_PART: f32 = 3.0;
const MOST_PART: f32 = 0.6;
const SHARPER: f32 = 2.0;
/// It comes first only if the region is a flood, which has this share of the edge: many a thing has less.
/// And it must be a thing itself, in one piece and with this share of the photo.
const FLOODED: f32 = 0.25;
const SPECK: f32 = 0.012;
/// Such a part is sought within so many distances from the marks.
const REACHES: [f32; 8] = [1.4, 2.0, 3.0, 4.5, 6.5, 9.0, 13.0, 18.0];

/// The likeliest first. Where the colours flood the photo's edge by a narrow way, the part
/// before that way comes first: too little is easier to mend than a flood.
pub(super) fn guesses(graph: &Graph<'_>, is_labelled: bool) -> Vec<Vec<bool>> {
    let from_marks = distances(graph, graph.seeds.iter().map(|&seed| (seed, 0.0)));
    let (leaning, links) = (leaning(graph, &from_marks, is_labelled), links(graph));
    let mut chosen: Vec<_> = leaning.iter().map(|&leaning| leaning > 0.0).collect();
    let look = |patch: usize| graph.patches[patch].look();
    for _ in 0..ROUNDS {
        let [inside, outside] = [true, false].map(|side| {
            Mixture::fit(graph.allowed().filter(|&patch| chosen[patch] == side).map(look).collect())
        });
        let gain = |patch: usize| {
            let odds = inside.likelihood(look(patch)) - outside.likelihood(look(patch));
            odds.clamp(-MOST_ODDS, MOST_ODDS) + LEANING * leaning[patch]
        };
        chosen = graph.joined_to_seeds(&graph.cut(gain, &links));
    }
    let part = (!is_labelled).then(|| enclosed_part(graph, &chosen, &from_marks, &links));
    let Some(part) = part.flatten() else { return vec![chosen] };
    let is_first = graph.edge_share(&chosen) > FLOODED
        && graph.area(|patch| part[patch]) > SPECK * graph.area(|_| true)
        && graph.is_in_one_piece(&part);
    if is_first { vec![part, chosen] } else { vec![chosen, part] }
}

/// Moves the outline of a choice, by a few patches, to where the colours on its two sides part.
pub(super) fn fit_outline(graph: &Graph<'_>, chosen: &[bool]) -> Vec<bool> {
    let is_on_outline =
        |&patch: &usize| graph.neighbours(patch).any(|(other, _)| chosen[other] != chosen[patch]);
    let outline = graph.allowed().filter(is_on_outline).map(|patch| (patch, 0.0));
    let onward = |patch, steps| graph.neighbours(patch).map(move |(other, _)| (other, steps + 1.0));
    let depths = cheapest(chosen.len(), outline, None, onward).costs;
    let look = |patch: usize| graph.patches[patch].look();
    let [inside, outside] = [true, false].map(|side| {
        let members = graph.allowed().filter(|&patch| chosen[patch] == side);
        // Those on the outline may be on its wrong side, but a thin part has no others.
        let sure =
            members.clone().filter(|&patch| (BAND / 2.0..4.0 * BAND).contains(&depths[patch]));
        let sure: Vec<_> = sure.map(look).collect();
        Mixture::fit(if sure.len() < FEWEST_SURE { members.map(look).collect() } else { sure })
    });
    let gain = |patch: usize| {
        let side = if chosen[patch] { 1.0 } else { -1.0 };
        if depths[patch] > BAND {
            return side * SMOOTHNESS;
        }
        let odds = inside.likelihood(look(patch)) - outside.likelihood(look(patch));
        odds.clamp(-MOST_ODDS, MOST_ODDS) + side * (LOYALTY + depths[patch] / BAND * LOYALTY)
    };
    graph.cut(gain, &links(graph))
}

fn enclosed_part(
    graph: &Graph<'_>,
    whole: &[bool],
    from_marks: &[f32],
    links: &[Link],
) -> Option<Vec<bool>> {
    if graph.edge_share(whole) < ESCAPED {
        return None;
    }
    let sides: Vec<_> = graph.sides().collect();
    let softness = |chosen: &[bool]| parted(links, chosen) / parted(&sides, chosen).max(1e-3);
    let allowed = LEAST_PART * graph.area(|patch| graph.seeds.contains(&patch))
        ..MOST_PART * graph.area(|patch| whole[patch]);
    let within = |reach: f32| {
        let gain = |patch: usize| {
            if whole[patch] {
                LEANING * (1.0 - from_marks[patch] / reach).max(-1.0)
            } else {
                -LEANING
            }
        };
        graph.joined_to_seeds(&graph.cut(gain, links))
    };
    let parts = REACHES.into_iter().map(within).filter(|part| {
        graph.edge_share(part) < MOST_PART * graph.edge_share(whole)
            && allowed.contains(&graph.area(|patch| part[patch]))
    });
    parts.min_by(|a, b| softness(a).total_cmp(&softness(b))).filter(|part| softness(part) < SHARPER)
}

/// From -1 to 1: how much easier each patch is to reach from the marks than from the background.
fn leaning(graph: &Graph<'_>, from_marks: &[f32], is_labelled: bool) -> Vec<f32> {
    let marks: Vec<_> = graph.seeds.iter().map(|&seed| graph.patches[seed].color).collect();
    // An object may reach the edge of the photo, and then the way there is easy.
    let background =
        graph.allowed().filter(|&patch| from_marks[patch] > APART).filter_map(|patch| {
            let own = &graph.patches[patch];
            if own.is_outermost && !is_labelled {
                return Some((patch, 0.0));
            }
            let least =
                marks.iter().map(|&mark| strangeness(own.color, mark)).fold(f32::MAX, f32::min);
            (least > FOREIGN_STRANGENESS)
                .then(|| (patch, FOREIGN_COST * (2.0 - least / FOREIGN_STRANGENESS).max(0.0)))
        });
    let lean = |(&near, far): (&f32, f32)| match (near.is_finite(), far.is_finite()) {
        (false, _) => -1.0,
        (true, false) => 1.0,
        (true, true) => (far - near) / (far + near + 1.0),
    };
    from_marks.iter().zip(distances(graph, background)).map(lean).collect()
}

/// How hard each patch is to reach from `starts`. Many small steps, as in shading and texture,
/// count for less than one large one.
fn distances(graph: &Graph<'_>, starts: impl Iterator<Item = (usize, f32)>) -> Vec<f32> {
    let starts = starts.map(|(patch, cost)| (patch, cost.powi(3)));
    let paths = cheapest(graph.patches.len(), starts, None, |patch, cost| {
        graph.neighbours(patch).map(move |(other, _)| {
            let step = graph.patches[patch].color - graph.patches[other].color;
            let change = Lab::new(LIGHTNESS_WEIGHT * step.x, step.y, step.z).norm();
            (other, cost + (change - FORGIVEN_CHANGE).max(LEAST_CHANGE).powi(3))
        })
    });
    paths.costs.into_iter().map(f32::cbrt).collect()
}

/// The cost of parting each pair of neighbours: high where they look alike.
fn links(graph: &Graph<'_>) -> Vec<Link> {
    let step = |&(one, other, _): &Link| {
        (graph.patches[one].color - graph.patches[other].color).norm_squared()
    };
    let sides: Vec<_> = graph.sides().collect();
    let usual = sides.iter().map(step).sum::<f32>() / sides.len().max(1) as f32;
    let link = |side: &Link| {
        (side.0, side.1, SMOOTHNESS * side.2.min(1.5) * (-step(side) / (usual + 1.0)).exp())
    };
    sides.iter().map(link).collect()
}
