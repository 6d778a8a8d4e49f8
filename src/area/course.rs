//! A path in even steps, each with the way that the pen was going.
//!
//! A step depends on nothing that comes after it, so a path that grows keeps the steps it had.

use kurbo::{Point, Vec2};

use super::target::Dab;
use crate::stroke::fit::turn_between;

/// A wide brush moves on by this share of its radius in a step.
const STRIDE: f64 = 1.0 / 6.0;
/// The most that a heading is put forward to make up for being measured behind, in radians.
const MOST_LEAD: f64 = 0.15;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    pub(crate) dab: Dab,
    /// In radians.
    pub(crate) heading: f64,
    /// The radius once the path has a direction. A pen comes down lightly, whatever it is meant
    /// for.
    pub(crate) settled_radius: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Course {
    /// The least length of a step, and the length that a heading is measured over, in pixels.
    stride: f64,
    smoothing: f64,
    last: Option<Dab>,
    /// How far from there the next step is.
    ahead: f64,
    /// The steps so far, each with its distance from the start, and how many have been given out.
    steps: Vec<(Dab, f64)>,
    given: usize,
}

impl Course {
    pub(crate) fn new(stride: f64, smoothing: f64) -> Self {
        Self { stride, smoothing, last: None, ahead: 0.0, steps: Vec::new(), given: 0 }
    }

    /// Where the path has come to.
    pub(crate) fn end(&self) -> Option<Dab> {
        self.last
    }

    /// Goes on through `dabs`. The first steps wait until the path has a direction, or `ends`.
    pub(crate) fn extend(&mut self, dabs: &[Dab], ends: bool) -> Vec<Step> {
        for &to in dabs {
            let from = self.last.replace(to).unwrap_or(to);
            let length = from.centre.distance(to.centre);
            while self.ahead <= length {
                let share = if length > 0.0 { self.ahead / length } else { 0.0 };
                let mix = |from: f64, to: f64| from + (to - from) * share;
                let dab = Dab {
                    centre: from.centre.lerp(to.centre, share),
                    radius: mix(from.radius, to.radius),
                    density: mix(from.density, to.density),
                };
                let travelled =
                    self.steps.last().map_or(0.0, |&(before, far)| far + self.stride_at(before));
                self.steps.push((dab, travelled));
                self.ahead += self.stride_at(dab);
            }
            self.ahead -= length;
        }
        let first_aimed = self.steps.partition_point(|step| step.1 < self.smoothing);
        let first_aimed = first_aimed.min(self.steps.len() - usize::from(ends));
        if first_aimed == self.steps.len() {
            return Vec::new();
        }
        let new = std::mem::replace(&mut self.given, self.steps.len())..self.steps.len();
        new.map(|step| Step {
            dab: self.steps[step].0,
            heading: self.heading(step.max(first_aimed)),
            settled_radius: self.steps[step.max(first_aimed)].0.radius,
        })
        .collect()
    }

    pub(crate) fn stride_at(&self, dab: Dab) -> f64 {
        self.stride.max(STRIDE * dab.radius)
    }

    fn heading(&self, step: usize) -> f64 {
        let behind = |step: usize| {
            let far = self.steps[step].1 - self.smoothing;
            self.steps.partition_point(|other| other.1 <= far).checked_sub(1)
        };
        let point = |step: usize| -> Point { self.steps[step].0.centre };
        let middle = behind(step).unwrap_or(0);
        let chord: Vec2 = point(step) - point(middle);
        let bend = behind(middle).map_or(0.0, |start| {
            turn_between((point(middle) - point(start)).atan2(), chord.atan2())
        });
        chord.atan2() + (bend / 2.0).clamp(-MOST_LEAD, MOST_LEAD)
    }
}
