//! Divides the paper into the shapes that the eye sees there.
//!
//! Each cell of a grid gets its distance from the nearest line. The paper is then flooded from the
//! roomiest places down (a watershed), which gives rooms, and the necks between them. A neck is a gap
//! in an outline if it is narrow beside both its rooms, above all if a line runs up to it and ends.
//! Several necks between two rooms add up, as they do around the eyes of a face.
//!
//! A doorway has no neck: it is as wide at its foot as within. It is a shape only to a tap inside it.

use std::collections::{BTreeMap, HashMap, HashSet};

use kurbo::{Line, Point, Vec2};

use crate::raster::Grid;
use crate::stroke::polyline;

/// A neck that is this share as wide as the lesser of its rooms is none.
const NO_NECK: f32 = 0.9;
/// A neck at the end of a line is only this share as open as one between two sides.
const LINE_END: f32 = 0.25;
/// Such a line points at the neck to within an angle of this sine, for at least so many cells.
const AIM: f64 = 0.55;
const SHORTEST_LINE: f64 = 6.0;
/// A doorway opens onto paper that is this many times as roomy as itself.
const HALL: f32 = 2.0;
/// A jamb is where it should be to within this share of the doorway's half width.
const JAMB: f64 = 0.3;
/// The flood falls in so many steps for each cell of clearance.
const LEVELS: f32 = 6.0;
const NO_ROOM: u32 = u32::MAX;

/// Which rooms are one shape.
#[derive(Clone, Copy)]
pub(super) struct Rule {
    /// Those with a neck that is this open, from 0 to 1.
    pub(super) openness: f32,
    /// The shape then grows through any gap, into rooms that are under this many times as wide.
    pub(super) growth: f32,
    /// Whether a shape ends at the foot of a doorway that its first seed is in, and at any break.
    pub(super) closes_doorway: bool,
}

pub(super) struct Rooms {
    /// The step from each cell to the nearest line, and its length in cells.
    nearest: Grid<[i16; 2]>,
    clearance: Grid<f32>,
    /// The number of each cell's room.
    numbers: Vec<u32>,
    /// Each room by itself.
    sets: Sets,
    /// The widest first.
    necks: Vec<Neck>,
}

struct Neck {
    rooms: [u32; 2],
    middle: Point,
    clearance: f32,
    /// From 0 to 1, how well it passes for a gap in a line.
    gap: f32,
    /// Whether it is plainly a piece that a line lacks: the line goes on at both its sides.
    is_break: bool,
}

impl Rooms {
    /// Nobody leaves a gap in a line that is as wide as the `widest`, in cells.
    pub(super) fn between(lines: &Grid<bool>, widest: f32) -> Self {
        let nearest = nearest_lines(lines);
        let clearance = nearest.map(|[x, y]| (f32::from(x).powi(2) + f32::from(y).powi(2)).sqrt());
        let most = (lines.width + lines.height) as f32;
        let mut levels = vec![Vec::new(); (LEVELS * most) as usize + 1];
        for cell in (0..lines.cells.len()).filter(|&cell| !lines.cells[cell]) {
            levels[(LEVELS * clearance.cells[cell].min(most)) as usize].push(cell as u32);
        }

        let mut rooms = vec![NO_ROOM; lines.cells.len()];
        let (mut sets, mut met, mut necks) =
            (Sets::default(), HashMap::<_, Vec<usize>>::new(), Vec::<Neck>::new());
        for cell in levels.into_iter().rev().flatten().map(|cell| cell as usize) {
            let own = clearance.cells[cell];
            let flooded = || lines.beside(cell).filter(|&near| rooms[near] != NO_ROOM);
            let uphill = flooded().max_by_key(|&near| clearance.cells[near].to_bits());
            let room = uphill.map_or_else(|| sets.add(own), |near| rooms[near]);
            for near in flooded().filter(|&near| rooms[near] != room) {
                let pair = sets.roots([room, rooms[near]]);
                if pair[0] == pair[1] {
                    continue;
                }
                let middle = lines.middle(cell);
                let [is_neck_of_greater, is_neck] =
                    pair.map(|it| own < NO_NECK * sets.peaks[it as usize]);
                let ends = || line_ends(middle, &nearest, &clearance);
                let is_break = || f64::from(own) >= SHORTEST_LINE && ends() == 2;
                if !(is_neck || (is_neck_of_greater && is_break())) {
                    sets.join(pair);
                    continue;
                }
                let known = met.entry(pair).or_default();
                if !known.iter().any(|&neck| necks[neck].holds(middle)) {
                    let gap =
                        if ends() > 0 { 1.0 - (2.0 * own / widest).powi(2).min(1.0) } else { 0.0 };
                    known.push(necks.len());
                    necks.push(Neck {
                        rooms: pair,
                        middle,
                        clearance: own,
                        gap,
                        is_break: is_break(),
                    });
                }
            }
            rooms[cell] = room;
        }
        for room in rooms.iter_mut().filter(|room| **room != NO_ROOM) {
            *room = sets.root(*room);
            sets.areas[*room as usize] += 1.0;
        }
        Self { nearest, clearance, numbers: rooms, sets, necks }
    }

