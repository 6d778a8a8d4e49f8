//! The starter set. It is synthetic: a simple model of a brush made it, and no painter.

use std::f64::consts::PI;

use kurbo::{Point, Vec2};

use super::ground::{BARE, Ink};
use super::piece::{Piece, STATIONS};
use super::spline::at;
use crate::noise::{Perlin, mix, signed, smootherstep};
use crate::raster::Grid;

/// Soot ink is a little warm.
const SOOT: Ink = Ink::new(0.97, 0.985, 1.0);

/// One stroke. Each list holds evenly spaced values from its head to its tail.
struct Recipe {
    name: &'static str,
    length: usize,
    /// Radians that it turns, early and late.
    bends: [f64; 2],
    radii: &'static [f64],
    tones: &'static [f64],
    /// The share of the bristles that have run dry.
    dryness: &'static [f64],
    /// How much paler one side is, as when only the tip is dipped in dark ink.
    grading: f64,
}

/// The first recipes are leaves, among which a path chooses.
const LEAVES: usize = 3;

const RECIPES: [Recipe; 6] = [
    // A bamboo leaf.
    Recipe {
        name: "Bamboo",
        length: 360,
        bends: [0.15, 0.15],
        radii: &[0.0, 9.0, 17.0, 21.5, 23.0, 22.0, 19.5, 16.0, 11.5, 7.0, 3.0, 0.0],
        tones: &[0.97, 0.93, 0.9, 0.84],
        dryness: &[0.0, 0.0, 0.04, 0.2, 0.34],
        grading: 0.14,
    },
    // A paler one, bent.
    Recipe {
        name: "Pale leaf",
        length: 340,
        bends: [0.3, 0.45],
        radii: &[0.0, 8.0, 15.0, 20.0, 22.0, 21.0, 18.0, 14.0, 9.5, 5.5, 2.4, 0.0],
        tones: &[0.8, 0.66, 0.6, 0.64],
        dryness: &[0.0, 0.0, 0.1, 0.3, 0.3],
        grading: 0.4,
    },
    // An orchid's leaf, which swells twice as it turns.
    Recipe {
        name: "Orchid",
        length: 760,
        bends: [0.3, 1.2],
        radii: &[2.0, 5.0, 7.5, 10.0, 11.5, 10.0, 5.5, 3.0, 6.5, 10.5, 11.0, 8.0, 4.5, 2.0, 0.0],
        tones: &[0.95, 0.9, 0.86, 0.88, 0.78],
        dryness: &[0.0, 0.02, 0.12, 0.1, 0.3, 0.4],
        grading: 0.2,
    },
    // A length of stalk, from knuckle to knuckle, with flying white.
    Recipe {
        name: "Stalk",
        length: 320,
        bends: [0.3, -0.3],
        radii: &[24.0, 19.5, 17.5, 17.0, 16.5, 16.5, 17.0, 17.5, 19.0, 23.0],
        tones: &[0.85, 0.6, 0.54, 0.56, 0.8],
        dryness: &[0.0, 0.25, 0.46, 0.46, 0.3, 0.04],
        grading: 0.45,
    },
    Recipe {
        name: "Twig",
        length: 300,
        bends: [0.5, -0.1],
        radii: &[5.5, 4.2, 3.6, 3.2, 3.3, 2.6, 2.0, 0.6],
        tones: &[0.96, 0.88, 0.82],
        dryness: &[0.0, 0.1, 0.22, 0.3],
        grading: 0.1,
    },
    // A petal, in a wet wash.
    Recipe {
        name: "Petal",
        length: 130,
        bends: [0.4, 0.7],
        radii: &[0.0, 11.0, 15.5, 16.0, 14.0, 10.0, 5.0, 1.5],
        tones: &[0.8, 0.5, 0.33, 0.26, 0.3],
        dryness: &[0.0, 0.0],
        grading: 0.3,
    },
];

pub(super) fn pieces() -> Vec<Piece> {
    let mut pieces: Vec<_> = (0..).zip(&RECIPES).map(|(seed, recipe)| recipe.paint(seed)).collect();
    pieces[LEAVES..].iter_mut().for_each(|piece| piece.is_special = true);
    pieces
}

