//! Whether a texture's motifs lie in rows, and how those are spaced.

use std::f64::consts::TAU;
use std::ops::Range;

use kurbo::{Affine, Point, Vec2};

use super::LATEST;
use super::direction::{WINDOW, direction, row_direction};
use super::grouping::split;
use crate::stroke::fit::{centroid, deviation, line_through, mean, median};
use crate::stroke::{Shape, polyline};

/// A step of this many usual ones is a jump, and says nothing of the spacing.
const JUMP: f64 = 2.6;
/// Strokes whose angle to the row has a sine above this lie across it.
pub(crate) const ACROSS: f64 = 0.4;
/// Rows are bonded, as bricks are, when their steps vary by less than this share.
const REGULAR: f64 = 0.25;
/// A texture lies in rows if this share of so many latest motifs do.
const COVER: f64 = 0.8;
const JUDGED: f64 = 12.0;
/// A row is at least this many steps high, and a motif leaves it by this share of its height.
const LOWEST: f64 = 0.7;
const LEVEL: f64 = 0.6;
/// Motifs join in their row if they are larger than this share of its step. As tiles, they are at least
/// this share as high as they are wide.
pub(super) const JOINING: f64 = 0.8;
const FLATTEST: f64 = 0.17;
/// The share of a row's steps that go onwards.
const ORDERLY: f64 = 0.8;
/// The fewest motifs in a finished row. Three strokes side by side may be a leaf.
const SHORTEST: usize = 4;
/// How far apart rows may be, against their height.
const PITCHES: Range<f64> = 0.4..2.6;
/// Rows of dots are this many steps apart until the artist shows otherwise, as in a honeycomb.
const CLOSE_PACKED: f64 = 0.87;

#[derive(Clone, Debug)]
pub(crate) struct Rows {
    /// Maps steps along a row, and rows onwards, to the canvas. The latest motif is at the origin.
    pub(crate) cell: Affine,
    /// How many steps each row is shifted against the one before.
    pub(crate) shift: f64,
    /// Whether the artist keeps to that shift, so that the motifs are on a lattice.
    pub(crate) is_bonded: bool,
    /// The deviation of a step, as a share of it.
    pub(crate) unevenness: f64,
    /// The motifs of each row, oldest first.
    pub(crate) drawn: Vec<Range<usize>>,
}

/// Coordinates along and across rows. Sliding a hatch along itself takes it no further along.
#[derive(Clone, Copy)]
struct Axes {
    along: Vec2,
    across: Vec2,
}

impl Axes {
    /// `grain` is the way that the strokes lie, if they are hatches.
    fn new(along: Vec2, grain: Option<Vec2>) -> Self {
        let across =
            grain.filter(|grain| along.cross(*grain).abs() > ACROSS).unwrap_or(along.turn_90());
        Self { along, across: across / along.cross(across) }
    }

    fn local(self, point: Point) -> Vec2 {
        Vec2::new(point.to_vec2().cross(self.across), self.along.cross(point.to_vec2()))
    }

    /// The usual width and height of the latest shapes.
    fn extent(self, shapes: &[Shape]) -> [f64; 2] {
        let size = |shape: &Shape| {
            polyline::bounds(shape.points.iter().map(|&point| self.local(point).to_point())).size()
        };
        let sizes: Vec<_> = shapes.iter().rev().take(WINDOW).map(size).collect();
        [median(sizes.iter().map(|it| it.width)), median(sizes.iter().map(|it| it.height))]
    }

    fn height(self, shapes: &[Shape]) -> f64 {
        self.extent(shapes)[1]
    }
}

impl Rows {
    /// `None` if the latest of the motifs are scattered.
    pub(super) fn find(shapes: &[Shape], grain: Option<Vec2>, are_symbols: bool) -> Option<Self> {
        let shortest = SHORTEST - usize::from(are_symbols);
        let centres: Vec<_> = shapes.iter().map(Shape::centre).collect();
        let own = Self::find_along(
            first_direction(shapes, &centres)?,
            shapes,
            &centres,
            (grain, shortest),
        );
        // Short rows of wide motifs go back by too little to count as a jump.
        let onward = || usual_step(&centres).filter(|_| grain.is_none());
        own.or_else(|| {
            Self::find_along(onward()?, shapes, &centres, (grain, shortest))
                .filter(|it| it.is_bonded)
        })
    }

