//! Straightens the ink within an outline into a [`Piece`].

use kurbo::Point;

use super::ground::{BARE, FAINTEST, Ground, Ink};
use super::piece::{Piece, STATIONS};
use super::sections::length;
use super::spline::{along, at, headings, resample, smooth};
use super::tighten::{Edge, Outline};
use crate::noise::smootherstep;
use crate::raster::{Grid, lightness};
use crate::stroke::fit::mean;

/// Pixels by which ink frays past a smooth outline.
const FRAY: f64 = 3.0;
/// Stray bristles lie within this share of the stroke's width from it.
const STRAYS: f64 = 0.3;

pub(super) fn lift(outline: &Outline, ground: &Ground) -> Piece {
    let (sections, middles) = (&outline.sections, &outline.sections.middles);
    let rows = (length(middles).ceil() as usize).max(2);
    let limits = [0, 1].map(|side| {
        let (count, widest) = (sections.len(), sections.widest());
        let fray = |i: usize| {
            let usual = if outline.edges[side][i] == Edge::Crossed { 0.5 } else { FRAY };
            // Stray bristles end near their stroke. Another stroke goes on.
            let furthest = (STRAYS * widest - 2.0 * FRAY) as i32;
            let is_inked = |&out: &i32| {
                ground.darkness(sections.place(side, i, sections.sides[side][i] + f64::from(out)))
                    > FAINTEST.into()
            };
            let last = (0..furthest).rev().find(is_inked).filter(|&last| last + 3 < furthest);
            last.map_or(usual, |last| f64::from(last) + FRAY)
        };
        let frays: Vec<_> = (0..count).map(fray).collect();
        let span = (widest / 16.0) as usize;
        let widened = |i: usize| {
            frays[i.saturating_sub(span)..count.min(i + span + 1)]
                .iter()
                .copied()
                .fold(0.0, f64::max)
        };
        let frays = smooth(&(0..count).map(widened).collect::<Vec<_>>(), 1.0 + span as f64 / 3.0);
        let limits: Vec<_> =
            sections.sides[side].iter().zip(frays).map(|(side, fray)| side + fray).collect();
        along(middles, &limits, rows)
    });
    let reach = |station: usize| {
        let near = station.saturating_sub(2) * rows / STATIONS
            ..((station + 3) * rows / STATIONS + 1).min(rows);
        near.map(|row| limits[0][row].max(limits[1][row])).fold(1.0, f64::max) + 1.5
    };
    let reaches: Vec<_> = smooth(&(0..STATIONS).map(reach).collect::<Vec<_>>(), 1.5)
        .iter()
        .map(|reach| reach.max(1.0))
        .collect();
    let lanes = (2.0 * reaches.iter().copied().fold(2.0, f64::max)).ceil() as usize;

    // Each row is sampled at its middle.
    let places: Vec<Point> =
        resample(middles, 2 * rows + 1).into_iter().skip(1).step_by(2).collect();
    let aheads = headings(&places);
    let mut strip = Grid::from_fn(lanes, rows, |lane, row| {
        let right = at(&reaches, (row as f64 + 0.5) / rows as f64)
            * ((2 * lane + 1) as f64 / lanes as f64 - 1.0);
        let (half, middle) =
            (limits[0][row].midpoint(limits[1][row]), (limits[0][row] - limits[1][row]) / 2.0);
        // An end that was cut from other ink is rounded, as a brush would leave it.
        let ends = [row, rows - 1 - row].into_iter().zip(outline.is_cut).filter(|end| end.1);
        let into_cap = ends
            .map(|(from_end, _)| 1.0 - from_end as f64 / (1.6 * half).max(1.0))
            .fold(0.0, f64::max);
        let within = half * (1.0 - into_cap * into_cap).sqrt() - (right - middle).abs();
        let point = places[row] + right * aheads[row].turn_90();
        if ground.contains(point) {
            ground.ink.sample_cubic(point) * smootherstep(0.5 + within / 2.0) as f32
        } else {
            BARE
        }
    });
    let is_crossed =
        |i: usize| f64::from(outline.edges.iter().all(|side| side[i] == Edge::Crossed));
    let crossed = along(middles, &(0..sections.len()).map(is_crossed).collect::<Vec<_>>(), rows);
    clear_crossings(&mut strip, &crossed);
    Piece::new(resample(middles, STATIONS), reaches, &strip, false)
}

/// Pales the ink that another stroke added, to the tone on either side of it.
fn clear_crossings(strip: &mut Grid<Ink>, crossed: &[f64]) {
    /// Rows by which the other stroke may reach past where it crosses both sides.
    const SKEW: usize = 6;
    let (lanes, mut start) = (strip.width, 0_usize);
    for run in crossed.chunk_by(|a, b| (*a > 0.5) == (*b > 0.5)) {
        let rows = start.saturating_sub(SKEW)..start + run.len() + SKEW;
        start += run.len();
        if run[0] <= 0.5 || rows.start < SKEW || rows.end + SKEW > crossed.len() {
            continue;
        }
        let tone = |rows: std::ops::Range<usize>| {
            let darkest = |row: usize| {
                strip.cells[row * lanes..][..lanes]
                    .iter()
                    .copied()
                    .map(lightness)
                    .fold(0.0, f32::max)
            };
            mean(rows.map(|row| darkest(row).into()))
        };
        let tones = [tone(rows.start - SKEW..rows.start), tone(rows.end..rows.end + SKEW)];
        for row in rows.clone() {
            let most = at(&tones, (row - rows.start) as f64 / rows.len() as f64) as f32;
            for ink in &mut strip.cells[row * lanes..][..lanes] {
                *ink *= (most / lightness(*ink).max(1e-3)).min(1.0);
            }
        }
    }
}
