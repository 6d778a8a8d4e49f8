//! The part, the whole thing, and all things like it, as a learned model tells them apart.
//!
//! A random walk from the marks says how near each patch is to them in kind. No one level of that
//! suits every photo. So the patches are cut at many levels, along edges of colour, and the cut
//! that is most like a thing wins. The tiles are coarse, so near its outline colours have the last
//! word.

use rayon::prelude::*;

use super::graph::{Graph, Link, parted};
use crate::field::Lab;
use crate::guided::reference::{Likeness, Tiles};
use crate::stroke::fit::{deviation, median};

const LEVELS: usize = 16;
/// The lowest level leaves out this share of the patches.
const FARTHEST: f32 = 0.1;
/// The cost of parting two patches that are alike, against a gain of at most 1 for each.
const SMOOTHNESS: f32 = 4.0;
/// The step in Lab colour at which that cost has fallen to a half, and the weight of lightness.
const EDGE: f32 = 8.0;
const LIGHTNESS_WEIGHT: f32 = 0.7;
/// Cuts whose areas differ by less than this factor are the same.
const STEADY: f32 = 1.16;
/// A part has so much of its whole.
const PART: std::ops::Range<f32> = 0.15..0.7;
/// It is the first guess if it explains this share of the variety in the whole, as a face does in
/// a head, and is parted from the rest by an edge that is no softer than this.
const DISTINCT: f32 = 0.33;
const SOFT: f32 = 0.2;
/// Another thing is like the first if its cosine with it is this share of the first's own.
const ALIKE: f32 = 0.7;

struct Candidate {
    chosen: Vec<bool>,
    cover: Tiles,
    area: f32,
    /// From 0 where its outline is a sharp edge all round, to 1 where it is none.
    softness: f32,
    merit: f32,
}

/// The likeliest first.
pub(super) fn guesses(graph: &Graph<'_>, likeness: &Likeness) -> Vec<Vec<bool>> {
    let sides: Vec<_> = graph.sides().collect();
    let (links, nearness) =
        rayon::join(|| links(graph, &sides, likeness), || nearness(graph, likeness));
    let candidates: Vec<_> = levels(graph, &nearness)
        .into_par_iter()
        .map(|level| {
            let chosen = graph.cut(|patch| (nearness[patch] - level).clamp(-1.0, 1.0), &links);
            Candidate::new(graph.joined_to_seeds(&chosen), level, graph, likeness, [&sides, &links])
        })
        .collect();

    let merit = |one: &Candidate| {
        let is_same = |other: &&Candidate| (other.area / one.area).ln().abs() < STEADY.ln();
        one.merit + 2.3 * (candidates.iter().filter(is_same).count() as f32).ln()
    };
    let whole = candidates.iter().max_by(|a, b| merit(a).total_cmp(&merit(b)));
    let whole = whole.expect("there are levels");
    let parts = candidates.iter().filter(|part| PART.contains(&(part.area / whole.area)));
    let part = parts
        .map(|part| (distinction(&part.cover, &whole.cover, likeness), part))
        .max_by(|a, b| a.0.total_cmp(&b.0));

    let mut guesses = vec![whole.chosen.clone()];
    if let Some((distinction, part)) = part {
        let is_first = distinction > DISTINCT && part.softness < SOFT;
        guesses.insert(usize::from(!is_first), part.chosen.clone());
    }
    guesses.push(all_like(whole, graph, likeness, &links));
    guesses
}

impl Candidate {
    fn new(
        chosen: Vec<bool>,
        level: f32,
        graph: &Graph<'_>,
        likeness: &Likeness,
        [sides, links]: [&[Link]; 2],
    ) -> Self {
        let (area, outline) = (graph.area(|patch| chosen[patch]).max(1e-3), parted(sides, &chosen));
        let softness = parted(links, &chosen) / (SMOOTHNESS * outline + 1e-6);
        let raggedness = outline / (area.min(graph.area(|patch| !chosen[patch])) + 1.0).sqrt();
        let cover = likeness.cover(&chosen);
        // Each is a sign against a thing. The weights were fitted to real photos with masks.
        let signs = [
            (3.7, (likeness.leak(&cover) + 0.01).ln()),
            (2.2, (softness + 0.01).ln()),
            (2.0, (raggedness + 0.5).ln()),
            (3.4, graph.edge_share(&chosen)),
            (3.4, (-level).max(0.0)),
            (-0.9, level.max(0.0)),
            (30.0, f32::from(outline == 0.0)),
        ];
        let merit = -signs.iter().map(|(weight, sign)| weight * sign).sum::<f32>();
        Self { chosen, cover, area, softness, merit }
    }
}

