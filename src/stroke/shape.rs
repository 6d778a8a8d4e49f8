//! A stroke reduced to a few evenly spaced points, so that any two can be compared point by point.

use std::f64::consts::PI;

use kurbo::{Affine, Line, Point, Vec2};
use multiversion::multiversion;

use super::polyline;

/// Points in a shape. A count, not a spacing in pixels, so that scale does not matter.
const POINTS: usize = 16;
/// A path is a loop when its ends are closer than this share of its length.
const LOOP_GAP: f64 = 0.12;
/// A path is a line, with ends to aim, when they are further apart than this share of its length.
pub(super) const LINE: f64 = 0.8;
/// Past this share, it has no bend to speak of.
const STRAIGHT: f64 = 0.9;
/// A turn of this many radians within three of its pieces is a corner.
const CORNER: f64 = 1.0;
/// The legs of an angle are at least this share of each other, and have a cosine under this.
const LEG: f64 = 0.17;
const SQUARE: f64 = 0.5;
/// A straight path's length, against its radius.
const SIZE_PER_RADIUS: f64 = 3.2;
/// What a half turn costs when shapes are aligned, against 1 for having nothing in common.
const HALF_TURN_COST: f64 = 0.5;
/// What reversing costs: lines keep their direction until they differ by about 110 degrees.
const REVERSAL_COST: f64 = 0.11;

/// The turn and the scaling that take one set of points to another, about their centres.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pose {
    /// Radians, clockwise on the canvas.
    pub(crate) angle: f64,
    pub(crate) scale: f64,
    /// The share of the points' spread that the pose leaves unexplained, from 0 to 1.
    pub(crate) misfit: f64,
}

impl Pose {
    pub(crate) const SAME: Self = Self { angle: 0.0, scale: 1.0, misfit: 0.0 };

    /// The least-squares fit to pairs of offsets from the two centres.
    pub(crate) fn fit(pairs: impl Iterator<Item = (Vec2, Vec2)>) -> Self {
        let (mut turn, mut before, mut after) = (Vec2::ZERO, 0.0, 0.0);
        for (from, to) in pairs {
            turn += Vec2::new(from.dot(to), from.cross(to));
            before += from.hypot2();
            after += to.hypot2();
        }
        if before < 1e-12 || after < 1e-12 {
            return Self::SAME;
        }
        Self {
            angle: turn.atan2(),
            scale: (after / before).sqrt(),
            misfit: (1.0 - turn.hypot2() / (before * after)).max(0.0),
        }
    }

    /// The map that applies this pose about `from` and then moves `from` to `to`.
    pub(crate) fn carry(self, from: Point, to: Point) -> Affine {
        Affine::translate(-from.to_vec2())
            .then_scale(self.scale)
            .then_rotate(self.angle)
            .then_translate(to.to_vec2())
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub(crate) points: [Point; POINTS],
    /// Whether the path returns to its start, which makes the start arbitrary.
    pub(crate) is_loop: bool,
}

impl Shape {
    pub(crate) fn of(path: impl Iterator<Item = Point> + Clone) -> Self {
        let length = polyline::length(path.clone());
        let gap = path.clone().next().zip(path.clone().last()).map_or(0.0, |(a, b)| a.distance(b));
        let is_loop = gap < LOOP_GAP * length;
        let intervals = if is_loop { POINTS } else { POINTS - 1 };
        let mut steps = polyline::walk(path, length / intervals as f64);
        Self { points: std::array::from_fn(|_| steps.next().unwrap_or_default()), is_loop }
    }

    /// Of one or more shapes, end to end.
    pub(crate) fn whole(parts: impl Iterator<Item = Self> + Clone) -> Self {
        match (parts.clone().next(), parts.clone().nth(1)) {
            (Some(single), None) => single,
            _ => Self::of(parts.flat_map(|part| part.points)),
        }
    }

    /// The mean of one or more aligned shapes.
    pub(crate) fn mean(shapes: impl Iterator<Item = Self>) -> Self {
        let mut mean = Self { points: [Point::ZERO; POINTS], is_loop: true };
        for (count, shape) in (1..).zip(shapes) {
            mean.is_loop &= shape.is_loop;
            for (point, other) in mean.points.iter_mut().zip(shape.points) {
                *point = point.lerp(other, 1.0 / f64::from(count));
            }
        }
        mean
    }

    pub(crate) fn centre(&self) -> Point {
        (self.points.iter().map(|point| point.to_vec2()).sum::<Vec2>() / POINTS as f64).to_point()
    }

    pub(crate) fn offsets(&self) -> [Vec2; POINTS] {
        let centre = self.centre();
        self.points.map(|point| point - centre)
    }

