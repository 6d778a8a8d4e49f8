//! One byte for each pixel of a rectangle of the canvas, in the caller's memory.

use kurbo::{Point, Rect};

use crate::error::{Error, Result};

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
        Ok(Self { bytes, width, height, pixel_stride, row_stride, origin: Point::ZERO })
    }

    /// The same mask with its top left corner at (x, y) on the canvas.
    #[must_use]
    pub fn at(self, x: i32, y: i32) -> Self {
        Self { origin: Point::new(x.into(), y.into()), ..self }
    }

    pub(crate) fn area(&self) -> Rect {
        Rect::from_origin_size(self.origin, (self.width as f64, self.height as f64))
    }

    pub(crate) fn value(&self, column: usize, row: usize) -> u8 {
        self.bytes[column * self.pixel_stride + row * self.row_stride]
    }

    /// Whether any pixel near `point` is set, or `None` when the point is outside the mask.
    pub(crate) fn has_ink(&self, point: Point, radius: f64) -> Option<bool> {
        let radius = radius.clamp(MIN_INK_RADIUS, MAX_INK_RADIUS);
        let span = |centre: f64, count: usize| {
            (centre - radius) as usize..=((centre + radius) as usize).min(count - 1)
        };
        let local = point - self.origin;
        self.area().contains(point).then(|| {
            span(local.y, self.height)
                .any(|row| span(local.x, self.width).any(|column| self.value(column, row) != 0))
        })
    }
}
