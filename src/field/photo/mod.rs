//! A photo's colours and [`edges`], and the [`flow`] and the [`tone`] that a texture takes from them.

mod edges;
mod flow;
mod tone;

use std::sync::Arc;

use kurbo::Point;
use nalgebra::Vector3;
use palette::{FromColor, Srgb};

pub(crate) use edges::Tangents;
pub(crate) use flow::Flow;
pub(crate) use tone::{PhotoTone, STEEPEST};

use super::{Field, Greys};
use crate::raster::Pyramid;
use crate::stroke::{Color, Shape};
use crate::texture::Texture;

/// CIE lightness from 0 to 100, green to red, and blue to yellow.
pub(crate) type Lab = Vector3<f32>;

/// On a grid over the canvas.
#[derive(Debug)]
pub(crate) struct Photo {
    /// The side of a cell, in pixels.
    pub(crate) cell: f64,
    pub(crate) colors: Pyramid<Lab>,
    pub(crate) edges: Tangents,
}

impl Photo {
    /// The place on the grid of a point of the canvas.
    #[inline]
    pub(crate) fn locate(&self, point: Point) -> Point {
        (point.to_vec2() / self.cell).to_point()
    }

    /// The mean colour of a square of the canvas.
    #[inline]
    pub(crate) fn color(&self, point: Point, side: f64) -> Lab {
        self.colors.mean(self.locate(point), side / self.cell)
    }

    pub(crate) fn paint(&self, point: Point, side: f64) -> Color {
        let lab = self.color(point, side);
        let srgb = Srgb::from_color(palette::Lab::new(lab.x, lab.y, lab.z)).into_format();
        Color::new(srgb.red, srgb.green, srgb.blue)
    }

    /// As a painting program would show them, which is not quite by their lightness.
    fn greys(&self) -> Greys {
        let grey =
            |tenths: u16| Srgb::from_color(palette::Lab::new(f32::from(tenths) / 10.0, 0.0, 0.0));
        let darkness: Vec<_> = (0..=1000).map(|tenths| 1.0 - grey(tenths).green).collect();
        let grid = self.colors.0[0].map(|lab| darkness[((10.0 * lab.x + 0.5) as usize).min(1000)]);
        Greys::of_photo(grid, self.cell)
    }

    /// The lightness and the strength of the gradient in such a square, each from 0 to 1.
    #[inline]
    fn features(&self, point: Point, side: f64) -> [f64; 2] {
        let gradient = self.edges.strength(self.locate(point), side / self.cell);
        [self.color(point, side).x / 100.0, gradient].map(f64::from)
    }
}

impl Field {
    /// As dark as the photo, and along its edges. `drawn` has the texture's motifs, if they lie on this
    /// photo. Hatching that pays no heed to the edges there goes on so: it would make a face look like wood.
    pub(crate) fn following(photo: &Arc<Photo>, texture: &Texture, drawn: &[Shape]) -> Self {
        let brush = f64::from(texture.motifs[0].strokes[0].size);
        let flow = Flow::of(photo, drawn, texture.size, brush);
        let turns = flow.angle.is_some() || drawn.is_empty() || !texture.is_hatching();
        Self {
            directions: turns.then(|| Arc::new(flow) as _).into_iter().collect(),
            greys: Some(photo.greys()),
            ..Self::default()
        }
    }
}
