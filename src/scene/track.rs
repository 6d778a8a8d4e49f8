//! A smooth path that is measured by the distance along it.

use kurbo::{Affine, Line, Point, Vec2};

use super::outlines::{LONGEST_GAP, Outlines};
use crate::stroke::{Shape, polyline};

/// An edge that turns away by more than about 45 degrees is another outline, or a corner.
const SAME_WAY: f64 = 0.7;
/// The most steps of a track, each way from its start.
const LONGEST: usize = 500;

/// A track through a whole path has a point in every so many pixels, but no more than so many.
const FINE: f64 = 1.5;
const MOST_POINTS: f64 = 16_384.0;

/// The point by which a stroke is held.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Grip {
    Start,
    End,
    Centre,
}

impl Grip {
    pub(crate) const ALL: [Self; 3] = [Self::Start, Self::End, Self::Centre];

    /// The grip that is nearest to something, and how near.
    pub(crate) fn nearest(shape: &Shape, distance: impl Fn(Point) -> f64) -> (Self, f64) {
        let grips = Self::ALL.map(|grip| (grip, distance(grip.on(shape))));
        grips.into_iter().fold(grips[0], |best, grip| if grip.1 < best.1 { grip } else { best })
    }

    pub(crate) fn on(self, shape: &Shape) -> Point {
        match self {
            Self::Start => shape.ends()[0],
            Self::End => shape.ends()[1],
            Self::Centre => shape.centre(),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Track {
    /// A `step` apart.
    points: Vec<Point>,
    step: f64,
    /// The direction at a place is that of the chord this far to either side.
    smoothing: f64,
    pub(crate) is_closed: bool,
}

impl Track {
    /// A track along a path of the artist's.
    pub(crate) fn along(path: &[Point], smoothing: f64) -> Self {
        let step = polyline::length(path.iter().copied()) / LONGEST as f64;
        let points = polyline::walk(path.iter().copied(), step).take(LONGEST + 1).collect();
        Self { points, step: step.max(1e-9), smoothing, is_closed: false }
    }

    /// One that keeps the corners of a path. If it `is_closed`, the path must end where it began.
    pub(crate) fn through(path: &[Point], is_closed: bool, smoothing: f64) -> Self {
        let length = polyline::length(path.iter().copied()).max(1e-6);
        let count = (length / FINE).ceil().min(MOST_POINTS);
        let step = length / count;
        let points = polyline::walk(path.iter().copied(), step).take(count as usize + 1).collect();
        Self { points, step, smoothing: smoothing.max(step), is_closed }
    }

    /// Without the waves that are shorter than about some `reach`. Its ends stay where they are.
    pub(crate) fn smoothed(&self, reach: f64) -> Self {
        let reach = reach.min(self.length() / 16.0);
        // Coarser points are enough for that, and a closed track needs some from before and after.
        let count = (self.length() / (reach / 2.0).max(self.step)).ceil();
        let more = if self.is_closed { 8 } else { 0 };
        let place = |number: i64| self.point(self.length() * number as f64 / count);
        let coarse: Vec<_> = (-more..=count as i64 + more).map(place).collect();
        let mut smooth = polyline::smoothed(&coarse, reach * count / self.length());
        // It goes straight on beyond its ends, and should not do so the way of a last wobble.
        if let [first, second, _, _, fifth, ..] = &mut smooth[..] {
            *second = first.lerp(*fifth, 0.25);
        }
        if let [.., fifth, _, _, second, first] = &mut smooth[..] {
            *second = first.lerp(*fifth, 0.25);
        }
        Self::through(&smooth[more as usize..smooth.len() - more as usize], self.is_closed, reach)
    }

    /// The points from one place to another, which may be before it.
    pub(crate) fn part(&self, ends: [f64; 2]) -> Vec<Point> {
        self.places_between(ends).map(|place| self.point(place)).collect()
    }

    /// The same so far to its right. The loop that this would make inside a tight bend is left out.
    pub(crate) fn beside(&self, ends: [f64; 2], aside: f64) -> Vec<Point> {
        let mut points: Vec<Point> = Vec::new();
        for place in self.places_between(ends) {
            let point = self.frame(place) * Point::new(0.0, aside);
            if points.len() < 2 || (point - points[points.len() - 1]).dot(self.heading(place)) > 0.0
            {
                points.push(point);
            }
        }
        points
    }

    fn places_between(&self, [from, to]: [f64; 2]) -> impl Iterator<Item = f64> {
        let count =
            ((to - from).abs() / self.step.max(FINE / 4.0)).ceil().clamp(1.0, 2.0 * MOST_POINTS);
        (0..=count as u32).map(move |number| from + (to - from) * f64::from(number) / count)
    }

    /// Those nearest to some points that follow one another.
    pub(crate) fn places(&self, points: impl Iterator<Item = Point>) -> Vec<f64> {
        let located = points.scan(0.0, |last, point| {
            *last = self.locate_near(point, *last);
            Some(*last)
        });
        located.collect()
    }

    /// From the first of those to the last.
    pub(crate) fn span(&self, points: impl Iterator<Item = Point>) -> f64 {
        let places = self.places(points);
        places.iter().copied().fold(f64::MIN, f64::max)
            - places.into_iter().fold(f64::MAX, f64::min)
    }

    /// Follows the middle of the outlines from `start`, for `behind` steps against `heading`, and
    /// with it until they end, turn a corner or come round.
    pub(crate) fn trace(
        outlines: Outlines<'_>,
        start: Point,
        heading: Vec2,
        step: f64,
        behind: usize,
    ) -> Option<Self> {
        let (start, heading) = settle(outlines, start, heading, step)?;
        let (onward, is_closed) = walk(outlines, start, heading, step, LONGEST);
        let behind = behind.min(LONGEST);
        let back =
            if is_closed { Vec::new() } else { walk(outlines, start, -heading, step, behind).0 };
        let mut path: Vec<_> = back.into_iter().rev().chain([start]).chain(onward).collect();
        path.extend(is_closed.then_some(start));
        let length = polyline::length(path.iter().copied());
        let count = path.len();
        (count > 2).then(|| {
            let even = length / (count - 1) as f64;
            let points = polyline::walk(path.into_iter(), even).take(count).collect();
            Self { points, step: even, smoothing: 2.0 * step, is_closed }
        })
    }

    pub(crate) fn length(&self) -> f64 {
        self.step * (self.points.len() - 1) as f64
    }

    /// The point at a distance along the track. Beyond its ends, it goes round or straight on.
    pub(crate) fn point(&self, place: f64) -> Point {
        let place = if self.is_closed { place.rem_euclid(self.length()) } else { place };
        let i = ((place / self.step) as usize).min(self.points.len() - 2);
        self.points[i].lerp(self.points[i + 1], place / self.step - i as f64)
    }

    pub(crate) fn heading(&self, place: f64) -> Vec2 {
        Vec2::from_angle(
            (self.point(place + self.smoothing) - self.point(place - self.smoothing)).atan2(),
        )
    }

    /// Maps the origin to `place`, and the x axis along the track there.
    pub(crate) fn frame(&self, place: f64) -> Affine {
        let (at, Vec2 { x, y }) = (self.point(place), self.heading(place));
        Affine::new([x, y, -y, x, at.x, at.y])
    }

    pub(crate) fn distance(&self, point: Point) -> f64 {
        polyline::distance(&self.points, point)
    }

    /// The place nearest to `point`.
    pub(crate) fn locate(&self, point: Point) -> f64 {
        let pieces = polyline::segments(self.points.iter().copied()).enumerate();
        let measured =
            pieces.map(|(i, piece)| (polyline::distance_squared(piece, point), i, piece));
        let nearest = measured.min_by(|a, b| a.0.total_cmp(&b.0));
        nearest.map_or(0.0, |(_, i, piece)| (i as f64 + polyline::foot(piece, point)) * self.step)
    }

    /// The place nearest to `point`, on the lap of a closed track that is nearest to `near`.
    pub(crate) fn locate_near(&self, point: Point, near: f64) -> f64 {
        let place = self.locate(point);
        let laps = if self.is_closed { ((near - place) / self.length()).round() } else { 0.0 };
        place + laps * self.length()
    }
}

/// The points after `start`, and whether they come round to it.
fn walk(
    outlines: Outlines<'_>,
    start: Point,
    mut heading: Vec2,
    step: f64,
    most: usize,
) -> (Vec<Point>, bool) {
    let (mut points, mut at, mut unseen) = (Vec::new(), start, 0);
    while points.len() < most && unseen <= LONGEST_GAP {
        at += heading * step;
        unseen += 1;
        if let Some(found) = settle(outlines, at, heading, step) {
            (at, heading, unseen) = (found.0, found.1, 0);
        }
        let last = points.last().copied().unwrap_or(start);
        if points.len() > 5
            && polyline::distance_squared(Line::new(last, at), start) < 0.6 * step * step
        {
            return (points, true);
        }
        points.push(at);
    }
    points.truncate(points.len() - unseen);
    (points, false)
}

/// Moves `point` sideways to the weighted middle of the edges within a step, and gives their way.
fn settle(outlines: Outlines<'_>, point: Point, heading: Vec2, step: f64) -> Option<(Point, Vec2)> {
    let (mut weights, mut aside, mut way) = (0.0, 0.0, Vec2::ZERO);
    for edge in outlines.within(polyline::around(point, step)) {
        let (offset, cosine) = (edge.nearest(point) - point, edge.direction().dot(heading));
        if cosine.abs() > SAME_WAY
            && offset.length() < step
            && offset.dot(heading).abs() < step / 2.0
        {
            let weight = cosine.powi(8)
                * (1.0 - offset.hypot2() / (step * step)).powi(2)
                * edge.line.length().min(step);
            weights += weight;
            aside += weight * heading.cross(offset);
            way += edge.direction() * weight.copysign(cosine);
        }
    }
    (weights > 0.0).then(|| (point + heading.turn_90() * (aside / weights), polyline::unit(way)))
}
