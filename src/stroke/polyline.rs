//! Lengths, resampling and distances of paths given as points.

use kurbo::{Line, Point, Rect, Vec2};

pub(crate) fn segments(
    points: impl Iterator<Item = Point> + Clone,
) -> impl Iterator<Item = Line> + Clone {
    points.clone().zip(points.skip(1)).map(|(from, to)| Line::new(from, to))
}

pub(crate) fn length(points: impl Iterator<Item = Point> + Clone) -> f64 {
    segments(points).map(Line::length).sum()
}

/// How far along a path each of its points is.
pub(crate) fn distances(points: impl Iterator<Item = Point>) -> impl Iterator<Item = f64> {
    points.scan((0.0, None), |(gone, last): &mut (f64, Option<Point>), point| {
        *gone += last.replace(point).map_or(0.0, |it| it.distance(point));
        Some(*gone)
    })
}

pub(crate) fn bounds(points: impl Iterator<Item = Point>) -> Rect {
    let dots = points.map(|point| Rect::from_points(point, point));
    dots.reduce(|all, dot| all.union(dot)).unwrap_or_default()
}

/// The square that reaches so far from a point each way.
pub(crate) fn around(point: Point, reach: f64) -> Rect {
    Rect::from_points(point, point).inflate(reach, reach)
}

