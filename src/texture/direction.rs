//! The line that rows run along. A loose hand's error is not taken for a slope or a bend.

use std::f64::consts::FRAC_PI_2;
use std::ops::Range;

use kurbo::{Point, Vec2};

use super::grouping::split;
use crate::stroke::fit::{centroid, turn_between_lines};
use crate::stroke::polyline;

/// How many of a row's latest motifs give its direction.
pub(super) const WINDOW: usize = 32;
/// A row is level, upright or square to its hatches if it is within this many standard errors of
/// that, and this many radians.
const SNAP: f64 = 3.0;
const WIDEST_SNAP: f64 = 0.5;

/// The way that one row runs through some centres, from the first to the last.
pub(crate) fn row_direction(centres: &[Point], grain: Option<Vec2>) -> Option<Vec2> {
    direction(centres, &split(centres.len(), |_| false), grain)
}

/// The direction of some rows, which is a plain one unless the strokes clearly say otherwise.
pub(super) fn direction(
    centres: &[Point],
    rows: &[Range<usize>],
    grain: Option<Vec2>,
) -> Option<Vec2> {
    let latest =
        |row: &Range<usize>| &centres[row.start.max(row.end.saturating_sub(WINDOW))..row.end];
    let (angle, doubt) = fit_direction(rows.iter().map(latest))?;
    let plain = [0.0, FRAC_PI_2].into_iter().chain(grain.map(|grain| grain.atan2() + FRAC_PI_2));
    let near = plain
        .map(|plain| turn_between_lines(angle, plain))
        .find(|turn| turn.abs() < (SNAP * doubt).min(WIDEST_SNAP));
    Some(Vec2::from_angle(angle + near.unwrap_or(0.0)))
}

/// The angle of the least-squares step along some rows, and its standard error.
fn fit_direction<'a>(rows: impl Iterator<Item = &'a [Point]> + Clone) -> Option<(f64, f64)> {
    let centred = |row: &'a [Point]| {
        let (middle, half) = (centroid(row.iter().copied()), (row.len() - 1) as f64 / 2.0);
        row.iter().enumerate().map(move |(number, &centre)| (number as f64 - half, centre - middle))
    };
    let moments =
        rows.clone().map(|row| centred(row).map(|(number, offset)| offset * number).sum::<Vec2>());
    // Rows may be drawn back and forth.
    let total =
        moments.fold(Vec2::ZERO, |total, moment| total + moment * total.dot(moment).signum());
    let along = polyline::unit(total);
    let (mut spread, mut scatter) = (0.0, 0.0);
    for (_, offset) in rows.clone().flat_map(centred) {
        spread += along.dot(offset).powi(2);
        scatter += along.cross(offset).powi(2);
    }
    let freedom = rows.map(|row| row.len() - 1).sum::<usize>().checked_sub(1)?;
    (spread > 0.0 && freedom > 0)
        .then(|| (along.atan2(), (scatter / freedom as f64 / spread).sqrt()))
}
