//! A photo, analysed once: its colours, gradient, flow and segments, on a grid over the canvas.

mod fit;
#[cfg(feature = "model")]
mod likeness;
mod patches;
mod segments;

use std::collections::VecDeque;
use std::sync::Arc;

use kurbo::{Point, Size};
use parking_lot::Mutex;

#[cfg(feature = "model")]
pub(super) use likeness::{Likeness, Tiles};
pub(super) use patches::{Patch, Patches};

#[cfg(feature = "model")]
use super::model::PhotoModel;
use crate::error::{Error, Result};
use crate::field::{Lab, Photo, Tangents};
use crate::raster::{Grid, Picture, Pyramid, Region};
use crate::stroke::validate_canvas;
use crate::task::Task;

/// The most cells along a side. Marks much closer than a cell cannot follow the photo.
const LONGEST_SIDE: f64 = 1280.0;

/// A photo that guides stippling and hatching.
#[derive(Debug)]
pub struct Reference {
    /// In pixels.
    pub(super) canvas: Size,
    pub(crate) photo: Arc<Photo>,
    /// Where the photo is there at all: not transparent, and not beyond its edge.
    pub(super) opaque: Grid<bool>,
    /// Whether it is white paper, with no photo.
    pub(super) is_paper: bool,
    pub(super) patches: Patches,
    /// The artist's labels, if they named any.
    pub(super) labels: Option<Grid<u32>>,
    /// The built-in segment of each patch.
    pub(super) segments: Vec<usize>,
    /// What a learned model has seen, if one has looked.
    #[cfg(feature = "model")]
    pub(super) likeness: Option<Likeness>,
    /// The latest taps on it, each with its thing.
    pub(super) tapped: Mutex<VecDeque<(Vec<Point>, Region)>>,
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
        let (is_paper, colors) = (photo.is_none(), Pyramid::new(colors));
        let (edges, patches) =
            rayon::join(|| Tangents::of(&colors), || Patches::of(&colors, &opaque));
        task.reach(0.9)?;
        let segments = segments::merge(&patches);
        let labels = labels.map(|labels| fit::labels(labels, extent));
        task.reach(1.0)?;
        Ok(Self {
            canvas: Size::new(width, height),
            photo: Arc::new(Photo { cell, colors, edges }),
            opaque,
            is_paper,
            patches,
            labels,
            segments,
            #[cfg(feature = "model")]
            likeness: None,
            tapped: Mutex::default(),
        })
    }

    /// Has a learned model look at the photo, so that regions keep to things and not to colours.
    ///
    /// It takes about a second. The `model` is not needed afterwards.
    ///
    /// # Errors
    /// When the model is damaged, or the task is cancelled.
    #[cfg(feature = "model")]
    pub fn recognize(&mut self, model: &PhotoModel, task: &Task) -> Result<()> {
        let likeness =
            Likeness::of(&self.photo.colors.0[0], &self.opaque, &self.patches, model, task)?;
        task.reach(1.0)?;
        self.likeness = Some(likeness);
        self.tapped.get_mut().clear();
        Ok(())
    }

    pub(crate) fn check_canvas(&self, canvas: Size) -> Result<()> {
        let own = self.canvas;
        (own == canvas).then_some(()).ok_or_else(|| {
            Error::Invalid(format!("the reference is for a canvas of {own}, and not {canvas}"))
        })
    }

    /// The label at a point of the canvas, or without labels the built-in segment.
    pub(super) fn segment(&self, point: Point) -> usize {
        let place = self.photo.locate(point);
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
