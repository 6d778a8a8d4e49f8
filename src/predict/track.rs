//! The path that a run travels, and the local frame at each place on it.

use std::f64::consts::TAU;

use kurbo::{Affine, Point, Vec2};

use super::run::{Member, Run};
use super::trend::minimize;
use crate::stroke::{Pose, Shape};

/// A turn of less than this between repeats, in radians, is taken for straight.
const LEAST_TURN: f64 = 0.01;
/// How much of a straight stroke's slide along itself is ignored when measuring the spacing.
const SLIDE_DISCOUNT: f64 = 0.95;

#[derive(Clone, Debug)]
pub(super) enum Track {
    /// Places are multiples of `step`; a displacement's dot product with `gauge` measures them.
    Line { step: Vec2, gauge: Vec2 },
    /// Places are angles about the pivot, as in a fan or a ring.
    Arc { pivot: Point },
}

impl Track {
    /// The tracks that a run may be on.
    pub(super) fn candidates(run: &Run<'_>) -> Vec<Self> {
        [Self::line(run), Self::arc(run)].into_iter().flatten().collect()
    }

    /// Maps the frame that travels with the run to the canvas.
    pub(super) fn frame(&self, place: f64) -> Affine {
        match *self {
            Self::Line { step, .. } => Affine::translate(step * place),
            Self::Arc { pivot } => Affine::rotate_about(place, pivot),
        }
    }

    /// The place of each repeat of a run.
    pub(super) fn places(&self, run: &Run<'_>) -> Vec<f64> {
        let steps =
            run.repeats().zip(run.repeats().skip(1)).map(|(from, to)| self.advance(from, to));
        let later = steps.scan(0.0, |place, step| {
            *place += step;
            Some(*place)
        });
        std::iter::once(0.0).chain(later).collect()
    }

    /// How far the track goes before it meets itself.
    pub(super) fn lap(&self) -> f64 {
        match self {
            Self::Line { .. } => f64::INFINITY,
            Self::Arc { .. } => TAU,
        }
    }

    fn advance(&self, from: &[Member<'_>], to: &[Member<'_>]) -> f64 {
        let pairs = from.iter().zip(to).map(|(from, to)| (from.shape.centre(), to.shape.centre()));
        match *self {
            Self::Line { gauge, .. } => {
                pairs.map(|(from, to)| gauge.dot(to - from)).sum::<f64>() / to.len() as f64
            }
            Self::Arc { pivot } => {
                let points = from
                    .iter()
                    .zip(to)
                    .flat_map(|(from, to)| from.shape.points.into_iter().zip(to.shape.points));
                Pose::fit(points.map(|(from, to)| (from - pivot, to - pivot))).angle
            }
        }
    }

    fn line(run: &Run<'_>) -> Option<Self> {
        // The least-squares slope of the centres against their repeat's number, over all roles.
        let (mut step, mut spread) = (Vec2::ZERO, 0.0);
        for role in 0..run.period {
            let middle = (run.role(role).len() - 1) as f64 / 2.0;
            for (repeat, member) in run.role(role).enumerate() {
                step += member.shape.centre().to_vec2() * (repeat as f64 - middle);
                spread += (repeat as f64 - middle).powi(2);
            }
        }
        step /= spread;

        // A hatch that starts a little high is not thereby further along.
        let slide = |member: &Member<'_>| {
            let along = member.shape.chord() / member.shape.length().max(run.spacing);
            along * along.dot(step)
        };
        let slides = run.members.iter().map(slide).sum::<Vec2>() / run.members.len() as f64;
        let across = step - slides * SLIDE_DISCOUNT;
        (step.length() > 0.1 * run.spacing)
            .then(|| Self::Line { step, gauge: across / across.dot(step) })
    }

    fn arc(run: &Run<'_>) -> Option<Self> {
        let count = run.links().len() as f64;
        let mean = |shapes: &mut dyn Iterator<Item = &Shape>| {
            (shapes.map(|shape| shape.centre().to_vec2()).sum::<Vec2>() / count).to_point()
        };
        let (before, after) =
            (mean(&mut run.links().map(|link| link.0)), mean(&mut run.links().map(|link| link.1)));
        let points = run.links().flat_map(|(from, to)| from.points.into_iter().zip(to.points));
        let rough = Pose::fit(points.map(|(from, to)| (from - before, to - after))).angle;
        if rough.abs() < LEAST_TURN {
            return None;
        }
        // Neighbouring repeats give the turn roughly; the whole run gives it well.
        let doubt = (rough.abs() / 2.0).min(1.5 / run.repeats().len() as f64);
        let turn = minimize(rough - doubt, rough + doubt, |turn| pivot_for(run, turn).1);
        Some(Self::Arc { pivot: pivot_for(run, turn).0 })
    }
}

/// The pivot about which a steady `turn` best explains a run, and the squared error that is left.
fn pivot_for(run: &Run<'_>, turn: f64) -> (Point, f64) {
    // Turned back about the origin, each role's points differ only by a multiple of the pivot:
    // a linear least-squares problem in the complex plane, with vectors for complex numbers.
    let times = |a: Vec2, b: Vec2| Vec2::new(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x);
    let origin = run.members[0].shape.centre();
    let (mut shared, mut spread, mut scatter) = (Vec2::ZERO, 0.0, 0.0);
    for role in 0..run.period {
        let count = run.role(role).len() as f64;
        let mut sums = run.members[role].shape.points.map(|_| Vec2::ZERO);
        let (mut turns, mut points) = (Vec2::ZERO, Vec2::ZERO);
        for (repeat, member) in run.role(role).enumerate() {
            let back = Vec2::from_angle(-turn * repeat as f64);
            turns += back;
            for (sum, point) in sums.iter_mut().zip(member.shape.points) {
                *sum += times(back, point - origin);
                points += point - origin;
                scatter += (point - origin).hypot2();
            }
        }
        let mirrored = Vec2::new(turns.x, -turns.y) / count;
        shared += points - times(mirrored, sums.iter().copied().sum());
        spread += sums.len() as f64 * (count - turns.hypot2() / count);
        scatter -= sums.iter().map(|sum| sum.hypot2()).sum::<f64>() / count;
    }
    (origin + shared / spread, scatter - shared.hypot2() / spread)
}
