//! The part of the photo that the marks are on (section 4.2.2): `GrabCut`, the segment, or both.
//!
//! `GrabCut` from a few marks takes only their own shade, since everything else begins as
//! background. Ours begins from a better guess: whatever is easier to reach from the marks than
//! from the edge of the photo. It runs on [`Patches`](super::reference::Patches), and then the
//! [`rim`] is cut again cell by cell.

mod max_flow;
mod mixture;
mod rim;

use super::Reference;
use super::exemplar::Shared;
use super::paths::cheapest;
use super::reference::{Lab, Patch, strangeness};
use crate::history::Mark;
use crate::raster::Grid;
use max_flow::FlowGraph;
use mixture::Mixture;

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

/// The cells that the marks ask for, in one or more parts.
pub(super) fn region(reference: &Reference, marks: &[&Mark], shared: Shared) -> Grid<bool> {
    let Reference { opaque, patches, labels, segments, .. } = reference;
    let places: Vec<_> = marks.iter().map(|mark| reference.locate(mark.shape.middle())).collect();
    let is_opaque =
        2 * places.iter().filter(|&&place| opaque.nearest(place)).count() >= places.len();
    let labels = labels.as_ref().zip(shared.segment);
    let allowed = Grid::from_fn(opaque.width, opaque.height, |x, y| {
        opaque[(x, y)] == is_opaque
            && labels.is_none_or(|(labels, label)| labels[(x, y)] as usize == label)
    });
    let seeds: Vec<_> = places.iter().map(|&place| patches.at(place)).collect();
    let chosen = match shared {
        Shared { color: false, .. } if labels.is_some() => return allowed,
        Shared { color: false, segment: Some(segment) } => {
            segments.iter().map(|&own| own == segment).collect()
        }
        _ => Cut::new(reference, &allowed, &seeds).grab(labels.is_some()),
    };
    let mut cells = rim::refine(reference, &chosen);
    cells.cells.iter_mut().zip(allowed.cells).for_each(|(cell, is_allowed)| *cell &= is_allowed);
    cells
}

struct Cut<'a> {
    patches: &'a [Patch],
    seeds: &'a [usize],
    /// The patches that may be in. The others have no say.
    is_allowed: Vec<bool>,
}

impl<'a> Cut<'a> {
    fn new(reference: &'a Reference, allowed: &Grid<bool>, seeds: &'a [usize]) -> Self {
        let patches = &reference.patches;
        let mut votes = vec![0; patches.all.len()];
        for y in (0..allowed.height).step_by(2 * patches.span) {
            for x in (0..allowed.width).step_by(2 * patches.span) {
                votes[patches.of_cell(x, y)] += if allowed[(x, y)] { 1 } else { -1 };
            }
        }
        for &seed in seeds {
            votes[seed] = 1;
        }
        Self {
            patches: &patches.all,
            seeds,
            is_allowed: votes.iter().map(|&vote| vote > 0).collect(),
        }
    }

    /// Whether each patch is in.
    fn grab(&self, is_labelled: bool) -> Vec<bool> {
        let leaning = self.leaning(is_labelled);
        let links = self.links();
        let mut chosen: Vec<_> = leaning.iter().map(|&leaning| leaning > 0.0).collect();
        for _ in 0..ROUNDS {
            let [inside, outside] = [true, false].map(|side| {
                let members = self.allowed().filter(|&patch| chosen[patch] == side);
                Mixture::fit(members.map(|patch| self.patches[patch].look()).collect())
            });
            let surplus = self.patches.iter().zip(&leaning).map(|(patch, leaning)| {
                let odds = inside.likelihood(patch.look()) - outside.likelihood(patch.look());
                patch.area * (odds.clamp(-MOST_ODDS, MOST_ODDS) + LEANING * leaning)
            });
            let mut surplus: Vec<_> = surplus.collect();
            self.seeds.iter().for_each(|&seed| surplus[seed] = 1e3);
            chosen = self.joined_to_seeds(&FlowGraph::new(surplus, &links).cut());
        }
        // The cells say where a label or the photo ends, and not the patches across that line.
        let is_in = |patch: usize| {
            let beside = self.patches[patch].neighbours.iter();
            chosen[patch]
                || !self.is_allowed[patch] && beside.into_iter().any(|&(other, _)| chosen[other])
        };
        (0..chosen.len()).map(is_in).collect()
    }

