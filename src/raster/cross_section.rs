//! How thickly a brush covers the paper across its stroke, at each pressure.

use std::f32::consts::SQRT_2;

use kurbo::{Point, Rect, Vec2};

use super::Picture;
use crate::error::{Error, Result};
use crate::stroke::Stroke;

/// The widest brush, in pixels. The work for each pixel of a stroke grows with it.
pub(super) const MAX_SIZE: f32 = 256.0;
/// Steps from no pressure to full. One changes a brush of 32 px by half a pixel on each side.
const PRESSURE_STEPS: usize = 32;
/// Steps in a pixel across the stroke: enough for the edge of a hairline.
const STEPS_A_PIXEL: f32 = 8.0;
/// Pixels past the brush's radius that its smoothed edge may reach.
const FRINGE: f32 = 2.0;
/// The most that a dab is taken to lie off its path, in pixels each way. It comes of rounding.
pub(super) const MAX_DRIFT: f32 = 0.5;

/// Measured from one straight stroke, the model, along which the pressure changes slowly.
#[derive(Debug)]
pub(super) struct CrossSection {
    /// The model's brush, in pixels.
    pub(super) size: f32,
    /// The model's speed, in pixels a millisecond.
    pub(super) speed: f32,
    /// For each step of pressure, the alpha from the middle outwards. Each row ends with zeros.
    rows: Vec<Vec<f32>>,
    /// For each step of pressure, how far from the middle there is paint, in pixels.
    reaches: Vec<f32>,
    /// For each step of pressure, how far the middle is right of the path, and as far below it.
    /// Krita puts a dab of under 10 px a third of a pixel up and to the left.
    drifts: Vec<f32>,
}

/// One pixel of a model.
struct Reading {
    pressure: f32,
    /// Pixels to the right of the path, as one goes along it.
    aside: f32,
    alpha: f32,
}

impl CrossSection {
    /// A model that slants a little puts pixels at every distance from its middle.
    pub(super) fn measure(model: &Stroke, painted: &Picture) -> Result<Self> {
        let (first, last) = (model.samples[0], model.samples[model.samples.len() - 1]);
        let (course, radius) = (last.point() - first.point(), model.size / 2.0 + FRINGE);
        let readings = readings_of(model, radius, painted)?;
        let aside_a_drift = course.normalize().cross(Vec2::new(1.0, 1.0)) as f32;
        let drifts = drifts_in(&readings, aside_a_drift);

        let steps = ((radius + MAX_DRIFT * SQRT_2) * STEPS_A_PIXEL) as usize + 2;
        let mut sums = vec![vec![(0.0, 0.0); steps]; PRESSURE_STEPS + 2];
        for &Reading { pressure, aside, alpha } in &readings {
            for (row, share) in either_side(pressure * PRESSURE_STEPS as f32) {
                let distance = (aside - drifts[row] * aside_a_drift).abs();
                for (step, part) in either_side(distance * STEPS_A_PIXEL) {
                    let (total, weight) = &mut sums[row][step];
                    *total += share * part * alpha;
                    *weight += share * part;
                }
            }
        }

        let rows: Vec<_> = sums.iter().map(|row| means(row)).collect();
        let reach = |row: &Vec<f32>| {
            row.iter().rposition(|&alpha| alpha > 0.0).map_or(0.0, |step| step as f32 + 1.0)
                / STEPS_A_PIXEL
        };
        let reaches = rows.iter().map(reach).collect();
        let speed = course.length() as f32 / (last.time - first.time).max(f32::EPSILON);
        Ok(Self { size: model.size, speed, rows, reaches, drifts })
    }

    /// From the path to the middle of the paint.
    pub(super) fn drift(&self, pressure: f32) -> Vec2 {
        let rows = either_side(pressure * PRESSURE_STEPS as f32);
        Vec2::splat(rows.map(|(row, share)| share * self.drifts[row]).iter().sum::<f32>().into())
    }

