//! What a run's repeats have in common, and how they change: the assignment step (section 6.1.3).
//!
//! Equation 12 places a new stroke by least squares against its matches. Seen from the frame that
//! travels along the track, that is the mean of the strokes in its role. We take the mean of each
//! property apart (offset, angle, size) and keep the strokes themselves as models, since averaged
//! strokes look machine-made.

use kurbo::{Affine, Point, Vec2};

use super::pace::Pace;
use super::run::Run;
use super::track::Track;
use super::trend::Trend;
use crate::stroke::{Pose, Shape};

/// The scatter to expect of a steady hand: in radians, and as shares of size and of spacing.
const ANGLE_TREMOR: f64 = 0.04;
const SCALE_TREMOR: f64 = 0.06;
const OFFSET_TREMOR: f64 = 0.2;

/// Where a stroke lies in the travelling frame, against the mean shape of its role.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Stance {
    pub(super) centre: Vec2,
    pub(super) angle: f64,
    pub(super) scale: f64,
}

impl Stance {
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
    /// The stance of each of the artist's strokes in this role, oldest first.
    pub(super) stances: Vec<Stance>,
    centre: [Trend; 2],
    angle: Trend,
    scale: Trend,
}

impl Role {
    fn fit(run: &Run<'_>, role: usize, track: &Track, places: &[f64]) -> Self {
        let local: Vec<_> = run
            .role(role)
            .zip(places)
            .map(|(member, &place)| member.shape.transformed(track.frame(place).inverse()))
            .collect();
        let newest = &local[local.len() - 1];
        let stipple = run.is_stipple(role);
        let stance = |shape: &Shape| {
            let pose = if stipple { Pose::SAME } else { newest.pose_to(shape) };
            Stance { centre: shape.centre().to_vec2(), angle: pose.angle, scale: pose.scale }
        };
        let stances: Vec<_> = local.iter().map(stance).collect();
        let upright = local
            .iter()
            .zip(&stances)
            .map(|(shape, stance)| shape.transformed(stance.map().inverse()));
        let trend =
            |read: fn(&Stance) -> f64, tremor| Trend::fit(places, stances.iter().map(read), tremor);
        let offset_tremor = OFFSET_TREMOR * run.spacing;
        Self {
            shape: Shape::mean(upright),
            centre: [
                trend(|stance| stance.centre.x, offset_tremor),
                trend(|stance| stance.centre.y, offset_tremor),
            ],
            angle: trend(|stance| stance.angle, ANGLE_TREMOR),
            scale: trend(|stance| stance.scale, SCALE_TREMOR),
            stances,
        }
    }

    /// The stance that a perfectly steady hand would give at `place`.
    pub(super) fn ideal(&self, place: f64) -> Stance {
        Stance {
            centre: Vec2::new(self.centre[0].at(place), self.centre[1].at(place)),
            angle: self.angle.at(place),
            scale: self.scale.at(place),
        }
    }
}

pub(super) struct Pattern<'a> {
    pub(super) run: &'a Run<'a>,
    pub(super) track: Track,
    /// Where on the track each drawn repeat is.
    pub(super) places: Vec<f64>,
    pub(super) pace: Pace,
    pub(super) roles: Vec<Role>,
}

impl<'a> Pattern<'a> {
    /// Fails when the run does not move one way along the track.
    pub(super) fn fit(run: &'a Run<'a>, track: Track) -> Option<Self> {
        let places = track.places(run);
        let pace = Pace::fit(&places);
        let onward =
            places.windows(2).filter(|pair| (pair[1] - pair[0]) * pace.step() > 0.0).count();
        if 4 * onward < 3 * (places.len() - 1) {
            return None;
        }
        let roles = (0..run.period).map(|role| Role::fit(run, role, &track, &places)).collect();
        Some(Self { run, track, places, pace, roles })
    }

    /// The shape that a steady hand would give the stroke with this number in the run.
    pub(super) fn ideal(&self, number: usize) -> Shape {
        let role = &self.roles[number % self.run.period];
        let place = self.pace.place(number / self.run.period);
        role.shape.transformed(self.track.frame(place) * role.ideal(place).map())
    }

    /// How far the artist's strokes lie from the ideal, in pixels: a root mean square of gaps.
    pub(super) fn misfit(&self) -> f64 {
        let members = &self.run.members;
        let gaps = members
            .iter()
            .enumerate()
            .map(|(number, member)| self.ideal(number).gap(&member.shape).powi(2));
        // The first repeat and one link are spent on the fit.
        let freedom = (members.len() - self.run.period - 1).max(1);
        (gaps.sum::<f64>() / freedom as f64).sqrt()
    }
}