    /// From -1 to 1: how much easier each patch is to reach from the marks than from the
    /// background.
    fn leaning(&self, is_labelled: bool) -> Vec<f32> {
        let from_marks = self.distances(self.seeds.iter().map(|&seed| (seed, 0.0)));
        let marks: Vec<_> = self.seeds.iter().map(|&seed| self.patches[seed].color).collect();
        // An object may reach the edge of the photo, and then the way there is easy.
        let background =
            self.allowed().filter(|&patch| from_marks[patch] > APART).filter_map(|patch| {
                let own = &self.patches[patch];
                if own.is_outermost && !is_labelled {
                    return Some((patch, 0.0));
                }
                let least =
                    marks.iter().map(|&mark| strangeness(own.color, mark)).fold(f32::MAX, f32::min);
                (least > FOREIGN_STRANGENESS)
                    .then(|| (patch, FOREIGN_COST * (2.0 - least / FOREIGN_STRANGENESS).max(0.0)))
            });
        let from_background = self.distances(background);
        let lean = |(near, far): (f32, f32)| match (near.is_finite(), far.is_finite()) {
            (false, _) => -1.0,
            (true, false) => 1.0,
            (true, true) => (far - near) / (far + near + 1.0),
        };
        from_marks.into_iter().zip(from_background).map(lean).collect()
    }

    /// How hard each patch is to reach from `starts`. Many small steps, as in shading and texture,
    /// count for less than one large one.
    fn distances(&self, starts: impl Iterator<Item = (usize, f32)>) -> Vec<f32> {
        let starts = starts.map(|(patch, cost)| (patch, cost.powi(3)));
        let paths = cheapest(self.patches.len(), starts, None, |patch, cost| {
            self.neighbours(patch).map(move |(other, _)| {
                let step = self.patches[patch].color - self.patches[other].color;
                let change = Lab::new(LIGHTNESS_WEIGHT * step.x, step.y, step.z).norm();
                (other, cost + (change - FORGIVEN_CHANGE).max(LEAST_CHANGE).powi(3))
            })
        });
        paths.costs.into_iter().map(f32::cbrt).collect()
    }

    /// The cost of parting each pair of neighbours: high where they look alike.
    fn links(&self) -> Vec<(usize, usize, f32)> {
        let pairs = self.allowed().flat_map(|one| {
            let later = self.neighbours(one).filter(move |&(other, _)| one < other);
            later.map(move |(other, length)| {
                (
                    one,
                    other,
                    length,
                    (self.patches[one].color - self.patches[other].color).norm_squared(),
                )
            })
        });
        let pairs: Vec<_> = pairs.collect();
        let usual = pairs.iter().map(|pair| pair.3).sum::<f32>() / pairs.len().max(1) as f32;
        let link = |(one, other, length, step): (_, _, f32, f32)| {
            (one, other, SMOOTHNESS * length.min(1.5) * (-step / (usual + 1.0)).exp())
        };
        pairs.into_iter().map(link).collect()
    }

    fn joined_to_seeds(&self, chosen: &[bool]) -> Vec<bool> {
        let (mut joined, mut open) = (vec![false; chosen.len()], self.seeds.to_vec());
        while let Some(patch) = open.pop() {
            if chosen[patch] && !std::mem::replace(&mut joined[patch], true) {
                open.extend(self.neighbours(patch).map(|(other, _)| other));
            }
        }
        joined
    }

    fn allowed(&self) -> impl Iterator<Item = usize> {
        (0..self.patches.len()).filter(|&patch| self.is_allowed[patch])
    }

    fn neighbours(&self, patch: usize) -> impl Iterator<Item = (usize, f32)> {
        self.patches[patch].neighbours.iter().copied().filter(|&(other, _)| self.is_allowed[other])
    }
}