    /// The root mean square distance from the centre: about 0.3 of a straight line's length.
    pub(crate) fn radius(&self) -> f64 {
        (self.offsets().iter().map(|offset| offset.hypot2()).sum::<f64>() / POINTS as f64).sqrt()
    }

    /// The length of a straight path, and about the breadth of any other.
    pub(crate) fn size(&self) -> f64 {
        SIZE_PER_RADIUS * self.radius()
    }

    pub(crate) fn length(&self) -> f64 {
        polyline::length(self.points.iter().copied())
    }

    pub(crate) fn ends(&self) -> [Point; 2] {
        [self.points[0], self.points[POINTS - 1]]
    }

    /// From end to end.
    pub(crate) fn line(&self) -> Line {
        Line::new(self.points[0], self.points[POINTS - 1])
    }

    /// How far its middle is from its chord, as a share of its length.
    pub(crate) fn bow(&self) -> f64 {
        self.middle().distance(self.line().midpoint()) / self.length().max(1e-9)
    }

    /// Whether it has no corner.
    pub(crate) fn is_smooth(&self) -> bool {
        let turn = |run: &[Point]| polyline::angle_between(run[1] - run[0], run[3] - run[2]).abs();
        self.points.windows(4).all(|run| turn(run) < CORNER)
    }

    /// The point halfway along the path.
    pub(crate) fn middle(&self) -> Point {
        self.points[POINTS / 2 - 1].midpoint(self.points[POINTS / 2])
    }

    /// 1 for a straight line, near 0 for a loop or a stipple.
    fn straightness(&self) -> f64 {
        self.chord().length() / self.length().max(1e-9)
    }

    pub(crate) fn is_line(&self) -> bool {
        let own = self.straightness();
        own > STRAIGHT || (own > LINE && !self.is_angle())
    }

    /// Whether it is two straight legs that are about square to each other, as an L is. A hook turns back.
    pub(crate) fn is_angle(&self) -> bool {
        let [start, end] = self.ends();
        let legs = |corner: &Point| [*corner - start, end - *corner];
        let total = |corner: &&Point| legs(corner).map(Vec2::length).iter().sum::<f64>().to_bits();
        let [one, other] = legs(self.points.iter().max_by_key(total).unwrap_or(&start));
        let (short, long) = (one.length().min(other.length()), one.length().max(other.length()));
        short > LEG * long
            && one.dot(other).abs() < SQUARE * short * long
            && short + long > 0.97 * self.length()
    }

    pub(crate) fn is_straight(&self) -> bool {
        self.straightness() > STRAIGHT
    }

    /// Maps a line's ends to two points. A shorter line is bowed less, but a longer one no more.
    pub(crate) fn laid_between(&self, [start, end]: [Point; 2]) -> Affine {
        let stretch = start.distance(end) / self.chord().length();
        Affine::translate(-self.points[0].to_vec2())
            .then_rotate(-self.chord().atan2())
            .then_scale_non_uniform(stretch, stretch.min(1.0))
            .then_rotate((end - start).atan2())
            .then_translate(start.to_vec2())
    }

    /// From the first point to the last.
    pub(crate) fn chord(&self) -> Vec2 {
        self.points[POINTS - 1] - self.points[0]
    }

    pub(crate) fn transformed(&self, map: Affine) -> Self {
        Self { points: self.points.map(|point| map * point), ..*self }
    }

    /// The pose that takes this shape to `other`, point for point.
    pub(crate) fn pose_to(&self, other: &Self) -> Pose {
        Pose::fit(self.offsets().into_iter().zip(other.offsets()))
    }

    /// This shape with its points renumbered to answer those of `other`.
    ///
    /// Artists hatch back and forth, and begin a loop anywhere.
    pub(crate) fn aligned_with(&self, other: &Self) -> Self {
        let starts = if self.is_loop && other.is_loop { POINTS } else { 1 };
        let (offsets, targets) = (self.offsets(), other.offsets());
        let renumber = |start: usize, reversed: bool, i: usize| {
            (start + if reversed { POINTS - 1 - i } else { i }) % POINTS
        };
        let mut best = (f64::INFINITY, 0, false);
        for (start, reversed) in (0..starts).flat_map(|start| [(start, false), (start, true)]) {
            let pose =
                Pose::fit((0..POINTS).map(|i| (offsets[renumber(start, reversed, i)], targets[i])));
            let reversal = if reversed { REVERSAL_COST } else { 0.0 };
            let cost = pose.misfit + HALF_TURN_COST * (pose.angle / PI).powi(2) + reversal;
            if cost < best.0 {
                best = (cost, start, reversed);
            }
        }
        Self { points: std::array::from_fn(|i| self.points[renumber(best.1, best.2, i)]), ..*self }
    }

