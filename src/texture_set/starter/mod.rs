//! The textures that come with Reprise. No hand drew them: these are formulas, with seeded slips.

mod map;
mod pen;

use std::f64::consts::{PI, TAU};

use kurbo::{Point, Vec2};

use crate::texture::Swatch;
use pen::{FIRM, FLICK, Pen, SAMPLES, SWELLING, patch};

type Draw<T = ()> = fn(&mut Pen) -> T;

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
        let mut pen = Pen::new(seed, 0.0);
        draw(&mut pen);
        (name.into(), Swatch::of(&pen.strokes, false))
    };
    let of_maps: [(&str, Draw<Swatch>); 7] = [
        ("Trees", map::trees),
        ("Pines", map::pines),
        ("Mountains", map::mountains),
        ("Waves", map::waves),
        ("Cobbles", map::cobbles),
        ("Rope", map::rope),
        ("Key pattern", map::key),
    ];
    let of_maps = (0..).zip(of_maps).map(|(seed, (name, draw))| {
        (name.into(), draw(&mut Pen::new(seed, -1e5 * (seed + 1) as f64)))
    });
    (0..).zip(textures).map(swatch).chain(of_maps).collect()
}

/// Three rows, each half a step beside the last.
fn rows(columns: u32, step: Vec2) -> impl Iterator<Item = Point> {
    let place = move |column: u32, row: u32| {
        Point::new((f64::from(column) + f64::from(row % 2) / 2.0) * step.x, f64::from(row) * step.y)
    };
    (0..3).flat_map(move |row| (0..columns).map(move |column| place(column, row)))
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
