//! Tone from layers of hatches that follow a form. Each layer begins at a darker tone, and presses harder from there.

use std::sync::Arc;

use kurbo::{Affine, Point, Rect, Vec2};
use rayon::prelude::*;

use crate::error::Result;
use crate::lay::PlainHatching;
use crate::noise::mix;
use crate::raster::{Grid, Region};
use crate::task::Task;

/// The darkness at which each layer begins. Its pressure is full this much darker.
pub(super) const ONSETS: [f64; 4] = [0.04, 0.26, 0.48, 0.68];
const RAMP: f64 = 0.5;
/// The power by which that grows. A very light touch leaves nothing on the paper.
const SOFTNESS: f64 = 0.75;
/// An area is looked at in at most so many cells along its side.
const MOST_CELLS: f64 = 2400.0;

/// A place, and the share of the pressure there.
pub(super) type Pressed = (Point, f64);

/// The way of a numbered layer at a point, as a unit vector.
pub(super) type Ways = Arc<dyn Fn(usize, Point) -> Option<Vec2> + Send + Sync>;

/// The strokes for a `darkness` from 0 to 1, within some `bounds`.
pub(super) fn hatches(
    darkness: &(impl Fn(Point) -> f64 + Sync),
    ways: &Ways,
    bounds: Rect,
    hatching: PlainHatching,
    task: &Task,
) -> Result<Vec<Vec<Pressed>>> {
    let side = (hatching.spacing / 2.0).max(bounds.size().max_side() / MOST_CELLS);
    let to_page = Affine::scale(side).then_translate(bounds.origin().to_vec2());
    let [width, height] = [bounds.width(), bounds.height()].map(|it| (it / side) as usize + 1);
    let tones = Grid::from_fn(width, height, |x, y| {
        darkness(to_page * Point::new(x as f64 + 0.5, y as f64 + 0.5)) as f32
    });
    let layer = |(number, onset): (usize, f64)| {
        let cells = tones.map(|tone| f64::from(tone) > onset);
        if !cells.cells.contains(&true) {
            return Ok(Vec::new());
        }
        let (ways, seed) = (Arc::clone(ways), mix(hatching.seed, number as u64));
        let hatching = PlainHatching { seed, spacing: hatching.spacing.max(side), ..hatching };
        let strokes =
            hatching.strokes(Region::new(cells, to_page), move |it| ways(number, it), task)?;
        let pressed = |stroke: &crate::stroke::Stroke| {
            let samples = stroke.subdivided(hatching.spacing).into_iter();
            let share = |point| ((darkness(point) - onset) / RAMP).clamp(0.0, 1.0).powf(SOFTNESS);
            samples.map(|it| (it.point(), f64::from(it.pressure) * share(it.point()))).collect()
        };
        Ok(strokes.iter().map(pressed).collect())
    };
    Ok(ONSETS.into_par_iter().enumerate().map(layer).collect::<Result<Vec<_>>>()?.concat())
}
