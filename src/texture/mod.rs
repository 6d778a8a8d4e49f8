//! What is repeated: motifs, how they vary, and how they lie.
//!
//! This is beyond Xing's paper, which repeats strokes in the order drawn; a patch of fur has no
//! order. A [`Texture`] comes from the [`latest`] strokes, from marked ones, or from a [`swatch`].
//!
//! 1. [`onset`] tells whether a texture is under way, by the strokes' [`likeness`].
//! 2. [`members`] finds its strokes, and [`grouping`] those that form one [`motif`]. The
//!    [`hatching`] of a quick hand is found pass by pass instead.
//!    Unlike strokes that recur together are [`whole`] [`symbols`], and an [`unbroken`] border is cut
//!    into its repeats. A braid is in [`pairs`]. A few lines [`beside`] a coast are a texture too.
//! 3. [`measure`] finds the motifs in [`rows`], or else scattered at some [`density`], and how they
//!    [`overlap`] if they have bodies.
//! 4. Whatever on the canvas looks like them is their [`kin`]. The artist may have drawn them in
//!    several [`patches`].

mod beside;
mod density;
mod direction;
mod file;
mod flatten;
mod grouping;
mod hatching;
mod kin;
mod latest;
mod likeness;
mod measure;
mod members;
mod motif;
mod onset;
mod overlap;
mod pairs;
mod patches;
mod room;
mod rows;
mod swatch;
mod symbols;
mod unbroken;
mod whole;

use std::borrow::Cow;
use std::sync::Arc;

use kurbo::{Affine, Point, Vec2};

pub(crate) use direction::row_direction;
pub(crate) use file::StoredTexture;
pub(crate) use likeness::{ALIKE, Look};
pub(crate) use members::{JOINS, MOST_MEMBERS, look_alikes, members};
pub(crate) use motif::{AtEdge, Motif};
pub(crate) use onset::under_way;
pub use overlap::Overlap;
pub(crate) use overlap::{Bodies, has_body, is_closed};
pub(crate) use patches::Patch;
pub(crate) use room::Room;
pub(crate) use rows::{ACROSS, Rows};
pub(crate) use swatch::{MOST_KEPT, Swatch};
pub(crate) use symbols::{LARGEST as LARGEST_SYMBOL, looseness};

use crate::scene::{Anchoring, Outlines};
use crate::stroke::{Shape, Stroke, polyline};

/// The fewest strokes that make a texture.
pub(crate) const FEWEST: usize = 3;
/// So many motifs are a texture however loose they are, unless they are pieces of an outline.
const PLAIN: usize = 6;
/// A wrist bows a hatch by less than this share of its length.
pub(crate) const BOWED: f64 = 0.07;
/// Lines this many times as long as their gaps keep to lanes where they bend.
const LANED: f64 = 3.5;
/// How many of the latest motifs show what the hand does now. It changes as it goes.
pub(crate) const LATEST: usize = 10;
/// How many of the latest motifs are measured for their gaps, and among how many.
const MEASURED: usize = 24;
pub(crate) const MOST_MOTIFS: usize = 50;

#[derive(Clone, Debug)]
pub(crate) struct Texture {
    /// Those that are copied, the latest first.
    pub(crate) motifs: Vec<Motif>,
    /// What most of them do at an edge.
    pub(crate) at_edge: AtEdge,
    /// Whether they are whole symbols, which may be of several kinds and stay upright.
    pub(crate) are_symbols: bool,
    /// Whether they are the repeats of one stroke.
    pub(crate) is_unbroken: bool,
    /// `None` if they are only lines.
    pub(crate) bodies: Option<Bodies>,
    /// The way that they lie, and how much longer they are that way than across, in pixels.
    pub(crate) way: Vec2,
    pub(crate) length: f64,
    /// The usual size of one.
    pub(crate) size: f64,
    /// How much they vary: in angle, and in the logarithm of their size.
    pub(crate) variation: [f64; 2],
    /// The paper between neighbours that lie side by side, in pixels.
    pub(crate) spacing: f64,
    /// `None` if they are scattered.
    pub(crate) rows: Option<Rows>,
    /// How many passes each of the latest strokes has, if the motifs are those.
    pub(crate) runs: Vec<usize>,
    /// An area that is no deeper than this, in pixels, gets one line from edge to edge and no rows.
    /// It is 0 unless the motifs are hatches.
    pub(crate) span: f64,
    /// How both ends of the hatches meet outlines, if they do.
    pub(crate) anchoring: Option<Anchoring>,
    /// How many times as large as it was drawn it is, and how many times as long again its lines are.
    pub(crate) resizing: [f64; 2],

