//! The ideal path of one stroke of the hand, and how a figure's path is cut into them.

use std::ops::Range;

use kurbo::{BezPath, ParamCurve, ParamCurveDeriv, PathEl, PathSeg, Point, Rect, Vec2};

use crate::noise::mix;
use crate::stroke::polyline::{self, unit};

/// Millimetres between a curve and its polyline: under half a pixel at 800 ppi.
pub(super) const TOLERANCE: f64 = 0.012;
/// The hand stops at a turn of over 35 degrees. These are cosines.
const CORNER: f64 = 0.82;
/// And between two long straight sides, at one of over 8.
const BEND: f64 = 0.99;
const LONG_SIDE: f64 = 6.0;

/// Distances along an ideal path, in millimetres.
pub(super) type Span = Range<f64>;

/// A polyline of at least two points, in millimetres.
#[derive(Clone, Debug)]
pub(super) struct IdealPath {
    pub(super) points: Vec<Point>,
    pub(super) distances: Vec<f64>,
    /// Whether it comes back to its start without a corner.
    pub(super) is_loop: bool,
}

impl IdealPath {
    pub(super) fn new(mut points: Vec<Point>) -> Self {
        points.dedup_by(|a, b| a.distance_squared(*b) < 1e-10);
        if let [dot] = points[..] {
            points.push(dot + Vec2::new(0.01, -0.01));
        }
        let distances = polyline::distances(points.iter().copied()).collect();
        Self { points, distances, is_loop: false }
    }

    /// Cuts a path at its corners. Each ideal path comes with how far along its subpath it starts.
    pub(super) fn split(path: &BezPath) -> Vec<(f64, Self)> {
        let subpaths = path.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_)));
        subpaths.flat_map(split_subpath).collect()
    }

    pub(super) fn length(&self) -> f64 {
        self.distances[self.distances.len() - 1]
    }

    pub(super) fn ends(&self) -> [Point; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }

    pub(super) fn bounds(&self) -> Rect {
        polyline::bounds(self.points.iter().copied())
    }

    /// The place at a distance, and the way ahead. Past its ends an ideal path runs straight on, or
    /// round.
    #[inline]
    pub(super) fn at(&self, distance: f64) -> (Point, Vec2) {
        let distance = if self.is_loop { distance.rem_euclid(self.length()) } else { distance };
        let i = self.distances[1..self.points.len() - 1].partition_point(|&past| past <= distance);
        let ahead =
            (self.points[i + 1] - self.points[i]) / (self.distances[i + 1] - self.distances[i]);
        (self.points[i] + ahead * (distance - self.distances[i]), ahead)
    }

    /// Between two distances, which may be past its ends.
    pub(super) fn part(&self, span: &Span) -> Self {
        let inner = self
            .points
            .iter()
            .zip(&self.distances)
            .filter(|it| span.contains(it.1))
            .map(|it| *it.0);
        Self::new(
            [self.at(span.start).0].into_iter().chain(inner).chain([self.at(span.end).0]).collect(),
        )
    }

    /// Depends on this ideal path alone, so that editing one shape leaves the others' lines as they
    /// were.
    pub(super) fn fingerprint(&self) -> u64 {
        let [start, end] = self.ends();
        let middle = self.at(self.length() / 2.0).0;
        let values = [start.x, start.y, middle.x, middle.y, end.x, end.y];
        values.into_iter().fold(0, |seed, value| mix(seed, (100.0 * value).round() as i64 as u64))
    }
}

