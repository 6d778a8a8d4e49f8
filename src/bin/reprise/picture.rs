//! Reading pictures.

use std::io::Cursor;
use std::path::Path;

use image::{DynamicImage, GrayImage, ImageDecoder, ImageError, ImageReader, Limits, Luma};
use reprise::Error;

use crate::files::{self, Blame, Failure};

/// The longest side of a picture, in pixels, and the most memory that decoding it may take.
const MAX_SIDE: u32 = 16_384;
const MAX_BYTES: u64 = 1 << 30;

/// A picture's lightness, upright, with `backing` showing where it is transparent.
pub(crate) fn read_grey(path: &Path, backing: u8) -> Result<GrayImage, Failure> {
    let explain = |error| match error {
        ImageError::Limits(_) => Error::TooLarge(format!(
            "the picture is past the limit of {MAX_SIDE} px a side or 1 GiB"
        )),
        other => {
            Error::Invalid(format!("not a readable PNG or JPEG: {}", other.to_string().trim()))
        }
    };
    let picture = decode(&files::read(path)?).map_err(explain).blame(path)?.into_luma_alpha8();
    Ok(GrayImage::from_fn(picture.width(), picture.height(), |x, y| {
        let [tone, alpha] = picture[(x, y)].0.map(u32::from);
        Luma([((tone * alpha + u32::from(backing) * (255 - alpha)) / 255) as u8])
    }))
}

fn decode(bytes: &[u8]) -> Result<DynamicImage, ImageError> {
    let mut limits = Limits::default();
    (limits.max_image_width, limits.max_image_height, limits.max_alloc) =
        (Some(MAX_SIDE), Some(MAX_SIDE), Some(MAX_BYTES));
    let mut reader = ImageReader::new(Cursor::new(bytes)).with_guessed_format()?;
    reader.limits(limits.clone());
    let mut decoder = reader.into_decoder()?;
    limits.reserve(decoder.total_bytes())?;
    let orientation = decoder.orientation()?;
    let mut picture = DynamicImage::from_decoder(decoder)?;
    picture.apply_orientation(orientation);
    Ok(picture)
}