    /// The most clearance in the room of a cell, or 0 on a line.
    pub(super) fn peak(&self, cell: usize) -> f64 {
        self.sets.peaks.get(self.numbers[cell] as usize).map_or(0.0, |&peak| peak.into())
    }

    /// The cells of the shapes that hold some `seeds`, which are not on lines.
    pub(super) fn shapes(&self, seeds: &[usize], rule: Rule) -> Grid<bool> {
        let mut sets = self.sets.clone();
        // Gaps come last, so that each is judged by all that lies behind it.
        for takes_gaps in [false, true] {
            while self.join_open(&mut sets, rule, takes_gaps) {}
        }
        let mut own: HashSet<_> = seeds.iter().map(|&seed| sets.root(self.numbers[seed])).collect();
        let widest =
            rule.growth * own.iter().map(|&it| sets.peaks[it as usize]).fold(0.0, f32::max);
        let pairs: Vec<_> = self.necks.iter().map(|neck| sets.roots(neck.rooms)).collect();
        let beside: Vec<_> = (pairs.iter().filter(|pair| pair.iter().any(|it| own.contains(it))))
            .flat_map(|pair| pair.iter().filter(|&&it| sets.peaks[it as usize] < widest))
            .collect();
        own.extend(beside);
        let is_in: Vec<_> =
            (0..sets.peaks.len() as u32).map(|it| own.contains(&sets.root(it))).collect();
        let cells =
            self.numbers.iter().map(|&room| is_in.get(room as usize) == Some(&true)).collect();
        let shapes = Grid { cells, width: self.clearance.width, height: self.clearance.height };
        let seed = seeds.first().filter(|_| rule.closes_doorway);
        seed.and_then(|&seed| self.doorway(seed, &shapes)).unwrap_or(shapes)
    }

    /// The part of a `shape` that is in a doorway, if the `seed` is.
    fn doorway(&self, seed: usize, shape: &Grid<bool>) -> Option<Grid<bool>> {
        let clearance = |cell: &usize| self.clearance.cells[*cell];
        let cells = || (0..shape.cells.len()).filter(|&cell| shape.cells[cell]);
        let hall = cells().map(|cell| clearance(&cell)).fold(0.0, f32::max);
        let (widths, from) = (clearance(&seed) * NO_NECK..hall / HALL, shape.middle(seed));
        let sills = cells().filter(|cell| widths.contains(&clearance(cell)));
        let sills = sills.filter_map(|cell| self.sill(shape.middle(cell), from));
        let sill = sills.min_by_key(|sill| sill.midpoint().distance(from).to_bits())?;

        let mut rest = shape.clone();
        let steps = (2.0 * sill.length()).ceil();
        for step in 0..=steps as u32 {
            rest.cells[shape.number_at(sill.p0.lerp(sill.p1, f64::from(step) / steps))] = false;
        }
        let (within, mut doorway) = (rest.take_blot(seed), shape.map(|_| false));
        for &cell in &within {
            doorway.cells[cell] = true;
        }
        let is_narrow = within.iter().all(|cell| widths.end > clearance(cell));
        (is_narrow && !within.is_empty()).then_some(doorway)
    }

