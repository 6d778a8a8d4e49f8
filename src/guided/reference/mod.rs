//! A photo, analysed once: its colours, gradient, flow and segments, on a grid over the canvas.

mod fit;
mod flow;
mod likeness;
mod patches;
mod segments;

use kurbo::{Point, Size};
use nalgebra::Vector3;
use palette::{FromColor, Srgb};

pub(super) use flow::Flow;
pub(super) use likeness::{Likeness, Tiles};
pub(super) use patches::{Patch, Patches};

use super::PhotoModel;
use super::things::Tapped;
use crate::error::{Error, Result};
use crate::raster::{Grid, Picture, Pyramid, ToneAndFlow};
use crate::stroke::{Color, validate_canvas};
use crate::task::Task;

/// The most cells along a side. Marks much closer than a cell cannot follow the photo.
const LONGEST_SIDE: f64 = 1280.0;

/// CIE lightness from 0 to 100, green to red, and blue to yellow.
pub(super) type Lab = Vector3<f32>;

/// A photo that guides stippling and hatching.
#[derive(Debug)]
pub struct Reference {
    /// In pixels.
    pub(super) canvas: Size,
    /// The side of a cell, in pixels.
    pub(super) cell: f64,
    pub(super) colors: Pyramid<Lab>,
    /// Where the photo is there at all: not transparent, and not beyond its edge.
    pub(super) opaque: Grid<bool>,
    /// Whether it is white paper, with no photo.
    pub(super) is_paper: bool,
    pub(super) flow: Flow,
    pub(super) patches: Patches,
    /// The artist's labels, if they named any.
    pub(super) labels: Option<Grid<u32>>,
    /// The built-in segment of each patch.
    pub(super) segments: Vec<usize>,
    /// What a learned model has seen, if one has looked.
    pub(super) likeness: Option<Likeness>,
    pub(super) tapped: Tapped,
}

impl Reference {
    /// Analyses `photo`, centred and scaled to fit a canvas of `width` by `height` pixels.
    ///
    /// Each flat colour of `labels`, which is fitted likewise, is one segment. With no photo,
    /// the reference is white paper, on which a batch fill can be made.
    ///
    /// # Errors
    /// When the canvas is out of range, or the task is cancelled.
    pub fn new(
        photo: Option<&Picture>,
        labels: Option<&Picture>,
        [width, height]: [f64; 2],
        task: &Task,
    ) -> Result<Self> {
        validate_canvas(width, height)?;
        task.reach(0.0)?;
        let cell = (width.max(height) / LONGEST_SIDE).max(1.0);
        let extent = Size::new(width, height) / cell;
        let (colors, opaque) =
            photo.map_or_else(|| fit::paper(extent), |photo| fit::colors(photo, extent));
        task.reach(0.5)?;
        let colors = Pyramid::new(colors);
        let (flow, patches) = rayon::join(|| Flow::of(&colors), || Patches::of(&colors, &opaque));
        task.reach(0.9)?;
        let segments = segments::merge(&patches);
        let labels = labels.map(|labels| fit::labels(labels, extent));
        task.reach(1.0)?;
        let (canvas, is_paper) = (Size::new(width, height), photo.is_none());
        Ok(Self {
            canvas,
            cell,
            colors,
            opaque,
            is_paper,
            flow,
            patches,
            labels,
            segments,
            likeness: None,
            tapped: Tapped::default(),
        })
    }

    /// Has a learned model look at the photo, so that regions keep to things and not to colours.
    ///
    /// It takes about a second. The `model` is not needed afterwards.
    ///
    /// # Errors
    /// When the model is damaged, or the task is cancelled.
    pub fn recognize(&mut self, model: &PhotoModel, task: &Task) -> Result<()> {
        let likeness = Likeness::of(&self.colors.0[0], &self.opaque, &self.patches, model, task)?;
        task.reach(1.0)?;
        self.likeness = Some(likeness);
        self.tapped = Tapped::default();
        Ok(())
    }

    pub(crate) fn check_canvas(&self, canvas: Size) -> Result<()> {
        let own = self.canvas;
        (own == canvas).then_some(()).ok_or_else(|| {
            Error::Invalid(format!("the reference is for a canvas of {own}, and not {canvas}"))
        })
    }

    /// The photo without detail that marks of this `spacing` and `length` could not show.
    pub(crate) fn tone_and_flow(&self, spacing: f64, length: f64) -> ToneAndFlow {
        let (colors, tone_span) = self.colors.level(spacing / self.cell);
        let (grains, flow_span) = self.flow.smoothed(length / self.cell);
        ToneAndFlow {
            darkness: (colors.map(|color| 1.0 - color.x / 100.0), tone_span * self.cell),
            grains: (grains, flow_span * self.cell),
        }
    }

    /// The place on the grid of a point of the canvas.
    #[inline]
    pub(super) fn locate(&self, point: Point) -> Point {
        (point.to_vec2() / self.cell).to_point()
    }

    /// The mean colour of a square of the canvas.
    #[inline]
    pub(super) fn color(&self, point: Point, side: f64) -> Lab {
        self.colors.mean(self.locate(point), side / self.cell)
    }

    /// The lightness and the strength of the gradient in such a square, each from 0 to 1.
    #[inline]
    pub(super) fn tone(&self, point: Point, side: f64) -> [f64; 2] {
        let gradient = self.flow.strength(self.locate(point), side / self.cell);
        [self.color(point, side).x / 100.0, gradient].map(f64::from)
    }

    pub(super) fn paint(&self, point: Point, side: f64) -> Color {
        let lab = self.color(point, side);
        let srgb = Srgb::from_color(palette::Lab::new(lab.x, lab.y, lab.z)).into_format();
        Color::new(srgb.red, srgb.green, srgb.blue)
    }

    /// The label at a point of the canvas, or without labels the built-in segment.
    pub(super) fn segment(&self, point: Point) -> usize {
        let place = self.locate(point);
        let built_in = || self.segments[self.patches.at(place)];
        self.labels.as_ref().map_or_else(built_in, |labels| labels.nearest(place) as usize)
    }
}

/// How far a colour is from being a shade of another. Light and shadow change the lightness and
/// the vividness, and leave the hue.
pub(super) fn strangeness(color: Lab, mark: Lab) -> f32 {
    let (own, theirs) = (color.yz(), mark.yz());
    let shade = (own.dot(&theirs) / theirs.norm_squared().max(1.0)).clamp(0.5, 1.6);
    (own - theirs * shade).norm().hypot(0.2 * (color.x - mark.x))
}
