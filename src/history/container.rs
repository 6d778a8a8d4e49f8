//! Closed figures that may have strokes in them, such as windows and leaves. Each is one stroke, or
//! several that meet end to end.

use kurbo::{Affine, Point, Rect, Vec2};

use super::{Mark, View};
use crate::stroke::fit::{centroid, mean};
use crate::stroke::{Shape, envelope, polyline};

/// Points on a container's ring.
const POINTS: usize = 32;
/// The most strokes in a container.
const MAX_SIDES: usize = 6;
/// One stroke is a container when its ends are closer than this share of its length.
const LOOP_GAP: f64 = 0.16;
/// Two strokes meet when their ends are closer than this share of their mean length.
const JOINT_GAP: f64 = 0.2;
/// How many of the strokes around an end are tried, which bounds the cost in a crowd.
const CROWD: usize = 48;
/// The least area of a container, against the square of its perimeter. A circle has 0.08.
const SLIMMEST: f64 = 0.018;
/// A container has room for something when it is this many brush widths across.
const ROOMY: f64 = 4.0;
/// Shares of a container's width: how far a stroke inside may overshoot, and how near a stroke that
/// goes over the container again stays.
const OVERSHOOT: f64 = 0.1;
const RETRACE: f64 = 0.05;
/// The pieces of a sketchy line keep within this share of that.
const SKETCHY: f64 = 0.02;
/// How many containers around a stroke are looked at.
const NESTED_CONTAINERS: usize = 12;

#[derive(Clone, Debug)]
pub(crate) struct Container {
    /// The ids of its strokes, oldest first.
    pub(crate) sides: Vec<usize>,
    /// Clockwise from where the first stroke began. The points are spaced evenly on the figure
    /// with its stretch taken out, so those of a tall window answer those of a wide one.
    pub(crate) ring: [Point; POINTS],
    pub(crate) bounds: Rect,
    pub(crate) area: f64,
}

impl Container {
    /// The container that `mark` completes, with the strokes already in `history`.
    pub(super) fn closed_by(mark: &Mark, history: View<'_>) -> Option<Self> {
        let [start, mut end] = mark.shape.ends();
        let length = mark.shape.length();
        if length < ROOMY * f64::from(mark.stroke.size) {
            return None;
        }
        let mut chain = vec![(mark, false)];
        let mut gap = LOOP_GAP * length;
        while end.distance(start) > gap {
            if chain.len() == MAX_SIDES {
                return None;
            }
            let (next, reversed) = next_side(&chain, end, history)?;
            end = next.shape.ends()[usize::from(!reversed)];
            gap = JOINT_GAP * length.midpoint(next.shape.length());
            chain.push((next, reversed));
        }
        Self::of(chain)
    }

    pub(crate) fn centre(&self) -> Point {
        centroid(self.ring)
    }

    pub(crate) fn encloses(&self, point: Point) -> bool {
        self.bounds.contains(point) && polyline::encloses(&self.ring, point)
    }

    /// Whether a stroke lies in the container, and does not just go over it again.
    pub(crate) fn holds(&self, shape: &Shape) -> bool {
        let width = self.area.sqrt();
        let probes = || shape.points.iter().copied().step_by(3);
        self.encloses(shape.centre())
            && probes()
                .all(|point| self.encloses(point) || self.distance(point) < OVERSHOOT * width)
            && mean(probes().map(|point| self.distance(point))) > RETRACE * width
    }

    /// Whether a mark is one of its sides, or a further piece of the same sketchy line.
    pub(crate) fn is_drawn_by(&self, mark: &Mark) -> bool {
        let (first, last) = (self.sides[0], self.sides[self.sides.len() - 1]);
        let distances = mark.shape.points.iter().step_by(3).map(|&point| self.distance(point));
        self.sides.contains(&mark.id)
            || ((first.saturating_sub(MAX_SIDES)..=last + MAX_SIDES).contains(&mark.id)
                && mean(distances) < SKETCHY * self.area.sqrt())
    }

    /// Whether `point` is inside, and not on the container itself.
    pub(crate) fn is_well_around(&self, point: Point) -> bool {
        self.encloses(point) && self.distance(point) > RETRACE * self.area.sqrt()
    }

    /// Whether neither container is in the other, or the other gone over again.
    pub(crate) fn is_apart_from(&self, other: &Self) -> bool {
        !self.bounds.overlaps(other.bounds)
            || !(self.encloses(other.centre()) || other.encloses(self.centre()))
    }

    fn distance(&self, point: Point) -> f64 {
        let sides = polyline::sides(&self.ring).map(|side| polyline::distance_squared(side, point));
        sides.fold(f64::INFINITY, f64::min).sqrt()
    }

