//! The form that a texture lies on, as the artist's strokes and outlines show it.
//!
//! Each kind has a file, and gives a [`Geometry`]: lines [`along`] a [`tube`] or [`around`] its [`spine`], a plane in
//! [`perspective`], a [`focus`], a [`blend`] of several patches, the [`depth`] of symbols, or one that is [`assisted`]. [`reading`]
//! weighs them by the [`clues`]. A [`Surface`] is a geometry with the texture on it, and with any
//! [`gradation`] of its size.

mod along;
mod around;
mod assisted;
mod blend;
mod clues;
mod corners;
mod depth;
mod focus;
mod gradation;
mod perspective;
mod reading;
mod spine;
mod surface;
mod tube;
mod ways;

use kurbo::{Point, Vec2};

use clues::Clues;
pub(crate) use reading::Readings;
pub(crate) use surface::Surface;

use super::Plane;
use crate::raster::Region;

/// One reading of how a texture lies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Form {
    /// The same everywhere.
    #[default]
    Flat,
    /// In arcs that wrap the shape, as on a limb.
    Around,
    /// Between the shape's sides, as in a lock of hair.
    Along,
    /// On a plane in perspective.
    Perspective,
    /// In lines that aim at one point.
    Focus,
    /// Changing from each patch of the artist's strokes to the next.
    Blend,
    /// As an assistant of the painting program has it.
    Assistant,
}

impl std::fmt::Display for Form {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(match self {
            Self::Flat => "flat",
            Self::Around => "around the shape",
            Self::Along => "along the shape",
            Self::Perspective => "in perspective",
            Self::Focus => "towards one point",
            Self::Blend => "blending your strokes",
            Self::Assistant => "along the assistant",
        })
    }
}

/// What the artist has said of the form. The default leaves it all to their strokes.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Wish {
    pub(crate) form: Option<Form>,
    /// The corners of a plane.
    pub(crate) plane: Option<[Point; 4]>,
}

impl Wish {
    /// Whether it is for anything but flat paper.
    pub(crate) fn is_formed(self) -> bool {
        self.form.map_or(self.plane.is_some(), |form| form != Form::Flat)
    }
}

/// What is known of the paper that a texture goes on.
#[derive(Clone, Copy)]
pub(crate) enum Ground<'a> {
    Open,
    /// A lasso, or any other area that need not be the edge of a thing.
    Area(&'a Region),
    /// What the artist's outlines close.
    Shape(&'a Region),
    /// Such a shape, and an area within it.
    Part(&'a Region, &'a Region),
}

impl<'a> Ground<'a> {
    pub(crate) fn within(shape: Option<&'a Region>) -> Self {
        shape.map_or(Self::Open, Self::Shape)
    }

    fn region(self) -> Option<&'a Region> {
        match self {
            Self::Open => None,
            Self::Area(region) | Self::Shape(region) | Self::Part(region, _) => Some(region),
        }
    }
}

/// How many times as large as on flat paper the motifs are, and the gaps between them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scale {
    pub(crate) size: f64,
    pub(crate) spacing: f64,
}

impl Scale {
    pub(crate) const SAME: Self = Self { size: 1.0, spacing: 1.0 };

    fn times(self, other: Self) -> Self {
        Self { size: self.size * other.size, spacing: self.spacing * other.spacing }
    }

    fn over(self, other: Self) -> Self {
        Self {
            size: self.size / other.size.max(1e-9),
            spacing: self.spacing / other.spacing.max(1e-9),
        }
    }
}

trait Geometry: Send + Sync {
    /// Unit vectors: how its lines run at a point, and its other direction, which is clockwise of that.
    fn axes(&self, point: Point) -> [Vec2; 2];

    fn scale(&self, _: Point) -> Scale {
        Scale::SAME
    }

    /// The share of its lines that come as far as a point.
    fn tone(&self, _: Point) -> f64 {
        1.0
    }

    /// Whether it accounts for the bends of the artist's lines.
    fn bends_lines(&self) -> bool {
        false
    }

    /// The point that its lines burst from, each in one stroke.
    fn focus(&self) -> Option<Point> {
        None
    }

    fn plane(&self) -> Option<&Plane> {
        None
    }
}