fn split_subpath(elements: &[PathEl]) -> Vec<(f64, IdealPath)> {
    let mut segments: Vec<_> = kurbo::segments(elements.iter().copied())
        .filter(|segment| heading(*segment, 0.0) != Vec2::ZERO)
        .collect();
    let (Some(&first), Some(&last)) = (segments.first(), segments.last()) else {
        let dot = elements[1..].first().and(elements[0].end_point());
        return dot.map(|dot| (0.0, IdealPath::new(vec![dot]))).into_iter().collect();
    };
    let is_smooth = first.start().distance(last.end()) < TOLERANCE && !is_corner(last, first);
    let corner = segments.windows(2).position(|pair| is_corner(pair[0], pair[1]));
    if let (true, Some(corner)) = (is_smooth, corner) {
        segments.rotate_left(corner + 1);
    }
    let mut travelled = 0.0;
    let ideals = segments.chunk_by(|&before, &after| !is_corner(before, after)).flat_map(|run| {
        let mut points = Vec::new();
        let path = BezPath::from_path_segments(run.iter().copied());
        kurbo::flatten(path, TOLERANCE, |element| points.extend(element.end_point()));
        let kept = polyline::simplified(&points, TOLERANCE / 2.0);
        let mut ideals = split_at_cusps(&kept.into_iter().map(|i| points[i]).collect::<Vec<_>>());
        ideals[0].is_loop = is_smooth && corner.is_none() && ideals.len() == 1;
        ideals
    });
    let placed = |ideal: IdealPath| {
        travelled += ideal.length();
        (travelled - ideal.length(), ideal)
    };
    ideals.map(placed).collect()
}

/// A single curve can turn back on itself.
fn split_at_cusps(points: &[Point]) -> Vec<IdealPath> {
    let is_cusp = |&i: &usize| (points[i] - points[i - 1]).dot(points[i + 1] - points[i]) < 0.0;
    let mut start = 0;
    let ends = (1..points.len() - 1).filter(is_cusp).chain([points.len() - 1]);
    ends.map(|end| IdealPath::new(points[std::mem::replace(&mut start, end)..=end].to_vec()))
        .collect()
}

/// The direction at one end of a segment, also where a handle has no length.
fn heading(segment: PathSeg, end: f64) -> Vec2 {
    let velocity = segment.to_cubic().deriv().eval(end.clamp(1e-3, 1.0 - 1e-3)).to_vec2();
    if velocity.hypot2() > 1e-18 { unit(velocity) } else { Vec2::ZERO }
}

fn is_corner(before: PathSeg, after: PathSeg) -> bool {
    let is_long = |side| matches!(side, PathSeg::Line(line) if line.length() > LONG_SIDE);
    let limit = if is_long(before) && is_long(after) { BEND } else { CORNER };
    heading(before, 1.0).dot(heading(after, 0.0)) < limit
}

/// What lies in both of two ordered lists of spans.
pub(super) fn common(spans: &[Span], others: &[Span]) -> Vec<Span> {
    let overlaps = spans.iter().flat_map(|span| {
        let first = others.partition_point(|other| other.end <= span.start);
        let near = others[first..].iter().take_while(|other| other.start < span.end);
        near.map(|other| span.start.max(other.start)..span.end.min(other.end))
    });
    overlaps.collect()
}

#[cfg(test)]
mod tests {
    use kurbo::{Circle, Shape};

    use super::*;

    fn count(svg: &str) -> usize {
        IdealPath::split(&BezPath::from_svg(svg).unwrap()).len()
    }

    #[test]
    fn collinear_sides_are_one_ideal_even_across_the_start() {
        assert_eq!(count("M0 0L10 0L25 0L40 0"), 1);
        assert_eq!(count("M10 0H20V20H0V0Z"), 4);
    }

    #[test]
    fn a_shallow_roof_has_a_corner_and_a_fine_polygon_has_none() {
        assert_eq!(count("M0 4L20 0L40 4"), 2);
        assert_eq!(count("M0 0.4L2 0L4 0.4"), 1);
    }

    #[test]
    fn a_circle_is_one_loop() {
        let ideals = IdealPath::split(&Circle::new((0.0, 0.0), 10.0).to_path(1e-3));
        assert!(matches!(&ideals[..], [(_, ideal)] if ideal.is_loop));
    }
}