impl Recipe {
    fn paint(&self, seed: u64) -> Piece {
        let radii = Grid {
            cells: self.radii.iter().map(|&radius| radius as f32).collect(),
            width: self.radii.len(),
            height: 1,
        };
        let radius = |ahead: f64| {
            f64::from(radii.sample_cubic(Point::new(0.5 + ahead * (radii.width - 1) as f64, 0.5)))
        };
        let share = |station: usize| station as f64 / (STATIONS - 1) as f64;
        let reaches: Vec<_> =
            (0..STATIONS).map(|station| 1.1 * radius(share(station)) + 3.5).collect();
        let lanes = (2.0 * reaches.iter().copied().fold(0.0, f64::max)) as usize;
        let strip = Grid::from_fn(lanes, self.length, |lane, row| {
            let ahead = (row as f64 + 0.5) / self.length as f64;
            let right = at(&reaches, ahead) * ((2 * lane + 1) as f64 / lanes as f64 - 1.0);
            self.ink(ahead, right, radius(ahead), seed)
        });
        let mut place = Point::ZERO;
        let spine = (0..STATIONS).map(|station| {
            let ahead = share(station);
            let angle = self.bends[0] * ahead * (2.0 - ahead) + self.bends[1] * ahead * ahead;
            let next = place + Vec2::from_angle(angle) * self.length as f64 * share(1);
            std::mem::replace(&mut place, next)
        });
        let mut piece = Piece::new(spine.collect(), reaches, &strip, false);
        piece.name = self.name.into();
        piece
    }

    fn ink(&self, ahead: f64, right: f64, radius: f64, seed: u64) -> Ink {
        let along = ahead * self.length as f64;
        let noise = |kind: u64, x: f64, y: f64| cloud(mix(seed, kind), x, y);
        let fibres = noise(0, right / 1.6, along / 1.9);
        // Bristles keep their places across the brush as it spreads and closes.
        let across = right / radius.max(1.0);
        let bristles = 0.6 * noise(1, across * 11.0, along / 70.0)
            + 0.55 * noise(2, across * 4.0, along / 130.0);
        let wander = 0.35 * Perlin(mix(seed, 3 + u64::from(right > 0.0))).at(along / 30.0);
        let from_end =
            along.min(self.length as f64 - along) - 3.0 - 2.0 * bristles - 5.0 * across.powi(4);
        let depth = (radius + wander - right.abs()).min(from_end) + 0.55 * fibres;
        if depth < -1.0 {
            return BARE;
        }
        let dryness = at(self.dryness, ahead) * (1.0 + 0.35 * across);
        let load = 0.5 + 0.5 * bristles + 0.2 * fibres - dryness;
        let wetness = 1.0 - (dryness * 12.0).min(1.0) * (1.0 - smootherstep(0.35 + 3.2 * load));
        // Water carries soot to the rim as it dries.
        let rim = 0.09 * (-depth.max(0.0) / 2.0).exp();
        let graded = 1.0 - self.grading * 0.5 * (1.0 + (across.clamp(-1.0, 1.0) * PI / 2.0).sin());
        let mottle = 0.05 * bristles + 0.025 * fibres + 0.05 * noise(5, right / 12.0, along / 26.0);
        let tone = (at(self.tones, ahead) * graded + rim + mottle).clamp(0.0, 0.97);
        SOOT * (tone * wetness * smootherstep(0.5 + depth / 2.4)) as f32
    }
}

/// Smooth noise in the plane, from -1 to 1.
fn cloud(seed: u64, x: f64, y: f64) -> f64 {
    let row = |y: f64| {
        let corners = [x.floor(), x.floor() + 1.0]
            .map(|x| signed(mix(seed, y as i64 as u64), x as i64 as u64));
        at(&corners, smootherstep(x - x.floor()))
    };
    at(&[row(y.floor()), row(y.floor() + 1.0)], smootherstep(y - y.floor()))
}
