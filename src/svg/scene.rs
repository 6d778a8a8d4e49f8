//! A vector drawing as a flat list of figures, in millimetres on its page.

use std::sync::Arc;

use kurbo::{BezPath, Cap, Join, PathEl, Size};

use super::paint::{Gradient, Paint};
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
    /// If the fill is only the mean of this.
    pub(crate) gradient: Option<Arc<Gradient>>,
    pub(crate) blend: Blend,
    /// Its place in the file; and if it blends only within a group, that of the group's first figure.
    pub(crate) place: usize,
    pub(crate) blends_from: Option<usize>,
    /// By their places in the scene's list.
    pub(crate) stencils: Vec<usize>,
    /// If its outline changes as it goes.
    pub(crate) readings: Vec<Reading>,
    /// Whether a hand has drawn it already, so that it needs no wobble.
    pub(crate) is_by_hand: bool,
}

/// What a line is like at some distance along it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reading {
    pub(crate) distance: f64,
    pub(crate) width: f64,
    /// As a share of the usual.
    pub(crate) pressure: f64,
}

#[derive(Clone, Debug, Default)]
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

impl Reading {
    /// Between some `readings`, which are in order.
    #[inline]
    pub(crate) fn at(readings: &[Self], distance: f64) -> Option<Self> {
        let next = readings.partition_point(|it| it.distance < distance);
        let (from, to) =
            (readings.get(next.saturating_sub(1))?, readings.get(next).or(readings.last())?);
        let share =
            ((distance - from.distance) / (to.distance - from.distance).max(1e-9)).clamp(0.0, 1.0);
        let between = |from: f64, to: f64| from + (to - from) * share;
        Some(Self {
            distance,
            width: between(from.width, to.width),
            pressure: between(from.pressure, to.pressure),
        })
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
    pub(crate) fn is_closed(&self) -> bool {
        let path = &self.silhouette.path;
        path.elements().last() == Some(&PathEl::ClosePath)
            || path.elements().first().and_then(PathEl::end_point) == path.current_position()
    }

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
            gradient: None,
            readings: Vec::new(),
            is_by_hand: false,
        }
    }
}
