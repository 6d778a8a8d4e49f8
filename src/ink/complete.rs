//! Fills the hidden part of an object with patches of its own texture.
//!
//! From the rim of the hole inwards, each place takes the patch of the visible part that best
//! agrees with what is known around it, and patches fade into each other.

use std::collections::VecDeque;

use super::ground::{BARE, FAINTEST, Ink};
use super::texture::difference;
use crate::error::{Error, Result};
use crate::noise::mix;
use crate::raster::{Grid, lightness};
use crate::task::Task;

/// Patches that are tried at random for each place, besides the one that continues its neighbour.
const TRIES: u64 = 160;
/// Pixels from a patch's middle to its side.
const LEAST_RADIUS: usize = 2;
const MOST_RADIUS: usize = 14;

/// `seen` covers what the artist marked as visible, and `whole` the object as it should be.
pub(super) fn complete(
    ink: &mut Grid<Ink>,
    seen: &Grid<f32>,
    whole: &Grid<f32>,
    task: &Task,
) -> Result<()> {
    let (width, height) = (ink.width, ink.height);
    // The body of the object: its veins and dry gaps count, and its pale rim does not.
    let body = ink.map(|ink| f32::from(lightness(ink) > FAINTEST)).blurred(2.0);
    let mut known =
        Grid::from_fn(width, height, |x, y| f32::from(body[(x, y)] > 0.85 && seen[(x, y)] > 0.99));
    let size = known.cells.iter().sum::<f32>().sqrt() as usize;
    let sizes = (LEAST_RADIUS..=(size / 7).clamp(LEAST_RADIUS, MOST_RADIUS))
        .rev()
        .map(|radius| (radius, sources(&known, radius)));
    let mut sizes = sizes.filter(|(radius, sources)| sources.len() >= 4 * radius);
    let (radius, sources) = sizes
        .next()
        .ok_or_else(|| Error::Invalid("too little of the object shows to complete it".into()))?;

    let steps = -(radius as isize)..=radius as isize;
    let patch: Vec<_> = steps.clone().flat_map(|y| steps.clone().map(move |x| (x, y))).collect();
    let beside = |cell: usize, (right, down): (isize, isize)| {
        let (x, y) =
            ((cell % width).checked_add_signed(right)?, (cell / width).checked_add_signed(down)?);
        (x < width && y < height).then_some(y * width + x)
    };
    let (original, is_original) = (ink.clone(), known.map(|known| known > 0.0));
    let mut origins: Vec<_> = (0..ink.cells.len()).collect();
    let order = inwards(&is_original, whole);
    for (done, &(cell, from)) in order.iter().enumerate() {
        task.reach(0.2 + 0.7 * done as f64 / order.len() as f64)?;
        if known.cells[cell] > 0.3 {
            continue;
        }
        let mismatch = |source: usize| -> f32 {
            let pairs = patch
                .iter()
                .step_by(3)
                .filter_map(|&step| Some((beside(cell, step)?, beside(source, step)?)));
            pairs
                .map(|(here, there)| {
                    known.cells[here].min(1.0) * difference(ink.cells[here], original.cells[there])
                })
                .sum()
        };
        let sequel = (origins[from] + cell)
            .checked_sub(from)
            .filter(|sequel| sources.binary_search(sequel).is_ok());
        let tried = (0..TRIES)
            .map(|number| sources[mix(cell as u64, number) as usize % sources.len()])
            .chain(sequel);
        let best = tried
            .map(|source| (mismatch(source), source))
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(cell, |best| best.1);
        for &step in &patch {
            let (Some(here), Some(there)) = (beside(cell, step), beside(best, step)) else {
                continue;
            };
            let weight =
                (1.0 - (step.0 as f32).hypot(step.1 as f32) / radius as f32).max(0.0).powi(2);
            if weight > 0.0 && !is_original.cells[here] {
                known.cells[here] += weight;
                ink.cells[here] = ink.cells[here]
                    + (original.cells[there] - ink.cells[here]) * (weight / known.cells[here]);
                origins[here] = there;
            }
        }
    }
    // Outside the outline, the visible part keeps its own edge.
    for (cell, ink) in ink.cells.iter_mut().enumerate() {
        let made = if known.cells[cell] > 0.0 { *ink } else { BARE };
        *ink = original.cells[cell] + (made - original.cells[cell]) * whole.cells[cell];
    }
    Ok(())
}

/// The cells, in order, around which a whole patch is known.
fn sources(known: &Grid<f32>, radius: usize) -> Vec<usize> {
    let is_whole = |&cell: &usize| {
        let (x, y) = (cell % known.width, cell / known.width);
        let around = |at: usize| at - radius..=at + radius;
        x.min(y) >= radius && around(y).all(|y| around(x).all(|x| known.clamped(x, y) > 0.0))
    };
    (0..known.cells.len()).filter(is_whole).collect()
}

/// The cells of the hole, nearest to the known part first, each with the cell that led to it.
fn inwards(is_known: &Grid<bool>, whole: &Grid<f32>) -> Vec<(usize, usize)> {
    let mut is_reached = is_known.cells.clone();
    let mut front: VecDeque<_> = (0..is_reached.len()).filter(|&cell| is_reached[cell]).collect();
    let mut order = Vec::new();
    while let Some(cell) = front.pop_front() {
        for near in
            whole.beside(cell).filter(|&near| !std::mem::replace(&mut is_reached[near], true))
        {
            front.push_back(near);
            order.extend((whole.cells[near] > 0.0).then_some((near, cell)));
        }
    }
    order
}
