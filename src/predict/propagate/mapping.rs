//! Carries strokes from one container to a similar one.

use kurbo::{Affine, Point, Vec2};

use crate::history::Container;
use crate::stroke::fit::{fit_affine, stretches};
use crate::stroke::{Edge, Stroke, polyline};

/// Containers are similar when an affine map takes one to within this share of the other's width.
const MISFIT: f64 = 0.036;
/// And when that map scales by no more than the first factor, and distorts by the second.
const MAX_SCALING: f64 = 3.0;
const MAX_DISTORTION: f64 = 2.4;
/// Among the ways to lay a symmetric container on another, these costs decide, in units of misfit:
/// distorting by e, not being upright, and not beginning where the artist began.
const DISTORTION_COST: f64 = 0.04;
const TURN_COST: f64 = 0.05;
const START_COST: f64 = 0.03;
/// A turn of this many radians counts in full as not upright.
const UPRIGHT: f64 = 0.35;
/// A ring turns by more than this at a corner, in radians, over four of its steps.
const CORNER: f64 = 1.15;
/// Rounds of pairing each point with the nearest place on the other container.
const REFINEMENTS: usize = 3;

pub(super) struct Mapping {
    map: Affine,
    /// Each point of the source's ring once mapped, and the way from there to the target's.
    pulls: Vec<(Point, Vec2)>,
}

impl Mapping {
    /// A quick test that most unlike containers fail.
    pub(super) fn may_exist(from: &Container, to: &Container) -> bool {
        (1.0 / MAX_SCALING..MAX_SCALING).contains(&(to.area / from.area).sqrt())
    }

    pub(super) fn between(from: &Container, to: &Container) -> Option<Self> {
        let (count, width) = (from.ring.len(), to.area.sqrt());
        // Leaves are begun at the stalk and lie any way; windows stand upright and begin anywhere.
        let start_cost = if is_pointed(from) { START_COST + TURN_COST } else { START_COST };
        let mut pairs = from.ring.map(|point| (point, point));
        let mut fit = |shift: usize| {
            for (i, pair) in pairs.iter_mut().enumerate() {
                pair.1 = to.ring[(i + shift) % count];
            }
            let (map, miss) = fit_affine(&pairs)?;
            let ([most, least], [a, b, c, d, ..]) = (stretches(map), map.as_coeffs());
            let cost = miss / width
                + DISTORTION_COST * (most / least).ln()
                + TURN_COST * ((b - c).atan2(a + d).abs() / UPRIGHT).min(1.0)
                + start_cost * (shift.min(count - shift) as f64 / 4.0).min(1.0);
            (most < MAX_DISTORTION * least && miss < 3.0 * MISFIT * width)
                .then_some((cost, map, shift))
        };
        let mut best_of = |shifts: &[usize]| {
            shifts.iter().filter_map(|shift| fit(shift % count)).min_by(|a, b| a.0.total_cmp(&b.0))
        };
        let (.., rough) = best_of(&(0..count).step_by(2).collect::<Vec<_>>())?;
        let (_, mut map, shift) = best_of(&[rough + count - 1, rough, rough + 1])?;

        let mut miss = 0.0;
        for _ in 0..REFINEMENTS {
            pairs = std::array::from_fn(|i| {
                (from.ring[i], nearest_on(to, i + shift, map * from.ring[i]))
            });
            (map, miss) = fit_affine(&pairs)?;
        }
        let pulls =
            pairs.iter().map(|&(point, target)| (map * point, target - map * point)).collect();
        (miss < MISFIT * width).then_some(Self { map, pulls })
    }

    /// What the affine map misses at the container fades inwards, so that bars still meet their
    /// sides.
    pub(super) fn carry(&self, stroke: &Stroke) -> Stroke {
        let mut carried = stroke.transformed(self.map);
        // The pull changes slowly, so it is worked out again only a little way on.
        let step_squared = self.pulls[0].0.distance_squared(self.pulls[1].0).max(1e-9);
        let mut known: Option<(Point, Vec2)> = None;
        for sample in &mut carried.samples {
            let point = sample.point();
            let is_near = |(at, _): &(Point, Vec2)| at.distance_squared(point) < step_squared / 4.0;
            let (_, pull) = *known.insert(
                known.filter(is_near).unwrap_or_else(|| (point, self.pull(point, step_squared))),
            );
            *sample = sample.moved_to(point + pull);
        }
        carried
    }

    fn pull(&self, point: Point, softness: f64) -> Vec2 {
        let weighted = self
            .pulls
            .iter()
            .map(|&(at, way)| (1.0 / (softness + at.distance_squared(point)), way));
        let (total, pull) = weighted.fold((0.0, Vec2::ZERO), |(total, pull), (weight, way)| {
            (total + weight, pull + way * weight)
        });
        pull / total
    }
}

/// The nearest place to `point` on a few sides of a ring, around its point number `near`.
fn nearest_on(container: &Container, near: usize, point: Point) -> Point {
    let count = container.ring.len();
    let corners = (near + count - 2..=near + count + 2).map(|i| container.ring[i % count]);
    let sides =
        polyline::segments(corners).map(|side| (polyline::distance_squared(side, point), side));
    sides
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map_or(point, |(_, side)| Edge::unrecorded(side).nearest(point))
}

/// Whether a container has one or two corners, as a leaf or a petal has.
fn is_pointed(container: &Container) -> bool {
    let at = |i: usize| container.ring[i % container.ring.len()];
    let is_corner = |i: usize| {
        polyline::unit(at(i + 2) - at(i)).dot(polyline::unit(at(i + 4) - at(i + 2))) < CORNER.cos()
    };
    matches!(
        (0..container.ring.len()).filter(|&i| is_corner(i) && !is_corner(i + 1)).count(),
        1 | 2
    )
}
