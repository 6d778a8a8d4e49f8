//! Lines that run along a shape, as hair does in a lock, and meet where its sides do.
//!
//! The direction is as smooth as it can be (harmonic) while it keeps to the sides. What is a side, and
//! what an end, is found on the way: the direction spreads out from the artist's strokes, and heeds the
//! outline only where that runs about its own way.

use std::f64::consts::TAU;

use kurbo::{Line, Point, Vec2};

use super::ways::Ways;
use super::{Clues, Geometry};
use crate::noise::smootherstep;
use crate::raster::Region;
use crate::stroke::fit::mean;
use crate::stroke::polyline;

/// About how many cells the shape has, and the most along a side of its box.
const CELLS: f64 = 1600.0;
const FINEST: f64 = 160.0;
/// The outline is smoothed over so many cells, as a hand's line and a picture's steps are rough.
const ROUGHNESS: f64 = 1.2;
/// It is an end where its cosine with the direction is under the first of these, and a side over the second.
const SIDE: [f64; 2] = [0.66, 0.86];
/// A whole edge, from corner to corner, is an end under this cosine.
const END: f64 = 0.8;
/// It has a corner where it turns to this cosine within three cells. From corner to corner is one edge if those are
/// this share of its length apart. A hole with a rim of under so many cells is a speck.
const CORNER: f64 = 0.8;
const STRAIGHT: f64 = 0.75;
const SPECK: f64 = 20.0;
/// A shape is a ball if it has this share of the area that its outline could hold.
const ROUND: f64 = 0.85;
/// What a side or a stroke counts for in its cell, against 1 for each neighbour.
const PULL: f64 = 8.0;
/// The front moves on by so many cells between rounds of smoothing. In the end all gets so many
/// more, each step going this many times as far as it should (over-relaxation).
const STRIDE: usize = 2;
const ROUNDS: usize = 50;
const HASTE: f64 = 1.7;
/// A shape is tried at so many places along each side of its box.
pub(super) const PROBES: u32 = 24;

pub(super) struct Along(Ways);

impl Geometry for Along {
    fn axes(&self, point: Point) -> [Vec2; 2] {
        let way = self.0.at(point);
        [way, way.turn_90()]
    }

    fn bends_lines(&self) -> bool {
        true
    }
}

impl Along {
    /// It spreads from the short lines of a `start`, and may be `pinned` to those.
    pub(super) fn of(shape: &Region, start: &[Line], is_pinned: bool) -> Self {
        let bounds = shape.bounds();
        let cell = (shape.area() / CELLS).sqrt().max(bounds.size().max_side() / FINEST);
        let mut ways = Ways::over(bounds, cell.max(1e-3));
        let count = ways.cells.cells.len();
        let mut is_in: Vec<_> = (0..count).map(|it| shape.contains(ways.middle(it))).collect();
        let (mut sides, mut pins) = (vec![Vec2::ZERO; count], vec![Vec2::ZERO; count]);
        // The cells of each edge.
        let mut edges: Vec<Vec<usize>> = Vec::new();
        let runs = outline(shape, cell);
        // A ball has its poles opposite each other. Any other shape may bend as far as it likes.
        let rim: f64 = runs.iter().flatten().map(|piece| piece.length()).sum();
        let axis = (runs.len() < 3 && 2.0 * TAU * shape.area() > ROUND * rim * rim)
            .then(|| start.iter().map(|it| it.p1 - it.p0).sum());
        for run in runs {
            let cells: Vec<_> = run.iter().map(|piece| ways.number_at(piece.midpoint())).collect();
            for (&own, &piece) in cells.iter().zip(&run) {
                sides[own] =
                    polyline::unit(sides[own] + polyline::facing(way_of(piece), sides[own]));
                is_in[own] = true;
            }
            let chord = run[0].p0.distance(run[run.len() - 1].p1);
            edges.extend(
                (chord > STRAIGHT * run.iter().map(|it| it.length()).sum::<f64>()).then_some(cells),
            );
        }
        let mut order = Vec::new();
        for &piece in start {
            let own = ways.number_at(piece.midpoint());
            order.extend((pins[own] == Vec2::ZERO && piece.length() > 0.0).then_some(own));
            pins[own] += way_of(piece);
            ways.cells.cells[own] = polyline::unit(pins[own]);
        }

        let smooth = |ways: &mut Ways, sides: &[Vec2], cells: &[usize], haste: f64| {
            for &own in cells {
                let (old, grid) = (ways.cells.cells[own], &mut ways.cells);
                let around: Vec2 = grid.beside(own).map(|it| grid.cells[it]).sum();
                let side = polyline::facing(sides[own], axis.unwrap_or(around));
                let cosine = polyline::unit(around).dot(side);
                let heed = smootherstep((cosine - SIDE[0]) / (SIDE[1] - SIDE[0]));
                let pin = if is_pinned { polyline::unit(pins[own]) } else { Vec2::ZERO };
                let pull = side * heed + pin;
                grid.cells[own] = polyline::unit(
                    old.lerp(polyline::unit(around + pull * PULL + old * 1e-6), haste),
                );
            }
        };
        let mut fronts = vec![0, order.len()];
        while advance(&mut ways, &mut order, &mut fronts, |own| is_in[own]) {
            // An edge is a side or an end as a whole, as the front finds it.
            edges.retain(|edge| {
                let met = edge.iter().filter(|&&own| ways.cells.cells[own] != Vec2::ZERO);
                let is_met = met.clone().count() > edge.len().min(8) / 2;
                if is_met && mean(met.map(|&own| ways.cells.cells[own].dot(sides[own]).abs())) < END
                {
                    for &own in edge {
                        sides[own] = Vec2::ZERO;
                    }
                }
                !is_met
            });
            if fronts.len() % STRIDE == 0 {
                let band = &order[fronts[fronts.len().saturating_sub(4 * STRIDE)]..];
                (0..=STRIDE).for_each(|_| smooth(&mut ways, &sides, band, 1.0));
            }
        }
        (0..ROUNDS).for_each(|_| smooth(&mut ways, &sides, &order, HASTE));
        // The paper around it, which a loose lasso may take in.
        let mut fronts = vec![0, order.len()];
        while advance(&mut ways, &mut order, &mut fronts, |_| true) {}
        Self(ways)
    }

