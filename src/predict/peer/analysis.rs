//! What a stroke's matches say of its angle and its distance from a context (equations 16 to 19).

use kurbo::Vec2;

use super::belief::Belief;
use super::neighbourhood::Neighbourhood;
use crate::stroke::fit::turn_between;
use crate::stroke::{Pose, Shape};

/// With fewer matches than this, nothing is predicted.
const FEWEST: usize = 3;
/// The deviation that leaves a distance 1/e of its quality, in units of the workflow.
const DISTANCE_TOLERANCE: f64 = 0.15;

/// Where equation 19 puts a stroke that is now at `placed`, and the quality of that.
pub(super) fn predict(
    own: &Neighbourhood,
    alike: &[&Neighbourhood],
    placed: &Shape,
    unit: f64,
) -> (Shape, f64) {
    if alike.len() < FEWEST {
        return (*placed, 0.0);
    }
    let turn_to = |stroke: &Neighbourhood| placed.pose_to(&stroke.shape).angle;
    let mut turns = vec![Belief::of_angles(alike.iter().map(|stroke| turn_to(stroke)))];
    let mut shift = Vec2::ZERO;
    for (rank, ours) in own.contexts.iter().enumerate() {
        let theirs = alike.iter().filter_map(|stroke| Some((*stroke, stroke.contexts.get(rank)?)));
        if theirs.clone().count() < FEWEST {
            continue;
        }
        turns.push(Belief::of_angles(theirs.clone().map(|(stroke, contact)| {
            turn_to(stroke) + turn_between(contact.heading, ours.heading)
        })));
        let normal = |heading: f64| Vec2::from_angle(heading).turn_90();
        let asides = theirs.map(|(stroke, contact)| {
            normal(contact.heading).dot(stroke.shape.centre() - contact.point)
        });
        let aside = Belief::of(asides, DISTANCE_TOLERANCE * unit);
        let miss = aside.value - normal(ours.heading).dot(placed.centre() - ours.point);
        shift += normal(ours.heading) * (miss * aside.quality);
    }
    let turn = blend(&turns);
    let map =
        Pose { angle: turn.value, ..Pose::SAME }.carry(placed.centre(), placed.centre() + shift);
    (placed.transformed(map), turn.quality)
}

/// The value that minimizes equation 19, with the qualities added up.
fn blend(beliefs: &[Belief]) -> Belief {
    let quality: f64 = beliefs.iter().map(|belief| belief.quality).sum();
    let weighted: f64 = beliefs.iter().map(|belief| belief.value * belief.quality).sum();
    Belief { value: weighted / quality.max(f64::MIN_POSITIVE), quality }
}
