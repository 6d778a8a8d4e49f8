//! The paths along the middles of what is marked in a grid.

use kurbo::Point;

use crate::pencil::layers::Pressed;
use crate::raster::{Grid, Skeleton};
use crate::stroke::chain::chained;
use crate::stroke::fit::mean;
use crate::stroke::polyline;

/// Pixels: the spurs that are pruned, the smoothing of a path, and the reach of a mean along it.
const SPUR: usize = 6;
const SMOOTHING: f64 = 2.0;
const REACH: usize = 4;
/// Paths run straight on through a fork, as the hand that drew them did. These are the pixels between their ends,
/// those over which their directions are taken, and the cosine of the sharpest turn.
const FORK: (f64, usize) = (5.0, 12);
const STRAIGHT: f64 = 0.7;

/// Of all that has some `strength`, with that.
pub(super) fn middles(strength: &Grid<f32>, shortest: f64) -> Vec<Vec<Pressed>> {
    let skeleton = Skeleton::of(strength.map(|strength| strength > 0.0)).pruned(SPUR);
    let mut paths = chained(&skeleton.paths(), |point| point, FORK, STRAIGHT);
    paths.retain(|path| polyline::length(path.iter().copied()) >= shortest);
    let pressed = |path: &Vec<Point>| {
        let strengths: Vec<_> = path.iter().map(|&it| strength.nearest(it).into()).collect();
        polyline::smoothed(path, SMOOTHING).into_iter().zip(steadied(&strengths)).collect()
    };
    paths.iter().map(pressed).collect()
}

/// Each of some values along a path, as the mean of those around it.
pub(super) fn steadied(values: &[f64]) -> impl Iterator<Item = f64> {
    (0..values.len()).map(|own| {
        mean(values[own.saturating_sub(REACH)..values.len().min(own + REACH + 1)].iter().copied())
    })
}
