//! The path that a run travels, and the local frame at each place on it.

use std::f64::consts::TAU;
use std::rc::Rc;

use kurbo::{Affine, Point, Vec2};

use super::followed::FollowedOutline;
use super::run::{Member, Run};
use super::trend::minimize;
use crate::scene::Outlines;
use crate::stroke::Pose;
use crate::stroke::fit::{centroid, mean};

/// A turn of less than this between repeats, in radians, is taken for straight.
const LEAST_TURN: f64 = 0.01;
/// How much of a straight stroke's slide along itself is ignored when measuring the spacing.
const SLIDE_DISCOUNT: f64 = 0.95;

#[derive(Clone, Debug)]
pub(super) enum Route {
    /// Places are multiples of `step`; a displacement's dot product with `gauge` measures them.
    Line { step: Vec2, gauge: Vec2 },
    /// Places are angles about the pivot, as in a fan or a ring.
    Arc { pivot: Point },
    /// Places are distances along an outline. The strokes turn with it, or stay upright.
    Outline { followed: Rc<FollowedOutline>, turns: bool },
}

impl Route {
    /// The routes that a run may be on: two global frames, and the local ones.
    pub(super) fn candidates(run: &Run<'_>, outlines: Outlines<'_>) -> Vec<Self> {
        let followeds = FollowedOutline::candidates(run, outlines).into_iter().map(Rc::new);
        let local = followeds.flat_map(|followed| {
            [true, false].map(|turns| Self::Outline { followed: Rc::clone(&followed), turns })
        });
        [Self::line(run), Self::arc(run)].into_iter().flatten().chain(local).collect()
    }

    pub(super) fn followed(&self) -> Option<&FollowedOutline> {
        match self {
            Self::Outline { followed, .. } => Some(followed),
            _ => None,
        }
    }

    /// Maps the frame that travels with a role to the canvas.
    pub(super) fn frame(&self, role: usize, place: f64) -> Affine {
        match self {
            Self::Line { step, .. } => Affine::translate(*step * place),
            Self::Arc { pivot } => Affine::rotate_about(place, *pivot),
            Self::Outline { followed, turns: true } => {
                followed.track.frame(place + followed.leads[role])
            }
            Self::Outline { followed, turns: false } => {
                Affine::translate(followed.track.point(place + followed.leads[role]).to_vec2())
            }
        }
    }

    /// The place of each repeat of a run.
    pub(super) fn places(&self, run: &Run<'_>) -> Vec<f64> {
        let advance = |(from, to): (&[Member<'_>], &[Member<'_>])| {
            let pairs = from.iter().zip(to).map(|(from, to)| (&from.shape, &to.shape));
            match *self {
                Self::Line { gauge, .. } => {
                    mean(pairs.map(|(from, to)| gauge.dot(to.centre() - from.centre())))
                }
                Self::Arc { pivot } => {
                    let points =
                        pairs.flat_map(|(from, to)| from.points.into_iter().zip(to.points));
                    Pose::fit(points.map(|(from, to)| (from - pivot, to - pivot))).angle
                }
                Self::Outline { .. } => unreachable!("a followed has measured its own places"),
            }
        };
        if let Some(followed) = self.followed() {
            return followed.places.clone();
        }
        let mut places = vec![0.0];
        for step in run.repeats().zip(run.repeats().skip(1)).map(advance) {
            places.push(places[places.len() - 1] + step);
        }
        places
    }

    /// How far the route goes before it meets itself.
    pub(super) fn lap(&self) -> f64 {
        match self {
            Self::Arc { .. } => TAU,
            Self::Outline { followed, .. } if followed.track.is_closed => followed.track.length(),
            _ => f64::INFINITY,
        }
    }

    /// Whether the route goes as far as `place`.
    pub(super) fn reaches(&self, role: usize, place: f64) -> bool {
        self.followed().is_none_or(|FollowedOutline { track, leads, .. }| {
            track.is_closed || (0.0..=track.length()).contains(&(place + leads[role]))
        })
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
        let before = centroid(run.links().map(|link| link.0.centre()));
        let after = centroid(run.links().map(|link| link.1.centre()));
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
