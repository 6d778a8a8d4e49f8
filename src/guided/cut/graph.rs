//! The patches that a region may have, and measures of a choice among them.

use super::max_flow::FlowGraph;
use crate::guided::reference::{Patch, Patches};
use crate::raster::Grid;

/// More than any cut could gain by leaving out a patch that has a mark.
const MARKED: f32 = 1e3;

/// Two patches, and the cost of parting them.
pub(super) type Link = (usize, usize, f32);

pub(super) struct Graph<'a> {
    pub(super) patches: &'a [Patch],
    /// The patches that have a mark.
    pub(super) seeds: Vec<usize>,
    /// The patches that may be in. The others have no say.
    is_allowed: Vec<bool>,
}

impl<'a> Graph<'a> {
    pub(super) fn new(patches: &'a Patches, allowed: &Grid<bool>, seeds: Vec<usize>) -> Self {
        let mut votes = vec![0; patches.all.len()];
        for y in (0..allowed.height).step_by(2 * patches.span) {
            for x in (0..allowed.width).step_by(2 * patches.span) {
                votes[patches.of_cell(x, y)] += if allowed[(x, y)] { 1 } else { -1 };
            }
        }
        for &seed in &seeds {
            votes[seed] = 1;
        }
        let is_allowed = votes.iter().map(|&vote| vote > 0).collect();
        Self { patches: &patches.all, seeds, is_allowed }
    }

    pub(super) fn allowed(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.patches.len()).filter(|&patch| self.is_allowed[patch])
    }

    /// Each with the length of the side that they share.
    pub(super) fn neighbours(&self, patch: usize) -> impl Iterator<Item = (usize, f32)> {
        self.patches[patch].neighbours.iter().copied().filter(|&(other, _)| self.is_allowed[other])
    }

    /// Each pair of neighbours once, with the length of their side.
    pub(super) fn sides(&self) -> impl Iterator<Item = Link> {
        self.allowed().flat_map(|one| {
            let later = self.neighbours(one).filter(move |&(other, _)| one < other);
            later.map(move |(other, length)| (one, other, length))
        })
    }

    /// The cheapest choice that has the seeds. `gain` is that of a patch of the usual size.
    pub(super) fn cut(&self, gain: impl Fn(usize) -> f32, links: &[Link]) -> Vec<bool> {
        let mut surplus = vec![0.0; self.patches.len()];
        self.allowed().for_each(|patch| surplus[patch] = self.patches[patch].area * gain(patch));
        self.seeds.iter().for_each(|&seed| surplus[seed] = MARKED);
        FlowGraph::new(surplus, links).cut()
    }

    pub(super) fn joined_to_seeds(&self, chosen: &[bool]) -> Vec<bool> {
        self.joined_to(self.seeds.clone(), chosen)
    }

    /// Whether a choice joins all the seeds.
    pub(super) fn is_in_one_piece(&self, chosen: &[bool]) -> bool {
        let joined = self.joined_to(self.seeds.iter().take(1).copied().collect(), chosen);
        self.seeds.iter().all(|&seed| joined[seed])
    }

    fn joined_to(&self, mut open: Vec<usize>, chosen: &[bool]) -> Vec<bool> {
        let mut joined = vec![false; chosen.len()];
        while let Some(patch) = open.pop() {
            if chosen[patch] && !std::mem::replace(&mut joined[patch], true) {
                open.extend(self.neighbours(patch).map(|(other, _)| other));
            }
        }
        joined
    }

    /// The cells say where a label or the photo ends, and not the patches across that line.
    pub(super) fn with_fringe(&self, chosen: &[bool]) -> Vec<bool> {
        let is_in = |patch: usize| {
            let mut beside = self.patches[patch].neighbours.iter();
            chosen[patch] || !self.is_allowed[patch] && beside.any(|&(other, _)| chosen[other])
        };
        (0..chosen.len()).map(is_in).collect()
    }

    /// In patches of the usual size.
    pub(super) fn area(&self, is_in: impl Fn(usize) -> bool) -> f32 {
        self.allowed().filter(|&patch| is_in(patch)).map(|patch| self.patches[patch].area).sum()
    }

    /// Intersection over union.
    pub(super) fn overlap(&self, one: &[bool], other: &[bool]) -> f32 {
        self.area(|patch| one[patch] && other[patch])
            / self.area(|patch| one[patch] || other[patch]).max(1e-3)
    }

    /// The share of the photo's edge that the `chosen` patches have.
    pub(super) fn edge_share(&self, chosen: &[bool]) -> f32 {
        let outermost = self.allowed().filter(|&patch| self.patches[patch].is_outermost);
        outermost.clone().filter(|&patch| chosen[patch]).count() as f32
            / outermost.count().max(1) as f32
    }
}

/// The sum of the `links` that a choice parts.
pub(super) fn parted(links: &[Link], chosen: &[bool]) -> f32 {
    links.iter().filter(|link| chosen[link.0] != chosen[link.1]).map(|link| link.2).sum()
}