    /// The root mean square distance between points of the same number.
    pub(crate) fn distance(&self, other: &Self) -> f64 {
        let pairs = self.points.iter().zip(&other.points);
        (pairs.map(|(a, b)| a.distance_squared(*b)).sum::<f64>() / POINTS as f64).sqrt()
    }

    /// The mean width of the paper between two shapes. Sliding a line along itself adds little.
    pub(crate) fn gap(&self, other: &Self) -> f64 {
        let [ours, theirs] = self.distances(other).map(|each| each.iter().sum::<f32>());
        f64::from(ours + theirs) / (2 * POINTS) as f64
    }

    /// The width of the paper between two shapes where they are nearest, if they do not cross.
    pub(crate) fn nearest(&self, other: &Self) -> f64 {
        self.distances(other).into_iter().flatten().fold(f32::MAX, f32::min).into()
    }

    /// From each of its points to the other's path, and the other way round.
    fn distances(&self, other: &Self) -> [[f32; POINTS]; 2] {
        // Prediction spends most of its time here. Single precision, from a nearby origin and with
        // each coordinate in an array of its own, lets the compiler take many points at once.
        let lanes = |shape: &Self| {
            let offsets = shape.points.map(|point| point - self.points[0]);
            [offsets.map(|offset| offset.x as f32), offsets.map(|offset| offset.y as f32)]
        };
        let (ours, theirs) = (lanes(self), lanes(other));
        [distances(&ours, &theirs), distances(&theirs, &ours)]
    }
}

/// The distances from some points to a path, each given as its xs and its ys.
#[multiversion(targets("x86_64+avx2"))]
fn distances(
    [xs, ys]: &[[f32; POINTS]; 2],
    [path_x, path_y]: &[[f32; POINTS]; 2],
) -> [f32; POINTS] {
    // `f32::min` and `max` look out for NaN, which would take several instructions each.
    let least = |a: f32, b: f32| if a < b { a } else { b };
    let most = |a: f32, b: f32| if a > b { a } else { b };
    let mut nearest = [f32::MAX; POINTS];
    for piece in 0..POINTS - 1 {
        let (run, rise) = (path_x[piece + 1] - path_x[piece], path_y[piece + 1] - path_y[piece]);
        let inverse = 1.0 / most(run * run + rise * rise, 1e-20);
        for i in 0..POINTS {
            let (x, y) = (xs[i] - path_x[piece], ys[i] - path_y[piece]);
            let along = least(most((x * run + y * rise) * inverse, 0.0), 1.0);
            nearest[i] = least(nearest[i], (x - along * run).powi(2) + (y - along * rise).powi(2));
        }
    }
    nearest.map(f32::sqrt)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shape(points: &[(f64, f64)]) -> Shape {
        Shape::of(points.iter().map(|&point| point.into()))
    }

    #[test]
    fn a_stroke_and_its_reverse_are_the_same_shape() {
        let there = shape(&[(0.0, 0.0), (10.0, 2.0), (20.0, 30.0)]);
        let back = shape(&[(20.0, 30.0), (10.0, 2.0), (0.0, 0.0)]);
        assert!(back.aligned_with(&there).distance(&there) < 1e-9);
    }

    #[test]
    fn a_loop_may_begin_at_any_corner() {
        let one = shape(&[(0.0, 0.0), (8.0, 0.0), (8.0, 8.0), (0.0, 8.0), (0.0, 0.0)]);
        let other = shape(&[(8.0, 8.0), (8.0, 0.0), (0.0, 0.0), (0.0, 8.0), (8.0, 8.0)]);
        assert!(other.aligned_with(&one).distance(&one) < 1e-9);
    }

    #[test]
    fn a_pose_recovers_turn_and_scale() {
        let hook = shape(&[(0.0, 0.0), (10.0, 0.0), (10.0, 4.0)]);
        let pose = hook.pose_to(&hook.transformed(Affine::rotate(0.4).then_scale(2.0)));
        assert!((pose.angle - 0.4).abs() + (pose.scale - 2.0).abs() + pose.misfit < 1e-9);
    }

    #[test]
    fn stipples_have_a_gap_and_no_pose() {
        let (one, other) = (shape(&[(1.0, 1.0)]), shape(&[(4.0, 5.0)]));
        assert!((one.gap(&other) - 5.0).abs() < 1e-6);
        assert!(one.pose_to(&other).angle.abs() < 1e-12);
    }
}
