//! Pictures in colour, and their files.

use image::RgbaImage;
use image::codecs::png::{CompressionType, FilterType, PngEncoder};

use crate::error::{Error, Result};
use crate::stroke::Color;

/// The longest side of a picture, and the most pixels in one: 512 MiB of memory.
const MAX_SIDE: u32 = 16_384;
const MAX_PIXELS: u64 = 1 << 27;

/// Rows of 8-bit sRGB pixels, each red, green, blue and an alpha that is not premultiplied.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture(pub(crate) RgbaImage);

impl Picture {
    /// A picture of four bytes a pixel, with no padding.
    ///
    /// # Errors
    /// When the picture is empty or past the limits, or `pixels` has another length.
    pub fn new(pixels: Vec<u8>, width: u32, height: u32) -> Result<Self> {
        check_size(width.into(), height.into())?;
        let length = pixels.len();
        let image = RgbaImage::from_raw(width, height, pixels);
        image.filter(|_| length == 4 * width as usize * height as usize).map(Self).ok_or_else(
            || Error::Invalid(format!("{length} bytes are not {width} x {height} pixels of four")),
        )
    }

    /// In pixels.
    pub fn width(&self) -> u32 {
        self.0.width()
    }

    /// In pixels.
    pub fn height(&self) -> u32 {
        self.0.height()
    }

    /// Four bytes a pixel, row by row from the top.
    pub fn pixels(&self) -> &[u8] {
        &self.0
    }

    /// The picture with its corner at (x, y) of a clear canvas.
    ///
    /// # Errors
    /// When the canvas is empty or past the limits.
    pub fn placed(&self, x: u32, y: u32, width: u32, height: u32) -> Result<Self> {
        check_size(width.into(), height.into())?;
        let mut canvas =
            RgbaImage::from_pixel(width, height, [u8::MAX, u8::MAX, u8::MAX, 0].into());
        image::imageops::replace(&mut canvas, &self.0, x.into(), y.into());
        Ok(Self(canvas))
    }

    /// The picture laid on opaque paper.
    #[must_use]
    pub fn on_paper(mut self, paper: Color) -> Self {
        for pixel in self.0.pixels_mut() {
            let alpha = u32::from(std::mem::replace(&mut pixel[3], u8::MAX));
            for (own, paper) in pixel.0.iter_mut().zip([paper.red, paper.green, paper.blue]) {
                *own = ((u32::from(*own) * alpha + u32::from(paper) * (255 - alpha) + 127) / 255)
                    as u8;
            }
        }
        self
    }

    /// The picture as a PNG file.
    ///
    /// # Errors
    /// When the encoder fails.
    pub fn to_png(&self) -> Result<Vec<u8>> {
        let mut file = Vec::new();
        let encoder =
            PngEncoder::new_with_quality(&mut file, CompressionType::Fast, FilterType::Up);
        self.0.write_with_encoder(encoder).map_err(|error| Error::Invalid(error.to_string()))?;
        Ok(file)
    }
}

/// Checks the size of a picture, before any memory is taken for it.
pub(crate) fn check_size(width: f64, height: f64) -> Result<()> {
    if !(width >= 1.0 && height >= 1.0) {
        return Err(Error::Invalid(format!("a picture of {width} x {height} px is empty")));
    }
    if width.max(height) > MAX_SIDE.into() || width * height > MAX_PIXELS as f64 {
        return Err(Error::TooLarge(format!(
            "a picture of {width} x {height} px is past the limit of {MAX_SIDE} px a side and {} \
             megapixels",
            MAX_PIXELS / 1_000_000
        )));
    }
    Ok(())
}
