//! Divides the paper into the shapes that the eye sees there.
//!
//! Each cell of a grid gets its distance from the nearest line. The paper is then flooded from the
//! roomiest places down (a watershed), which gives rooms, and the necks between them. A neck is a gap
//! in an outline if it is narrow beside both its rooms, above all if a line runs up to it and ends.
//! No length in pixels comes into that, so it holds for a window as for a wall.

use std::collections::HashSet;

use kurbo::{Point, Vec2};

use crate::raster::Grid;
use crate::stroke::polyline;

/// A neck that is this share as wide as the lesser of its rooms is none.
const NO_NECK: f32 = 0.85;
/// A neck at the end of a line is only this share as open as one between two sides.
const LINE_END: f32 = 0.25;
/// Such a line points at the neck to within an angle of this sine, for at least so many cells.
const AIM: f64 = 0.55;
const SHORTEST_LINE: f64 = 6.0;
const NO_ROOM: u32 = u32::MAX;

/// Which rooms are one shape.
#[derive(Clone, Copy)]
pub(super) struct Rule {
    /// Those with a neck that is this open, from 0 to 1.
    pub(super) openness: f32,
    /// The shape then grows through any gap, into rooms that are under this many times as wide.
    pub(super) growth: f32,
}

pub(super) struct Rooms {
    /// From each cell to the nearest line, in cells.
    clearance: Grid<f32>,
    /// The number of each cell's room.
    rooms: Vec<u32>,
    /// The most clearance in each room.
    peaks: Vec<f32>,
    /// The widest first.
    necks: Vec<Neck>,
}

struct Neck {
    rooms: [u32; 2],
    /// Its clearance, less if a line ends there.
    width: f32,
}

impl Rooms {
    pub(super) fn between(lines: &Grid<bool>) -> Self {
        let nearest = nearest_lines(lines);
        let clearance = nearest.map(|[x, y]| f32::from(x).hypot(y.into()));
        let mut order: Vec<_> = (0..lines.cells.len()).filter(|&cell| !lines.cells[cell]).collect();
        order.sort_by_cached_key(|&cell| std::cmp::Reverse(clearance.cells[cell].to_bits()));

        let mut rooms = vec![NO_ROOM; lines.cells.len()];
        let (mut sets, mut met, mut necks) = (Sets::default(), HashSet::new(), Vec::new());
        for cell in order {
            let own = clearance.cells[cell];
            let flooded = || lines.beside(cell).filter(|&near| rooms[near] != NO_ROOM);
            let uphill = flooded().max_by_key(|&near| clearance.cells[near].to_bits());
            let room = uphill.map_or_else(|| sets.add(own), |near| rooms[near]);
            for near in flooded().filter(|&near| rooms[near] != room) {
                let pair = sets.roots([room, rooms[near]]);
                if !sets.join_if(pair, |lesser| own >= NO_NECK * lesser) && met.insert(pair) {
                    let is_gap = ends_a_line(lines.middle(cell), &nearest, &clearance);
                    necks.push(Neck { rooms: pair, width: if is_gap { LINE_END * own } else { own } });
                }
            }
            rooms[cell] = room;
        }
        let roots: Vec<_> = (0..sets.peaks.len() as u32).map(|room| sets.root(room)).collect();
        rooms.iter_mut().filter(|room| **room != NO_ROOM).for_each(|room| *room = roots[*room as usize]);
        Self { clearance, rooms, peaks: sets.peaks, necks }
    }

    /// The most clearance in the room of a cell, or 0 on a line.
    pub(super) fn peak(&self, cell: usize) -> f64 {
        self.peaks.get(self.rooms[cell] as usize).map_or(0.0, |&peak| peak.into())
    }

