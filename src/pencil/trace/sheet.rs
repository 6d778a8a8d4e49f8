//! Finds a sheet of paper that was photographed on a desk.

use std::collections::VecDeque;

use crate::raster::{Grid, Tint, lightness};
use crate::stroke::fit::mean;

/// The sheet is sought in so many cells along the longer side.
const SIDE: usize = 200;
/// Lines of up to twice this many cells across are looked past, and so much of the rim is given up.
const REACH: usize = 3;
/// On paper, the light changes by less than this share from cell to cell.
const SMOOTH: f32 = 0.04;
/// A sheet has this share of the picture, and at most this share of the picture's edge.
const SHARE: std::ops::Range<f64> = 0.15..0.98;
const MOST_EDGE: f64 = 0.5;
/// It is this much lighter than the desk.
const LIGHTER: f64 = 0.04;
/// It has this share of the box around it, as a turned rectangle does.
const FULLEST: f64 = 0.48;
/// And this share of the places halfway between two on its rim. A sky has things that stand out into it.
const CONVEX: f64 = 0.95;

/// The picture with paper in place of the desk, and the share of it that the sheet has.
pub(super) fn without_desk(picture: &Grid<Tint>) -> Option<(Grid<Tint>, f64)> {
    let step = picture.width.max(picture.height).div_ceil(SIDE);
    let small = picture.resized(picture.width.div_ceil(step), picture.height.div_ceil(step));
    let mut paper = small.lightest_within(REACH).darkest_within(REACH);
    let is_sheet = sheet(&paper.map(lightness))?;
    let share = mean(is_sheet.cells.iter().copied().map(f64::from));

    let rim = is_sheet.map(|is_in| Tint::new(1.0, 1.0, 1.0) * f32::from(is_in));
    let is_inner = rim.darkest_within(REACH).map(|tint| tint.red > 0.0);
    let mut is_known = is_inner.clone();
    let mut open: VecDeque<_> = (0..paper.cells.len()).filter(|&at| is_inner.cells[at]).collect();
    while let Some(cell) = open.pop_front() {
        for near in paper.beside(cell) {
            if !std::mem::replace(&mut is_known.cells[near], true) {
                paper.cells[near] = paper.cells[cell];
                open.push_back(near);
            }
        }
    }
    let cleared = Grid::from_fn(picture.width, picture.height, |x, y| {
        let cell = (x * small.width / picture.width, y * small.height / picture.height);
        if is_inner[cell] { picture[(x, y)] } else { paper[cell] }
    });
    Some((cleared, share))
}

/// The largest smooth part with all that it surrounds, if that looks like a sheet.
fn sheet(light: &Grid<f32>) -> Option<Grid<bool>> {
    let (width, height) = (light.width, light.height);
    let mut is_smooth = Grid::from_fn(width, height, |x, y| {
        let [right, down] = light.slope(x, y);
        right.hypot(down) < SMOOTH * light[(x, y)]
    });
    let brightness = |part: &Vec<usize>| part.iter().map(|&cell| light.cells[cell].powi(3)).sum();
    let parts = (0..light.cells.len()).map(|cell| is_smooth.take_blot(cell));
    let part = parts.max_by(|a, b| f32::total_cmp(&brightness(a), &brightness(b)))?;

    let mut is_other = light.map(|_| true);
    for &cell in &part {
        is_other.cells[cell] = false;
    }
    let is_on_edge = |&cell: &usize| {
        [0, width - 1].contains(&(cell % width)) || [0, height - 1].contains(&(cell / width))
    };
    let edge: Vec<_> = (0..light.cells.len()).filter(is_on_edge).collect();
    let desk: Vec<_> = edge.iter().flat_map(|&cell| is_other.take_blot(cell)).collect();
    let mut is_sheet = light.map(|_| true);
    for &cell in &desk {
        is_sheet.cells[cell] = false;
    }

    let tone = |cells: &[usize]| mean(cells.iter().map(|&cell| light.cells[cell].into()));
    let extent = |of: &dyn Fn(&usize) -> usize| {
        Some(part.iter().map(of).max()? - part.iter().map(of).min()? + 1)
    };
    let around = extent(&|cell| cell % width)? * extent(&|cell| cell / width)?;
    let area = (light.cells.len() - desk.len()) as f64;
    (SHARE.contains(&(area / light.cells.len() as f64))
        && mean(edge.iter().map(|&cell| is_sheet.cells[cell].into())) < MOST_EDGE
        && tone(&part) > tone(&desk) + LIGHTER
        && area > FULLEST * around as f64
        && convexity(&is_sheet) > CONVEX)
        .then_some(is_sheet)
}

fn convexity(cells: &Grid<bool>) -> f64 {
    let is_on_rim = |&cell: &usize| {
        cells.cells[cell] && cells.beside(cell).filter(|&it| cells.cells[it]).count() < 4
    };
    let rim: Vec<_> =
        (0..cells.cells.len()).filter(is_on_rim).step_by(3).map(|it| cells.middle(it)).collect();
    let widened = cells.best_within(REACH, f32::from);
    mean(
        rim.iter()
            .flat_map(|one| rim.iter().map(|&other| widened.nearest(one.midpoint(other)).into())),
    )
}
