//! An outline that a run follows, as leaves follow a branch, and the point that holds each stroke.

use super::run::Run;
use crate::field::Ribbon;
use crate::scene::{Grip, Outlines, Track};
use crate::stroke::Shape;
use crate::stroke::fit::mean;
use crate::texture::LATEST;

/// A stroke is held by an outline within this share of its length plus this of the spacing.
const HOLD_LENGTH: f64 = 0.3;
const HOLD_SPACING: f64 = 0.6;
/// A track is traced in steps of this share of the spacing, or of the length if that is more.
const STEP_SPACING: f64 = 0.3;
const STEP_LENGTH: f64 = 0.08;

#[derive(Debug)]
pub(super) struct FollowedOutline {
    pub(super) track: Track,
    /// Where on the track each drawn repeat is.
    pub(super) places: Vec<f64>,
    /// How far ahead of its repeat's place each role is: leaves may alternate along a branch.
    pub(super) leads: Vec<f64>,
    /// How far the held points are from the track, in pixels.
    distance: f64,
}

impl FollowedOutline {
    /// The outlines that the run may be following: at most one for each end of its strokes.
    pub(super) fn candidates(run: &Run<'_>, outlines: Outlines<'_>) -> Vec<Self> {
        let length = run.length;
        let reach = HOLD_LENGTH * length + HOLD_SPACING * run.spacing;
        let mut holds = Vec::new();
        for role in 0..run.period {
            for grip in Grip::ALL {
                let points = run
                    .role(role)
                    .skip(run.role(role).len().saturating_sub(LATEST / 2))
                    .map(|member| grip.on(&member.shape));
                let away =
                    |point| Some(outlines.nearest(point, reach)?.nearest(point).distance(point));
                let furthest =
                    points.map(away).try_fold(0.0, |most: f64, away| Some(most.max(away?)));
                holds.extend(
                    furthest.filter(|_| run.role(role).len() > 1).map(|away| (away, role, grip)),
                );
            }
        }
        holds.sort_by(|a, b| a.0.total_cmp(&b.0));

        let step =
            (STEP_SPACING * run.spacing / run.period.min(2) as f64).max(STEP_LENGTH * length);
        let mut followeds: Vec<Self> = Vec::new();
        for (_, role, grip) in holds.into_iter().take(if run.period == 1 { 3 } else { 1 }) {
            let points: Vec<_> = run.role(role).map(|member| grip.on(&member.shape)).collect();
            let (before, last) = (points[points.len() - 2], points[points.len() - 1]);
            let is_new = outlines.nearest(last, reach).is_some_and(|edge| {
                followeds.iter().all(|it| it.track.distance(edge.nearest(last)) >= step)
            });
            if is_new && followeds.len() < 2 {
                let ribbon = Ribbon::beside(&points, last - before, [reach, step], outlines);
                followeds.extend(ribbon.and_then(|ribbon| Self::fit(run, ribbon, role, reach)));
            }
        }
        followeds
    }

    /// Measures the run along a ribbon that holds the strokes of `role`.
    fn fit(run: &Run<'_>, ribbon: Ribbon, role: usize, reach: f64) -> Option<Self> {
        let (Ribbon { track, places, offsets }, abreast) = (ribbon, run.spacing.max(reach) / 2.0);
        if offsets.iter().any(|offset| offset.y.abs() > reach || offset.x.abs() > abreast) {
            return None;
        }
        let distance = mean(offsets.iter().map(|offset| offset.y)).abs();
        let mut followed = Self { leads: vec![0.0; run.period], track, places, distance };
        if run.period > 1 {
            followed.place_other_roles(run, role, reach);
        }
        Some(followed)
    }

    fn place_other_roles(&mut self, run: &Run<'_>, held: usize, reach: f64) {
        let track = &self.track;
        // Where a stroke comes nearest to the track, and how near.
        let foot = |shape: &Shape, near: f64| {
            let (grip, away) = Grip::nearest(shape, |point| track.distance(point));
            (away, track.locate_near(grip.on(shape), near) - near)
        };
        // Starting from the held role, each that is off the track goes with the one before it.
        let mut lead = 0.0;
        for role in (held + 1..run.period).chain(0..held) {
            let feet: Vec<_> = run
                .role(role)
                .zip(&self.places)
                .map(|(member, &place)| foot(&member.shape, place))
                .collect();
            if feet.iter().all(|foot| foot.0 < self.distance + reach / 4.0) {
                lead = mean(feet.iter().map(|foot| foot.1));
            }
            self.leads[role] = lead;
        }
        // The unfinished repeat may lack the held role so far.
        if let Some(unfinished) = run.repeats().nth(self.places.len()) {
            let previous = self.places[self.places.len() - 1];
            let before = &run.members[run.members.len() - unfinished.len() - run.period];
            let travelled =
                foot(&unfinished[0].shape, previous).1 - foot(&before.shape, previous).1;
            self.places.push(previous + travelled);
        }
    }
}