    fn find_along(
        way: Vec2,
        shapes: &[Shape],
        centres: &[Point],
        (grain, shortest): (Option<Vec2>, usize),
    ) -> Option<Self> {
        let mut axes = Axes::new(way, grain);
        let mut drawn = Vec::new();
        for _ in 0..2 {
            let places: Vec<_> = centres.iter().map(|&centre| axes.local(centre)).collect();
            drawn = latest_rows(&places, axes.extent(shapes), shortest);
            axes = Axes::new(direction(centres, &drawn, grain)?, grain);
        }
        let covered = shapes.len() - drawn[0].start;
        let is_enough = covered as f64 >= COVER * (shapes.len() as f64).min(JUDGED);
        is_enough.then(|| Self::measure(shapes, drawn, axes))?
    }

    /// Takes the motifs for one row along the x axis, whatever their order and place.
    pub(super) fn along_x(shapes: &[Shape], grain: Option<Vec2>, step: f64) -> Self {
        let axes = Axes::new(Vec2::new(1.0, 0.0), grain);
        let all = split(shapes.len(), |_| false);
        let measured = Self::measure(shapes, all.clone(), axes);
        let mut rows = measured.unwrap_or_else(|| {
            let pitch = axes.height(shapes).max(step);
            let cell = Affine::scale_non_uniform(step, pitch);
            Self { cell, shift: 0.5, is_bonded: false, unevenness: 0.0, drawn: all }
        });
        rows.cell = rows.cell.with_translation(Vec2::new(shapes[shapes.len() - 1].centre().x, 0.0));
        rows
    }

    /// Takes the motifs for one row with this `step`.
    pub(super) fn in_line(shapes: &[Shape], step: Vec2) -> Self {
        let axes = Axes::new(polyline::unit(step), None);
        let leading =
            axes.across * (axes.height(shapes) * (1.0 + FLATTEST)).max(LOWEST * step.length());
        let origin = shapes[shapes.len() - 1].centre();
        Self {
            cell: Affine::new([step.x, step.y, leading.x, leading.y, origin.x, origin.y]),
            shift: 0.5,
            is_bonded: false,
            unevenness: 0.0,
            drawn: split(shapes.len(), |_| false),
        }
    }

    /// Takes lines that lie one `way` for one row, however their ends and their gaps vary.
    pub(super) fn of_hatches(shapes: &[Shape], way: Vec2) -> Self {
        let latest = || shapes.iter().rev().take(WINDOW);
        let (aside, back, _) =
            line_through(latest().map(|shape| way.cross(shape.centre().to_vec2())));
        let centres: Vec<_> = latest().take(WINDOW / 2).map(Shape::centre).collect();
        let along =
            row_direction(&centres, Some(way)).filter(|along| along.cross(way).abs() > ACROSS);
        let (along, through) = match along {
            Some(along) => (along, centroid(centres)),
            None => (way.turn_90(), centres[0]),
        };
        // It takes a hatch one pixel aside.
        let across = along / way.cross(along);
        let (step, origin) =
            (across * -back, through + across * (aside - way.cross(through.to_vec2())));
        let length = median(latest().take(LATEST).map(|shape| shape.chord().length()));
        // New rows go down the page, or to the right.
        let leading = way * length.copysign(way.y + way.x / 2.0);

        let gaps = shapes.windows(2).map(|pair| way.cross(pair[0].centre() - pair[1].centre()));
        Self {
            cell: Affine::new([step.x, step.y, leading.x, leading.y, origin.x, origin.y]),
            shift: 0.5,
            is_bonded: false,
            unevenness: deviation(gaps.rev().take(WINDOW)) / back.abs(),
            drawn: split(shapes.len(), |_| false),
        }
    }

