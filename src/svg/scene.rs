//! A vector drawing as a flat list of figures, in millimetres on its page.

use kurbo::{BezPath, Cap, Join, Size};

use crate::stroke::Color;

pub(crate) const WHITE: Color = Color::new(u8::MAX, u8::MAX, u8::MAX);
pub(crate) const MM_PER_INCH: f64 = 25.4;
/// Pixels in an inch.
pub(crate) const RESOLUTIONS: std::ops::RangeInclusive<f64> = 1.0..=10_000.0;

#[derive(Clone, Debug)]
pub(crate) struct Scene {
    pub(crate) size: Size,
    /// The colour of a fill that covered the whole page, or else one on which the figures show.
    /// With none, they are strokes that all count, whatever their colours.
    pub(crate) paper: Option<Color>,
    /// From the back to the front.
    pub(crate) figures: Vec<Figure>,
    /// Clips and masks. Each lets through as much as its own figures are light.
    pub(crate) stencils: Vec<Vec<Figure>>,
    pub(crate) warnings: Vec<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Figure {
    pub(crate) silhouette: Silhouette,
    pub(crate) outline: Option<Outline>,
    pub(crate) fill: Option<Paint>,
    pub(crate) blend: Blend,
    /// Its place in the file; and if it blends only within a group, that of the group's first figure.
    pub(crate) place: usize,
    pub(crate) blends_from: Option<usize>,
    /// By their places in the scene's list.
    pub(crate) stencils: Vec<usize>,
    /// If a pen drew it: distances along it, and the pressure at each.
    pub(crate) pressures: Vec<(f64, f64)>,
}

#[derive(Clone, Debug)]
pub(crate) struct Silhouette {
    pub(crate) path: BezPath,
    pub(crate) is_even_odd: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Outline {
    pub(crate) paint: Paint,
    pub(crate) width: f64,
    pub(crate) cap: Cap,
    pub(crate) join: Join,
    pub(crate) dashes: Option<DashArray>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Paint {
    pub(crate) color: Color,
    pub(crate) opacity: f64,
    /// Otherwise the colour is the mean of a gradient or a pattern.
    pub(crate) is_flat: bool,
}

/// How a figure's colour meets those beneath it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Blend {
    Normal,
    Multiply,
    Screen,
}

#[derive(Clone, Debug)]
pub(crate) struct DashArray {
    /// Dash and gap by turns.
    pub(crate) lengths: Vec<f64>,
    pub(crate) offset: f64,
}

impl Scene {
    pub(crate) fn new(size: Size, figures: Vec<Figure>) -> Self {
        Self { size, paper: None, figures, stencils: Vec::new(), warnings: Vec::new() }
    }
}

impl Paint {
    pub(crate) const fn solid(color: Color) -> Self {
        Self { color, opacity: 1.0, is_flat: true }
    }
}

impl Silhouette {
    /// What an outline covers along the path, if it has no dashes.
    pub(crate) fn stroked(&self, outline: &Outline) -> Self {
        /// In millimetres.
        const TOLERANCE: f64 = 0.01;
        let pen = kurbo::Stroke::new(outline.width).with_caps(outline.cap).with_join(outline.join);
        let path = kurbo::stroke(&self.path, &pen, &kurbo::StrokeOpts::default(), TOLERANCE);
        Self { path, is_even_odd: false }
    }
}

impl Figure {
    /// With neither outline nor fill.
    pub(crate) fn new(silhouette: Silhouette) -> Self {
        Self {
            silhouette,
            outline: None,
            fill: None,
            blend: Blend::Normal,
            place: 0,
            blends_from: None,
            stencils: Vec::new(),
            pressures: Vec::new(),
        }
    }
}
