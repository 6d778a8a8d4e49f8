//! Makes a profile from a scan or a photo of some lines (the paper's phase A).
//!
//! The paper scans one upright line on white. We take out the paper's tint and light, find the
//! middle of every line, however it runs, and straighten each into a strip.

use kurbo::Point;

use super::plan::GRAPHITE;
use super::profile::{LANES, MOST_DRIFT, Pencil, middle};
use crate::error::{Error, Result};
use crate::raster::{Grid, Paper, Picture, Skeleton, Tint, lightness};
use crate::stroke::fit::{deviation, mean};
use crate::stroke::polyline;
use crate::svg::MM_PER_INCH;
use crate::task::Task;

/// Pixels on the longer side: enough for the grain of a line on a whole page.
const LARGEST: u32 = 4200;
/// A line covers at least this much of the paper.
const FAINTEST: f32 = 0.06;
/// The line's width in millimetres when the scan's resolution is unknown.
const USUAL_WIDTH: f64 = 0.5;
/// In widths: the shortest line that counts, the least of them in all, and the stretch over which
/// a change is one of pressure and not of grain.
const SHORTEST: f64 = 2.5;
const LEAST_IN_ALL: f64 = 12.0;
const PRESSURE_SPAN: f64 = 8.0;

/// Some lines of a scan, straightened.
pub(super) struct Specimen {
    pub(super) strips: Vec<Grid<f32>>,
    /// At half their darkness, in the scan's pixels.
    pub(super) width: f64,
}

impl Pencil {
    /// The pencil that drew the lines in a scan or a photo. Without its `dpi`, they count as
    /// half a millimetre wide.
    ///
    /// # Errors
    /// When the picture shows no lines, or `name` or `dpi` is unfit.
    pub fn calibrate(scan: &Picture, name: &str, dpi: Option<f64>) -> Result<Self> {
        Self::calibrate_with(scan, name, dpi, &Task::new())
    }

    /// As [`calibrate`](Self::calibrate), but it can be watched and stopped.
    ///
    /// # Errors
    /// As [`calibrate`](Self::calibrate), and when `task` is cancelled.
    pub fn calibrate_with(
        scan: &Picture,
        name: &str,
        dpi: Option<f64>,
        task: &Task,
    ) -> Result<Self> {
        dpi.map(super::check_dpi).transpose()?;
        let specimen = Specimen::find(scan, task)?;
        let width = dpi.map_or(USUAL_WIDTH, |dpi| specimen.width * MM_PER_INCH / dpi);
        let pencil = specimen.into_pencil(name.trim(), width);
        pencil.validate()?;
        task.reach(1.0)?;
        Ok(pencil)
    }
}

impl Specimen {
    pub(super) fn find(scan: &Picture, task: &Task) -> Result<Self> {
        let reduction = scan.reduction_to(LARGEST);
        let tints = scan.tints(reduction);
        task.reach(0.1)?;
        let widest = tints.width.min(tints.height) as f64 / 4.0;
        let left = Paper::beneath(&tints, widest).divide(&tints);
        let darkest = 1.0 - GRAPHITE.channels()[1] as f32 / 255.0;
        let cover = left.map(|left| (1.0 - lightness(left)) / darkest);
        // Ruled lines and other pens are coloured, and so leave one channel nearly whole.
        let grey = left.map(|left: Tint| 1.0 - left.red.max(left.green).max(left.blue));
        let no_line = || {
            Error::Invalid("there is no pencil line to measure: draw a few, apart, on plain paper, and crop the picture to them".into())
        };

        let (paths, mut width) = middles(&grey, task)?.ok_or_else(no_line)?;
        for _ in 0..2 {
            task.reach(0.8)?;
            width = half_width(&straighten(&cover, &paths, 1.5 * width, 32)).ok_or_else(no_line)?
                * 1.5
                * width;
        }
        let lanes = ((2.0 * width).round() as usize).clamp(*LANES.start(), *LANES.end());
        let strips = straighten(&cover, &paths, width, lanes);
        let rows: usize = strips.iter().map(|strip| strip.height).sum();
        if (rows as f64) < LEAST_IN_ALL * lanes as f64 / 2.0 {
            return Err(no_line());
        }
        Ok(Self { strips, width: width * reduction as f64 })
    }

    /// Takes the slow changes of pressure out of the strips, and counts what is left.
    pub(super) fn into_pencil(mut self, name: &str, width: f64) -> Pencil {
        let lanes = self.strips[0].width;
        let reach = (PRESSURE_SPAN * lanes as f64 / 4.0) as usize;
        let pressures: Vec<Vec<f64>> = self
            .strips
            .iter()
            .map(|strip| {
                let rows: Vec<_> = strip.cells.chunks(lanes).map(tone).collect();
                let around =
                    |row: usize| &rows[row.saturating_sub(reach)..rows.len().min(row + reach)];
                (0..rows.len()).map(|row| mean(around(row).iter().copied())).collect()
            })
            .collect();
        let usual = mean(pressures.concat());
        for (strip, pressures) in self.strips.iter_mut().zip(&pressures) {
            for (row, pressure) in strip.cells.chunks_mut(lanes).zip(pressures) {
                for cover in row {
                    *cover *= (usual / pressure).clamp(0.5, 2.0) as f32;
                }
            }
        }
        let drift = (deviation(pressures.concat()) / usual).min(MOST_DRIFT);
        Pencil::measure(name, width, drift, &self.strips)
    }
}

