//! The ink of a drawing on paper: dark on light or light on dark, however it is lit.
//!
//! A name that ends in `_BY_DETAIL` is what the most detail takes off the one before.

use kurbo::{Point, Vec2};

use super::sheet::without_desk;
use crate::raster::{Grid, Paper, Tint, has_light_lines, lightness};
use crate::stroke::fit::mean;

/// At least this share is bare paper.
const BARE_SHARE: f64 = 0.66;
/// Bare paper is within this much of its neighbours' lightness. Beside what is too dark for a
/// shadow, it has this share of the lightest.
const PAPER_NOISE: f32 = 0.05;
const DIMMEST_PAPER: f32 = 0.6;
/// The light on the paper changes over this share of the picture's side.
const LIGHTING: f64 = 0.25;
/// Pixels of blur, against the scanner's noise.
const INK_BLUR: f32 = 0.7;
/// The darkest ink must stand this far out of the paper's noise, and any ink this far.
const LEAST_CONTRAST: f32 = 3.0 * PAPER_NOISE;
const FAINTEST_INK: f32 = 2.0 * PAPER_NOISE;
/// Ink is what has this share of the darkest.
const INK_SHARE: f32 = 0.5;
const INK_SHARE_BY_DETAIL: f32 = 0.36;
/// The pressure of the darkest ink. Over 1, so that most of a line is drawn in full.
const DARKEST_PRESSURE: f32 = 1.3;
/// Ink is a line up to this share of the picture's side. Wider, it is an area, and is outlined.
const WIDEST_LINE: f32 = 0.016;
/// In pixels. The rim of a narrower area would be less than one.
const NARROWEST_AREA: f32 = 12.0;
/// Shares of that width: the blur that finds an area's core, and the one that spreads the core.
const CORE_BLUR: f32 = 1.0 / 4.0;
const CORE_SPREAD: f32 = 1.0 / 6.0;
/// After the first blur, how solid a core is, and what else is within the rim.
const CORE: f32 = 0.97;
const WITHIN_RIM: f32 = 0.75;
/// After the second, how much of a core must reach there.
const NEAR_CORE: f32 = 0.004;
/// Ink that is mostly areas is a photo, if this share of them has a slope of this much over the
/// picture's side.
const ROUGH_SHARE: f64 = 0.25;
const ROUGH: f32 = 3.0;
/// The pixels in the smallest dot.
const SMALLEST_DOT: f32 = 14.0;
const SMALLEST_DOT_BY_DETAIL: f32 = 12.0;
/// A paler speck is dirt, or the grain of the paper.
const FAINTEST_DOT: f32 = 0.5;

/// How dark each pixel of a line is, if the picture is lines on paper.
pub(super) fn line_art(tints: &Grid<Tint>, detail: f32) -> Option<Grid<f32>> {
    let is_negative = has_light_lines((tints.width, tints.height), |x, y| lightness(tints[(x, y)]));
    let negative = is_negative.then(|| tints.map(|tint| Tint::new(1.0, 1.0, 1.0) - tint));
    let tints = negative.as_ref().unwrap_or(tints);
    let on_sheet = without_desk(tints).and_then(|(sheet, share)| ink_on(&sheet, share, detail));
    on_sheet.or_else(|| ink_on(tints, 1.0, detail))
}

/// The paper has a `share` of the picture, and the rest is blank.
fn ink_on(tints: &Grid<Tint>, share: f64, detail: f32) -> Option<Grid<f32>> {
    let side = tints.width.max(tints.height) as f32;
    let paper = Paper::beneath(tints, LIGHTING * f64::from(side));
    let shaded = paper.with_shadows();
    let left = shaded.as_ref().unwrap_or(&paper).divide(tints);
    let ink = left.map(|left| 1.0 - lightness(left)).blurred(INK_BLUR);
    let lightest = tints.cells.iter().copied().map(lightness).fold(0.0, f32::max);
    let dimmest = if shaded.is_some() { 0.0 } else { DIMMEST_PAPER * lightest };
    let is_bare =
        |(ink, &tint): (&f32, &Tint)| ink.abs() < PAPER_NOISE && lightness(tint) > dimmest;
    let bare = mean(ink.cells.iter().zip(&tints.cells).map(is_bare).map(f64::from));
    let darkest = ink.cells.iter().copied().fold(0.0, f32::max);
    if 1.0 - (1.0 - bare) / share < BARE_SHARE || darkest < LEAST_CONTRAST {
        return None;
    }
    let threshold = (darkest * (INK_SHARE - INK_SHARE_BY_DETAIL * detail)).max(FAINTEST_INK);
    let inked = ink.map(|ink| f32::from(ink > threshold));
    // Where a blur is still nearly solid, the ink is an area, and only its rim is kept.
    let widest = (WIDEST_LINE * side).max(NARROWEST_AREA);
    let solid = inked.blurred(CORE_BLUR * widest);
    let is_area = solid.map(|solid| f32::from(solid > CORE)).blurred(CORE_SPREAD * widest);
    let is_inner = |x, y| is_area[(x, y)] > NEAR_CORE && solid[(x, y)] > WITHIN_RIM;
    let cells = (0..ink.height).flat_map(|y| (0..ink.width).map(move |x| (x, y)));
    let inner: Vec<_> = cells.filter(|&(x, y)| is_inner(x, y)).collect();
    let is_rough = |&(x, y): &(usize, usize)| {
        let [right, down] = ink.slope(x, y);
        f64::from(right.hypot(down) * side > ROUGH)
    };
    let is_mostly_areas = 2.0 * inner.len() as f32 > inked.cells.iter().sum();
    if is_mostly_areas && mean(inner.iter().map(is_rough)) > ROUGH_SHARE {
        return None;
    }
    Some(Grid::from_fn(ink.width, ink.height, |x, y| {
        if is_inner(x, y) {
            0.0
        } else {
            inked[(x, y)] * (DARKEST_PRESSURE * ink[(x, y)] / darkest)
        }
    }))
}

/// A small ring on each blot of `ink` that none of the `lines` runs through.
pub(super) fn dots(ink: &Grid<f32>, lines: &[Vec<Point>], detail: f32) -> Vec<Vec<Point>> {
    let mut left = ink.map(|ink| ink > 0.0);
    for line in lines {
        let start = left.number_at(line[line.len() / 2]);
        left.take_blot(start);
    }
    let fewest = (SMALLEST_DOT - SMALLEST_DOT_BY_DETAIL * detail) as usize;
    let blots = (0..ink.cells.len()).map(|cell| left.take_blot(cell));
    let ring = |blot: Vec<usize>| {
        let count = blot.len() as f64;
        let middle = blot.iter().map(|&cell| ink.middle(cell).to_vec2()).sum::<Vec2>() / count;
        let radius = (count / std::f64::consts::PI).sqrt() / 3.0;
        (0..10)
            .map(move |step| (middle + Vec2::from_angle(0.7 * f64::from(step)) * radius).to_point())
    };
    let is_dark = |&cell: &usize| ink.cells[cell] > FAINTEST_DOT;
    let blots = blots.filter(|blot| blot.len() >= fewest && blot.iter().any(is_dark));
    blots.map(|blot| ring(blot).collect()).collect()
}
