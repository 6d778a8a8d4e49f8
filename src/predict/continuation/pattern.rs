//! What a run's repeats have in common, and how they change: the assignment step (section 6.1.3).
//!
//! Equation 12 places a new stroke by least squares against its matches. Seen from the frame that
//! travels along the route, that is the mean of the strokes in its role. We take the mean of each
//! property apart (offset, angle, size) and keep the strokes themselves as models, since averaged
//! strokes look machine-made.

use kurbo::{Affine, Point, Vec2};

use super::pace::Pace;
use super::route::Route;
use super::run::Run;
use super::trend::Trend;
use crate::scene::{Anchoring, Outlines};
use crate::stroke::{Pose, Shape};

/// The scatter to expect of a steady hand: in radians, and as shares of size and of spacing.
const ANGLE_TREMOR: f64 = 0.04;
const SCALE_TREMOR: f64 = 0.06;
const OFFSET_TREMOR: f64 = 0.2;

/// Where a stroke lies in the travelling frame, against the mean shape of its role.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LocalPose {
    pub(super) centre: Vec2,
    pub(super) angle: f64,
    pub(super) scale: f64,
}

impl LocalPose {
    /// The local pose of `shape` against `standard`. A stipple has a place alone.
    pub(super) fn of(shape: &Shape, standard: &Shape, is_stipple: bool) -> Self {
        let Pose { angle, scale, .. } =
            if is_stipple { Pose::SAME } else { standard.pose_to(shape) };
        Self { centre: shape.centre().to_vec2(), angle, scale }
    }

    /// Maps the role's mean shape into the travelling frame.
    pub(super) fn map(self) -> Affine {
        Pose { angle: self.angle, scale: self.scale, misfit: 0.0 }
            .carry(Point::ZERO, self.centre.to_point())
    }
}

/// One stroke of the motif.
pub(super) struct Role {
    /// The mean shape, centred on the origin.
    pub(super) shape: Shape,
    pub(super) anchoring: Option<Anchoring>,
    centre: [Trend; 2],
    angle: Trend,
    scale: Trend,
}

impl Role {
    fn fit(
        run: &Run<'_>,
        role: usize,
        route: &Route,
        places: &[f64],
        anchoring: Option<Anchoring>,
    ) -> Self {
        let local: Vec<_> = run
            .role(role)
            .zip(places)
            .map(|(member, &place)| member.shape.transformed(route.frame(role, place).inverse()))
            .collect();
        let newest = &local[local.len() - 1];
        let is_stipple = run.is_stipple(role);
        let local_poses: Vec<_> =
            local.iter().map(|shape| LocalPose::of(shape, newest, is_stipple)).collect();
        let upright = local
            .iter()
            .zip(&local_poses)
            .map(|(shape, local_pose)| shape.transformed(local_pose.map().inverse()));
        let trend = |read: fn(&LocalPose) -> f64, tremor| {
            Trend::fit(places, local_poses.iter().map(read), tremor)
        };
        let offset_tremor = OFFSET_TREMOR * run.spacing;
        let mut centre = [
            trend(|local_pose| local_pose.centre.x, offset_tremor),
            trend(|local_pose| local_pose.centre.y, offset_tremor),
        ];
        let (mut angle, mut scale) = (
            trend(|local_pose| local_pose.angle, ANGLE_TREMOR),
            trend(|local_pose| local_pose.scale, SCALE_TREMOR),
        );

        // What the outlines decide has no trend of its own.
        let is_anchored = anchoring.is_some_and(|anchoring| anchoring.is_double());
        if is_anchored {
            scale = scale.flat();
        }
        if route.followed().is_some() {
            angle = angle.flat();
        }
        if is_anchored || (route.followed().is_some() && scale.slope == 0.0) {
            centre = centre.map(Trend::flat);
        }
        Self { shape: Shape::mean(upright), anchoring, centre, angle, scale }
    }

    /// The local pose that a perfectly steady hand would give at `place`.
    pub(super) fn ideal(&self, place: f64) -> LocalPose {
        LocalPose {
            centre: Vec2::new(self.centre[0].at(place), self.centre[1].at(place)),
            angle: self.angle.at(place),
            scale: self.scale.at(place),
        }
    }
}

pub(super) struct Pattern<'a> {
    pub(super) run: &'a Run<'a>,
    pub(super) outlines: Outlines<'a>,
    pub(super) route: Route,
    /// Where on the route each drawn repeat is.
    pub(super) places: Vec<f64>,
    pub(super) pace: Pace,
    pub(super) roles: Vec<Role>,
    /// For each of the run's members, maps its role's shape to where a steady hand would put it.
    pub(super) ideals: Vec<Affine>,
    /// And the gap between the two, in pixels.
    pub(super) misses: Vec<f64>,
}

impl<'a> Pattern<'a> {
    /// Fails when the run does not move one way along the route. `anchorings` has one for each
    /// role.
    pub(super) fn fit(
        run: &'a Run<'a>,
        route: Route,
        anchorings: &[Option<Anchoring>],
        outlines: Outlines<'a>,
    ) -> Option<Self> {
        let places = route.places(run);
        let mut pace = Pace::fit(&places);
        let onward =
            places.windows(2).filter(|pair| (pair[1] - pair[0]) * pace.step() > 0.0).count();
        if 4 * onward < 3 * (places.len() - 1) {
            return None;
        }
        if route.followed().is_some_and(|followed| followed.track.is_closed) {
            pace.close_ring(pace.place(0), route.lap());
        }
        let roles = (0..run.period)
            .map(|role| Role::fit(run, role, &route, &places, anchorings[role]))
            .collect();
        let mut pattern = Self {
            run,
            outlines,
            route,
            places,
            pace,
            roles,
            ideals: Vec::new(),
            misses: Vec::new(),
        };
        for (number, member) in run.members.iter().enumerate() {
            let role = &pattern.roles[number % run.period];
            let free = pattern.ideal(number % run.period, pace.place(number / run.period));
            let anchored = role.anchoring.and_then(|anchoring| {
                anchoring.place(&role.shape.transformed(free), member.shape.ends(), outlines)
            });
            let ideal = anchored.map_or(free, |anchored| anchored.map * free);
            pattern.misses.push(role.shape.transformed(ideal).gap(&member.shape));
            pattern.ideals.push(ideal);
        }
        Some(pattern)
    }

    /// Maps a role's shape to the canvas at `place`, before its ends are put on any outline.
    pub(super) fn ideal(&self, role: usize, place: f64) -> Affine {
        self.route.frame(role, place) * self.roles[role].ideal(place).map()
    }

    /// How far the artist's strokes lie from the ideal, in pixels: a root mean square.
    pub(super) fn misfit(&self) -> f64 {
        // The first repeat and one link are spent on the fit.
        let freedom = (self.misses.len() - self.run.period - 1).max(1);
        (self.misses.iter().map(|miss| miss * miss).sum::<f64>() / freedom as f64).sqrt()
    }

    /// Whether the strokes plainly turn or grow as the run goes on.
    pub(super) fn has_trend(&self) -> bool {
        self.roles.iter().any(|role| role.angle.slope != 0.0 || role.scale.slope != 0.0)
    }

    /// Whether the strokes run from outline to outline.
    pub(super) fn is_anchored(&self) -> bool {
        self.roles.iter().any(|role| role.anchoring.is_some_and(|anchoring| anchoring.is_double()))
    }

    /// Whether outlines say where the run ends.
    pub(super) fn is_bounded(&self) -> bool {
        self.route.followed().is_some() || self.is_anchored()
    }
}
