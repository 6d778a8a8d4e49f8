//! Shades a photo: layers of hatches that follow its forms, and press harder where it is darker.
//!
//! Each layer is streamlines that keep apart, after Jobard and Lefer.

use kurbo::{Point, Vec2};
use nalgebra::Vector2;
use rayon::prelude::*;

use crate::error::Result;
use crate::noise::{mix, signed};
use crate::raster::{Grain, Grid, Tint, lightness};
use crate::stroke::polyline::unit;
use crate::task::Task;

/// For each layer: the darkness at which it begins, and its angle to the form, in radians.
const LAYERS: [(f32, f64); 4] = [(0.1, 0.0), (0.3, 0.3), (0.52, -0.75), (0.72, 0.9)];
/// A layer's pressure is full this much darker than where it begins.
const RAMP: f32 = 0.55;
/// Shares of the picture's side: the usual stroke, the blur of the forms, and that of the tone
/// against which details stand out.
const STROKE: f64 = 0.06;
const FORM_BLUR: f32 = 0.012;
const SURROUND: f32 = 0.025;
const DETAIL_GAIN: f32 = 0.7;
/// Paper and the darkest graphite stand for these ranks among the subject's tones.
const RANKS: [f32; 2] = [0.06, 0.98];
/// The share of its darkness that the background keeps.
const BACKGROUND: f32 = 0.13;
/// Where there is no form, a right hand hatches at this angle. It weighs as this share of the
/// usual edge.
const HAND: f64 = -0.9;
const HAND_WEIGHT: f32 = 0.35;
/// The most that a stroke turns in all, in radians.
const MOST_TURN: f64 = 0.9;
/// A stroke ends this share of the spacing from another, and is at least so many spacings long.
const CLOSEST: f64 = 0.6;
const SHORTEST: usize = 2;

/// A place in the photo, and the pressure there.
pub(super) type Reading = (Point, f32);

pub(super) struct Tone {
    darkness: Grid<f32>,
    grains: Grid<Vector2<f32>>,
    side: f64,
}

impl Tone {
    /// `subject` is from 0 in the background to 1.
    pub(super) fn of(photo: &Grid<Tint>, subject: &Grid<f32>) -> Self {
        let side = photo.width.max(photo.height) as f32;
        let dark = photo.map(|tint| 1.0 - lightness(tint)).blurred((side / 700.0).max(0.6));
        let surround = dark.blurred(SURROUND * side);
        let sharp = Grid::from_fn(dark.width, dark.height, |x, y| {
            dark[(x, y)] + DETAIL_GAIN * (dark[(x, y)] - surround[(x, y)])
        });
        let pairs = sharp.cells.iter().zip(&subject.cells);
        let mut tones: Vec<_> = pairs.filter(|pair| *pair.1 > 0.5).map(|pair| *pair.0).collect();
        tones.sort_by(f32::total_cmp);
        let rank = |share: f32| tones.get((share * tones.len() as f32) as usize).copied();
        let lightest = rank(RANKS[0]).map_or(0.0, |tone| tone.min(0.35));
        let range = rank(RANKS[1]).map_or(1.0, |tone| (tone - lightest).max(0.5));
        let darkness = Grid::from_fn(dark.width, dark.height, |x, y| {
            let own = ((sharp[(x, y)] - lightest) / range).clamp(0.0, 1.0);
            own * (BACKGROUND + (1.0 - BACKGROUND) * subject[(x, y)])
        });

        let grains = Grid::from_fn(dark.width, dark.height, |x, y| {
            let [right, down] = dark.slope(x, y);
            Grain::of(Vec2::new((-down).into(), right.into())).0 * subject[(x, y)]
        });
        let grains = grains.blurred(FORM_BLUR * side);
        let usual = grains.cells.iter().map(Vector2::norm).sum::<f32>() / grains.cells.len() as f32;
        let hand = Grain::of(Vec2::from_angle(HAND)).0 * (HAND_WEIGHT * usual + 2e-5);
        Self { darkness, grains: grains.map(|grain| grain + hand), side: side.into() }
    }

    /// Strokes that are `spacing` cells apart in each layer.
    pub(super) fn hatches(&self, spacing: f64, task: &Task) -> Result<Vec<Vec<Reading>>> {
        let layers = LAYERS.into_par_iter().map(|layer| self.layer(layer, spacing, task));
        Ok(layers.collect::<Result<Vec<_>>>()?.concat())
    }