/// Of each patch to the marks, in deviations above Otsu's threshold.
fn nearness(graph: &Graph<'_>, likeness: &Likeness) -> Vec<f32> {
    let walk = likeness.walk(&graph.seeds);
    let spread = deviation(walk.iter().map(|&value| value.into())).max(1e-3) as f32;
    let middle = otsu(walk.as_slice().to_vec());
    (0..graph.patches.len()).map(|patch| (likeness.at(patch, &walk) - middle) / spread).collect()
}

/// The value that parts the others into the two most different groups.
fn otsu(mut values: Vec<f32>) -> f32 {
    values.sort_by(f32::total_cmp);
    let (count, total) = (values.len() as f32, values.iter().sum::<f32>());
    let (mut best, mut sum) = ((0.0, values[0]), 0.0);
    for (below, &value) in (1..values.len()).map(|below| below as f32).zip(&values) {
        sum += value;
        let between = (sum - total * below / count).powi(2) / (below * (count - below));
        best = if between > best.0 { (between, value) } else { best };
    }
    best.1
}

fn levels(graph: &Graph<'_>, nearness: &[f32]) -> Vec<f32> {
    let mut all: Vec<_> = graph.allowed().map(|patch| nearness[patch]).collect();
    let place = (FARTHEST * all.len() as f32) as usize;
    let low = *all.select_nth_unstable_by(place, f32::total_cmp).1;
    let high = median(graph.seeds.iter().map(|&seed| nearness[seed].into())) as f32;
    (0..LEVELS).map(|step| low + (high - low) * step as f32 / LEVELS as f32).collect()
}

/// The cost of parting neighbours: high where both their colours and their kinds are alike.
fn links(graph: &Graph<'_>, sides: &[Link], likeness: &Likeness) -> Vec<Link> {
    let changes: Vec<_> =
        sides.iter().map(|side| (1.0 - likeness.between(side.0, side.1)).max(0.0)).collect();
    let usual = changes.iter().sum::<f32>() / changes.len().max(1) as f32 + 1e-6;
    let link = |(&(one, other, length), change): (&Link, f32)| {
        let step = graph.patches[one].color - graph.patches[other].color;
        let edge = Lab::new(LIGHTNESS_WEIGHT * step.x, step.y, step.z).norm() / EDGE;
        (one, other, SMOOTHNESS * length / ((1.0 + edge * edge) * (1.0 + change / usual)))
    };
    sides.iter().zip(changes).map(link).collect()
}

/// The share of the variance of the whole's vectors that lies between the part and the rest.
fn distinction(part: &Tiles, whole: &Tiles, likeness: &Likeness) -> f32 {
    let agreement = |cover: &Tiles| likeness.to_mean_of(cover).dot(cover);
    let part = part.inf(whole);
    let (together, apart) = (agreement(whole), agreement(&part) + agreement(&(whole - &part)));
    (apart - together) / (whole.sum() - together).max(1e-3)
}

fn all_like(
    thing: &Candidate,
    graph: &Graph<'_>,
    likeness: &Likeness,
    links: &[Link],
) -> Vec<bool> {
    let cosines = likeness.to_mean_of(&thing.cover);
    let own = (cosines.dot(&thing.cover) / thing.cover.sum()).max(1e-3);
    let gain = |patch: usize| {
        if thing.chosen[patch] {
            SMOOTHNESS
        } else {
            ((likeness.at(patch, &cosines) / own - ALIKE) / (1.0 - ALIKE)).clamp(-1.0, 1.0)
        }
    };
    graph.cut(gain, links)
}
