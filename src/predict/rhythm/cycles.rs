//! Cuts a stroke that swings to and fro into its cycles.

use kurbo::{Point, Vec2};

use crate::stroke::fit::median;
use crate::stroke::{Sample, Shape, Stroke, polyline, turning_points};
use crate::texture::Look;

/// The fewest cycles that make a rhythm, and the most that are learnt from.
const FEWEST: usize = 3;
const MOST: usize = 16;
/// A stroke is measured in at least this many pieces.
const PIECES: f64 = 256.0;
/// A swing counts once it is this share of the usual one.
const SWING: f64 = 0.35;
/// A cycle is this much longer than the way that it advances, at least: a wobble is no rhythm.
const WINDING: f64 = 1.12;
/// It advances by this share of its length, at least, or it goes over one line again.
const ADVANCE: f64 = 0.015;
/// Cycles differ in length by less than this factor from the usual.
const SCALING: f64 = 1.7;
/// And in look by less than this from most others.
const ALIKE: f64 = 0.07;
/// Only a few cycles are a rhythm if they make up this share of their stroke.
const MOST_OF_IT: f64 = 0.55;

/// One swing there and back.
pub(super) struct Cycle {
    pub(super) samples: Vec<Sample>,
    pub(super) shape: Shape,
    pub(super) length: f64,
}

impl Cycle {
    fn of(samples: &[Sample]) -> Self {
        let points = samples.iter().map(|sample| sample.point());
        Self {
            samples: samples.to_vec(),
            shape: Shape::of(points.clone()),
            length: polyline::length(points),
        }
    }

    /// From its first point to its last.
    pub(super) fn advance(&self) -> Vec2 {
        self.samples[self.samples.len() - 1].point() - self.samples[0].point()
    }
}

/// The cycles that a stroke ends with.
pub(super) struct Cycles {
    /// Oldest first.
    pub(super) whole: Vec<Cycle>,
    /// The length of what follows the last.
    pub(super) tail: f64,
    /// The unit vector that the pen swings along.
    pub(super) swing: Vec2,
}

impl Cycles {
    pub(super) fn of(stroke: &Stroke) -> Option<Self> {
        let length = polyline::length(stroke.points());
        if stroke.samples.len() <= 2 * FEWEST || length < 16.0 * f64::from(stroke.size) {
            return None;
        }
        let samples = stroke.subdivided(length / PIECES);
        let points: Vec<_> = samples.iter().map(|sample| sample.point()).collect();
        let (swing, heights) = swings(&points, length);
        let (rough, _) = turning_points(&heights, length / PIECES / 2.0);
        let mut sizes: Vec<_> =
            rough.windows(2).map(|pair| (heights[pair[1]] - heights[pair[0]]).abs()).collect();
        sizes.sort_by(f64::total_cmp);
        let (turns, _) = turning_points(&heights, SWING * sizes.get(sizes.len() * 3 / 4)?);
        // The first is only where the pen came down. Of the rest, every other one ends a cycle.
        let ends: Vec<_> = turns.iter().skip(1).rev().step_by(2).take(MOST + 1).copied().collect();
        let mut whole: Vec<_> =
            ends.windows(2).map(|pair| Cycle::of(&samples[pair[1]..=pair[0]])).collect();
        whole.truncate(regular(&whole, stroke.size.into()));
        whole.reverse();

        let tail = polyline::length(points[*ends.first()?..].iter().copied());
        let covered: f64 = whole.iter().map(|cycle| cycle.length).sum();
        let is_most_of_it = covered > MOST_OF_IT * length || whole.len() >= 2 * FEWEST;
        (whole.len() >= FEWEST && is_most_of_it && tail < covered / whole.len() as f64)
            .then_some(Self { whole, tail, swing })
    }
}

/// The line along which the pen's direction varies most, and how far along it each point has swung.
fn swings(points: &[Point], length: f64) -> (Vec2, Vec<f64>) {
    let drift = (points[points.len() - 1] - points[0]) / length;
    let steps = || points.windows(2).map(|pair| pair[1] - pair[0]);
    let doubled = steps().map(|step| {
        let Vec2 { x, y } = polyline::unit(step) - drift;
        Vec2::new(x * x - y * y, 2.0 * x * y) * step.length()
    });
    let swing = Vec2::from_angle(doubled.sum::<Vec2>().atan2() / 2.0);
    let heights = steps().scan(0.0, |height, step| {
        *height += swing.dot(step - drift * step.length());
        Some(*height)
    });
    (swing, [0.0].into_iter().chain(heights).collect())
}

/// How many cycles, from the latest on, look alike and go the same way.
fn regular(cycles: &[Cycle], brush: f64) -> usize {
    let latest = &cycles[..cycles.len().min(2 * FEWEST)];
    let looks: Vec<_> = cycles.iter().map(|cycle| Look::new(&cycle.shape, 0.0)).collect();
    let usual = median(latest.iter().map(|cycle| cycle.length));
    let step = latest.iter().map(Cycle::advance).sum::<Vec2>() / latest.len().max(1) as f64;
    if !((ADVANCE * usual).max(brush / 2.0)..usual / WINDING).contains(&step.length()) {
        return 0;
    }
    let is_regular = |(cycle, look): &(&Cycle, &Look)| {
        let alike = looks[..latest.len()].iter().filter(|other| look.resembles(other, ALIKE));
        2 * alike.count() > latest.len() + 1
            && (1.0 / SCALING..SCALING).contains(&(cycle.length / usual))
    };
    cycles.iter().zip(&looks).take_while(is_regular).count()
}
