//! Finds the model whose neighbourhood and ground are likest a site's: Xing's equation 5 on
//! the strokes' centres and slants, which with the ground is Chen's equations 1 and 2.
//!
//! Pairing neighbours by the Hungarian method with every model would take most of the time. But
//! letting each neighbour take its own nearest partner costs no more than the true pairing, and
//! can be done for eight models at once. The true pairing is sought only for a model that is best
//! by that bound, and only if two neighbours took the same partner.

use kurbo::Vec2;
use multiversion::multiversion;
use pathfinding::kuhn_munkres::kuhn_munkres_min;
use pathfinding::matrix::Matrix;

use super::{Example, Lab};
use crate::texture::MOST_MOTIFS;

/// A model's neighbours: within this distance in its room, and at most so many in a quadrant.
const RADIUS: f64 = 2.0;
const PER_QUADRANT: usize = 4;
/// A neighbour with no partner costs this, and does not pull.
const UNMATCHED: f32 = 0.3;
/// The paper's 0.1, for colours in tens of Lab's units.
const IMAGE_WEIGHT: f32 = 0.1 / 100.0;
/// The most that a site's jitter adds to a model's cost.
const JITTER: f32 = 0.25;
/// The assignment solver takes whole numbers.
const COST_UNIT: f32 = 1e-5;

const LANES: usize = 8;
type Lanes = [f32; LANES];

/// A stroke as seen in the room of another.
#[derive(Clone, Copy, Debug)]
pub(super) struct Neighbour {
    pub(super) x: f32,
    pub(super) y: f32,
    slant: f32,
}

impl Neighbour {
    pub(super) const ABSENT: Self = Self { x: 1e3, y: 1e3, slant: 0.0 };

    #[inline]
    pub(super) fn new(local: Vec2, slant: f32) -> Self {
        Self { x: local.x as f32, y: local.y as f32, slant }
    }

    /// Ahead, behind, right or left: a row's own neighbours are not on the borders between these.
    #[inline]
    fn quadrant(self) -> usize {
        2 * usize::from(self.x > self.y) + usize::from(self.x > -self.y)
    }

    #[inline]
    fn distance_squared(self) -> f32 {
        self.x * self.x + self.y * self.y
    }

    #[inline]
    fn cost(self, other: Self) -> f32 {
        (self.x - other.x).powi(2) + (self.y - other.y).powi(2) + (self.slant - other.slant).powi(2)
    }
}

pub(super) struct Match {
    pub(super) model: usize,
    /// The move, in the site's room, that would put it where the model is among its neighbours.
    pub(super) pull: Vec2,
}

struct Neighbourhood {
    all: Vec<Neighbour>,
    /// For each quadrant, those near enough to it to partner a stroke there.
    suitors: [Vec<usize>; 4],
}

/// Eight models, with each number in an array of its own.
struct Block {
    /// For each quadrant, the x, y and slant of each model's first suitor, its second, and so on.
    neighbours: [Vec<[Lanes; 3]>; 4],
    color: [Lanes; 3],
    salts: [u32; LANES],
}

impl Block {
    fn new(models: &[Example], neighbourhoods: &[Neighbourhood]) -> Self {
        let suitors = |quadrant: usize| {
            let nth = |nth: usize| {
                let suitor = |lane: usize| {
                    let around = neighbourhoods.get(lane)?;
                    Some(around.all[*around.suitors[quadrant].get(nth)?])
                };
                let each: [_; LANES] =
                    std::array::from_fn(|lane| suitor(lane).unwrap_or(Neighbour::ABSENT));
                [each.map(|one| one.x), each.map(|one| one.y), each.map(|one| one.slant)]
            };
            let depth = neighbourhoods.iter().map(|around| around.suitors[quadrant].len()).max();
            (0..depth.unwrap_or(0)).map(nth).collect()
        };
        let model = |lane: usize| &models[lane % models.len()];
        Self {
            neighbours: [0, 1, 2, 3].map(suitors),
            color: [0, 1, 2].map(|channel| std::array::from_fn(|lane| model(lane).color[channel])),
            salts: std::array::from_fn(|lane| (model(lane).id as u32).wrapping_mul(0x9e37_79b9)),
        }
    }
}

pub(super) struct Library {
    neighbourhoods: Vec<Neighbourhood>,
    blocks: Vec<Block>,
}

impl Library {
    pub(super) fn new(models: &[Example]) -> Self {
        let neighbourhoods: Vec<_> =
            models.iter().map(|model| neighbourhood(model, models)).collect();
        let chunks = models.chunks(LANES).zip(neighbourhoods.chunks(LANES));
        Self {
            blocks: chunks.map(|(models, around)| Block::new(models, around)).collect(),
            neighbourhoods,
        }
    }

    /// The best model for a site with these neighbours, on this colour if that is to count.
    pub(super) fn best(&self, neighbours: &[Neighbour], color: Option<Lab>, jitter: u32) -> Match {
        let mut nearest = [Neighbour::ABSENT; 4];
        for &neighbour in neighbours {
            let known = &mut nearest[neighbour.quadrant()];
            if neighbour.distance_squared() < known.distance_squared() {
                *known = neighbour;
            }
        }
        let mut costs = [[0.0; LANES]; MOST_MOTIFS.div_ceil(LANES)];
        least_costs(&self.blocks, &nearest, color, jitter, &mut costs);
        let costs = &mut costs.as_flattened_mut()[..self.neighbourhoods.len()];

        let mut best = (f32::INFINITY, Match { model: 0, pull: Vec2::ZERO });
        loop {
            let lowest =
                |low: (usize, f32), (model, &cost)| if cost < low.1 { (model, cost) } else { low };
            let (model, bound) = costs.iter().enumerate().fold((0, f32::INFINITY), lowest);
            if bound >= best.0 {
                return best.1;
            }
            let (excess, pull) = pair(&nearest, &self.neighbourhoods[model]);
            if bound + excess < best.0 {
                best = (bound + excess, Match { model, pull });
            }
            if excess <= 0.0 {
                return best.1;
            }
            costs[model] = f32::INFINITY;
        }
    }
}

