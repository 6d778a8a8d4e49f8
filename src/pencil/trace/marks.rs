//! Takes line art apart: into lines with their weights and tones, dots, and patches of solid tone.
//!
//! A patch is what is left when all that is narrow has been taken away (a morphological opening). The lines are
//! the rest. A name that ends in `_BY_DETAIL` is what the most detail takes off the one before.

use kurbo::{Point, Vec2};

use super::line_art::LineArt;
use super::middles::{middles, steadied};
use super::tone::Tone;
use crate::error::Result;
use crate::pencil::drawn::Station;
use crate::pencil::layers::Pressed;
use crate::raster::{Grid, Region};
use crate::stroke::polyline;
use crate::task::Task;

/// A line reaches up to this share of the picture's side from its middle, or else so many pixels.
const WIDEST: f32 = 0.002;
const LEAST_WIDEST: usize = 3;
/// A line has this share of the darkest ink.
const FAINTEST: f32 = 0.21;
const FAINTEST_BY_DETAIL: f32 = 0.2;
/// Its pixels have this share of the darkest within so many. So lines that lie close together stay apart.
const CREST: f32 = 0.62;
const CREST_REACH: usize = 2;
/// In pixels. A fainter line must be longer, to have as much ink as this many of the darkest.
const SHORTEST: f64 = 3.0;
const LEAST_INK: f64 = 2.0;
/// The blur against noise has added this to the square of its width. The pencil gets a share of the rest, as
/// graphite has a soft edge beyond that.
const BLURRED: f64 = 3.0;
const SOLID: f64 = 0.8;
/// The pressure of the darkest ink: in a line, and in a patch.
const LINE_PRESSURE: f64 = 1.3;
const PATCH_PRESSURE: f64 = 0.9;
/// The power by which paler lines fade.
const FADING: f64 = 0.9;
/// A patch has this share of the darkest ink. From the second it has an edge to draw.
const PATCH: [f32; 2] = [0.16, 0.55];
/// Its hatches are this many millimetres apart, but no less than a pixel.
const HATCH_SPACING: f64 = 0.55;
/// The pixels in the smallest dot.
const SMALLEST_DOT: f32 = 11.0;
const SMALLEST_DOT_BY_DETAIL: f32 = 10.0;
/// A paler speck is dirt, or the grain of the paper.
const FAINTEST_DOT: f32 = 0.38;

/// A `cell` of the art is so many millimetres.
pub(super) fn lines(
    art: &LineArt,
    detail: f32,
    cell: f64,
    task: &Task,
) -> Result<Vec<Vec<Station>>> {
    let Grid { width, height, .. } = art.ink;
    let reach = ((WIDEST * width.max(height) as f32).round() as usize).max(LEAST_WIDEST);
    let broad = art.ink.least_within(reach).most_within(reach);
    let narrow = Grid::from_fn(width, height, |x, y| art.ink[(x, y)] - broad[(x, y)]);
    let (peaks, faintest) = (
        narrow.most_within(CREST_REACH),
        (FAINTEST - FAINTEST_BY_DETAIL * detail).max(art.faintest),
    );
    let crests = Grid::from_fn(width, height, |x, y| {
        let own = narrow[(x, y)];
        if own > faintest.max(CREST * peaks[(x, y)]) { art.ink[(x, y)] } else { 0.0 }
    });
    let mut paths = middles(&crests, SHORTEST);
    paths.retain(|path| path.iter().map(|it| it.1).sum::<f64>() > LEAST_INK);
    task.reach(0.6)?;
    let mut lines: Vec<_> = paths.iter().map(|path| weighed(path, &narrow, reach)).collect();
    lines.extend(dots(&crests, &paths, detail));

    let patches = broad.map(|it| if it > PATCH[0].max(art.faintest) { it } else { 0.0 });
    if patches.cells.iter().any(|&it| it > 0.0) {
        lines.extend(rims(&patches));
        let hatches = Tone::of_patches(patches).hatches((HATCH_SPACING / cell).max(1.0), task)?;
        lines.extend(hatches.iter().map(|it| shading(it, PATCH_PRESSURE)));
    }
    Ok(lines)
}

