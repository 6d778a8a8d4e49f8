//! Lines that aim at one point, as a comic's focus lines do, and stop raggedly short of it.

use kurbo::{Point, Vec2};
use nalgebra::{Matrix2, Vector2};

use super::clues::{EXPLAINED, FANNED};
use super::{Clues, Form, Geometry, Scale, Surface};
use crate::stroke::fit::{mean, median};
use crate::stroke::{Shape, polyline};

/// Lines aim at a point if they miss it by this share of what they miss being parallel by.
const AIMED: f64 = 0.4;
/// One patch needs so many lines to show that.
const FEWEST: usize = 5;
/// The point is at most this many of the lines' lengths from them.
const FURTHEST: f64 = 9.0;
/// Lines that come within this many of their lengths of it are a burst, and leave its middle bare.
/// Others only recede towards it.
const BURST: f64 = 1.7;
/// The inner ends of the ghosts vary by at least this share of the lines' length.
const RAGGED: f64 = 0.04;

pub(super) struct Focus {
    point: Point,
    /// 1 if the lines are drawn outwards, and -1 if inwards.
    heading: f64,
    /// How far from the point the artist's lines have their middles.
    radius: f64,
    /// For each of their patches: the way to it, and how near its lines come, the least and the most.
    ends: Vec<(Vec2, [f64; 2])>,
}

impl Geometry for Focus {
    fn axes(&self, point: Point) -> [Vec2; 2] {
        let way = polyline::unit(point - self.point + Vec2::new(1e-9, 0.0)) * self.heading;
        [way, way.turn_90()]
    }

    fn scale(&self, point: Point) -> Scale {
        Scale { size: 1.0, spacing: point.distance(self.point) / self.radius }
    }

    fn focus(&self) -> Option<Point> {
        (!self.ends.is_empty()).then_some(self.point)
    }

    fn tone(&self, point: Point) -> f64 {
        let offset = point - self.point;
        let (mut ends, mut total) = (Vec2::ZERO, 0.0);
        for (way, [least, most]) in &self.ends {
            let weight = 1.0 / (1.001 - way.dot(polyline::unit(offset)));
            (ends, total) = (ends + Vec2::new(*least, *most) * weight, total + weight);
        }
        let Vec2 { x: least, y: most } = ends / total;
        if total > 0.0 { ((offset.length() - least) / (most - least)).clamp(0.0, 1.0) } else { 1.0 }
    }
}

/// The most of the latest patches that aim at one point. So many of them lie `inside` the area.
pub(super) fn implied(clues: &Clues<'_>, inside: usize) -> Option<Surface> {
    let fit = |count: usize| {
        let clues = Clues { patches: &clues.patches[..count], ..*clues };
        let are_rays = clues.lines().all(Shape::is_straight)
            && clues.patches.iter().all(|it| !it.lines.is_empty() && it.follows_lanes());
        let focus = (clues.flat_aim() > FANNED && are_rays)
            .then(|| Focus::of(&clues.lines_by_patch()))??;
        let aim = clues.aim(|point| focus.axes(point)[0]);
        let fan =
            mean(clues.patches.chunks(1).map(|patches| Clues { patches, ..clues }.flat_aim()));
        // Any two patches meet in some point, such as the hatches on two faces of a block.
        let is_meant = match count {
            1 => clues.lines().count() >= FEWEST,
            _ => aim < 1.1 * fan.max(0.01) && (count > 2 || inside > 1 || aim < EXPLAINED * fan),
        };
        (is_meant && aim < FANNED.min(AIMED * clues.flat_aim()))
            .then(|| Surface::new(Form::Focus, Box::new(focus), &clues))
    };
    (1..=clues.patches.len()).rev().find_map(fit)
}

impl Focus {
    /// The point that the lines of some patches miss by the least angle. `None` if they are parallel,
    /// or go past it.
    fn of(patches: &[&[Shape]]) -> Option<Self> {
        let lines = || patches.iter().copied().flatten();
        let origin = lines().next()?.centre();
        let nearest = |guess: Option<Point>| {
            let (mut normal, mut moments) = (Matrix2::zeros(), Vector2::zeros());
            for line in lines() {
                let across = polyline::unit(line.chord()).turn_90();
                let row = Vector2::new(across.x, across.y)
                    / guess.map_or(1.0, |it| it.distance(line.centre()));
                normal += row * row.transpose();
                moments += row * row.norm() * across.dot(line.centre() - origin);
            }
            normal.try_inverse().map(|it| it * moments).map(|it| origin + (it.x, it.y))
        };
        let point = nearest(nearest(None))?;
        let is_short_of_it = |line: &Shape| {
            let far = line.centre().distance(point) / line.length();
            (0.48..FURTHEST).contains(&far)
        };
        lines().all(is_short_of_it).then(|| Self::at(point, patches).ragged(patches))
    }

    /// For a point that is given, and lines that go all the way.
    pub(super) fn at(point: Point, patches: &[&[Shape]]) -> Self {
        let lines = || patches.iter().copied().flatten();
        Self {
            point,
            heading: lines()
                .map(|it| it.chord().dot(it.centre() - point).signum())
                .sum::<f64>()
                .signum(),
            radius: median(lines().map(|it| it.centre().distance(point))).max(1.0),
            ends: Vec::new(),
        }
    }

    /// With lines that end as near to the point as the artist's do, if those come near it.
    pub(super) fn ragged(self, patches: &[&[Shape]]) -> Self {
        let end = |line: &Shape| {
            line.ends().map(|it| it.distance(self.point)).into_iter().fold(f64::MAX, f64::min)
        };
        let ends = |lines: &&[Shape]| {
            let (middle, length) =
                (mean(lines.iter().map(end)), mean(lines.iter().map(Shape::length)));
            // Even chance between two bounds has a mean miss of a quarter of their distance.
            let miss = (2.0 * mean(lines.iter().map(|it| (end(it) - middle).abs())))
                .max(RAGGED * length / 2.0);
            let way = polyline::unit(
                lines.iter().map(|it| polyline::unit(it.centre() - self.point)).sum(),
            );
            (way, [middle - 1.2 * miss, middle + 1.2 * miss])
        };
        let is_burst =
            median(patches.iter().copied().flatten().map(|line| end(line) / line.length())) < BURST;
        Self { ends: patches.iter().filter(|_| is_burst).map(ends).collect(), ..self }
    }
}
