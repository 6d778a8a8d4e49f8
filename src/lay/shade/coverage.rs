//! How much of the paper each level inks, as a squinting eye sees it at each place.
//!
//! Probes lie all over the area, closer than the strokes are wide. Each notes the least level at which
//! ink reaches it, so strokes that overlap count once, as they do on paper.

use kurbo::{Point, Rect, Vec2};
use nalgebra::SVector;
use rayon::prelude::*;

use super::candidate::{Candidate, Growth, Touch};
use crate::field::{Nib, Tone};
use crate::raster::{Grid, Region};
use crate::stroke::{Sample, Stroke};

/// The highest level, and the steps in which each is measured.
pub(super) const HIGHEST: usize = 16;
const STEPS: usize = 4;
/// A probe's value if no ink reaches it, and if it is not in the area. Any less is a step.
const BARE: u8 = (HIGHEST * STEPS + 1) as u8;
const OUTSIDE: u8 = BARE + 1;
/// A cell is this many gaps wide, and has so many probes along each side.
const CELL: f64 = 2.0;
const PROBES: usize = 12;
const MOST_CELLS: f64 = 120_000.0;
/// The deviation of the eye's blur, in cells.
const SQUINT: f32 = 0.75;
/// So many rows of probes are one thread's work at a time.
const BAND: usize = 8 * PROBES;

/// The probes that are inked at each step. The last number counts all.
type Counts = SVector<f32, { BARE as usize + 1 }>;

pub(super) struct Coverage {
    pub(super) bounds: Rect,
    /// Between probes, in pixels.
    pitch: f64,
    probes: Grid<u8>,
    counts: Grid<Counts>,
}

/// A straight piece of a stroke, in pitches from the first probe.
struct Piece {
    start: [f32; 2],
    along: [f32; 2],
    /// Steps, each with how far the ink then reaches.
    growth: Growth,
}

impl Coverage {
    /// With no ink yet, for strokes that are a `gap` apart.
    pub(super) fn new(region: &Region, canvas: Rect, gap: f64) -> Self {
        let inner = region.bounds().intersect(canvas);
        let cell = (CELL * gap)
            .max((inner.area() / MOST_CELLS).sqrt())
            .max(inner.size().max_side() / 2e3)
            .max(1e-3);
        let (bounds, pitch) = (inner.inflate(cell, cell), cell / PROBES as f64);
        let [width, height] = [bounds.width(), bounds.height()].map(|it| (it / cell) as usize + 1);
        let coarse = Grid::from_fn(width * PROBES / 2, height * PROBES / 2, |x, y| {
            let point = super::middle(bounds, 2.0 * pitch, [x, y]);
            if inner.contains(point) && region.contains(point) { BARE } else { OUTSIDE }
        });
        let probes = Grid::from_fn(width * PROBES, height * PROBES, |x, y| coarse[(x / 2, y / 2)]);
        Self { bounds, pitch, probes, counts: Grid::filled(width, height, Counts::zeros()) }
    }

    /// Its side, in pixels.
    pub(super) fn cell(&self) -> f64 {
        self.pitch * PROBES as f64
    }

    /// In cells.
    pub(super) fn size(&self) -> [usize; 2] {
        [self.counts.width, self.counts.height]
    }

    /// Whether a cell is in the area, or beside it.
    #[inline]
    pub(super) fn holds(&self, x: usize, y: usize) -> bool {
        self.counts[(x, y)][usize::from(BARE)] >= 1.0
    }

    /// The share of a tone's ink that a whole `level` leaves lacking in a cell.
    pub(super) fn lack(&self, tone: Tone, level: usize, x: usize, y: usize) -> f32 {
        let counts = &self.counts[(x, y)];
        let share = |level: usize| counts[level * STEPS] / counts[usize::from(BARE)].max(1.0);
        tone.ink(share(1)) - share(level)
    }

    /// The level that gives a cell a tone, or else the nearest to that.
    #[inline]
    pub(super) fn level_for(&self, tone: Tone, x: usize, y: usize) -> f32 {
        if tone.is_bare() {
            return 0.0;
        }
        let (&all, counts) = self.counts[(x, y)].as_slice().split_last().unwrap_or((&0.0, &[]));
        let wanted = (all * tone.ink(counts[STEPS] / all.max(1.0))).min(counts[counts.len() - 1]);
        match counts.partition_point(|&count| count < wanted) {
            0 => 0.0,
            step => {
                let (less, more) = (counts[step - 1], counts[step]);
                (step as f32 - (more - wanted) / (more - less)) / STEPS as f32
            }
        }
    }

    /// Takes in strokes that are on the paper already.
    pub(super) fn add_painted(&mut self, strokes: &[&Stroke], nib: &Nib) {
        self.add(strokes.iter().map(|&stroke| (stroke, [[0.0, 1.0]; 6])).collect(), nib);
    }

    pub(super) fn add_candidates(&mut self, candidates: &[Candidate], touch: &Touch, nib: &Nib) {
        let all = candidates
            .iter()
            .flat_map(|it| it.ghost.strokes.iter().map(|own| (own, it.growth(touch))));
        self.add(all.collect(), nib);
    }

