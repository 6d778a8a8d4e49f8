//! The chart of a plane in perspective, such as a wall or a floor.

use kurbo::{Affine, Point, Rect, Vec2};
use nalgebra::{Matrix3, Vector3};

use crate::error::{Error, Result};
use crate::stroke::polyline;

/// At each corner, the sine between its sides is over this.
const FLATTEST: f64 = 0.05;
/// Its far corner is at most this many times as far away as its near one.
const DEEPEST: f64 = 40.0;

/// Maps flat paper to the canvas, and keeps straight lines straight.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plane {
    to_canvas: Matrix3<f64>,
    to_flat: Matrix3<f64>,
}

impl Plane {
    /// The plane of a rectangle that is seen with these corners, in order around it. The more level
    /// pair of its sides runs along the flat x axis.
    pub(crate) fn through(mut corners: [Point; 4]) -> Result<Self> {
        let side = |corners: &[Point; 4], own: usize| {
            polyline::unit(corners[(own + 1) % 4] - corners[own % 4])
        };
        let turns = [0, 1, 2, 3].map(|own| side(&corners, own).cross(side(&corners, own + 1)));
        if turns.iter().any(|turn| *turn > 0.0) && turns.iter().any(|turn| *turn < 0.0) {
            return Err(Error::Invalid(
                "the plane is folded: drag its corners apart, so that it has four sides".into(),
            ));
        }
        if turns[0] < 0.0 {
            corners.reverse();
        }
        let rightwards = |own: &usize| (side(&corners, *own) - side(&corners, own + 2)).x;
        let first = (0..4).max_by(|a, b| rightwards(a).total_cmp(&rightwards(b)));
        corners.rotate_left(first.unwrap_or(0));

        let [a, b, c, d] = corners.map(|it| Vector3::new(it.x, it.y, 1.0));
        let depths = Matrix3::from_columns(&[b, d, -a]).try_inverse().map(|it| it * c);
        let is_open = |it: &Vector3<f64>| {
            it.max().max(1.0) < DEEPEST * it.min().min(1.0)
                && turns.iter().all(|it| it.abs() > FLATTEST)
        };
        let plane = depths.filter(is_open).and_then(|it| {
            Self::of(Matrix3::from_columns(&[b * it.x - a * it.z, d * it.y - a * it.z, a * it.z]))
        });
        plane.ok_or_else(|| {
            Error::Invalid("the plane is nearly edge-on: drag its corners further apart".into())
        })
    }

    fn of(to_canvas: Matrix3<f64>) -> Option<Self> {
        Some(Self { to_canvas, to_flat: to_canvas.try_inverse()? })
    }

    /// The same plane, with flat paper that has the canvas's own place and scale at `home`.
    pub(crate) fn anchored_at(&self, home: Point) -> Option<Self> {
        let flat = self.flat(home)?;
        let near = self.frame(flat).as_coeffs();
        let [wide, tall] = [near[0].hypot(near[1]), near[2].hypot(near[3])];
        let (x, y) = (flat.x - home.x / wide, flat.y - home.y / tall);
        let rescaled = Matrix3::new(1.0 / wide, 0.0, x, 0.0, 1.0 / tall, y, 0.0, 0.0, 1.0);
        Self::of(self.to_canvas * rescaled * self.nearness(home))
    }

    /// Where a point of the canvas is on flat paper. `None` beyond the horizon.
    #[inline]
    pub(crate) fn flat(&self, point: Point) -> Option<Point> {
        let own = self.to_flat * Vector3::new(point.x, point.y, 1.0);
        (own.z > 0.0).then(|| Point::new(own.x / own.z, own.y / own.z))
    }

    /// How large things look at a point: 1 where it is anchored, and 0 on the horizon.
    #[inline]
    pub(crate) fn nearness(&self, point: Point) -> f64 {
        self.to_flat.row(2).transpose().dot(&Vector3::new(point.x, point.y, 1.0))
    }

    /// Whether a point of flat paper is in front of the eye.
    pub(crate) fn shows(&self, flat: Point) -> bool {
        (self.to_canvas * Vector3::new(flat.x, flat.y, 1.0)).z > 0.0
    }

    /// What it does near a point of flat paper.
    #[inline]
    pub(crate) fn frame(&self, flat: Point) -> Affine {
        let (m, own) = (&self.to_canvas, self.to_canvas * Vector3::new(flat.x, flat.y, 1.0));
        let (x, y) = (own.x / own.z, own.y / own.z);
        let linear = [m.m11 - x * m.m31, m.m21 - y * m.m31, m.m12 - x * m.m32, m.m22 - y * m.m32];
        let [xx, xy, yx, yy] = linear.map(|it| it / own.z);
        Affine::new([xx, xy, yx, yy, x, y]).pre_translate(-flat.to_vec2())
    }

    /// The box of flat paper that shows in an `area`, with at least some `nearness`.
    pub(crate) fn seen_in(&self, area: Rect, nearness: f64) -> Option<Rect> {
        let corners = polyline::corners(area);
        let near = polyline::sides(&corners).flat_map(|side| {
            let [from, to] = [side.p0, side.p1].map(|it| self.nearness(it) - nearness);
            let crossing = (from * to < 0.0).then(|| side.p0.lerp(side.p1, from / (from - to)));
            (from >= 0.0).then_some(side.p0).into_iter().chain(crossing)
        });
        let flat: Vec<_> = near.filter_map(|it| self.flat(it)).collect();
        (!flat.is_empty()).then(|| polyline::bounds(flat.into_iter()))
    }

    /// What it makes of a vector of flat paper, at a point of the canvas.
    #[inline]
    pub(crate) fn carried(&self, vector: Vec2, point: Point) -> Vec2 {
        let own = self.to_canvas * Vector3::new(vector.x, vector.y, 0.0);
        (Vec2::new(own.x, own.y) - point.to_vec2() * own.z) * self.nearness(point).max(1e-9)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plane(corners: [(f64, f64); 4]) -> Result<Plane> {
        Plane::through(corners.map(Point::from))
    }

    #[test]
    fn a_wall_shrinks_as_its_sides_do_whichever_corner_comes_first() {
        let mut corners = [(0.0, 0.0), (400.0, 100.0), (400.0, 200.0), (0.0, 300.0)];
        for turn in 0..8 {
            corners.rotate_left(1);
            if turn == 4 {
                corners.reverse();
            }
            let wall = plane(corners).unwrap().anchored_at((0.0, 150.0).into()).unwrap();
            let far = Point::new(400.0, 150.0);
            assert!(
                (wall.carried(Vec2::new(0.0, 1.0), far) - Vec2::new(0.0, 1.0 / 3.0)).length()
                    < 1e-9
            );
            assert!(
                (wall.frame(wall.flat(far).unwrap()) * wall.flat(far).unwrap()).distance(far)
                    < 1e-9
            );
            assert!(wall.flat((601.0, 150.0).into()).is_none());
        }
    }

    #[test]
    fn a_folded_or_edge_on_plane_is_refused_by_name() {
        let cause = |corners| plane(corners).unwrap_err().to_string();
        assert!(cause([(0.0, 0.0), (90.0, 90.0), (90.0, 0.0), (0.0, 90.0)]).contains("folded"));
        assert!(
            cause([(0.0, 0.0), (900.0, 149.0), (900.0, 151.0), (0.0, 300.0)]).contains("edge-on")
        );
        assert!(cause([(5.0, 5.0); 4]).contains("edge-on"));
    }
}
