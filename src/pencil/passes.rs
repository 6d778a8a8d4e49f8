//! Gives a line its width. One that is too broad for the pencil is built up from passes side by side.

use kurbo::{BezPath, Cap, Point, Vec2};

use super::ideal_path::{IdealPath, TOLERANCE};
use super::line::{Line, Role};
use crate::noise::mix;
use crate::stroke::polyline::{self, unit};
use crate::svg::Reading;

/// One pass is at most this many times the pencil's width. It serves for a line up to that, or this many millimetres.
const HEAVIEST: f64 = 2.6;
const NARROW: f64 = 1.4;
/// Of each of several passes: its weight, and how many of its widths apart they are for white and for black.
const WEIGHT: f64 = 1.5;
const PITCH: [f64; 2] = [1.5, 0.45];
/// A line has at most so many passes, and so many points in all of them.
const MOST_PASSES: f64 = 400.0;
const MOST_POINTS: f64 = 2e6;
/// At a corner, a pass goes on by at most so many times its distance from the middle.
const MITRE: f64 = 1.5;
/// No line thins to under this share of the pencil's width.
const FINEST: f64 = 0.25;

/// How a path is to be covered.
#[derive(Clone, Copy)]
pub(super) struct Band<'a> {
    /// One or more, with the widths on the paper.
    pub(super) readings: &'a [Reading],
    pub(super) cap: Cap,
    pub(super) darkness: f64,
    /// The pencil's own width.
    pub(super) point: f64,
}