    /// The line through `middle` between the feet of two jambs, which run from it towards `inside`.
    fn sill(&self, middle: Point, inside: Point) -> Option<Line> {
        let one = line_near(middle, &self.nearest);
        let other = line_near(middle.lerp(one, -JAMB), &self.nearest);
        let half = one.distance(other) / 2.0;
        if half < SHORTEST_LINE || one.midpoint(other).distance(middle) > JAMB * half {
            return None;
        }
        let across = (other - one).turn_90() / 2.0;
        let outwards = across * across.dot(middle - inside).signum();
        // Whether each jamb is there, so many half widths further out.
        let jambs = |far: f64, slack: f64| {
            [one, other]
                .map(|it| f64::from(self.clearance.nearest(it + outwards * far)) < slack * half)
        };
        let run_inwards = [-1.0, -2.0].into_iter().all(|far| jambs(far, -far * JAMB) == [true; 2]);
        let end_here = jambs(JAMB, JAMB / 2.0) != [true; 2] && jambs(2.0, 1.0) == [false; 2];
        (run_inwards && end_here).then(|| Line::new(one, other))
    }

    /// Joins the rooms that are open to each other, the widest neck first. Returns whether there were any.
    fn join_open(&self, sets: &mut Sets, rule: Rule, takes_gaps: bool) -> bool {
        let (mut between, mut has_joined) = (BTreeMap::<_, Vec<&Neck>>::new(), false);
        for neck in &self.necks {
            let pair = sets.roots(neck.rooms);
            if pair[0] == pair[1] || (neck.gap > 0.0 && !takes_gaps) {
                continue;
            }
            let known = between.entry(pair).or_default();
            if !known.iter().any(|wider| wider.holds(neck.middle)) {
                known.push(neck);
            }
            // Beside a gap, a long passage is a shape of its own, and no mere pocket.
            let peaks = pair.map(|room| sets.peaks[room as usize]);
            let sizes = [0, 1].map(|it| peaks[it].max(sets.areas[pair[it] as usize].sqrt() / 2.0));
            let openness = |neck: &&Neck| {
                // A break in a doorway's sill closes it, however little room there is beyond.
                let size = if neck.is_break && rule.closes_doorway {
                    (sizes[0] * sizes[1]).sqrt()
                } else {
                    sizes[0].min(sizes[1])
                };
                let (passage, gap) = (1.0 / peaks[1], LINE_END / size);
                neck.clearance * (passage + (gap - passage) * neck.gap)
            };
            if known.iter().map(openness).fold(0.0, f32::hypot) >= rule.openness {
                sets.join(pair);
                has_joined = true;
            }
        }
        has_joined
    }
}

impl Neck {
    fn holds(&self, point: Point) -> bool {
        self.middle.distance(point) < f64::from(self.clearance) * 1.2 + 2.0
    }
}

/// Rooms that have been joined. The roomiest stands for them all.
#[derive(Clone, Default)]
struct Sets {
    parents: Vec<u32>,
    /// The most clearance in each, and its number of cells.
    peaks: Vec<f32>,
    areas: Vec<f32>,
}

impl Sets {
    /// Rooms are added in the order of their peaks, the highest first.
    fn add(&mut self, peak: f32) -> u32 {
        self.parents.push(self.peaks.len() as u32);
        self.peaks.push(peak);
        self.areas.push(0.0);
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

    fn join(&mut self, [greater, lesser]: [u32; 2]) {
        self.parents[lesser as usize] = greater;
        let area = std::mem::take(&mut self.areas[lesser as usize]);
        self.areas[greater as usize] += area;
    }
}

fn line_near(point: Point, nearest: &Grid<[i16; 2]>) -> Point {
    let cell = nearest.number_at(point);
    let [x, y] = nearest.cells[cell];
    nearest.middle(cell) + Vec2::new(x.into(), y.into())
}

/// From how many sides of a neck a line goes on, in the way that would close it.
fn line_ends(middle: Point, nearest: &Grid<[i16; 2]>, clearance: &Grid<f32>) -> usize {
    let one = line_near(middle, nearest);
    let other = line_near(middle.lerp(one, -0.7), nearest);
    let length = (0.75 * one.distance(other)).max(SHORTEST_LINE);
    let goes_on = |&(end, opposite): &(Point, Point)| {
        [length / 2.0, length].into_iter().all(|far| {
            f64::from(clearance.nearest(end + polyline::unit(end - opposite) * far)) < AIM * far
        })
    };
    [(one, other), (other, one)].into_iter().filter(goes_on).count()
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