/// The mean cover in the middle of a row.
fn tone(row: &[f32]) -> f64 {
    mean(row[middle(row.len())].iter().map(|&cover| cover.into()))
}

/// The middles of the lines, and about their width.
fn middles(grey: &Grid<f32>, task: &Task) -> Result<Option<(Vec<Vec<Point>>, f64)>> {
    // Grain breaks a wide line up, until the blur suits the width.
    let mut blur = 1.0;
    loop {
        task.reach(0.7 - 0.4 / f64::from(blur))?;
        let smooth = grey.blurred(blur);
        let Some(threshold) = threshold(&smooth.cells) else { return Ok(None) };
        let inked = smooth.map(|cover| cover > threshold);
        let size = inked.cells.iter().filter(|&&is_inked| is_inked).count();
        if 2 * size > inked.cells.len() {
            return Ok(None);
        }
        let skeleton = Skeleton::of(inked);
        let width = size as f64 / skeleton.cells().count().max(1) as f64;
        if width < 7.0 * f64::from(blur) || blur > 10.0 {
            let paths = skeleton.pruned((2.0 * width) as usize).paths();
            let paths = paths.iter().map(|path| polyline::smoothed(path, 0.7 * width));
            return Ok(Some((paths.collect(), width)));
        }
        blur *= 2.0;
    }
}

/// Half of the typical cover of what is clearly not paper.
fn threshold(covers: &[f32]) -> Option<f32> {
    let mut threshold = FAINTEST;
    for _ in 0..8 {
        let above = covers.iter().filter(|&&cover| cover > threshold);
        threshold = (0.62 * mean(above.map(|&cover| cover.into())) as f32).max(FAINTEST);
    }
    covers.iter().any(|&cover| cover > 1.3 * threshold).then_some(threshold)
}

/// Strips of `lanes` across twice `width`, wherever a path runs clear of others and of its ends.
fn straighten(cover: &Grid<f32>, paths: &[Vec<Point>], width: f64, lanes: usize) -> Vec<Grid<f32>> {
    let step = 2.0 * width / lanes as f64;
    let coarse = (step > 1.3).then(|| cover.blurred(0.4 * step as f32));
    let cover = coarse.as_ref().unwrap_or(cover);
    let mut strips = Vec::new();
    for path in paths {
        let count = (polyline::length(path.iter().copied()) / step) as usize;
        let places: Vec<_> = polyline::walk(path.iter().copied(), step).take(count).collect();
        let rows: Vec<Vec<f32>> = places
            .windows(lanes / 2 * 2 + 1)
            .map(|near| {
                let across = step * polyline::unit(near[near.len() - 1] - near[0]).turn_90();
                let aside = |lane: usize| across * (lane as f64 - (lanes - 1) as f64 / 2.0);
                (0..lanes).map(|lane| cover.sample_cubic(near[lanes / 2] + aside(lane))).collect()
            })
            .collect();
        let usual = mean(rows.iter().map(|row| tone(row))) as f32;
        let is_crowded = |row: &Vec<f32>| row[0].max(row[lanes - 1]) > 0.6 * usual;
        let clear = rows
            .split(is_crowded)
            .filter(|rows| rows.len() as f64 * step >= SHORTEST * width / 1.5);
        strips.extend(clear.map(|rows| Grid {
            cells: rows.concat(),
            width: lanes,
            height: rows.len(),
        }));
    }
    strips
}

/// The width of the strips' mean line at half its darkness, as a share of half of theirs.
fn half_width(strips: &[Grid<f32>]) -> Option<f64> {
    let lanes = strips.first()?.width;
    let lane = |lane: usize| {
        strips.iter().flat_map(move |strip| strip.cells[lane..].iter().step_by(lanes))
    };
    let bell: Vec<_> = (0..lanes).map(|i| mean(lane(i).map(|&cover| cover.into()))).collect();
    let half = bell.iter().copied().fold(0.0, f64::max) / 2.0;
    let above = bell.windows(2).map(|pair| {
        let (low, high) = (pair[0].min(pair[1]), pair[0].max(pair[1]));
        ((high - half) / (high - low).max(1e-9)).clamp(0.0, 1.0)
    });
    (half > f64::from(FAINTEST) / 2.0).then(|| 2.0 * above.sum::<f64>() / lanes as f64)
}
