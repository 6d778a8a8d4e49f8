//! Where the artist wants a texture, and how dense and how turned.

use kurbo::Point;

use crate::error::{Error, Result, check_range};
use crate::stroke::{Marking, polyline};

/// A place for [`Spread::add`](crate::Spread::add) to put a texture.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Target {
    /// How many strokes there are for each of the artist's in the same area, from 0.1 to 10.
    pub density: f64,
    /// How far the texture is turned clockwise, in radians.
    pub turn: f64,
    /// Whether the pen is still down on a path, so that the next path goes on from this one.
    pub is_unfinished: bool,
    pub(crate) gesture: Gesture,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Gesture {
    Lasso(Vec<Point>),
    Path(Vec<Dab>),
    Tap(Point),
}

/// The brush at one point of a path.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Dab {
    pub(crate) centre: Point,
    pub(crate) radius: f64,
}

impl Target {
    /// The inside of the polygon through `points`.
    ///
    /// # Errors
    /// When a value is out of range, or the points have no inside.
    pub fn lasso(points: &[[f32; 2]]) -> Result<Self> {
        Self::enclosing(Marking::region(points)?.points)
    }

    pub(crate) fn enclosing(corners: Vec<Point>) -> Result<Self> {
        // The two loops of a figure of eight cancel in its area.
        let sides = polyline::sides(&corners)
            .map(|side| (side.p0 - corners[0]).cross(side.p1 - corners[0]).abs());
        if sides.sum::<f64>() <= 1e-7 * polyline::length(corners.iter().copied()).powi(2) {
            return Err(Error::Invalid(
                "the lasso has no inside: its points lie on one line".into(),
            ));
        }
        Ok(Self::of(Gesture::Lasso(corners)))
    }

    /// What a brush covers along a path. Each point is an x, a y, and the brush's width there.
    ///
    /// # Errors
    /// When there is no point, or a value is out of range.
    pub fn path(points: &[[f32; 3]]) -> Result<Self> {
        let dab = |&[x, y, width]: &[f32; 3]| {
            Marking::path(&[[x, y]], width)
                .map(|dab| Dab { centre: dab.points[0], radius: dab.radius })
        };
        if points.is_empty() {
            return Err(Error::Invalid("the marking: it has no points".into()));
        }
        Ok(Self::of(Gesture::Path(points.iter().map(dab).collect::<Result<_>>()?)))
    }

    /// The area that the outlines close around a point.
    ///
    /// # Errors
    /// When a value is out of range.
    pub fn point(x: f32, y: f32) -> Result<Self> {
        Ok(Self::of(Gesture::Tap(Marking::region(&[[x, y]])?.points[0])))
    }

    pub(crate) fn of(gesture: Gesture) -> Self {
        Self { density: 1.0, turn: 0.0, is_unfinished: false, gesture }
    }

    pub(super) fn validate(&self) -> Result<()> {
        check_range("a density", self.density, 0.1..=10.0)?;
        check_range("a turn", self.turn, -7.0..=7.0)
    }
}