    /// Each stroke with its growth.
    fn add(&mut self, strokes: Vec<(&Stroke, Growth)>, nib: &Nib) {
        let Self { bounds, pitch, probes, counts } = self;
        let mut bands = vec![Vec::new(); probes.height.div_ceil(BAND)];
        for each @ (stroke, _) in strokes {
            let (Rect { y0, y1, .. }, reach) =
                (stroke.bounds(), f64::from(stroke.size * nib.width(1.0)) + *pitch);
            let [first, last] =
                [y0 - reach, y1 + reach].map(|y| ((y - bounds.y0) / *pitch) as usize / BAND);
            bands.iter_mut().take(last + 1).skip(first).for_each(|band| band.push(each));
        }
        let width = probes.width;
        probes.cells.par_chunks_mut(BAND * width).zip(bands).enumerate().for_each(
            |(band, (rows, strokes))| {
                let origin = bounds.origin() + Vec2::new(0.0, (band * BAND) as f64 * *pitch);
                for (stroke, growth) in strokes {
                    pieces(stroke, growth, nib, (origin, *pitch))
                        .for_each(|piece| piece.ink(rows, width));
                }
            },
        );
        let of_cell = |x: usize, y: usize| {
            let mut counts = [0_u16; OUTSIDE as usize + 1];
            let rows = (0..PROBES).map(|row| &probes.cells[(PROBES * y + row) * width..]);
            rows.flat_map(|row| &row[PROBES * x..][..PROBES])
                .for_each(|&step| counts[usize::from(step)] += 1);
            let mut total = 0;
            Counts::from_fn(|step, _| {
                total += counts[step];
                total.into()
            })
        };
        *counts = Grid::from_fn(counts.width, counts.height, of_cell).blurred(SQUINT);
    }
}

/// Of a stroke, among probes that are a `pitch` apart from an `origin`. Close samples are passed over.
fn pieces<'a>(
    stroke: &'a Stroke,
    growth: Growth,
    nib: &'a Nib,
    (origin, pitch): (Point, f64),
) -> impl Iterator<Item = Piece> + 'a {
    let (scale, last) = ((1.0 / pitch) as f32, stroke.samples.len() - 1);
    let place =
        move |it: Sample| [(it.x - origin.x as f32) * scale, (it.y - origin.y as f32) * scale];
    let mut first = 0;
    stroke.samples.iter().enumerate().filter_map(move |(number, &to)| {
        let (start, end) = (place(stroke.samples[first]), place(to));
        let along = [end[0] - start[0], end[1] - start[1]];
        if along[0].abs() + along[1].abs() < PROBES as f32 / 2.0 && number < last {
            return None;
        }
        let passed = &stroke.samples[std::mem::replace(&mut first, number)..=number];
        let reach = |firmness: f32| {
            let width = |sample: &Sample| nib.width(sample.pressure * firmness);
            let ends = width(&passed[0]).midpoint(width(&to));
            let inner: f32 = passed.iter().skip(1).rev().skip(1).map(width).sum();
            stroke.size * scale * (ends + inner) / (passed.len() - 1).max(1) as f32 / 2.0
        };
        Some(Piece {
            start,
            along,
            growth: growth.map(|[level, it]| [level * STEPS as f32, reach(it)]),
        })
    })
}

impl Piece {
    /// Lowers the probes that it reaches, in some `rows` of this `width`.
    #[inline]
    fn ink(&self, rows: &mut [u8], width: usize) {
        let Self { start: [x0, y0], along: [dx, dy], growth } = *self;
        let (reach, shortness) = (growth[growth.len() - 1][1], 1.0 / (dx * dx + dy * dy).max(1e-9));
        let span = |from: f32, by: f32, count: usize| {
            (from + by.min(0.0) - reach) as usize
                ..((from + by.max(0.0) + reach + 1.0) as usize).min(count)
        };
        let columns = span(x0, dx, width);
        for y in span(y0, dy, rows.len() / width) {
            for (x, probe) in
                columns.clone().zip(&mut rows[y * width..][columns.start.min(width)..])
            {
                let (across, down) = (x as f32 + shift(y) - x0, y as f32 + shift(x) - y0);
                let share = ((across * dx + down * dy) * shortness).clamp(0.0, 1.0);
                let squared = (across - share * dx).powi(2) + (down - share * dy).powi(2);
                if squared < reach * reach && *probe != OUTSIDE {
                    *probe = (*probe).min(self.step_reaching(squared.sqrt()));
                }
            }
        }
    }

    #[inline]
    fn step_reaching(&self, distance: f32) -> u8 {
        let after =
            1 + self.growth[1..self.growth.len() - 1].iter().filter(|it| distance > it[1]).count();
        let ([from, near], [to, far]) = (self.growth[after - 1], self.growth[after]);
        let share = if distance > near { (distance - near) / (far - near) } else { 0.0 };
        (from + (to - from) * share + 0.999) as u8
    }
}

/// Each row and each column of probes is shifted by the golden section from the last, or lines that lie
/// square to them would hit all or miss all.
#[inline]
fn shift(number: usize) -> f32 {
    f32::from((number % BAND * 158) as u8) / 256.0
}