/// The point at a share of the way through the points of a path.
pub(crate) fn at(path: &[Point], share: f64) -> Point {
    let place = share * (path.len() - 1) as f64;
    let before = (place as usize).min(path.len() - 2);
    path[before].lerp(path[before + 1], place - before as f64)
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
#[inline]
pub(crate) fn foot(segment: Line, point: Point) -> f64 {
    let along = segment.p1 - segment.p0;
    ((point - segment.p0).dot(along) / along.hypot2().max(f64::MIN_POSITIVE)).clamp(0.0, 1.0)
}

#[inline]
pub(crate) fn distance_squared(segment: Line, point: Point) -> f64 {
    segment.p0.lerp(segment.p1, foot(segment, point)).distance_squared(point)
}

/// The distance from `point` to a path of at least two points.
pub(crate) fn distance(path: &[Point], point: Point) -> f64 {
    let each = path.windows(2).map(|ends| distance_squared(Line::new(ends[0], ends[1]), point));
    each.fold(f64::INFINITY, f64::min).sqrt()
}

/// The vector's direction, or zero if it has none.
#[inline]
pub(crate) fn unit(vector: Vec2) -> Vec2 {
    vector / vector.length().max(f64::MIN_POSITIVE)
}

/// A vector or its opposite, whichever points more as an `other` does.
#[inline]
pub(crate) fn facing(vector: Vec2, other: Vec2) -> Vec2 {
    if vector.dot(other) < 0.0 { -vector } else { vector }
}

/// In radians, clockwise.
#[inline]
pub(crate) fn angle_between(from: Vec2, to: Vec2) -> f64 {
    from.cross(to).atan2(from.dot(to))
}

/// Clockwise.
pub(crate) fn corners(Rect { x0, y0, x1, y1 }: Rect) -> [Point; 4] {
    [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(Point::from)
}

/// The way that some lines lie, whichever end they begin at. The longer ones count for more.
pub(crate) fn grain(lines: impl Iterator<Item = Line>) -> Vec2 {
    let doubled = lines.map(|line| {
        let along @ Vec2 { x, y } = line.p1 - line.p0;
        Vec2::new(x * x - y * y, 2.0 * x * y) / along.length().max(f64::MIN_POSITIVE)
    });
    Vec2::from_angle(doubled.sum::<Vec2>().atan2() / 2.0)
}

/// What is left of the shares from 0 to 1 when some `parts` are taken out.
pub(crate) fn without(mut parts: Vec<[f64; 2]>) -> Vec<[f64; 2]> {
    parts.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let mut from = 0.0_f64;
    let gaps = parts.into_iter().chain([[1.0, 1.0]]).map(|[start, end]| {
        let gap = [from, start.min(1.0)];
        from = from.max(end);
        gap
    });
    gaps.filter(|gap| gap[0] < gap[1]).collect()
}

/// How far along `probe`, from 0 to 1, it crosses `segment`.
#[inline]
pub(crate) fn crossing(probe: Line, segment: Line) -> Option<f64> {
    let (ahead, along, offset) =
        (probe.p1 - probe.p0, segment.p1 - segment.p0, segment.p0 - probe.p0);
    let shares = [offset.cross(along), offset.cross(ahead)].map(|area| area / ahead.cross(along));
    shares.iter().all(|share| (0.0..=1.0).contains(share)).then_some(shares[0])
}

/// The part of a line that is in a rectangle.
pub(crate) fn clipped(Line { p0, p1 }: Line, area: Rect) -> Option<Line> {
    let (mut from, mut to) = (0.0_f64, 1.0_f64);
    for (start, run, low, high) in
        [(p0.x, p1.x - p0.x, area.x0, area.x1), (p0.y, p1.y - p0.y, area.y0, area.y1)]
    {
        let run = if run == 0.0 { f64::MIN_POSITIVE } else { run };
        let (one, other) = ((low - start) / run, (high - start) / run);
        (from, to) = (from.max(one.min(other)), to.min(one.max(other)));
    }
    (from <= to).then(|| Line::new(p0.lerp(p1, from), p0.lerp(p1, to)))
}

/// One polygon with the inside of some closed `rims`. It goes from the first to each other and back.
pub(crate) fn joined(rims: &[Vec<Point>]) -> Vec<Point> {
    rims.iter().flat_map(|rim| rim.iter().chain([&rim[0], &rims[0][0]])).copied().collect()
}

/// The sides of the polygon with these corners.
pub(crate) fn sides(corners: &[Point]) -> impl Iterator<Item = Line> + Clone {
    segments(corners.iter().chain(corners.first()).copied())
}

/// Whether a polygon winds around `point`.
pub(crate) fn encloses(corners: &[Point], point: Point) -> bool {
    sides(corners).map(|side| winding(side, point)).sum::<i32>() != 0
}

/// What one side of a polygon adds to its turns around `point`, if it passes to the right of it.
#[inline]
pub(crate) fn winding(Line { p0, p1 }: Line, point: Point) -> i32 {
    let is_right = (p1 - p0).cross(point - p0) > 0.0;
    match (p0.y <= point.y, p1.y <= point.y) {
        (true, false) if is_right => 1,
        (false, true) if !is_right => -1,
        _ => 0,
    }
}

/// Evenly spaced points under a Gaussian of `deviation` points. The ends stay where they are.
pub(crate) fn smoothed(path: &[Point], deviation: f64) -> Vec<Point> {
    let around = |i: usize| {
        let reach = ((2.5 * deviation) as usize).min(i).min(path.len() - 1 - i);
        let weighted = (i - reach..=i + reach).map(|near| {
            let weight = (-0.5 * (near.abs_diff(i) as f64 / deviation).powi(2)).exp();
            (path[near].to_vec2() * weight, weight)
        });
        let (sum, total) = weighted.fold((Vec2::ZERO, 0.0), |a, b| (a.0 + b.0, a.1 + b.1));
        (sum / total).to_point()
    };
    (0..path.len()).map(around).collect()
}

/// A polygon's area, positive when it runs clockwise on the canvas.
pub(crate) fn area(corners: &[Point]) -> f64 {
    sides(corners).map(|side| (side.p0 - corners[0]).cross(side.p1 - corners[0])).sum::<f64>() / 2.0
}

/// The places of the points that keep a path within `tolerance` of itself (Douglas and Peucker).
pub(crate) fn simplified(path: &[Point], tolerance: f64) -> Vec<usize> {
    let mut kept = vec![0];
    let mut pending = vec![path.len() - 1];
    while let Some(&to) = pending.last() {
        let from = kept[kept.len() - 1];
        let chord = Line::new(path[from], path[to]);
        let misses = (from + 1..to).map(|i| (distance_squared(chord, path[i]), i));
        match misses.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((miss, furthest)) if miss > tolerance * tolerance => pending.push(furthest),
            _ => kept.extend(pending.pop()),
        }
    }
    kept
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