/// A model's neighbours. Most of a dozen marks are at the edge of their patch, so the side that is
/// bare is given the other side's, turned about.
fn neighbourhood(model: &Example, models: &[Example]) -> Neighbourhood {
    let others = models.iter().filter(|other| other.id != model.id);
    let places = others.map(|other| (model.room.local(other.room.origin), other.slant));
    let mut places: Vec<_> = places.filter(|(local, _)| local.length() < RADIUS).collect();
    for (local, slant) in places.clone() {
        if places.iter().all(|(other, _)| (*other + local).length() > 0.75) {
            places.push((-local, slant));
        }
    }
    places.sort_by(|a, b| a.0.hypot2().total_cmp(&b.0.hypot2()));
    let mut counts = [0; 4];
    let neighbours = places.into_iter().map(|(local, slant)| Neighbour::new(local, slant));
    let has_room = |neighbour: &Neighbour| {
        counts[neighbour.quadrant()] += 1;
        counts[neighbour.quadrant()] <= PER_QUADRANT
    };
    let all: Vec<_> = neighbours.filter(has_room).collect();
    // How far each lies on the far side of a quadrant's two borders, the diagonals.
    let suitors = [(-1.0, -1.0), (-1.0, 1.0), (1.0, -1.0), (1.0, 1.0)].map(|(first, second)| {
        let outside =
            |&Neighbour { x, y, .. }: &Neighbour| f32::max(first * (y - x), second * (-x - y));
        (0..all.len()).filter(|&other| outside(&all[other]) < (2.0 * UNMATCHED).sqrt()).collect()
    });
    Neighbourhood { all, suitors }
}

/// For each model, the cost if each neighbour could take its nearest partner.
#[multiversion(targets("x86_64+avx2"))]
#[allow(clippy::needless_range_loop, reason = "each loop over the lanes becomes one instruction")]
fn least_costs(
    blocks: &[Block],
    nearest: &[Neighbour; 4],
    color: Option<Lab>,
    jitter: u32,
    costs: &mut [Lanes],
) {
    let (color, weight) = color.map_or(([0.0; 3], 0.0), |color| (color, IMAGE_WEIGHT));
    for (block, costs) in blocks.iter().zip(costs) {
        let mut total = [0.0; LANES];
        for own in nearest {
            let mut least = [UNMATCHED; LANES];
            for [xs, ys, slants] in &block.neighbours[own.quadrant()] {
                for lane in 0..LANES {
                    let cost =
                        own.cost(Neighbour { x: xs[lane], y: ys[lane], slant: slants[lane] });
                    least[lane] = if cost < least[lane] { cost } else { least[lane] };
                }
            }
            for lane in 0..LANES {
                total[lane] += least[lane];
            }
        }
        for channel in 0..3 {
            for lane in 0..LANES {
                total[lane] += weight * (block.color[channel][lane] - color[channel]).powi(2);
            }
        }
        for lane in 0..LANES {
            let hash = (jitter ^ block.salts[lane]).wrapping_mul(0x85eb_ca6b);
            costs[lane] = total[lane] + (hash >> 16) as i32 as f32 * (JITTER / 65_536.0);
        }
    }
}

/// How much more the true pairing costs than [`least_costs`] has it, and its mean pull.
fn pair(nearest: &[Neighbour; 4], theirs: &Neighbourhood) -> (f32, Vec2) {
    // Those past the end stand for having no partner.
    let count = theirs.all.len();
    let mut pairs = [0, 1, 2, 3].map(|own| {
        let mut best = (count + own, UNMATCHED);
        for &other in &theirs.suitors[nearest[own].quadrant()] {
            let cost = nearest[own].cost(theirs.all[other]);
            best = if cost < best.1 { (other, cost) } else { best };
        }
        best
    });
    let bound: f32 = pairs.iter().map(|pair| pair.1).sum();
    if (1..4).any(|own| pairs[..own].iter().any(|pair| pair.0 == pairs[own].0)) {
        let cost = |own: usize, other: usize| {
            theirs
                .all
                .get(other)
                .map_or(UNMATCHED, |&other| nearest[own].cost(other).min(UNMATCHED))
        };
        let costs =
            Matrix::from_fn(4, count + 4, |(own, other)| (cost(own, other) / COST_UNIT) as i32);
        let partners = kuhn_munkres_min(&costs).1;
        pairs = [0, 1, 2, 3].map(|own| (partners[own], cost(own, partners[own])));
    }
    let (mut total, mut pull) = (0.0, Vec2::ZERO);
    for (own, (partner, cost)) in nearest.iter().zip(pairs) {
        total += cost;
        if cost < UNMATCHED {
            let other = theirs.all[partner];
            pull += Vec2::new((own.x - other.x).into(), (own.y - other.y).into()) * 0.25;
        }
    }
    (total - bound, pull)
}