    /// Every motif on the canvas, drawn or accepted, oldest first.
    pub(crate) trail: Vec<Shape>,
    /// How many of the last were accepted.
    pub(crate) accepted: usize,
    /// How many strokes of the last are drawn, if it wants more.
    pub(crate) unfinished: Option<usize>,
    /// That of the rows which it had before it was flattened.
    unevenness: f64,
    /// The id of each stroke, in order, with the number of its motif.
    members: Vec<(usize, usize)>,
    /// When each of the artist's own strokes began, and how the latest look.
    originals: Vec<f64>,
    looks: Vec<Look>,
    /// What it was made from, if that is on no canvas.
    swatch: Option<Arc<Swatch>>,
}

impl Texture {
    /// Notes whether the hatches run from outline to outline. One such row goes on doing so.
    pub(crate) fn anchor(&mut self, outlines: Outlines<'_>) {
        let latest = self.latest().iter().rev().map(|shape| shape.aligned_with(self.last()));
        let shapes: Vec<_> = latest.collect();
        let are_parallel = self.at_edge == AtEdge::Stretch && self.has_way() && shapes.len() > 1;
        let fitted = || Anchoring::fit(&shapes.iter().collect::<Vec<_>>(), self.spacing, outlines);
        self.set_anchoring(are_parallel.then(fitted).flatten().filter(Anchoring::is_double));
    }

    fn set_anchoring(&mut self, anchoring: Option<Anchoring>) {
        self.anchoring = anchoring;
        if anchoring.is_some() {
            self.span_any_depth();
        }
    }

    /// Has a single row of hatches go from edge to edge of any area.
    pub(crate) fn span_any_depth(&mut self) {
        if self.span > 0.0 && !self.is_in_rows() {
            self.span = f64::INFINITY;
        }
    }

