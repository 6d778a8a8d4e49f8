//! The two straight sides of a cylinder, whatever its ends are.

use kurbo::{Line, Point};

use crate::raster::Region;
use crate::stroke::polyline;

/// An outline is followed in so many points. A side keeps within this share of the outline's length of a line.
const POINTS: usize = 120;
const STRAIGHT: f64 = 0.006;
/// The two lie this near to parallel, as a cosine, and each is this share as long as the shape is that way.
/// The flat part of an egg is far shorter.
const PARALLEL: f64 = 0.85;
const LENGTHWISE: f64 = 0.62;

/// They go clockwise around the shape. Of a box, they are the longer two.
pub(super) fn straight_sides(shape: &Region) -> Option<[Line; 2]> {
    let rim = shape.rim()?;
    let length = polyline::length(rim.iter().copied());
    let points: Vec<_> =
        polyline::walk(rim.into_iter(), length / POINTS as f64).take(POINTS).collect();
    let side_from = |first: usize| {
        let at = |step: usize| points[(first + step) % POINTS];
        let is_straight = |&last: &usize| {
            let line = Line::new(at(0), at(last));
            (1..last).all(|step| {
                polyline::distance_squared(line, at(step)) < (STRAIGHT * length).powi(2)
            })
        };
        let last = (1..POINTS / 2).take_while(is_straight).last()?;
        // Its ends may have gone a little way round the corners.
        let way = polyline::unit(at(last - last / 6) - at(last / 6));
        let places = points.iter().map(|point: &Point| way.dot(point.to_vec2()));
        let extent = places.clone().fold(f64::MIN, f64::max) - places.fold(f64::MAX, f64::min);
        let (middle, own) = (at(last / 6).midpoint(at(last - last / 6)), at(0).distance(at(last)));
        (own > LENGTHWISE * extent)
            .then(|| Line::new(middle - way * own / 2.0, middle + way * own / 2.0))
    };
    let sides: Vec<_> = (0..POINTS).filter_map(side_from).collect();
    let way = |side: Line| polyline::unit(side.p1 - side.p0);
    let pairs = sides.iter().flat_map(|&one| sides.iter().map(move |&other| [one, other]));
    let opposite = pairs.filter(|&[one, other]| way(one).dot(way(other)) < -PARALLEL);
    opposite.max_by_key(|[one, other]| (one.length() + other.length()).to_bits())
}

#[cfg(test)]
mod tests {
    use kurbo::Rect;

    use super::*;

    #[test]
    fn a_label_on_a_cylinder_does_not_change_its_sides() {
        let corners = polyline::corners(Rect::new(50.0, 20.0, 150.0, 280.0));
        let mut shape = Region::of_polygon(&corners, Rect::new(0.0, 0.0, 300.0, 300.0), 1.0);
        let whole = straight_sides(&shape).unwrap();
        shape.retain(|point| !Rect::new(70.0, 140.0, 130.0, 160.0).contains(point));
        assert_eq!(straight_sides(&shape), Some(whole));
    }
}
