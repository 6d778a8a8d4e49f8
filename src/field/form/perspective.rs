//! A texture on a plane, and the plane that a four-sided shape shows.

use kurbo::{Line, Point, Vec2};

use super::{Geometry, Scale};
use crate::field::Plane;
use crate::raster::Region;
use crate::stroke::fit::centroid;
use crate::stroke::polyline;

/// An outline is followed in so many points.
const POINTS: usize = 200;
/// It has four sides if this share of it is within this share of its length of them.
const QUORUM: f64 = 0.85;
const STRAIGHT: f64 = 0.006;

pub(super) struct Perspective {
    pub(super) plane: Plane,
    /// How the strokes lie on flat paper. `None` if they stand on the plane, as grass does.
    pub(super) way: Option<Vec2>,
    /// How they lie then.
    pub(super) upright: Vec2,
}

impl Geometry for Perspective {
    fn axes(&self, point: Point) -> [Vec2; 2] {
        let carried = |way: Vec2| {
            [way, way.turn_90()].map(|it| polyline::unit(self.plane.carried(it, point)))
        };
        self.way.map_or([self.upright, self.upright.turn_90()], carried)
    }

    fn scale(&self, point: Point) -> Scale {
        let way = self.way.unwrap_or(Vec2::new(1.0, 0.0));
        let [along, across] = [way, way.turn_90()].map(|it| self.plane.carried(it, point));
        let (size, nearness) = (along.length().max(1e-9), self.plane.nearness(point).max(0.0));
        match self.way {
            Some(_) => Scale { size, spacing: along.cross(across).abs() / size },
            None => Scale { size: nearness, spacing: nearness },
        }
    }

    fn tone(&self, point: Point) -> f64 {
        f64::from(self.plane.nearness(point) > 0.0)
    }

    fn plane(&self) -> Option<&Plane> {
        Some(&self.plane)
    }
}

/// Of a shape that has four straight sides, in order. Windows in it, and bites out of it, do not count.
pub(super) fn corners_of(shape: &Region) -> Option<[Point; 4]> {
    let length = |path: &Vec<Point>| polyline::length(path.iter().copied());
    let rim = shape
        .boundaries(0)
        .into_iter()
        .max_by(|a, b| polyline::area(a).total_cmp(&polyline::area(b)))?;
    let points: Vec<_> =
        polyline::walk(rim.iter().copied(), length(&rim) / POINTS as f64).take(POINTS).collect();

    // Each corner in turn moves to where it makes the most area.
    let mut corners = [0, 1, 2, 3].map(|own| own * POINTS / 4);
    for own in (0..4).cycle().take(24) {
        let (before, after) = (corners[(own + 3) % 4], corners[(own + 1) % 4]);
        let height =
            |it: &usize| (points[*it] - points[before]).cross(points[after] - points[before]);
        let between = (1..(after + POINTS - before) % POINTS).map(|step| (before + step) % POINTS);
        corners[own] = between.max_by(|a, b| height(a).total_cmp(&height(b)))?;
    }
    let slack = STRAIGHT * length(&rim);
    let side = |own: usize| {
        let (from, to) = (corners[own], corners[(own + 1) % 4]);
        let rough = Line::new(points[from], points[to]);
        let all = (0..=(to + POINTS - from) % POINTS).map(|step| points[(from + step) % POINTS]);
        let near: Vec<_> = all
            .filter(|&it| polyline::distance_squared(rough, it) < (2.0 * slack).powi(2))
            .collect();
        let (first, second) =
            near[near.len() / 8..near.len() - near.len() / 8].split_at(near.len() * 3 / 8);
        if first.is_empty() {
            rough
        } else {
            Line::new(centroid(first.iter().copied()), centroid(second.iter().copied()))
        }
    };
    let corner = |own: usize| side((own + 3) % 4).crossing_point(side(own));
    let corners = [corner(0)?, corner(1)?, corner(2)?, corner(3)?];
    let is_near = |it: &&Point| {
        polyline::sides(&corners).any(|side| polyline::distance_squared(side, **it) < slack * slack)
    };
    let is_tight = corners.iter().all(|&it| polyline::distance(&rim, it) < 8.0 * slack);
    (is_tight && points.iter().filter(is_near).count() as f64 >= QUORUM * POINTS as f64)
        .then_some(corners)
}