impl Band<'_> {
    /// `plain` gives a line for an ideal path, and how far along its subpath that starts.
    pub(super) fn lines<'a>(
        self,
        path: &BezPath,
        plain: impl Fn(IdealPath, f64) -> Line<'a>,
    ) -> Vec<Line<'a>> {
        let (ideals, mut lines) = (IdealPath::split(path), Vec::new());
        for subpath in ideals.chunk_by(|_, next| next.0 > 0.0) {
            for (number, (travelled, ideal)) in subpath.iter().enumerate() {
                let readings = self.readings_along(ideal, *travelled);
                let widest = readings.iter().map(|it| it.width).fold(0.0, f64::max);
                let line = plain(ideal.clone(), *travelled);
                if widest <= NARROW.max(HEAVIEST * self.point) {
                    lines.push(self.single(line, readings, widest));
                    continue;
                }
                let [before, after] =
                    [subpath.len() - 1, 1].map(|it| &subpath[(number + it) % subpath.len()].1);
                let turns = [turn(before, ideal), turn(ideal, after)];
                lines.extend(self.passes(&line, &readings, widest, turns));
            }
        }
        lines
    }

    fn readings_along(self, ideal: &IdealPath, start: f64) -> Vec<Reading> {
        let end = start + ideal.length();
        let [first, last] =
            [start, end].map(|at| self.readings.partition_point(|it| it.distance < at));
        let [head, tail] = [start, end].map(|at| Reading::at(self.readings, at));
        let all = head.into_iter().chain(self.readings[first..last].iter().copied()).chain(tail);
        all.map(|it| Reading { distance: it.distance - start, ..it }).collect()
    }

    fn single(self, line: Line<'_>, mut readings: Vec<Reading>, widest: f64) -> Line<'_> {
        let finest = FINEST * self.point;
        for reading in &mut readings {
            reading.width = reading.width.max(finest) / widest.max(finest);
        }
        if readings.iter().all(|it| it.width >= 1.0 && (it.pressure - 1.0).abs() < 1e-9) {
            readings.clear();
        }
        Line { weight: (widest / self.point).clamp(FINEST, HEAVIEST), readings, ..line }
    }

    /// `turns` are those at the line's ends, in radians, where it goes on.
    fn passes<'a>(
        self,
        line: &Line<'a>,
        readings: &[Reading],
        widest: f64,
        turns: [Option<f64>; 2],
    ) -> Vec<Line<'a>> {
        let (ideal, own) = (&line.ideal, WEIGHT * self.point);
        let pitch = own * PITCH[0] * (PITCH[1] / PITCH[0]).powf(self.darkness);
        let mut stops: Vec<_> =
            ideal.distances.iter().copied().chain(readings.iter().map(|it| it.distance)).collect();
        stops.sort_by(f64::total_cmp);
        stops.dedup_by(|next, last| *next - *last < TOLERANCE / 4.0);
        let gaps = ((widest - own) / pitch)
            .min(MOST_PASSES)
            .min(MOST_POINTS / stops.len() as f64)
            .ceil()
            .max(1.0);
        let station = |&distance: &f64| {
            let ahead = unit(ideal.at(distance - TOLERANCE).1 + ideal.at(distance + TOLERANCE).1);
            Some((ideal.at(distance).0, ahead, Reading::at(readings, distance)?))
        };
        let stations: Vec<_> = stops.iter().filter_map(station).collect();

        let pass = |number: u32| {
            let side = 2.0 * f64::from(number) / gaps - 1.0;
            let aside = |reading: &Reading| side * (reading.width - own).max(0.0) / 2.0;
            let mut kept: Vec<(Point, Vec2, Reading)> = Vec::new();
            for &(middle, ahead, reading) in &stations {
                let point = middle + ahead.turn_90() * aside(&reading);
                // Inside a tight bend it would run backwards.
                if kept.last().is_none_or(|last| (point - last.0).dot(ahead) > 0.0) {
                    kept.push((point, ahead, reading));
                }
            }
            let reaches = [(0, kept[0].2), (1, kept[kept.len() - 1].2)].map(|(end, reading)| {
                match turns[end] {
                    _ if ideal.is_loop => 0.0,
                    Some(turn) => -aside(&reading) * (turn / 2.0).tan().clamp(-MITRE, MITRE),
                    None => self.cap_at(side) * (reading.width - own).max(0.0) / 2.0,
                }
            });
            let (ideal, readings) = lengthened(&kept, reaches, ideal.is_loop)?;
            let share = |it: Reading| Reading {
                width: (it.width / own).clamp(FINEST / WEIGHT, 1.0),
                // Where the line narrows, the passes lie on one another.
                pressure: it.pressure * (it.width / widest).sqrt(),
                ..it
            };
            Some(Line {
                ideal,
                readings: readings.into_iter().map(share).collect(),
                role: if line.role == Role::Stroke { Role::Pass } else { Role::Inside },
                seed: mix(line.seed, number.into()),
                weight: WEIGHT,
                pressure: line.pressure * (0.5 + 0.55 * self.darkness),
                leeway: line.leeway.min(0.3 * pitch),
                ..*line
            })
        };
        (0..=gaps as u32).filter_map(pass).collect()
    }

    /// How far the cap reaches at a share of the radius to the `side`, in radii.
    fn cap_at(self, side: f64) -> f64 {
        match self.cap {
            Cap::Butt => 0.0,
            Cap::Round => (1.0 - side * side).max(0.0).sqrt(),
            Cap::Square => 1.0,
        }
    }
}

/// From one path to the next, if they meet.
fn turn(from: &IdealPath, to: &IdealPath) -> Option<f64> {
    let ((end, before), (start, after)) = (from.at(from.length()), to.at(0.0));
    (end.distance(start) < TOLERANCE && from.length() > TOLERANCE * 2.0)
        .then(|| polyline::angle_between(before, after))
}

/// A path through some stations that goes so much further at each end, or less far. `None` if nothing is left.
fn lengthened(
    stations: &[(Point, Vec2, Reading)],
    reaches: [f64; 2],
    is_loop: bool,
) -> Option<(IdealPath, Vec<Reading>)> {
    let mut points: Vec<_> = stations.iter().map(|it| it.0).collect();
    points.extend((points.len() == 1).then(|| points[0] + stations[0].1 * TOLERANCE));
    let steps = polyline::segments(points.iter().copied()).map(kurbo::Line::length);
    let distances = [0.0].into_iter().chain(steps).scan(reaches[0], |sum, step| {
        *sum += step;
        Some(*sum)
    });
    let readings =
        stations.iter().zip(distances).map(|(it, distance)| Reading { distance, ..it.2 }).collect();
    let whole = IdealPath::new(points);
    let span = -reaches[0]..whole.length() + reaches[1];
    (span.start < span.end).then(|| (IdealPath { is_loop, ..whole.part(&span) }, readings))
}
