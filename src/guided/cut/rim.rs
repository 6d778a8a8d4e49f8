//! Cuts the rim of a region again, cell by cell, by the colours of the patches on either side.

use super::max_flow::FlowGraph;
use crate::field::Lab;
use crate::guided::reference::Reference;
use crate::raster::Grid;

/// The cost of parting two cells of one colour, against at most 1 for a cell on the wrong side.
const SMOOTHNESS: f32 = 2.0;
/// The squared step in Lab colour at which that cost has fallen to a half.
const EDGE: f32 = 30.0;
/// What it costs to overrule the patch, so that a rim with no edge near it stays where it is.
const LOYALTY: f32 = 0.25;
/// The rim may move this many cells of the patches' own grid.
const REACH: usize = 3;

/// The cells of the `chosen` patches.
pub(super) fn refine(reference: &Reference, chosen: &[bool]) -> Grid<bool> {
    let (patches, colors) = (&reference.patches, &reference.photo.colors.0[0]);
    let mut cells =
        Grid::from_fn(colors.width, colors.height, |x, y| chosen[patches.of_cell(x, y)]);
    let (band, nodes) = band(&cells, REACH * patches.span);

    let (mut surplus, mut links) = (Vec::with_capacity(band.len()), Vec::new());
    for (node, &cell) in band.iter().enumerate() {
        let (color, own) = (colors.cells[cell], patches.at(colors.middle(cell)));
        let near = patches.all[own].neighbours.iter().map(|&(other, _)| other).chain([own]);
        let mut gaps = [1e4_f32; 2];
        for patch in near {
            let side = &mut gaps[usize::from(chosen[patch])];
            *side = side.min((patches.all[patch].color - color).norm_squared());
        }
        let sign = |cell: usize| if cells.cells[cell] { 1.0 } else { -1.0 };
        let mut pull = (gaps[0] - gaps[1]) / (gaps[0] + gaps[1] + EDGE) + LOYALTY * sign(cell);
        for other in colors.beside(cell) {
            let cost = parting(color, colors.cells[other]);
            match nodes[other] {
                OUTSIDE => pull += cost * sign(other),
                linked if other > cell => links.push((node, linked as usize, cost)),
                _ => {}
            }
        }
        surplus.push(pull);
    }
    for (cell, is_in) in band.into_iter().zip(FlowGraph::new(surplus, &links).cut()) {
        cells.cells[cell] = is_in;
    }
    cells
}

const OUTSIDE: u32 = u32::MAX;

fn parting(one: Lab, other: Lab) -> f32 {
    SMOOTHNESS * EDGE / (EDGE + (one - other).norm_squared())
}

/// The cells within `reach` of the rim, and for every cell its place among them or [`OUTSIDE`].
fn band(cells: &Grid<bool>, reach: usize) -> (Vec<usize>, Vec<u32>) {
    let (mut band, mut nodes) = (Vec::new(), vec![OUTSIDE; cells.cells.len()]);
    let mut enter = |cell: usize, band: &mut Vec<usize>| {
        if nodes[cell] == OUTSIDE {
            nodes[cell] = band.len() as u32;
            band.push(cell);
        }
    };
    for (x, y) in (0..cells.height).flat_map(|y| (0..cells.width).map(move |x| (x, y))) {
        if cells[(x, y)] != cells.clamped(x + 1, y) || cells[(x, y)] != cells.clamped(x, y + 1) {
            enter(y * cells.width + x, &mut band);
        }
    }
    let mut done = 0;
    for _ in 0..reach {
        for node in std::mem::replace(&mut done, band.len())..band.len() {
            cells.beside(band[node]).for_each(|other| enter(other, &mut band));
        }
    }
    (band, nodes)
}
