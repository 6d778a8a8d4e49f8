//! Finds where an outline runs along another, as the cells of a grid and the countries of a map do. A hand draws
//! such an edge once.

use kurbo::{Line as Segment, Point};
use rayon::prelude::*;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::ideal_path::{Span, common};
use super::line::{Line, Role};
use crate::stroke::polyline::{self, unit};

/// In millimetres: lines this near are one, unless they only touch for less than this.
const SAME: f64 = 0.1;
const TOUCH: f64 = 3.0;
/// Each piece of a line is compared with at most so many.
const MOST_COMPARED: usize = 16;

/// The number of a line, and that of a piece of it.
type Piece = GeomWithData<Rectangle<[f64; 4]>, (usize, usize)>;

/// What is `visible` of each line, without the parts that another draws.
pub(super) fn drawn_once(lines: &[Line<'_>], visible: &[Vec<Span>]) -> Vec<Vec<Span>> {
    let is_outline = |own: &usize| {
        !matches!(lines[*own].role, Role::Shade | Role::Pass | Role::Inside)
            && !visible[*own].is_empty()
    };
    let pieces = |own: usize| {
        let segments = polyline::segments(lines[own].ideal.points.iter().copied());
        segments.enumerate().map(move |(number, it)| Piece::new(envelope(it).into(), (own, number)))
    };
    let index = RTree::bulk_load((0..lines.len()).filter(is_outline).flat_map(pieces).collect());
    let left = |own: usize| {
        let (line, mut taken) = (&lines[own], Vec::new());
        for (number, segment) in polyline::segments(line.ideal.points.iter().copied()).enumerate() {
            let near = index.locate_in_envelope_intersecting(envelope(segment)).map(|it| it.data);
            for (other, piece) in near.filter(|it| replaces(lines, [it.0, own])).take(MOST_COMPARED)
            {
                let (theirs, start) = (&lines[other].ideal, line.ideal.distances[number]);
                let span = theirs.distances[piece]..theirs.distances[piece + 1];
                let shown = common(&[span], &visible[other]).into_iter();
                let beside = shown
                    .filter_map(|it| beside(segment, [it.start, it.end].map(|it| theirs.at(it).0)));
                taken.extend(beside.map(|it| start + it.start..start + it.end));
            }
        }
        common(&visible[own], &rest(taken, line.ideal.length()))
    };
    let all = (0..lines.len()).into_par_iter();
    all.map(|own| if is_outline(&own) { left(own) } else { visible[own].clone() }).collect()
}

/// Whether one line stands for the other where they meet: the heavier and longer does. But an open line that is
/// there twice, end for end, is meant to be gone over.
fn replaces(lines: &[Line<'_>], [one, other]: [usize; 2]) -> bool {
    let rank = |own: usize| (lines[own].weight, lines[own].ideal.length(), own);
    let (own, theirs) = (&lines[one], &lines[other]);
    let is_repeated = || {
        own.ideal.points == theirs.ideal.points
            && !(own.figure.is_closed() || theirs.figure.is_closed())
    };
    rank(one) > rank(other)
        && own.dashes().is_none()
        && (own.color == theirs.color || own.depth > theirs.depth)
        && !is_repeated()
}

/// Its box, and one around the foot of the perpendicular from the origin to its line. Long lines whose boxes
/// overlap are told apart by that.
fn envelope(segment: Segment) -> AABB<[f64; 4]> {
    let (across, Segment { p0, p1 }) = (unit(segment.p1 - segment.p0).turn_90(), segment);
    let foot = across * across.dot(p0.to_vec2());
    let doubt = SAME * (1.0 + 2.0 * p0.to_vec2().length() / segment.length());
    AABB::from_corners(
        [p0.x.min(p1.x) - SAME, p0.y.min(p1.y) - SAME, foot.x - doubt, foot.y - doubt],
        [p0.x.max(p1.x) + SAME, p0.y.max(p1.y) + SAME, foot.x + doubt, foot.y + doubt],
    )
}

/// The distances along a `segment` between which another lies on it.
fn beside(segment: Segment, ends: [Point; 2]) -> Option<Span> {
    let ahead = unit(segment.p1 - segment.p0);
    let [from, to] = ends.map(|it| (ahead.dot(it - segment.p0), ahead.cross(it - segment.p0)));
    let span = from.0.min(to.0).max(0.0)..from.0.max(to.0).min(segment.length());
    let is_near =
        |at: f64| (from.1 + (to.1 - from.1) * (at - from.0) / (to.0 - from.0)).abs() < SAME;
    (span.start < span.end && is_near(span.start) && is_near(span.end)).then_some(span)
}

/// What some spans leave of a line of this `length`.
fn rest(mut taken: Vec<Span>, length: f64) -> Vec<Span> {
    taken.sort_by(|a, b| a.start.total_cmp(&b.start));
    taken.dedup_by(|next, last| {
        let meets = next.start < last.end + SAME;
        last.end = if meets { last.end.max(next.end) } else { last.end };
        meets
    });
    taken.retain(|it| it.end - it.start > TOUCH.min(0.9 * length));
    let starts = [0.0].into_iter().chain(taken.iter().map(|it| it.end));
    let ends = taken.iter().map(|it| it.start).chain([length]);
    starts
        .zip(ends)
        .map(|(start, end)| start..end)
        .filter(|it| taken.is_empty() || it.end - it.start > SAME)
        .collect()
}
