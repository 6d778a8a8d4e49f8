//! A vector drawing as a flat list of figures, in millimetres on its page.

use kurbo::{BezPath, Size};

use crate::stroke::Color;

pub(crate) const MM_PER_INCH: f64 = 25.4;
/// Pixels in an inch.
pub(crate) const RESOLUTIONS: std::ops::RangeInclusive<f64> = 1.0..=10_000.0;

#[derive(Clone, Debug)]
pub(crate) struct Scene {
    pub(crate) size: Size,
    /// The colour of a fill that covered the whole page, or white.
    pub(crate) paper: Color,
    /// From the back to the front.
    pub(crate) figures: Vec<Figure>,
    /// Each lets through what any of its parts covers.
    pub(crate) clips: Vec<Vec<Silhouette>>,
    pub(crate) warnings: Vec<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Figure {
    pub(crate) silhouette: Silhouette,
    pub(crate) outline: Option<Outline>,
    pub(crate) fill: Option<Paint>,
    /// Whether it is there only to hide others, as a box of the paper's colour behind a label is.
    pub(crate) is_backing: bool,
    /// By their places in the scene's list.
    pub(crate) clips: Vec<usize>,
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
    pub(crate) dashes: Option<DashArray>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Paint {
    pub(crate) color: Color,
    pub(crate) opacity: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct DashArray {
    /// Dash and gap by turns.
    pub(crate) lengths: Vec<f64>,
    pub(crate) offset: f64,
}

impl Scene {
    pub(crate) fn new(size: Size, figures: Vec<Figure>) -> Self {
        let paper = Color::new(u8::MAX, u8::MAX, u8::MAX);
        Self { size, paper, figures, clips: Vec::new(), warnings: Vec::new() }
    }
}

impl Figure {
    /// With neither outline nor fill.
    pub(crate) fn new(silhouette: Silhouette) -> Self {
        Self {
            silhouette,
            outline: None,
            fill: None,
            is_backing: false,
            clips: Vec::new(),
            pressures: Vec::new(),
        }
    }
}