    /// As the artist's strokes begin it, or else the length of the shape.
    pub(super) fn from(clues: &Clues<'_>, shape: &Region) -> Self {
        let start: Vec<_> = clues.pieces_in(shape).collect();
        if start.is_empty() {
            Self::of(shape, &[lengthwise(shape)], false)
        } else {
            Self::of(shape, &start, false)
        }
    }

    /// The side of a cell of its grid, in pixels.
    pub(super) fn cell(&self) -> f64 {
        self.0.cell
    }
}

/// A short line along the shape, where that is widest.
pub(super) fn lengthwise(shape: &Region) -> Line {
    roomiest(shape.probes(PROBES), shape)
        .map_or(Line::new(shape.bounds().origin(), shape.bounds().center()), |it| it.0)
}

/// The same at the best of some `places`, with the room that it has there on each side.
pub(super) fn roomiest(places: impl Iterator<Item = Point>, shape: &Region) -> Option<(Line, f64)> {
    const TURNS: u32 = 12;
    let chord = |point: Point, turn: u32| {
        let way = Vec2::from_angle(TAU / 2.0 * f64::from(turn) / f64::from(TURNS));
        [way, -way].map(|way| way * shape.reach(point, way))
    };
    let room = |point: Point| {
        let reaches = (0..TURNS).step_by(3).flat_map(|turn| chord(point, turn));
        (point, reaches.map(Vec2::length).fold(f64::MAX, f64::min))
    };
    let (middle, room) = places.map(room).max_by(|a, b| a.1.total_cmp(&b.1))?;
    let chords =
        (0..TURNS).map(|turn| chord(middle, turn)).map(|[a, b]| Line::new(middle + a, middle + b));
    let way = polyline::grain(chords);
    Some((Line::new(middle - way, middle + way), room))
}

/// Gives the free cells beside the last front the way of their neighbours. Returns whether there were any.
fn advance(
    ways: &mut Ways,
    order: &mut Vec<usize>,
    fronts: &mut Vec<usize>,
    is_wanted: impl Fn(usize) -> bool,
) -> bool {
    let (grid, end) = (&mut ways.cells, order.len());
    for number in fronts[fronts.len() - 2]..end {
        let own = order[number];
        for near in grid.beside(own).filter(|&near| is_wanted(near)) {
            if grid.cells[near] == Vec2::ZERO && grid.cells[own] != Vec2::ZERO {
                grid.cells[near] = grid.cells[own];
                order.push(near);
            }
        }
    }
    fronts.push(order.len());
    order.len() > end
}

/// From corner to corner, in pieces of half a cell. Specks are left out.
fn outline(shape: &Region, cell: f64) -> Vec<Vec<Line>> {
    let runs = |path: Vec<Point>| {
        let count = (2.0 * polyline::length(path.iter().copied()) / cell) as usize;
        let even: Vec<_> = polyline::walk(path.into_iter(), cell / 2.0).take(count + 1).collect();
        let smooth = polyline::smoothed(&even, 2.0 * ROUGHNESS);
        let mut pieces: Vec<_> =
            polyline::segments(smooth.into_iter()).map(|it| (it, false)).collect();
        for own in 0..count {
            let [before, after] = [own + count - 3, own + 3].map(|it| way_of(pieces[it % count].0));
            pieces[own].1 = before.dot(after) < CORNER;
        }
        let first = pieces.iter().position(|it| it.1).unwrap_or(0);
        pieces.rotate_left(first);
        let runs = pieces.split(|it| it.1).filter(|run| !run.is_empty());
        runs.map(|run| run.iter().map(|it| it.0).collect()).collect::<Vec<_>>()
    };
    let paths = shape.boundaries(0).into_iter();
    paths
        .filter(|path| polyline::length(path.iter().copied()) > SPECK * cell)
        .flat_map(runs)
        .collect()
}

fn way_of(line: Line) -> Vec2 {
    polyline::unit(line.p1 - line.p0)
}
