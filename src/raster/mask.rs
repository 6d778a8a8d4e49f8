//! One byte for each pixel of a rectangle of the canvas, in the caller's memory.

use kurbo::{Affine, Point, Rect, Vec2};

use crate::error::{Error, Result};
use crate::stroke::validate_canvas;

/// Ink is sought this far from a stroke's path at least, in pixels: hosts smooth what the pen gave.
const MIN_INK_RADIUS: f64 = 1.5;
/// And no further than this, which bounds the cost of a large brush.
const MAX_INK_RADIUS: f64 = 8.0;

/// A borrowed channel of an image, such as a layer's alpha. Zero means empty.
#[derive(Clone, Copy, Debug)]
pub struct Mask<'a> {
    bytes: &'a [u8],
    width: usize,
    height: usize,
    pixel_stride: usize,
    row_stride: usize,
    origin: Point,
    /// The size of a pixel on the canvas.
    scale: Vec2,
}

impl<'a> Mask<'a> {
    /// A mask of one byte a pixel, with no padding, at the canvas's origin.
    ///
    /// # Errors
    /// When `bytes` is too short.
    pub fn new(bytes: &'a [u8], width: usize, height: usize) -> Result<Self> {
        Self::strided(bytes, width, height, 1, width)
    }

    /// A mask whose pixel (x, y) is `bytes[x * pixel_stride + y * row_stride]`.
    ///
    /// # Errors
    /// When the mask is empty, a stride is zero or `bytes` is too short.
    pub fn strided(
        bytes: &'a [u8],
        width: usize,
        height: usize,
        pixel_stride: usize,
        row_stride: usize,
    ) -> Result<Self> {
        if [width, height, pixel_stride, row_stride].contains(&0) {
            return Err(Error::Invalid("a mask's sides and strides must be above 0".into()));
        }
        let last = (width - 1)
            .saturating_mul(pixel_stride)
            .saturating_add((height - 1).saturating_mul(row_stride));
        if last >= bytes.len() {
            return Err(Error::Invalid(format!(
                "{} bytes are too few for a mask of {width} x {height}",
                bytes.len()
            )));
        }
        Ok(Self {
            bytes,
            width,
            height,
            pixel_stride,
            row_stride,
            origin: Point::ZERO,
            scale: Vec2::splat(1.0),
        })
    }

    /// The same mask with its top left corner at (x, y) on the canvas.
    #[must_use]
    pub fn at(self, x: i32, y: i32) -> Self {
        Self { origin: Point::new(x.into(), y.into()), ..self }
    }

    /// The same mask stretched to cover `width` by `height` pixels of the canvas.
    ///
    /// # Errors
    /// When a side is out of range.
    pub fn covering(self, width: f64, height: f64) -> Result<Self> {
        validate_canvas(width, height)?;
        Ok(Self {
            scale: Vec2::new(width / self.width as f64, height / self.height as f64),
            ..self
        })
    }

    pub(crate) fn size(&self) -> (usize, usize) {
        (self.width, self.height)
    }

    /// Maps the mask's pixels to the canvas.
    pub(crate) fn placement(&self) -> Affine {
        Affine::scale_non_uniform(self.scale.x, self.scale.y).then_translate(self.origin.to_vec2())
    }

    pub(crate) fn area(&self) -> Rect {
        self.placement().transform_rect_bbox(Rect::new(
            0.0,
            0.0,
            self.width as f64,
            self.height as f64,
        ))
    }

    pub(crate) fn value(&self, column: usize, row: usize) -> u8 {
        self.bytes[column * self.pixel_stride + row * self.row_stride]
    }

    /// Whether any pixel near `point` is set, or `None` when the point is outside the mask.
    pub(crate) fn has_ink(&self, point: Point, radius: f64) -> Option<bool> {
        let radius = (radius / self.scale.x).clamp(MIN_INK_RADIUS, MAX_INK_RADIUS);
        let span = |centre: f64, count: usize| {
            (centre - radius) as usize..=((centre + radius) as usize).min(count - 1)
        };
        let local = self.placement().inverse() * point;
        self.area().contains(point).then(|| {
            span(local.y, self.height)
                .any(|row| span(local.x, self.width).any(|column| self.value(column, row) != 0))
        })
    }
}
