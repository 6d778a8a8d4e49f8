//! The ink of a drawing on paper: dark on light or light on dark, however it is lit.

use super::sheet::without_desk;
use crate::raster::{Grid, Paper, Tint, has_light_lines, lightness};
use crate::stroke::fit::mean;

/// At least this share is bare paper.
const BARE_SHARE: f64 = 0.66;
/// Bare paper is within this much of its neighbours' lightness. Beside what is too dark for a
/// shadow, it has this share of the lightest.
const PAPER_NOISE: f32 = 0.05;
const DIMMEST_PAPER: f32 = 0.6;
/// It is also within this share of the darkest ink, or a hazy photo would be all paper.
const NOISE_SHARE: f32 = 0.12;
/// The light on the paper changes over this share of the picture's side.
const LIGHTING: f64 = 0.25;
/// Pixels of blur, against the scanner's noise.
const INK_BLUR: f32 = 0.7;
/// The darkest ink must stand this far out of the paper's noise, and any ink this far.
const LEAST_CONTRAST: f32 = 3.0 * PAPER_NOISE;
const FAINTEST_INK: f32 = 2.0 * PAPER_NOISE;
/// To tell a drawing from a photo, ink is what has this share of the darkest.
const INK_SHARE: f32 = 0.32;
/// Ink is a line up to this share of the picture's side. Wider, it is an area.
const WIDEST_LINE: f32 = 0.016;
/// In pixels.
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

pub(super) struct LineArt {
    /// Each pixel's share of the darkest ink.
    pub(super) ink: Grid<f32>,
    /// Less than this may be the paper's own.
    pub(super) faintest: f32,
}

/// `None` unless the picture is lines on paper.
pub(super) fn line_art(tints: &Grid<Tint>) -> Option<LineArt> {
    let is_negative = has_light_lines((tints.width, tints.height), |x, y| lightness(tints[(x, y)]));
    let negative = is_negative.then(|| tints.map(|tint| Tint::new(1.0, 1.0, 1.0) - tint));
    let tints = negative.as_ref().unwrap_or(tints);
    let on_sheet = without_desk(tints).and_then(|(sheet, share)| ink_on(&sheet, share));
    on_sheet.or_else(|| ink_on(tints, 1.0))
}

/// The paper has a `share` of the picture, and the rest is blank.
fn ink_on(tints: &Grid<Tint>, share: f64) -> Option<LineArt> {
    let side = tints.width.max(tints.height) as f32;
    let paper = Paper::beneath(tints, LIGHTING * f64::from(side));
    let shaded = paper.with_shadows();
    let left = shaded.as_ref().unwrap_or(&paper).divide(tints);
    let ink = left.map(|left| 1.0 - lightness(left)).blurred(INK_BLUR);
    let lightest = tints.cells.iter().copied().map(lightness).fold(0.0, f32::max);
    let dimmest = if shaded.is_some() { 0.0 } else { DIMMEST_PAPER * lightest };
    let darkest = ink.cells.iter().copied().fold(0.0, f32::max);
    let noise = PAPER_NOISE.min(NOISE_SHARE * darkest);
    let is_bare = |(ink, &tint): (&f32, &Tint)| ink.abs() < noise && lightness(tint) > dimmest;
    let bare = mean(ink.cells.iter().zip(&tints.cells).map(is_bare).map(f64::from));
    if 1.0 - (1.0 - bare) / share < BARE_SHARE || darkest < LEAST_CONTRAST {
        return None;
    }
    let threshold = (darkest * INK_SHARE).max(FAINTEST_INK);
    let inked = ink.map(|ink| f32::from(ink > threshold));
    // Where a blur is still nearly solid, the ink is an area.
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
    let amount: f32 = inked.cells.iter().sum();
    let is_mostly_areas = 2.0 * inner.len() as f32 > amount;
    // A wall with a nail in it is no sheet with a drawing.
    let is_blank = share < 1.0 && amount < side;
    if is_blank || (is_mostly_areas && mean(inner.iter().map(is_rough)) > ROUGH_SHARE) {
        return None;
    }
    Some(LineArt { ink: ink.map(|ink| ink.max(0.0) / darkest), faintest: PAPER_NOISE / darkest })
}
