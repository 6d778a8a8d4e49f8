//! The corners of a shape that has four straight sides.

use kurbo::{Line, Point};

use crate::raster::Region;
use crate::stroke::fit::centroid;
use crate::stroke::polyline;

/// An outline is followed in so many points.
const POINTS: usize = 200;
/// It has four sides if this share of it is within this share of its length of them.
const QUORUM: f64 = 0.85;
const STRAIGHT: f64 = 0.006;

/// In order. Windows in it, and bites out of it, do not count.
pub(super) fn corners_of(shape: &Region) -> Option<[Point; 4]> {
    let length = |path: &Vec<Point>| polyline::length(path.iter().copied());
    let rim = shape.rim()?;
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
