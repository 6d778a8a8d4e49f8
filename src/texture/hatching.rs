//! One row of hatching by a quick hand.
//!
//! Its strokes need not look alike. They may hook, double back or zigzag, and their length follows
//! the shape that they shade. But their passes are parallel, and each lies beside the last.

use kurbo::{Line, Vec2};

use super::grouping::split;
use super::members::has_brush_of;
use super::{FEWEST, LATEST, MOST_MEMBERS, Rows, Texture};
use crate::history::{Mark, View};
use crate::stroke::fit::{line_through, median};
use crate::stroke::polyline;

/// The sine of the widest angle between a stroke and those after it.
const PARALLEL: f64 = 0.2;
/// Neighbours are abreast for this share of the shorter, and differ in length by under this factor.
const ABREAST: f64 = 0.5;
const SCALING: f64 = 3.0;
/// A gap of this many usual ones ends the row. So do more strokes of another kind than this.
const BREAK: f64 = 5.0;
const SLIPS: usize = 2;
/// The fewest passes of a zigzag that is hatching by itself.
const LONE: usize = 5;
/// The passes move on, if their order explains this share of how they lie.
const ORDERLY: f64 = 0.7;

/// The marks of the row that `history` ends with, oldest first.
pub(super) fn latest_row(history: View<'_>) -> Vec<&Mark> {
    let (mut marks, mut lines, mut slips) = (Vec::new(), Vec::<Line>::new(), 0);
    for mark in history.marks().rev().take(MOST_MEMBERS) {
        let own: Vec<_> = mark.lines().rev().collect();
        let has_brush =
            marks.first().is_none_or(|last: &&Mark| has_brush_of(&last.stroke, &mark.stroke));
        if !own.is_empty() && has_brush && (lines.is_empty() || goes_with(&own, &lines)) {
            lines.extend(own);
            marks.push(mark);
            slips = 0;
        } else if lines.is_empty() || slips == SLIPS {
            break;
        } else {
            slips += 1;
        }
    }
    let way = polyline::grain(lines.iter().copied());
    let gap = |pair: &[Line]| way.cross(pair[0].midpoint() - pair[1].midpoint()).abs();
    let widest = BREAK * median(lines.windows(2).take(2 * LATEST).map(gap));
    let mut passes = 0;
    let is_near = |mark: &&Mark| {
        let is_near = passes == 0 || gap(&lines[passes - 1..]) <= widest;
        passes += mark.lines().len();
        is_near
    };
    let mut row: Vec<_> = marks.into_iter().take_while(is_near).collect();
    row.reverse();
    row
}

/// Whether a mark is a hatch that lies about that `way`, however often it doubles back.
pub(super) fn runs_along(mark: &Mark, way: Vec2) -> bool {
    mark.lines().len() > 0 && way.cross(polyline::grain(mark.lines())).abs() < 2.0 * PARALLEL
}

/// Whether the passes of a stroke come before some `later` ones. Both have the latest first.
fn goes_with(own: &[Line], later: &[Line]) -> bool {
    let way = polyline::grain(later.iter().rev().take(LATEST / 2).copied());
    let [one, other] = [own[0], later[later.len() - 1]];
    let (shorter, longer) = (one.length().min(other.length()), one.length().max(other.length()));
    let step: Vec2 = one.midpoint() - other.midpoint();
    way.cross(polyline::grain(own.iter().copied())).abs() < PARALLEL
        && longer < SCALING * shorter
        && shorter.midpoint(longer) - way.dot(step).abs() > ABREAST * shorter
        && way.cross(step).abs() < longer / 2.0
}

impl Texture {
    /// Takes each pass of some marks for a motif. `None` unless they are one row of hatches.
    pub(super) fn hatching(marks: &[&Mark]) -> Option<Self> {
        let counts = marks.iter().map(|mark| mark.lines().len());
        if counts.clone().any(|count| count == 0)
            || (marks.len() < FEWEST && counts.clone().sum::<usize>() < LONE)
        {
            return None;
        }
        let lines: Vec<_> = marks.iter().flat_map(|mark| mark.lines()).collect();
        let way = polyline::grain(lines.iter().rev().take(3 * LATEST).copied());
        let asides =
            lines.iter().rev().take(3 * LATEST).map(|it| way.cross(it.midpoint().to_vec2()));
        let (_, _, order) = line_through(asides);
        if order < ORDERLY {
            return None;
        }
        let passes = marks.iter().flat_map(|mark| mark.passes().map(|pass| mark.with(pass)));
        let passes: Vec<_> = passes.collect();
        let passes: Vec<_> = passes[passes.len().saturating_sub(MOST_MEMBERS)..].iter().collect();
        let mut texture = Self::scattered(&passes, &split(passes.len(), |_| true), 0, LATEST);
        texture.members.dedup_by_key(|member| member.0);
        let drawn = marks.iter().rev().filter(|mark| !mark.is_accepted());
        texture.runs = drawn.take(LATEST).map(|mark| mark.lines().len()).collect();
        if !texture.zigzags() {
            // A few strokes that double back may be chance, so the ghosts do it less.
            texture.runs.extend([1; LATEST / 2]);
        }
        texture.way = way;
        texture.lie_in(Rows::of_hatches(&texture.trail, way));
        texture.is_hatching().then_some(texture)
    }
}