    fn of(chain: Vec<(&Mark, bool)>) -> Option<Self> {
        let oldest = chain.iter().map(|(mark, _)| *mark).min_by_key(|mark| mark.id)?;
        let (mut path, mut sides) = (Vec::new(), Vec::new());
        for (mark, reversed) in chain {
            let from = path.len();
            path.extend(mark.stroke.points());
            if reversed {
                path[from..].reverse();
            }
            sides.push(mark.id);
        }
        sides.sort_unstable();
        if polyline::area(&path) < 0.0 {
            path.reverse();
        }
        let start = path.iter().position(|&point| point == oldest.shape.points[0])?;
        path.rotate_left(start);
        path.push(path[0]);

        let area = polyline::area(&path);
        let narrowest = ROOMY * f64::from(oldest.stroke.size);
        if area
            < (SLIMMEST * polyline::length(path.iter().copied()).powi(2))
                .max(narrowest * narrowest / 2.0)
        {
            return None;
        }
        let stretch = stretch_of(&path)?;
        let unstretch = stretch.inverse();
        let round = path.iter().map(|&point| unstretch * point);
        let mut steps = polyline::walk(round.clone(), polyline::length(round) / POINTS as f64);
        let ring: [Point; POINTS] =
            std::array::from_fn(|_| stretch * steps.next().unwrap_or_default());
        Some(Self { sides, bounds: polyline::bounds(ring.into_iter()), ring, area })
    }
}

impl<'a> View<'a> {
    /// The closed figures, by the distance of their bounds from `point`.
    pub(crate) fn containers_near(self, point: Point) -> impl Iterator<Item = &'a Container> {
        let found = self.history.containers.nearest_neighbor_iter([point.x, point.y]);
        let containers = found.filter_map(move |entry| self.mark(entry.data).container.as_deref());
        containers
            .filter(move |container| container.sides.iter().all(|&id| self.shows(self.mark(id))))
    }

    /// The smallest container that `mark` was drawn in.
    pub(crate) fn container_around(self, mark: &Mark) -> Option<&'a Container> {
        let near = self.containers_near(mark.shape.centre()).take(NESTED_CONTAINERS);
        let around = near.filter(|container| {
            container.sides.iter().all(|&side| side < mark.id) && container.holds(&mark.shape)
        });
        around.min_by(|a, b| a.area.total_cmp(&b.area))
    }

    /// Whether a mark is part of a container already. A leaf's midrib must not close one of its
    /// halves.
    fn is_side(self, mark: &Mark) -> bool {
        let area = envelope(mark.stroke.bounds());
        let near = self.history.containers.locate_in_envelope_intersecting(area);
        near.filter_map(|entry| self.mark(entry.data).container.as_ref())
            .take(NESTED_CONTAINERS)
            .any(|container| container.sides.contains(&mark.id))
    }
}

/// The stroke that carries a chain on from `end`, and whether it runs backwards.
fn next_side<'a>(
    chain: &[(&Mark, bool)],
    end: Point,
    history: View<'a>,
) -> Option<(&'a Mark, bool)> {
    let last = chain[chain.len() - 1].0;
    let length = last.shape.length();
    let near =
        history.within(Rect::from_points(end, end).inflate(JOINT_GAP * length, JOINT_GAP * length));
    let unused = near.take(CROWD).filter(|mark| chain.iter().all(|(side, _)| side.id != mark.id));
    let joints =
        unused.flat_map(|mark| [(mark, false), (mark, true)]).filter_map(|(mark, reversed)| {
            let gap = mark.shape.ends()[usize::from(reversed)].distance(end);
            let allowed = JOINT_GAP * length.midpoint(mark.shape.length());
            // The next hatch along begins near this one's end too, but runs beside it.
            let is_apart = || {
                !mark.shape.is_loop && mark.shape.middle().distance(last.shape.middle()) > 2.0 * gap
            };
            // Of two that fit, the one drawn nearer in time is likelier to belong.
            let lateness = (last.id.abs_diff(mark.id) as f64 / MAX_SIDES as f64).min(1.0);
            (gap < allowed && is_apart() && !history.is_side(mark)).then_some((
                gap / allowed + lateness,
                mark,
                reversed,
            ))
        });
    joints.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, mark, reversed)| (mark, reversed))
}

/// The map that takes a figure as wide one way as any other to this polygon, from the second
/// moments of its area.
fn stretch_of(corners: &[Point]) -> Option<Affine> {
    let (mut area, mut first, mut xx, mut xy, mut yy) = (0.0, Vec2::ZERO, 0.0, 0.0, 0.0);
    for side in polyline::sides(corners) {
        let (a, b) = (side.p0 - corners[0], side.p1 - corners[0]);
        let (part, sum) = (a.cross(b) / 2.0, a + b);
        area += part;
        first += sum * part / 3.0;
        xx += (a.x * a.x + b.x * b.x + sum.x * sum.x) * part / 12.0;
        xy += (a.x * a.y + b.x * b.y + sum.x * sum.y) * part / 12.0;
        yy += (a.y * a.y + b.y * b.y + sum.y * sum.y) * part / 12.0;
    }
    let centre = first / area;
    // The Cholesky factor of the covariance.
    let wide = (xx / area - centre.x * centre.x).sqrt();
    let shear = (xy / area - centre.x * centre.y) / wide;
    let tall = (yy / area - centre.y * centre.y - shear * shear).sqrt();
    (wide * tall > 0.0).then(|| Affine::new([wide, shear, 0.0, tall, corners[0].x, corners[0].y]))
}