    fn measure(shapes: &[Shape], drawn: Vec<Range<usize>>, axes: Axes) -> Option<Self> {
        let places: Vec<_> = shapes.iter().map(|shape| axes.local(shape.centre())).collect();
        let rows: Vec<_> = drawn.iter().map(|row| &places[row.clone()]).collect();
        let (step, unevenness) = step_of(&rows)?;
        let latest = rows[rows.len() - 1];
        let last = latest[latest.len() - 1];
        let level = |row: &[Vec2]| mean(row.iter().rev().take(WINDOW / 2).map(|place| place.y));
        let heading = match rows[..] {
            // A row that begins where the one before ended goes back.
            [.., before, [only]] => {
                let (first, end) = (before[0].x, before[before.len() - 1].x);
                if (only.x - first).abs() < (only.x - end).abs() {
                    end - first
                } else {
                    first - end
                }
            }
            _ => last.x - latest[0].x,
        };
        let step = step.copysign(heading);
        let pitch = match rows.len() {
            // New rows go down the page, or to the right.
            1 => axes
                .height(shapes)
                .max(CLOSE_PACKED * step.abs())
                .copysign(axes.along.x - axes.along.y / 2.0),
            _ => median(rows.windows(2).map(|pair| level(pair[1]) - level(pair[0]))),
        };
        let bond = bond_of(&rows, step).filter(|_| unevenness < REGULAR);
        // On a lattice the last motif's own slip is not passed on.
        let slip =
            bond.map_or(0.0, |_| phase(latest.iter().map(|place| (place.x - last.x) / step)).0);
        let origin = axes.along * (last.x + slip * step) + axes.across * level(latest);
        let (a, b) = (axes.along * step, axes.across * pitch);
        let cell = Affine::new([a.x, a.y, b.x, b.y, origin.x, origin.y]);
        (cell.determinant().abs() > 0.0).then_some(Self {
            cell,
            shift: bond.unwrap_or(0.5),
            is_bonded: bond.is_some(),
            unevenness,
            drawn,
        })
    }

    /// From one motif to the next.
    pub(crate) fn step(&self) -> Vec2 {
        let [x, y, ..] = self.cell.as_coeffs();
        Vec2::new(x, y)
    }

    /// From one row to the next.
    pub(crate) fn leading(&self) -> Vec2 {
        let [_, _, x, y, ..] = self.cell.as_coeffs();
        Vec2::new(x, y)
    }

    /// The width of the paper from one row to the next.
    pub(crate) fn pitch(&self) -> f64 {
        polyline::unit(self.step()).cross(self.leading()).abs()
    }

    /// The width of the paper between neighbours in a row.
    pub(crate) fn spacing(&self) -> f64 {
        self.step().cross(polyline::unit(self.leading())).abs()
    }

    /// The same strokes, as far apart, in rows that run along another line.
    pub(crate) fn steered(&self, along: Vec2) -> Self {
        let (b, origin) = (self.leading(), self.cell.translation());
        let a = along * (self.step().cross(b) / along.cross(b));
        Self { cell: Affine::new([a.x, a.y, b.x, b.y, origin.x, origin.y]), ..self.clone() }
    }

    /// The same rows, turned a little to run `along` a unit vector, with each square below the last.
    pub(super) fn squared(self, along: Vec2) -> Self {
        let (a, origin) = (along * along.dot(self.step()), self.cell.translation());
        let b = along.turn_90() * along.cross(self.leading());
        Self { cell: Affine::new([a.x, a.y, b.x, b.y, origin.x, origin.y]), ..self }
    }

    /// How far a motif lies to the side of its own row, judged by its neighbours there.
    pub(super) fn aside(&self, motif: usize, shapes: &[Shape]) -> Vec2 {
        let Some(row) = self.drawn.iter().find(|row| row.contains(&motif)) else {
            return Vec2::ZERO;
        };
        let near = motif.saturating_sub(4).max(row.start)..(motif + 4).min(row.end);
        let offset = shapes[motif].centre() - centroid(shapes[near].iter().map(Shape::centre));
        self.leading() * (self.step().cross(offset) / self.step().cross(self.leading()))
    }
}

/// The line that most steps lie along, but for the jumps.
fn first_direction(shapes: &[Shape], centres: &[Point]) -> Option<Vec2> {
    let from = shapes.len().saturating_sub(2 * WINDOW);
    let gaps: Vec<_> = shapes[from..].windows(2).map(|pair| pair[0].gap(&pair[1])).collect();
    let usual = median(gaps.iter().copied());
    let mut doubled = Vec2::ZERO;
    for stretch in split(gaps.len() + 1, |next| gaps[next - 1] > JUMP * usual) {
        let lag = (stretch.len() - 1).min((stretch.len() / 2).clamp(3, 8));
        for start in stretch.start..stretch.end - lag {
            let step = centres[from + start + lag] - centres[from + start];
            doubled += Vec2::from_angle(2.0 * step.atan2()) * step.length();
        }
    }
    (doubled.hypot2() > 0.0).then(|| Vec2::from_angle(doubled.atan2() / 2.0))
}

/// The way of the middle one of the latest steps, in x and in y.
fn usual_step(centres: &[Point]) -> Option<Vec2> {
    let steps = || centres.windows(2).rev().take(WINDOW).map(|pair| pair[1] - pair[0]);
    let step = Vec2::new(median(steps().map(|it| it.x)), median(steps().map(|it| it.y)));
    (step.hypot2() > 0.0).then(|| polyline::unit(step))
}