/// A hatch, with the `pressure` that its darkest places have.
pub(super) fn shading(hatch: &[Pressed], pressure: f64) -> Vec<Station> {
    hatch
        .iter()
        .map(|&(point, share)| Station { point, width: None, pressure: pressure * share })
        .collect()
}

/// A line lies in the middle of its `ink`. It is as wide as that would be, were all of it as dark as the middle.
fn weighed(path: &[Pressed], ink: &Grid<f32>, reach: usize) -> Vec<Station> {
    let across = |own: usize| {
        polyline::unit(path[(own + 2).min(path.len() - 1)].0 - path[own.saturating_sub(2)].0)
            .turn_90()
    };
    let section = |own: usize| {
        let (point, middle) = (path[own].0, ink.sample(path[own].0).max(1e-3));
        let [right, left] = [across(own), -across(own)].map(|way| {
            let inks = (1..=reach + 1).map(|step| ink.sample(point + way * step as f64));
            // Where it gets darker again, another line begins.
            let own = inks.scan(middle, |last, ink| {
                (ink < 1.15 * std::mem::replace(last, ink)).then_some(ink)
            });
            f64::from(own.sum::<f32>() / middle)
        });
        ((1.0 + right + left).min(2.0 * reach as f64 + 1.0), (right - left) / 2.0)
    };
    let (widths, shifts): (Vec<_>, Vec<_>) = (0..path.len()).map(section).unzip();
    let station = |(own, (width, shift)): (usize, (f64, f64))| Station {
        point: path[own].0 + across(own) * shift.clamp(-1.0, 1.0),
        width: Some(SOLID * (width * width - BLURRED).max(0.5).sqrt()),
        pressure: LINE_PRESSURE * path[own].1.powf(FADING),
    };
    steadied(&widths).zip(steadied(&shifts)).enumerate().map(station).collect()
}

/// Around the dark patches.
fn rims(patches: &Grid<f32>) -> impl Iterator<Item = Vec<Station>> {
    let dark = Region::of_cells(patches.least_within(1).map(|it| it > PATCH[1]), 1.0);
    dark.boundaries(0).into_iter().map(|ring| {
        let length = polyline::sides(&ring).map(kurbo::Line::length).sum::<f64>();
        let points: Vec<_> =
            polyline::walk(ring.iter().chain(&ring[..1]).copied(), length / length.ceil())
                .take(length.ceil() as usize + 1)
                .collect();
        let station =
            |point: Point| Station { point, width: None, pressure: patches.sample(point).into() };
        polyline::smoothed(&points, 1.5).into_iter().map(station).collect()
    })
}

/// One for each blot of `ink` that none of the `lines` runs through.
fn dots(ink: &Grid<f32>, lines: &[Vec<Pressed>], detail: f32) -> Vec<Vec<Station>> {
    let mut left = ink.map(|ink| ink > 0.0);
    for (point, _) in lines.iter().flatten() {
        let start = left.number_at(*point);
        left.take_blot(start);
    }
    let fewest = (SMALLEST_DOT - SMALLEST_DOT_BY_DETAIL * detail) as usize;
    let dot = |blot: Vec<usize>| {
        let (count, darkest) =
            (blot.len() as f64, blot.iter().map(|&it| ink.cells[it]).fold(0.0, f32::max));
        let middle = blot.iter().map(|&cell| ink.middle(cell).to_vec2()).sum::<Vec2>() / count;
        let (width, pressure) = (1.2 * count.sqrt(), LINE_PRESSURE * f64::from(darkest));
        let station = |side: f64| Station {
            point: middle.to_point() + (side * width, 0.0),
            width: Some(width),
            pressure,
        };
        (blot.len() >= fewest && darkest > FAINTEST_DOT)
            .then(|| [-0.15, 0.15].map(station).to_vec())
    };
    (0..ink.cells.len()).map(|cell| left.take_blot(cell)).filter_map(dot).collect()
}
