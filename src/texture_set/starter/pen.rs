//! The program that draws the starter textures, with seeded slips.

use std::f64::consts::PI;

use kurbo::{Affine, Point, Vec2};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use crate::stroke::{Sample, Stroke, polyline};

/// In pixels.
const BRUSH: f32 = 4.0;
pub(super) const SAMPLES: u32 = 12;
/// Of one stroke and the pause after it.
const MILLISECONDS: f32 = 180.0;
/// The turn from each seed of a sunflower to the next, which scatters marks evenly.
const GOLDEN_ANGLE: f64 = 2.399_963;

/// A pen's pressure at a share of the way along its stroke.
pub(super) type Touch = fn(f64) -> f64;
pub(super) const SWELLING: Touch = |share| 0.45 + 0.45 * (PI * share).sin();
pub(super) const FLICK: Touch = |share| 0.9 - 0.75 * share * share;
pub(super) const FIRM: Touch = |_| 0.85;

pub(super) struct Pen {
    random: Pcg64Mcg,
    clock: f64,
    pub(super) strokes: Vec<Stroke>,
}

impl Pen {
    /// Strokes are known by when they began, so each texture has its own time on the `clock`.
    pub(super) fn new(seed: u64, clock: f64) -> Self {
        Self { random: Pcg64Mcg::seed_from_u64(seed), clock, strokes: Vec::new() }
    }

    pub(super) fn slip(&mut self, most: f64) -> f64 {
        self.random.random_range(-most..most)
    }

    /// Puts a motif at `place`, up to `slip` pixels, radians and shares of its size off.
    pub(super) fn pose(&mut self, place: Point, [shift, turn, growth]: [f64; 3]) -> Affine {
        Affine::rotate(self.slip(turn))
            .then_scale(1.0 + self.slip(growth))
            .then_translate(place.to_vec2() + Vec2::new(self.slip(shift), self.slip(shift)))
    }

    /// `path` gives the point at a share of the way.
    pub(super) fn draw(&mut self, pose: Affine, touch: Touch, path: impl Fn(f64) -> (f64, f64)) {
        self.draw_finely(pose, touch, SAMPLES, path);
    }

    /// Straight from each knot to the next.
    pub(super) fn draw_through(&mut self, pose: Affine, touch: Touch, knots: &[Point]) {
        let samples = 4 * (knots.len() as u32 - 1) + 1;
        self.draw_finely(pose, touch, samples, |share| polyline::at(knots, share).into());
    }

    /// With a `count` of samples, which each take as long as any.
    pub(super) fn draw_finely(
        &mut self,
        pose: Affine,
        touch: Touch,
        count: u32,
        path: impl Fn(f64) -> (f64, f64),
    ) {
        let duration = MILLISECONDS / 2.0 * (count as f32 / SAMPLES as f32);
        let sample = |number: u32| {
            let share = f64::from(number) / f64::from(count - 1);
            let (pressure, time) = (touch(share) as f32, share as f32 * duration);
            Sample { pressure, time, ..Sample::at(0.0, 0.0) }
                .moved_to(pose * Point::from(path(share)))
        };
        self.clock += f64::from(MILLISECONDS);
        let samples = (0..count).map(sample).collect();
        self.strokes.push(Stroke { size: BRUSH, began: self.clock, ..Stroke::new(samples) });
    }
}

/// Places with about a `room` each.
pub(super) fn patch(count: u32, room: Vec2) -> impl Iterator<Item = Point> {
    (1..=count).map(f64::from).map(move |number| {
        let place = Vec2::from_angle(GOLDEN_ANGLE * number) * (number / PI).sqrt();
        Point::new(place.x * room.x, place.y * room.y)
    })
}
