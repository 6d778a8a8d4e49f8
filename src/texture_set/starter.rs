//! The textures that come with Reprise. No hand drew them: these are formulas, with seeded slips.

use std::f64::consts::{PI, TAU};

use kurbo::{Affine, Point, Vec2};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use crate::stroke::{Sample, Stroke};
use crate::texture::Swatch;

/// In pixels.
const BRUSH: f32 = 4.0;
const SAMPLES: u32 = 12;
/// Of one stroke and the pause after it.
const MILLISECONDS: f32 = 180.0;
/// The turn from each seed of a sunflower to the next, which scatters marks evenly.
const GOLDEN_ANGLE: f64 = 2.399_963;

/// A pen's pressure at a share of the way along its stroke.
type Touch = fn(f64) -> f64;
const SWELLING: Touch = |share| 0.45 + 0.45 * (PI * share).sin();
const FLICK: Touch = |share| 0.9 - 0.75 * share * share;
const FIRM: Touch = |_| 0.85;

type Draw = fn(&mut Pen);

pub(super) fn swatches() -> Vec<(String, Swatch)> {
    let textures: [(&str, Draw); 7] = [
        ("Hatch", hatching),
        ("Stipple", stipples),
        ("Fur", fur),
        ("Grass", grass),
        ("Leaves", leaves),
        ("Scales", scales),
        ("Bricks", bricks),
    ];
    let swatch = |(seed, (name, draw)): (u64, (&str, Draw))| {
        let mut pen = Pen { random: Pcg64Mcg::seed_from_u64(seed), strokes: Vec::new() };
        draw(&mut pen);
        (name.into(), Swatch::of(&pen.strokes, false))
    };
    (0..).zip(textures).map(swatch).collect()
}

struct Pen {
    random: Pcg64Mcg,
    strokes: Vec<Stroke>,
}

impl Pen {
    fn slip(&mut self, most: f64) -> f64 {
        self.random.random_range(-most..most)
    }

    /// Puts a motif at `place`, up to `slip` pixels, radians and shares of its size off.
    fn pose(&mut self, place: Point, [shift, turn, growth]: [f64; 3]) -> Affine {
        Affine::rotate(self.slip(turn))
            .then_scale(1.0 + self.slip(growth))
            .then_translate(place.to_vec2() + Vec2::new(self.slip(shift), self.slip(shift)))
    }

    /// `path` gives the point at a share of the way.
    fn draw(&mut self, pose: Affine, touch: Touch, path: impl Fn(f64) -> (f64, f64)) {
        let sample = |number: u32| {
            let share = f64::from(number) / f64::from(SAMPLES - 1);
            let (pressure, time) = (touch(share) as f32, share as f32 * MILLISECONDS / 2.0);
            Sample { pressure, time, ..Sample::at(0.0, 0.0) }
                .moved_to(pose * Point::from(path(share)))
        };
        let began = f64::from(MILLISECONDS) * (self.strokes.len() + 1) as f64;
        let samples = (0..SAMPLES).map(sample).collect();
        self.strokes.push(Stroke { size: BRUSH, began, ..Stroke::new(samples) });
    }
}

/// Three rows, each half a step beside the last.
fn rows(columns: u32, step: Vec2) -> impl Iterator<Item = Point> {
    let place = move |column: u32, row: u32| {
        Point::new((f64::from(column) + f64::from(row % 2) / 2.0) * step.x, f64::from(row) * step.y)
    };
    (0..3).flat_map(move |row| (0..columns).map(move |column| place(column, row)))
}

/// Places with about a `room` each.
fn patch(count: u32, room: Vec2) -> impl Iterator<Item = Point> {
    (1..=count).map(f64::from).map(move |number| {
        let place = Vec2::from_angle(GOLDEN_ANGLE * number) * (number / PI).sqrt();
        Point::new(place.x * room.x, place.y * room.y)
    })
}

fn hatching(pen: &mut Pen) {
    for place in rows(7, Vec2::new(14.0, 50.0)) {
        let (pose, bow) = (pen.pose(place, [1.8, 0.05, 0.1]), 1.5 + pen.slip(1.5));
        pen.draw(pose, SWELLING, |t| (15.0 - 30.0 * t + bow * (PI * t).sin(), 54.0 * t - 27.0));
    }
}

fn stipples(pen: &mut Pen) {
    for place in patch(24, Vec2::new(14.0, 14.0)) {
        let pose = pen.pose(place, [2.5, PI, 0.8]);
        pen.draw(pose, FIRM, |t| (1.5 * t, 0.0));
    }
}

fn fur(pen: &mut Pen) {
    for place in patch(24, Vec2::new(13.0, 34.0)) {
        let (pose, curl) = (pen.pose(place, [2.5, 0.16, 0.25]), 7.0 + pen.slip(4.0));
        pen.draw(pose, FLICK, |t| (curl * t * t, 42.0 * t - 21.0));
    }
}

fn grass(pen: &mut Pen) {
    for place in patch(9, Vec2::new(78.0, 62.0)) {
        let pose = pen.pose(place, [8.0, 0.12, 0.2]);
        for blade in [-1.0, 0.0, 1.0] {
            let (lean, height) = (14.0 * blade + pen.slip(4.0), 34.0 - 9.0 * blade * blade);
            let height = height + pen.slip(5.0);
            pen.draw(pose, FLICK, |t| (3.0 * blade + lean * t * t, -height * t));
        }
    }
}

fn leaves(pen: &mut Pen) {
    for place in patch(20, Vec2::new(31.0, 31.0)) {
        let (pose, breadth) = (pen.pose(place, [3.0, 0.7, 0.2]), 7.5 + pen.slip(1.5));
        pen.draw(pose.pre_rotate(0.7), SWELLING, |t| {
            let angle = TAU * 0.96 * t;
            (-14.0 * angle.cos(), breadth * angle.sin() * angle.sin().abs().sqrt())
        });
    }
}

fn scales(pen: &mut Pen) {
    for place in rows(6, Vec2::new(40.0, 25.0)) {
        let (pose, depth) = (pen.pose(place, [1.0, 0.04, 0.04]), 23.0 + pen.slip(1.5));
        pen.draw(pose, SWELLING, |t| (-20.0 * (PI * t).cos(), depth * (PI * t).sin()));
    }
}

fn bricks(pen: &mut Pen) {
    // The shadow of each: down its right side, and back along its foot.
    let corner = 3.0 / f64::from(SAMPLES - 1);
    for place in rows(6, Vec2::new(64.0, 28.0)) {
        let (pose, length) = (pen.pose(place, [1.2, 0.02, 0.04]), 55.0 + pen.slip(4.0));
        pen.draw(pose, SWELLING, |t| {
            (-length * ((t - corner) / (1.0 - corner)).max(0.0), 22.0 * (t / corner).min(1.0))
        });
    }
}
