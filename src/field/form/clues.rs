//! What tells of a form: the artist's strokes, and how well a form's lines fit them.

use kurbo::{Line, Point, Rect, Vec2};

use super::Geometry;
use crate::raster::Region;
use crate::stroke::fit::{centroid, mean};
use crate::stroke::{Shape, polyline};
use crate::texture::{Patch, Texture};

/// Strokes that miss straight, parallel lines by less than this sine are only a loose hand. Their chords
/// fan out if they miss by this.
pub(super) const LOOSE: f64 = 0.11;
pub(super) const FANNED: f64 = 0.075;
/// A form explains them if it misses them by under this share of that.
pub(super) const EXPLAINED: f64 = 0.55;
/// Strokes agree with an assistant, or with the sides of a wall, to within this sine.
pub(super) const AGREEING: f64 = 0.1;

#[derive(Clone, Copy)]
pub(super) struct Clues<'a> {
    pub(super) texture: &'a Texture,
    /// The latest patch, whether or not it is heeded.
    pub(super) home: Option<&'a Patch<'a>>,
    /// Those that are heeded, the latest first.
    pub(super) patches: &'a [&'a Patch<'a>],
    /// Around where the ghosts go.
    pub(super) bounds: Rect,
}

impl Clues<'_> {
    /// With only the latest patch heeded.
    pub(super) fn latest(&self) -> Self {
        Self { patches: &self.patches[..self.patches.len().min(1)], ..*self }
    }

    pub(super) fn has_lines(&self) -> bool {
        self.lines().next().is_some()
    }

    pub(super) fn lines_by_patch(&self) -> Vec<&[Shape]> {
        self.patches
            .iter()
            .map(|patch| &patch.lines[..])
            .filter(|lines| !lines.is_empty())
            .collect()
    }

    pub(super) fn are_explained_by(&self, geometry: &dyn Geometry) -> bool {
        self.flat_misfit() > LOOSE && self.misfit(geometry) < EXPLAINED * self.flat_misfit()
    }

    pub(super) fn lines(&self) -> impl Iterator<Item = &Shape> + Clone {
        self.patches.iter().flat_map(|patch| &patch.lines)
    }

    /// Each line in five pieces, which do not see its wobble.
    fn pieces(&self) -> impl Iterator<Item = Line> + Clone {
        self.lines().flat_map(|line| polyline::segments(line.points.into_iter().step_by(3)))
    }

    /// Finer ones, which are all drawn one way.
    pub(super) fn pieces_in(&self, shape: &Region) -> impl Iterator<Item = Line> {
        let way = self.way();
        let fine = self.lines().flat_map(move |line| {
            let is_back = line.chord().dot(way) < 0.0;
            polyline::segments(line.points.into_iter())
                .map(move |it| if is_back { it.reversed() } else { it })
        });
        fine.filter(|piece| shape.contains(piece.midpoint()))
    }

    /// Of the latest patch, or else of the area.
    pub(super) fn centre(&self) -> Point {
        self.patches.first().map_or(self.bounds.center(), |patch| patch.centre)
    }

    /// How the latest lines are drawn, as a unit vector.
    pub(super) fn way(&self) -> Vec2 {
        let lines = self.patches.first().map(|patch| &patch.lines).filter(|it| !it.is_empty());
        lines.map_or(self.texture.way, |it| polyline::unit(it.iter().map(Shape::chord).sum()))
    }

    /// From the middle of the texture's chords to that of its arcs, against half their length.
    pub(super) fn bulge(&self) -> Vec2 {
        let bulge = |shape: &Shape| {
            ((shape.middle() - shape.line().midpoint()) * 2.0 / shape.chord().length().max(1e-9))
                .to_point()
        };
        centroid(self.texture.motifs.iter().map(|motif| bulge(&motif.shape))).to_vec2()
    }

    /// The root mean square of the sine between the artist's lines and those of a form.
    pub(super) fn misfit(&self, geometry: &dyn Geometry) -> f64 {
        self.misfit_to(|point| geometry.axes(point)[0])
    }

    /// The same for straight, parallel lines.
    pub(super) fn flat_misfit(&self) -> f64 {
        let way = polyline::grain(self.lines().map(Shape::line));
        self.misfit_to(|_| way)
    }

    fn misfit_to(&self, way: impl Fn(Point) -> Vec2) -> f64 {
        let sine = |piece: Line| way(piece.midpoint()).cross(polyline::unit(piece.p1 - piece.p0));
        if self.has_lines() { mean(self.pieces().map(|it| sine(it).powi(2))).sqrt() } else { 1.0 }
    }

    /// Like those, but for the lines' chords, so that a bow does not count.
    pub(super) fn aim(&self, way: impl Fn(Point) -> Vec2) -> f64 {
        let sine = |line: &Shape| way(line.centre()).cross(polyline::unit(line.chord()));
        if self.has_lines() { mean(self.lines().map(|it| sine(it).powi(2))).sqrt() } else { 1.0 }
    }

    pub(super) fn flat_aim(&self) -> f64 {
        let way = polyline::grain(self.lines().map(Shape::line));
        self.aim(|_| way)
    }
}