    fn layer(&self, layer: (f32, f64), spacing: f64, task: &Task) -> Result<Vec<Vec<Reading>>> {
        let count = |cells: usize| (cells as f64 / spacing).ceil() as usize;
        let (columns, rows) = (count(self.darkness.width), count(self.darkness.height));
        let mut taken = Taken { bins: vec![Vec::new(); columns * rows], columns, rows, spacing };
        let seed = u64::from(layer.0.to_bits());
        let mut starts: Vec<_> = (0..2 * columns * rows).map(|start| start as u64).collect();
        starts.sort_by_cached_key(|&start| mix(seed, start));
        let mut strokes = Vec::new();
        for start in starts {
            let (bin, seed) = (start as usize / 2, mix(seed, start));
            let jitter = Vec2::new(signed(seed, 0), signed(seed, 1)) / 2.0;
            let middle = Vec2::new((bin % columns) as f64 + 0.5, (bin / columns) as f64 + 0.5);
            let from = ((middle + jitter) * spacing).to_point();
            if self.darkness.nearest(from) > layer.0 && taken.is_clear(from, 1.0) {
                task.check()?;
                let stroke = self.stroke(from, layer, seed, &taken);
                if stroke.len() > 2 * SHORTEST {
                    for reading in &stroke {
                        taken.add(reading.0);
                    }
                    strokes.push(stroke);
                }
            }
        }
        Ok(strokes)
    }

    /// From a point both ways, for as long as the tone lasts and the hand would not lift.
    fn stroke(&self, from: Point, layer: (f32, f64), seed: u64, taken: &Taken) -> Vec<Reading> {
        let (least, angle) = layer;
        let turn = Vec2::from_angle(angle + 0.07 * signed(seed, 2));
        let way_at = |point: Point| {
            let way = Grain(self.grains.sample(point)).direction().unwrap_or(Vec2::new(1.0, 0.0));
            way * turn.x + way.turn_90() * turn.y
        };
        let size = kurbo::Size::new(self.darkness.width as f64, self.darkness.height as f64);
        let step = taken.spacing / 2.0;
        let steps = STROKE * self.side * (1.0 + 0.5 * signed(seed, 3)) / (2.0 * step);
        let reading = |point: Point| {
            (point, ((self.darkness.sample(point) - least) / RAMP).clamp(0.0, 1.0).powi(2))
        };
        let [mut back, ahead] = [-1.0, 1.0].map(|sign| {
            let (mut point, first) = (from, way_at(from) * sign);
            let mut heading = first;
            let onward = std::iter::from_fn(|| {
                // The hand rounds off what the photo's forms do.
                let way = way_at(point);
                heading = unit(heading * 2.0 + way * way.dot(heading).signum());
                point += heading * step;
                (size.to_rect().contains(point)
                    && self.darkness.nearest(point) > least
                    && heading.dot(first) > (MOST_TURN / 2.0).cos()
                    && taken.is_clear(point, CLOSEST))
                .then(|| reading(point))
            });
            onward.take(steps.max(SHORTEST as f64) as usize).collect::<Vec<_>>()
        });
        back.reverse();
        [back, vec![reading(from)], ahead].concat()
    }
}

/// The points of a layer's strokes, in squares of its spacing.
struct Taken {
    bins: Vec<Vec<Point>>,
    columns: usize,
    rows: usize,
    spacing: f64,
}

impl Taken {
    fn bin(&self, point: Point) -> (usize, usize) {
        let Vec2 { x, y } = point.to_vec2() / self.spacing;
        ((x as usize).min(self.columns - 1), (y as usize).min(self.rows - 1))
    }

    fn add(&mut self, point: Point) {
        let (x, y) = self.bin(point);
        self.bins[y * self.columns + x].push(point);
    }

    /// Whether no point is within a `share` of the spacing.
    fn is_clear(&self, point: Point, share: f64) -> bool {
        let (x, y) = self.bin(point);
        let around = |at: usize, count: usize| at.saturating_sub(1)..count.min(at + 2);
        let bins = around(y, self.rows)
            .flat_map(|y| around(x, self.columns).map(move |x| &self.bins[y * self.columns + x]));
        bins.flatten().all(|other| other.distance_squared(point) > (share * self.spacing).powi(2))
    }
}
