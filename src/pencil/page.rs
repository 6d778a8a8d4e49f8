//! Lays graphite along the strokes, a band of rows on each thread.
//!
//! A stroke is cut into pieces that meet on the bisectors of its joints, so that each pixel is
//! touched once by a stroke, and again only by one that crosses it.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use super::graphite::Graphite;
use super::hand::{PencilStroke, Touch};
use crate::error::Result;
use crate::raster::{Border, Picture};
use crate::task::Task;

const BAND: usize = 64;
/// Even 8B leaves a little of the paper showing.
const DENSEST: f32 = 0.97;

/// Some pieces of a stroke, by the touches that they start at.
type Run<'a> = (&'a PencilStroke, Range<usize>);

/// Progress runs from `begun` to 1.
pub(super) fn draw(
    strokes: &[PencilStroke],
    graphite: &Graphite,
    [width, height]: [u32; 2],
    task: &Task,
    begun: f64,
) -> Result<Picture> {
    let columns = width as usize;
    let bands = sort_into_bands(strokes, graphite, (height as usize).div_ceil(BAND));
    let is_one_color = strokes.windows(2).all(|pair| pair[0].color == pair[1].color);
    let mut pixels = vec![0; 4 * columns * height as usize];
    let done = AtomicUsize::new(0);
    let rows = pixels.as_chunks_mut().0.par_chunks_mut(BAND * columns);
    rows.zip(&bands).enumerate().try_for_each(|(number, (pixels, runs))| {
        let top = number * BAND;
        if is_one_color {
            let [red, green, blue] = strokes
                .first()
                .map_or([0.0; 3], |stroke| stroke.color.channels())
                .map(|channel| channel as u8);
            let band = Band::of(runs, graphite, columns, top, pixels.len(), |_| [1.0]);
            for (pixel, [cover]) in pixels.iter_mut().zip(band) {
                *pixel = or_blank([red, green, blue, (255.0 * cover + 0.5) as u8]);
            }
        } else {
            let band = Band::of(runs, graphite, columns, top, pixels.len(), |stroke| {
                let [red, green, blue] = stroke.color.channels().map(|channel| channel as f32);
                [red, green, blue, 1.0]
            });
            for (pixel, [red, green, blue, cover]) in pixels.iter_mut().zip(band) {
                let straight = [red / cover, green / cover, blue / cover, 255.0 * cover];
                *pixel = or_blank(straight.map(|channel| (channel + 0.5) as u8));
            }
        }
        let share = (done.fetch_add(1, Relaxed) + 1) as f64 / bands.len() as f64;
        task.reach(begun + (1.0 - begun) * share)
    })?;
    Picture::new(pixels, width, height)
}

/// Bare paper is clear white, for programs that ignore alpha.
fn or_blank(pixel: [u8; 4]) -> [u8; 4] {
    if pixel[3] == 0 { [u8::MAX, u8::MAX, u8::MAX, 0] } else { pixel }
}

fn sort_into_bands<'a>(
    strokes: &'a [PencilStroke],
    graphite: &Graphite,
    count: usize,
) -> Vec<Vec<Run<'a>>> {
    let mut bands: Vec<Vec<Run<'_>>> = vec![Vec::new(); count];
    for stroke in strokes {
        let reach = graphite.reach(stroke.weight);
        for (number, ends) in stroke.touches.windows(2).enumerate() {
            let (top, bottom) =
                (ends[0].y.min(ends[1].y) - reach, ends[0].y.max(ends[1].y) + reach);
            let touched = top as usize / BAND..((bottom + BAND as f32) as usize / BAND).min(count);
            for runs in bands.get_mut(touched).unwrap_or_default() {
                match runs.last_mut() {
                    Some((last, run)) if std::ptr::eq(*last, stroke) && run.end == number => {
                        run.end += 1;
                    }
                    _ => runs.push((stroke, number..number + 1)),
                }
            }
        }
    }
    bands
}

/// Premultiplied channels, of which the last is the cover.
struct Band<const CHANNELS: usize> {
    cells: Vec<[f32; CHANNELS]>,
    columns: usize,
    rows: Range<usize>,
}

impl<const CHANNELS: usize> Band<CHANNELS> {
    fn of(
        runs: &[Run<'_>],
        graphite: &Graphite,
        columns: usize,
        top: usize,
        length: usize,
        lead: impl Fn(&PencilStroke) -> [f32; CHANNELS],
    ) -> Vec<[f32; CHANNELS]> {
        let rows = top..top + length / columns;
        let mut band = Self { cells: vec![[0.0; CHANNELS]; length], columns, rows };
        for (stroke, run) in runs {
            for ends in stroke.touches[run.start..=run.end].windows(2) {
                band.lay(&ends[0], &ends[1], stroke, graphite, lead(stroke));
            }
        }
        band.cells
    }

    #[inline]
    fn lay(
        &mut self,
        from: &Touch,
        to: &Touch,
        stroke: &PencilStroke,
        graphite: &Graphite,
        lead: [f32; CHANNELS],
    ) {
        let (dx, dy) = (to.x - from.x, to.y - from.y);
        let length = (dx * dx + dy * dy).sqrt().max(1e-6);
        let (ahead_x, ahead_y) = (dx / length, dy / length);
        let strip = graphite.filtered(stroke.weight, from.pressure.midpoint(to.pressure));
        let lane = graphite.lane() * stroke.weight * strip.coarseness;
        let half = strip.half * lane * from.width.max(to.width);
        let (start, stretch) = (from.along / lane, (to.along - from.along) / lane);
        let (narrow, narrower) = (1.0 / (lane * from.width), 1.0 / (lane * to.width));

        let sides = [(-ahead_y, ahead_x), (ahead_y, -ahead_x)]
            .map(|(x, y)| Border::new(from.x - half * x, from.y - half * y, x, y));
        let [begins, ends] = [from, to].map(|at| Border::new(at.x, at.y, at.ahead_x, at.ahead_y));
        // A mitre reaches further than the piece's own corners.
        let reach = half * (ahead_x.abs() + 0.6 * ahead_y.abs()) + 0.5;
        let top = ((from.y.min(to.y) - reach + 1.0) as usize).max(self.rows.start);
        let bottom = ((from.y.max(to.y) + reach) as usize).min(self.rows.end);
        let (left, right) = (from.x.min(to.x) - 1.2 * half, from.x.max(to.x) + 1.2 * half);
        for row in top..bottom {
            let y = row as f32 + 0.5;
            let mut span = (left.max(0.0), right.min(self.columns as f32));
            for (border, is_inside) in
                [(&sides[0], true), (&sides[1], true), (&begins, true), (&ends, false)]
            {
                span = border.cut(span, y, is_inside);
            }
            let columns = (span.0 + 0.5) as usize..(span.1 + 0.5) as usize;
            let cells = &mut self.cells[(row - self.rows.start) * self.columns..];
            let (mut x, y) = (columns.start as f32 + 0.5 - from.x, y - from.y);
            for cell in cells.get_mut(columns).unwrap_or_default() {
                let share = (x * ahead_x + y * ahead_y) * (1.0 / length);
                let within = share.clamp(0.0, 1.0);
                let aside = (y * ahead_x - x * ahead_y) * (narrow + (narrower - narrow) * within);
                let pressure = from.pressure + (to.pressure - from.pressure) * within;
                let cover = strip.at(start + stretch * share, aside * stroke.side) * pressure;
                let cover = if cover < DENSEST { cover } else { DENSEST };
                for (channel, lead) in cell.iter_mut().zip(lead) {
                    *channel += (lead - *channel) * cover;
                }
                x += 1.0;
            }
        }
    }
}