/// Cuts places into rows, and keeps those at the end that are orderly and lie one beside another.
fn latest_rows(places: &[Vec2], [width, height]: [f64; 2], shortest: usize) -> Vec<Range<usize>> {
    let step = median(places.windows(2).map(|pair| (pair[1].x - pair[0].x).abs()));
    // Tiles join, and so the next row needs no more room than they have.
    let are_tiles = width > JOINING * step && (FLATTEST * width..width).contains(&height);
    let room = if are_tiles { height } else { height.max(LOWEST * step) };
    let mut start = 0;
    let mut rows = split(places.len(), |next| {
        let row = &places[start..next];
        let (last, place) = (row[row.len() - 1], places[next]);
        let level = mean(row.iter().rev().take(4).map(|place| place.y));
        let is_back =
            row.len() > 2 && (place.x - last.x) * (last.x - row[0].x).signum() < -JUMP * step;
        let begins = is_back || (place.y - level).abs() > LEVEL * room;
        start = if begins { next } else { start };
        begins
    });
    let is_orderly = |row: &[Vec2]| {
        let heading = row[row.len() - 1].x - row[0].x;
        let onward = row.windows(2).filter(|pair| (pair[1].x - pair[0].x) * heading > 0.0).count();
        row.len() >= 3 && onward as f64 >= ORDERLY * (row.len() - 1) as f64
    };
    let level = |row: &[Vec2]| mean(row.iter().map(|place| place.y));
    let extent = |row: &[Vec2]| polyline::bounds(row.iter().map(|place| place.to_point()));
    let mut first = rows.len() - 1;
    let latest = &places[rows[first].clone()];
    if latest.len() >= 3 && !is_orderly(latest) {
        return Vec::new();
    }
    let mut pitches: Vec<f64> = Vec::new();
    while first > 0 {
        let (row, next) = (&places[rows[first - 1].clone()], &places[rows[first].clone()]);
        let (pitch, own, theirs) = (level(next) - level(row), extent(row), extent(next));
        let keeps_pitch = pitches.last().is_none_or(|last| (0.5..2.0).contains(&(pitch / last)));
        let overlaps =
            theirs.x0 < own.x1 + JUMP * step + height && theirs.x1 > own.x0 - JUMP * step - height;
        if !(is_orderly(row)
            && row.len() + usize::from(are_tiles) >= shortest
            && keeps_pitch
            && overlaps
            && PITCHES.contains(&(pitch.abs() / room)))
        {
            break;
        }
        pitches.push(pitch);
        first -= 1;
    }
    rows.split_off(first)
}

/// The mean step within rows, and its deviation as a share of that.
fn step_of(rows: &[&[Vec2]]) -> Option<(f64, f64)> {
    let steps = rows.iter().flat_map(|row| {
        let heading = (row[row.len() - 1].x - row[0].x).signum();
        row.windows(2).map(move |pair| (pair[1].x - pair[0].x) * heading)
    });
    let mut steps: Vec<_> = steps.rev().take(WINDOW).collect();
    let usual = median(steps.iter().map(|step| step.abs()));
    steps.retain(|step| step.abs() <= JUMP * usual);
    let step = mean(steps.iter().copied());
    (step > 0.0).then(|| (step, deviation(steps) / step))
}

/// The shift from each row to the next, in steps, if it is the same all along them.
fn bond_of(rows: &[&[Vec2]], step: f64) -> Option<f64> {
    let shifts = rows.windows(2).flat_map(|pair| {
        pair[1].iter().map(|place| {
            let shifts = pair[0].iter().map(|above| (place.x - above.x) / step);
            shifts.min_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(0.0)
        })
    });
    let (shift, agreement) = phase(shifts);
    let plain = (2.0 * shift).round() / 2.0;
    (agreement > 0.6).then_some(if (shift - plain).abs() < 0.1 { plain } else { shift })
}

/// The mean fraction of some numbers, from -0.5 to 0.5, and how well they agree, from 0 to 1.
fn phase(numbers: impl Iterator<Item = f64>) -> (f64, f64) {
    let turns: Vec<_> = numbers.map(|number| Vec2::from_angle(TAU * number)).collect();
    let mean = turns.iter().copied().sum::<Vec2>() / turns.len().max(1) as f64;
    (mean.atan2() / TAU, mean.length())
}
