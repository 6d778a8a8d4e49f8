//! A straight piece of an outline, and an index of many.

use kurbo::{Line, Point, Rect, Vec2};
use rstar::{AABB, PointDistance, RTree, RTreeObject};

use super::polyline;

pub(crate) type Edges = RTree<Edge>;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub(crate) line: Line,
    /// The recorded stroke that it is part of, and the pressure there. Line art has neither.
    pub(crate) source: Option<(usize, f32)>,
    /// Whether it is line art that is much paler than the picture's own outlines.
    pub(crate) is_faint: bool,
}

impl Edge {
    pub(crate) fn unrecorded(line: Line) -> Self {
        Self { line, source: None, is_faint: false }
    }

    pub(crate) fn direction(&self) -> Vec2 {
        polyline::unit(self.line.p1 - self.line.p0)
    }

    pub(crate) fn nearest(&self, point: Point) -> Point {
        self.line.p0.lerp(self.line.p1, polyline::foot(self.line, point))
    }
}

pub(crate) fn envelope(area: Rect) -> AABB<[f64; 2]> {
    AABB::from_corners([area.x0, area.y0], [area.x1, area.y1])
}

impl RTreeObject for Edge {
    type Envelope = AABB<[f64; 2]>;

    fn envelope(&self) -> Self::Envelope {
        envelope(Rect::from_points(self.line.p0, self.line.p1))
    }
}

impl PointDistance for Edge {
    fn distance_2(&self, &[x, y]: &[f64; 2]) -> f64 {
        polyline::distance_squared(self.line, Point::new(x, y))
    }
}
