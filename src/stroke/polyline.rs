//! Lengths, resampling and distances of paths given as points.

use kurbo::{Line, Point, Rect};

pub(crate) fn segments(
    points: impl Iterator<Item = Point> + Clone,
) -> impl Iterator<Item = Line> + Clone {
    points.clone().zip(points.skip(1)).map(|(from, to)| Line::new(from, to))
}

pub(crate) fn length(points: impl Iterator<Item = Point> + Clone) -> f64 {
    segments(points).map(Line::length).sum()
}

pub(crate) fn bounds(points: impl Iterator<Item = Point>) -> Rect {
    let dots = points.map(|point| Rect::from_points(point, point));
    dots.reduce(|all, dot| all.union(dot)).unwrap_or_default()
}

/// Points every `spacing` along a path, from its start. The last point repeats without end.
pub(crate) fn walk(
    mut points: impl Iterator<Item = Point>,
    spacing: f64,
) -> impl Iterator<Item = Point> {
    let mut from = points.next().unwrap_or_default();
    let mut to = from;
    let mut ahead = 0.0;
    std::iter::repeat_with(move || {
        while ahead > from.distance(to) {
            let Some(next) = points.next() else { return to };
            ahead -= from.distance(to);
            (from, to) = (to, next);
        }
        let share = if ahead > 0.0 { ahead / from.distance(to) } else { 0.0 };
        ahead += spacing;
        from.lerp(to, share)
    })
}

/// How far along a segment, from 0 to 1, it comes nearest to `point`.
pub(crate) fn foot(segment: Line, point: Point) -> f64 {
    let along = segment.p1 - segment.p0;
    ((point - segment.p0).dot(along) / along.hypot2().max(f64::MIN_POSITIVE)).clamp(0.0, 1.0)
}

pub(crate) fn distance_squared(segment: Line, point: Point) -> f64 {
    segment.p0.lerp(segment.p1, foot(segment, point)).distance_squared(point)
}

/// The distance from `point` to a path of at least two points.
pub(crate) fn distance(path: &[Point], point: Point) -> f64 {
    let each = path.windows(2).map(|ends| distance_squared(Line::new(ends[0], ends[1]), point));
    each.fold(f64::INFINITY, f64::min).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn path(points: &[(f64, f64)]) -> Vec<Point> {
        points.iter().map(|&point| point.into()).collect()
    }

    #[test]
    fn a_walk_turns_corners_and_rests_at_the_end() {
        let corner = path(&[(0.0, 0.0), (0.0, 0.0), (3.0, 0.0), (3.0, 2.0)]);
        let steps: Vec<_> = walk(corner.into_iter(), 2.0).take(5).collect();
        assert_eq!(steps, path(&[(0.0, 0.0), (2.0, 0.0), (3.0, 1.0), (3.0, 2.0), (3.0, 2.0)]));
    }

    #[test]
    fn a_path_of_one_place_has_a_distance() {
        let dot = path(&[(1.0, 1.0), (1.0, 1.0)]);
        assert!((distance(&dot, Point::new(4.0, 5.0)) - 5.0).abs() < 1e-12);
    }
}