    /// So many times as large, and with any lines so many times as long again.
    #[allow(clippy::float_cmp, reason = "only exactly 1 changes nothing")]
    pub(crate) fn resized(&self, scale: f64, length: f64) -> Cow<'_, Self> {
        let scaled =
            if scale == 1.0 { Cow::Borrowed(self) } else { Cow::Owned(self.scaled(scale)) };
        if length == 1.0 || !self.has_length() {
            scaled
        } else {
            Cow::Owned(scaled.lengthened(length))
        }
    }

    /// The same with motifs that meet as the artist has asked, if they have.
    pub(crate) fn overlapping(own: Cow<'_, Self>, overlap: Option<Overlap>) -> Cow<'_, Self> {
        overlap.filter(|_| own.can_overlap()).and_then(|it| own.meeting(it)).map_or(own, Cow::Owned)
    }

    /// The same with its motifs and their gaps so many times as large, about the last motif.
    fn scaled(&self, scale: f64) -> Self {
        let map = Affine::scale_about(scale, self.last().centre());
        Self {
            length: self.length * scale,
            size: self.size * scale,
            spacing: self.spacing * scale,
            span: self.span * scale,
            bodies: self.bodies.map(|own| Bodies { gap: own.gap * scale, ..own }),
            resizing: [self.resizing[0] * scale, self.resizing[1]],
            ..self.mapped(map, scale)
        }
    }

    /// How many times as large its motifs are as those of its trail.
    pub(crate) fn enlargement(&self) -> f64 {
        let (motif, length) = (&self.motifs[0], self.resizing[1]);
        Some(motif.shape.size() / self.trail[motif.number].size() / length)
            .filter(|it| it.is_normal())
            .unwrap_or(1.0)
    }

    /// Whether the motifs are lines that can be made longer or shorter.
    pub(crate) fn has_length(&self) -> bool {
        self.at_edge == AtEdge::Stretch && self.has_way()
    }

    /// The same with its lines so many times as long, and as far apart. Lines that went from edge to
    /// edge do so no more if they are shorter.
    fn lengthened(&self, factor: f64) -> Self {
        let level =
            Affine::translate(-self.last().centre().to_vec2()).then_rotate(-self.way.atan2());
        let map = level.inverse() * Affine::scale_non_uniform(factor, 1.0) * level;
        let is_freed = factor < 1.0 && self.span > 0.0;
        let mut new = Self {
            length: self.length * factor,
            size: self.size * factor,
            resizing: [self.resizing[0], self.resizing[1] * factor],
            span: factor * if is_freed { measure::HATCH * self.size } else { self.span },
            anchoring: self.anchoring.filter(|_| !is_freed),
            ..self.mapped(map, 1.0)
        };
        // A row of hatches keeps its own way.
        if let Some((rows, own)) =
            new.rows.as_mut().zip(self.rows.as_ref()).filter(|_| self.is_hatching())
        {
            rows.cell = own.cell * Affine::scale_non_uniform(1.0, factor);
        }
        new
    }

    /// With its motifs and rows mapped, and a brush so many times as wide.
    fn mapped(&self, map: Affine, brush: f64) -> Self {
        let stroke =
            |own: &Stroke| Stroke { size: own.size * brush as f32, ..own.transformed(map) };
        let motif = |own: &Motif| Motif {
            strokes: own.strokes.iter().map(stroke).collect(),
            shape: own.shape.transformed(map),
            aside: map * own.aside.to_point() - map * Point::ZERO,
            ..*own
        };
        let motifs: Vec<_> = self.motifs.iter().map(motif).collect();
        Self {
            looks: kin::looks_of(&motifs),
            motifs,
            rows: self.rows.clone().map(|rows| Rows { cell: map * rows.cell, ..rows }),
            ..self.clone()
        }
    }

    /// The paper that a motif has when there are `density` for each of the artist's. Strokes close
    /// up side by side, more than end to end.
    #[inline]
    pub(crate) fn room(&self, centre: Point, way: Vec2, density: f64) -> Room {
        let area = Room::new(centre, way, self.spacing, self.length).area() / density;
        Room::new(centre, way, Room::spacing_for(area, self.length), self.length)
    }

    /// Maps the unit square to the paper that each motif has.
    pub(crate) fn cell(&self) -> Affine {
        let scattered = || self.room(Point::ZERO, self.way, 1.0).cell();
        self.rows.as_ref().map_or_else(scattered, |rows| rows.cell)
    }

    /// Whether the motifs are long, and lie one way.
    pub(crate) fn has_way(&self) -> bool {
        self.length > self.size / 2.0
    }

    /// Whether the motifs are long lines, side by side in rows.
    pub(crate) fn is_hatching(&self) -> bool {
        let lies_across = |rows: &Rows| polyline::unit(rows.leading()).cross(self.way).abs() < 0.1;
        self.at_edge == AtEdge::Stretch
            && self.span > 0.0
            && self.rows.as_ref().is_some_and(lies_across)
    }

    /// Whether the motifs are lines, and so long beside their gaps that the eye follows them from one
    /// to the next.
    pub(crate) fn follows_lanes(&self) -> bool {
        self.has_length()
            && self.span > 0.0
            && self.size > self.resizing[1].min(1.0) * LANED * self.spacing
    }

    /// Takes scattered lines for hatches, if they would then follow lanes.
    pub(crate) fn in_lanes(&self) -> Option<Self> {
        Some(Self { span: self.span_of_hatches(self.spacing), rows: None, ..self.clone() })
            .filter(Self::follows_lanes)
    }

    /// The deviation of the gaps in a row, as a share of them.
    pub(crate) fn unevenness(&self) -> f64 {
        self.rows.as_ref().map_or(self.unevenness, |rows| rows.unevenness)
    }

    /// The same with its rows exactly along a unit vector, and the next row square to that.
    pub(crate) fn with_rows_along(self, along: Vec2) -> Self {
        Self { rows: self.rows.map(|rows| rows.squared(along)), ..self }
    }

    /// Whether the artist's own rows of hatches have paper between them.
    pub(crate) fn has_seams(&self) -> bool {
        self.is_in_rows()
            && self.rows.as_ref().is_some_and(|rows| rows.leading().length() > self.size)
    }

    /// Whether the artist keeps the pen down from one pass to the next.
    pub(crate) fn zigzags(&self) -> bool {
        self.runs.iter().sum::<usize>() > 2 * self.runs.len()
    }

    /// Whether the motifs join one another, in several rows.
    pub(crate) fn are_tiles(&self) -> bool {
        self.at_edge == AtEdge::Cut && self.is_in_rows()
    }

    /// Whether the artist has drawn more rows than one.
    pub(crate) fn is_in_rows(&self) -> bool {
        self.rows.as_ref().is_some_and(|rows| rows.drawn.len() > 1)
    }

    /// The angle of a shape to the texture's way, or zero if there is none.
    pub(crate) fn tilt(&self, shape: &Shape) -> f64 {
        let own = polyline::unit(motif::stretch(shape));
        let sine = Vec2::from_angle(2.0 * self.way.atan2()).cross(own);
        if self.has_way() { sine.clamp(-1.0, 1.0).asin() / 2.0 } else { 0.0 }
    }

    /// The ids of its strokes on the canvas, oldest first.
    pub(crate) fn ids(&self) -> impl ExactSizeIterator<Item = usize> {
        self.members.iter().map(|member| member.0)
    }

    pub(crate) fn first_id(&self) -> usize {
        self.members[0].0
    }

    /// The end of the trail.
    pub(crate) fn latest(&self) -> &[Shape] {
        &self.trail[self.trail.len().saturating_sub(LATEST)..]
    }

    pub(crate) fn last(&self) -> &Shape {
        &self.trail[self.trail.len() - 1]
    }
}
