//! Where the artist wants a texture, and how dense and how turned.

use std::sync::Arc;

use kurbo::Point;

use crate::error::{Error, Result, check_range};
use crate::stroke::{Marking, Stroke, polyline, validate_all};
use crate::texture::Overlap;

/// A place for [`Spread::add`](crate::Spread::add) to put a texture.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(clippy::struct_excessive_bools, reason = "each is an option of its own")]
pub struct Target {
    /// How many strokes there are for each of the artist's in the same area, from 0.1 to 10.
    pub density: f64,
    /// How far the texture is turned clockwise, in radians.
    pub turn: f64,
    /// From -1, as if ruled, to 1, dashed off. At 0 the strokes vary as the artist's do.
    pub looseness: f64,
    /// How many times as long as the artist's the lines are, from 0.1 to 10. Their spacing stays.
    pub length: f64,
    /// Whether a path only says where the strokes go, and does not turn them.
    pub keeps_angle: bool,
    /// Which shape around a point is meant. 0 is the likeliest; then come larger and smaller ones,
    /// and then the first again. Along a line, 1 is its other side.
    pub shape: usize,
    /// Which reading of the [form](crate::Form) is meant. 0 is the likeliest; after the last comes the
    /// first again.
    pub guess: usize,
    /// Whether a path leaves out what lies beyond an outline, as seen from the brush's middle; and
    /// whether symbols in a lasso keep off the outlines there.
    pub stays_inside: bool,
    /// Whether the pen is still down on a path, so that the next path goes on from this one.
    pub is_unfinished: bool,
    /// How symbols meet. With `None`, they do as the artist's did.
    pub overlap: Option<Overlap>,
    /// A tap within so many pixels of a line means to run along that.
    pub(crate) line_reach: f64,
    /// Whether a single row may run against its path, so that it stays the right way up.
    pub(crate) stays_upright: bool,
    pub(crate) gesture: Gesture,
    /// Of the shape that a tap meant when its strokes were accepted. Their ink now hides the lines there.
    pub(crate) known_rims: Option<Arc<[Vec<Point>]>>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Gesture {
    Lasso(Vec<Point>),
    Path(Vec<Dab>),
    Tap(Point),
    /// One point near a line, or a path.
    Along(Vec<Point>),
    Under(Arc<[Stroke]>),
}

/// The brush at one point of a path.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Dab {
    pub(crate) centre: Point,
    pub(crate) radius: f64,
    /// Multiplies the target's own.
    pub(crate) density: f64,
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
        Self::shaded_path(&points.iter().map(|&[x, y, w]| [x, y, w, 1.0]).collect::<Vec<_>>())
    }

    /// A [`path`](Self::path) whose points have a fourth value, from 0 to 4, that multiplies the
    /// density there. Motifs that join, such as scales, cannot crowd; below 1 some are left out.
    ///
    /// # Errors
    /// When there is no point, or a value is out of range.
    pub fn shaded_path(points: &[[f32; 4]]) -> Result<Self> {
        let dab = |&[x, y, width, density]: &[f32; 4]| {
            check_range("a point's density", density.into(), 0.0..=4.0)?;
            let dab = Marking::path(&[[x, y]], width)?;
            Ok(Dab { centre: dab.points[0], radius: dab.radius, density: density.into() })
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

    /// A line for the texture to run along, as a border or as echoes. One point means the whole line that
    /// is nearest to it. More are a path, or the part of a line that they follow.
    ///
    /// # Errors
    /// When there is no point, or a value is out of range.
    pub fn along(points: &[[f32; 2]]) -> Result<Self> {
        let mut points = Marking::path(points, 1.0)?.points;
        points.dedup();
        Ok(Self::of(Gesture::Along(points)))
    }

    /// The place that some strokes of the texture take: suggestions to lay anew, or a fill to cross.
    ///
    /// # Errors
    /// When there is no stroke, or a value is out of range.
    pub fn under(strokes: &[Stroke]) -> Result<Self> {
        validate_all(strokes)?;
        if strokes.is_empty() {
            return Err(Error::Invalid("the target has no strokes".into()));
        }
        Ok(Self::of(Gesture::Under(strokes.into())))
    }

    pub(crate) fn of(gesture: Gesture) -> Self {
        Self {
            density: 1.0,
            turn: 0.0,
            looseness: 0.0,
            length: 1.0,
            keeps_angle: false,
            shape: 0,
            guess: 0,
            stays_inside: false,
            is_unfinished: false,
            overlap: None,
            line_reach: 0.0,
            stays_upright: true,
            gesture,
            known_rims: None,
        }
    }

    pub(crate) fn validate(&self) -> Result<()> {
        check_range("a density", self.density, 0.1..=10.0)?;
        check_range("a looseness", self.looseness, -1.0..=1.0)?;
        check_range("a length", self.length, 0.1..=10.0)?;
        check_range("a turn", self.turn, -7.0..=7.0)
    }
}