    /// The cells of the shapes that hold some `seeds`, which are not on lines.
    pub(super) fn shapes(&self, seeds: &[usize], rule: Rule) -> Grid<bool> {
        let mut sets = Sets { parents: (0..self.peaks.len() as u32).collect(), peaks: self.peaks.clone() };
        for neck in &self.necks {
            let pair = sets.roots(neck.rooms);
            sets.join_if(pair, |lesser| neck.width >= rule.openness * lesser);
        }
        let mut own: HashSet<_> = seeds.iter().map(|&seed| sets.root(self.rooms[seed])).collect();
        let widest = rule.growth * own.iter().map(|&it| sets.peaks[it as usize]).fold(0.0, f32::max);
        let pairs: Vec<_> = self.necks.iter().map(|neck| sets.roots(neck.rooms)).collect();
        let beside: Vec<_> = (pairs.iter().filter(|pair| pair.iter().any(|it| own.contains(it))))
            .flat_map(|pair| pair.iter().filter(|&&it| sets.peaks[it as usize] < widest))
            .collect();
        own.extend(beside);
        let is_in: Vec<_> = (0..self.peaks.len() as u32).map(|it| own.contains(&sets.root(it))).collect();
        let cells = self.rooms.iter().map(|&room| is_in.get(room as usize) == Some(&true)).collect();
        Grid { cells, width: self.clearance.width, height: self.clearance.height }
    }
}

/// Rooms that have been joined. The roomiest stands for them all.
#[derive(Default)]
struct Sets {
    parents: Vec<u32>,
    peaks: Vec<f32>,
}

impl Sets {
    /// Rooms are added in the order of their peaks, the highest first.
    fn add(&mut self, peak: f32) -> u32 {
        self.parents.push(self.peaks.len() as u32);
        self.peaks.push(peak);
        self.peaks.len() as u32 - 1
    }

    fn root(&mut self, mut room: u32) -> u32 {
        while self.parents[room as usize] != room {
            let parent = self.parents[room as usize];
            self.parents[room as usize] = self.parents[parent as usize];
            room = parent;
        }
        room
    }

    /// The roomier first.
    fn roots(&mut self, pair: [u32; 2]) -> [u32; 2] {
        let [one, other] = pair.map(|room| self.root(room));
        [one.min(other), one.max(other)]
    }

    /// Joins two roots if the lesser peak passes a test. Returns whether they are one.
    fn join_if(&mut self, [greater, lesser]: [u32; 2], test: impl Fn(f32) -> bool) -> bool {
        let are_one = greater == lesser || test(self.peaks[lesser as usize]);
        if are_one {
            self.parents[lesser as usize] = greater;
        }
        are_one
    }
}

/// Whether a line goes on from either side of a neck, in the way that would close it.
fn ends_a_line(middle: Point, nearest: &Grid<[i16; 2]>, clearance: &Grid<f32>) -> bool {
    let line_near = |point: Point| {
        let cell = nearest.number_at(point);
        let [x, y] = nearest.cells[cell];
        nearest.middle(cell) + Vec2::new(x.into(), y.into())
    };
    let one = line_near(middle);
    let other = line_near(middle.lerp(one, -0.7));
    let length = (0.75 * one.distance(other)).max(SHORTEST_LINE);
    [(one, other), (other, one)].into_iter().any(|(end, opposite)| {
        [length / 2.0, length].into_iter().all(|far| {
            f64::from(clearance.nearest(end + polyline::unit(end - opposite) * far)) < AIM * far
        })
    })
}

/// The step from each cell to the nearest that is set, in two sweeps (Danielsson's method).
fn nearest_lines(lines: &Grid<bool>) -> Grid<[i16; 2]> {
    let mut steps = lines.map(|is_line| if is_line { [0, 0] } else { [i16::MAX / 2; 2] });
    let (width, height) = (lines.width, lines.height);
    let squared = |[x, y]: [i16; 2]| i32::from(x).pow(2) + i32::from(y).pow(2);
    let mut consider = |x: usize, y: usize, [right, down]: [i16; 2]| {
        let near = (x.wrapping_add_signed(right.into()), y.wrapping_add_signed(down.into()));
        if near.0 < width && near.1 < height {
            let step = [steps[near][0] + right, steps[near][1] + down];
            if squared(step) < squared(steps[(x, y)]) {
                steps[(x, y)] = step;
            }
        }
    };
    for (y, down) in (0..height).map(|y| (y, -1)).chain((0..height).rev().map(|y| (y, 1))) {
        for x in 0..width {
            consider(x, y, [0, down]);
            consider(x, y, [-1, 0]);
        }
        (0..width).rev().for_each(|x| consider(x, y, [1, 0]));
    }
    steps
}
