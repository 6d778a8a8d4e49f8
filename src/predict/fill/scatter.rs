//! Spreads a layout outwards from some marks, as far as it is let.

use std::collections::{HashMap, HashSet, VecDeque};
use std::f64::consts::TAU;

use kurbo::{Affine, Point, Vec2};
use rand::RngExt;
use rand_pcg::Pcg64Mcg;

use super::Layout;
use crate::predict::MAX_SUGGESTIONS;

/// Tries around each mark, and how far out they go in units of the least distance.
const TRIES: u32 = 14;
const FURTHEST: f64 = 1.45;
/// The least distance between marks that gives each a unit square of paper with those tries.
const LEAST_DISTANCE: f64 = 0.83;

/// Offers places to `visit`, nearest to the `seeds` first. It spreads from those that it accepts.
pub(crate) fn scatter(
    layout: &Layout,
    seeds: &[Point],
    random: &mut Pcg64Mcg,
    mut visit: impl FnMut(Point) -> bool,
) {
    let mut left = MAX_SUGGESTIONS;
    let visit = |point| {
        let is_accepted = left > 0 && visit(point);
        left -= usize::from(is_accepted);
        is_accepted
    };
    match layout.lattice {
        Some((grid, miss)) => on_lattice(grid, miss, seeds, random, visit),
        None => at_random(layout, seeds, random, visit),
    }
}

fn cell(point: Point) -> (i64, i64) {
    (point.x.round() as i64, point.y.round() as i64)
}

fn around((x, y): (i64, i64)) -> impl Iterator<Item = (i64, i64)> {
    (-1..=1).flat_map(move |down| (-1..=1).map(move |right| (x + right, y + down)))
}

fn on_lattice(
    grid: Affine,
    miss: f64,
    seeds: &[Point],
    random: &mut Pcg64Mcg,
    mut visit: impl FnMut(Point) -> bool,
) {
    let mut open: VecDeque<_> = seeds.iter().map(|&seed| cell(grid.inverse() * seed)).collect();
    let mut seen: HashSet<_> = open.iter().copied().collect();
    while let Some(from) = open.pop_front() {
        for (x, y) in around(from).filter(|&cell| seen.insert(cell)) {
            let slip = Vec2::from_angle(random.random_range(0.0..TAU))
                * miss
                * random.random::<f64>().sqrt();
            if visit(grid * Point::new(x as f64, y as f64) + slip) {
                open.push_back((x, y));
            }
        }
    }
}

/// Poisson-disk sampling, after Bridson, in a space where the least distance is 1.
fn at_random(
    layout: &Layout,
    seeds: &[Point],
    random: &mut Pcg64Mcg,
    mut visit: impl FnMut(Point) -> bool,
) {
    let to_space = layout.metric.then_scale(1.0 / (LEAST_DISTANCE * layout.spacing));
    let to_canvas = to_space.inverse();
    let mut open: VecDeque<_> = seeds.iter().map(|&seed| to_space * seed).collect();
    // A bin and those around it hold all that can be too near to a try.
    let bin = |point: Point| cell((point.to_vec2() / (FURTHEST + 1.0)).to_point());
    let mut placed: HashMap<_, Vec<Point>> = HashMap::new();
    for &seed in &open {
        placed.entry(bin(seed)).or_default().push(seed);
    }
    let mut near = Vec::new();
    while let Some(from) = open.pop_front() {
        near.clear();
        near.extend(around(bin(from)).filter_map(|cell| placed.get(&cell)).flatten());
        let start = random.random_range(0.0..TAU);
        for turn in 0..TRIES {
            let way = Vec2::from_angle(start + TAU * f64::from(turn) / f64::from(TRIES));
            let point = from + way * random.random_range(1.0..FURTHEST);
            if near.iter().all(|other: &Point| other.distance_squared(point) >= 1.0)
                && visit(to_canvas * point)
            {
                placed.entry(bin(point)).or_default().push(point);
                near.push(point);
                open.push_back(point);
            }
        }
    }
}