    /// From 0 to 1, at `distance` pixels from the middle.
    pub(super) fn alpha(&self, distance: f32, pressure: f32) -> f32 {
        let [(step, inner), (_, outer)] = either_side(distance * STEPS_A_PIXEL);
        let in_row = |(row, share): (usize, f32)| match self.rows[row].get(step..) {
            Some([near, far, ..]) => share * (inner * near + outer * far),
            _ => 0.0,
        };
        let [lighter, harder] = either_side(pressure * PRESSURE_STEPS as f32);
        in_row(lighter) + in_row(harder)
    }

    /// How far from the middle there is paint at any pressure between two, in pixels.
    pub(super) fn reach(&self, one: f32, other: f32) -> f32 {
        let [low, high] =
            [one.min(other), one.max(other)].map(|it| (it * PRESSURE_STEPS as f32) as usize);
        self.reaches[low..=high + 1].iter().copied().fold(0.0, f32::max)
    }
}

/// The pixels within `radius` of a model, but for those near an end, where fewer dabs overlap.
fn readings_of(model: &Stroke, radius: f32, painted: &Picture) -> Result<Vec<Reading>> {
    let (start, end) = (model.samples[0].point(), model.samples[model.samples.len() - 1].point());
    let (length, radius) = (start.distance(end), f64::from(radius));
    let area = model.bounds().inflate(radius, radius).expand();
    let whole = Rect::new(0.0, 0.0, painted.width().into(), painted.height().into());
    if length < 1.0 || !whole.contains_rect(area) {
        return Err(Error::Invalid("it is not a line within the picture".into()));
    }
    let heading = (end - start) / length;
    let reading = |(x, y): (u32, u32)| {
        let offset = Point::new(f64::from(x) + 0.5, f64::from(y) + 0.5) - start;
        let (along, aside) = (heading.dot(offset), heading.cross(offset));
        (aside.abs() < radius && along.min(length - along) >= radius).then(|| Reading {
            pressure: model.sample_at(along / length).pressure,
            aside: aside as f32,
            alpha: f32::from(painted.0[(x, y)][3]) / 255.0,
        })
    };
    let row = |y| (area.x0 as u32..area.x1 as u32).map(move |x| (x, y));
    Ok((area.y0 as u32..area.y1 as u32).flat_map(row).filter_map(reading).collect())
}

/// For each step of pressure. One pixel of drift moves the paint aside by `aside_a_drift`.
fn drifts_in(readings: &[Reading], aside_a_drift: f32) -> Vec<f32> {
    let mut sums = [(0.0, 0.0); PRESSURE_STEPS + 2];
    for &Reading { pressure, aside, alpha } in readings {
        for (row, share) in either_side(pressure * PRESSURE_STEPS as f32) {
            sums[row].0 += share * alpha * aside;
            sums[row].1 += share * alpha;
        }
    }
    let drifts = means(&sums).into_iter().map(|aside| aside / aside_a_drift);
    drifts.map(|it| if it.is_nan() { 0.0 } else { it.clamp(-MAX_DRIFT, MAX_DRIFT) }).collect()
}

/// The whole numbers around `place`, each with its share of it.
fn either_side(place: f32) -> [(usize, f32); 2] {
    let below = place as u16;
    let share = place - f32::from(below);
    [(below.into(), 1.0 - share), (usize::from(below) + 1, share)]
}

/// Of totals and their weights. One with no weight is like the one before it. Two zeros follow.
fn means(sums: &[(f32, f32)]) -> Vec<f32> {
    let mean = |&(total, weight): &(f32, f32)| (weight > 0.0).then(|| total / weight);
    let mut latest = sums.iter().find_map(mean).unwrap_or(0.0);
    let filled = sums.iter().map(|sum| {
        latest = mean(sum).unwrap_or(latest);
        latest
    });
    filled.chain([0.0; 2]).collect()
}
