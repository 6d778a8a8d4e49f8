//! The kinds of TIFF that the `image` crate refuses: palettes, few greys, grey with alpha, YCbCr, and
//! faxes of group 3.

use std::io::Cursor;

use image::metadata::Orientation;
use image::{DynamicImage, RgbaImage};
use tiff::decoder::{Decoder, DecodingResult, Limits};
use tiff::tags::Tag;

use super::{Decoded, LARGEST, check_size};
use crate::error::Result;

/// Values of the tags for the meaning of samples, and for compression.
const WHITE_IS_ZERO: u16 = 0;
const BLACK_IS_ZERO: u16 = 1;
const PALETTE: u16 = 3;
const Y_CB_CR: u16 = 6;
const FAX_3: u16 = 3;

type Tiff<'a> = Decoder<Cursor<&'a [u8]>>;

/// `None` if it is of no such kind, or is damaged.
pub(super) fn read_rarer_kind(file: &[u8]) -> Option<Result<Decoded>> {
    let mut tiff = open(file)?;
    let (width, height) = tiff.dimensions().ok()?;
    if let Err(error) = check_size(width.into(), height.into()) {
        return Some(Err(error));
    }
    let meaning = number(&mut tiff, Tag::PhotometricInterpretation)?;
    let rgba = if number(&mut tiff, Tag::Compression) == Some(FAX_3) {
        read_fax(&mut tiff, file, (width, height), meaning)?
    } else {
        read_samples(&mut tiff, file, width as usize, meaning)?
    };
    let mut pixels = DynamicImage::ImageRgba8(RgbaImage::from_raw(width, height, rgba)?);
    let orientation =
        number(&mut tiff, Tag::Orientation).and_then(|it| Orientation::from_exif(it as u8));
    pixels.apply_orientation(orientation.unwrap_or(Orientation::NoTransforms));
    Some(Ok(Decoded { pixels, profile: None }))
}

pub(super) fn profile(file: &[u8]) -> Option<Vec<u8>> {
    open(file)?.get_tag_u8_vec(Tag::IccProfile).ok()
}

fn open(file: &[u8]) -> Option<Tiff<'_>> {
    let mut limits = Limits::default();
    limits.decoding_buffer_size = LARGEST as usize;
    Some(Decoder::new(Cursor::new(file)).ok()?.with_limits(limits))
}

fn number(tiff: &mut Tiff<'_>, tag: Tag) -> Option<u16> {
    tiff.find_tag_unsigned_vec(tag).ok()??.first().copied()
}

fn read_samples(tiff: &mut Tiff<'_>, file: &[u8], width: usize, meaning: u16) -> Option<Vec<u8>> {
    let bits = usize::from(number(tiff, Tag::BitsPerSample).unwrap_or(1));
    let count = usize::from(number(tiff, Tag::SamplesPerPixel).unwrap_or(1));
    let palette = tiff.get_tag_u16_vec(Tag::ColorMap).unwrap_or_default();
    // The decoder gives the plain samples only of what it takes for grey.
    let is_grey = matches!(meaning, PALETTE | WHITE_IS_ZERO);
    let relabelled = is_grey.then(|| with_meaning(file, BLACK_IS_ZERO)).flatten();
    let (bytes, bits) = match open(relabelled.as_deref().unwrap_or(file))?.read_image().ok()? {
        DecodingResult::U8(bytes) if matches!(bits, 1 | 2 | 4 | 8) => (bytes, bits),
        DecodingResult::U16(words) => (words.iter().map(|word| (word >> 8) as u8).collect(), 8),
        _ => return None,
    };
    let (most, mut rgba) = (u8::MAX >> (8 - bits), Vec::new());
    for row in bytes.chunks_exact((width * count * bits).div_ceil(8).max(1)) {
        for x in 0..width {
            let sample = |channel: usize| {
                let bit = (x * count + channel) * bits;
                row[bit / 8] >> (8 - bits - bit % 8) & most
            };
            let level = |channel: usize| sample(channel) * (u8::MAX / most);
            let alpha = if count == 2 { level(1) } else { u8::MAX };
            let [red, green, blue] = match (meaning, count) {
                (WHITE_IS_ZERO, 1 | 2) => [u8::MAX - level(0); 3],
                (BLACK_IS_ZERO, 1 | 2) => [level(0); 3],
                (PALETTE, 1 | 2) if palette.len() == 3 << bits => [0, 1, 2]
                    .map(|part| (palette[(part << bits) + usize::from(sample(0))] >> 8) as u8),
                (Y_CB_CR, 3) => from_y_cb_cr([0, 1, 2].map(level)),
                _ => return None,
            };
            rgba.extend([red, green, blue, alpha]);
        }
    }
    Some(rgba)
}

/// By the weights of ITU-R BT.601.
fn from_y_cb_cr(samples: [u8; 3]) -> [u8; 3] {
    let [light, blue, red] = samples.map(f32::from);
    let (blue, red) = (blue - 128.0, red - 128.0);
    [1.402 * red, -0.344_136 * blue - 0.714_136 * red, 1.772 * blue]
        .map(|it| (light + it + 0.5) as u8)
}

/// A copy in which the first picture's samples are said to mean something else.
fn with_meaning(file: &[u8], meaning: u16) -> Option<Vec<u8>> {
    const ENTRY: usize = 12;
    let is_little = file.starts_with(b"II");
    let read = |at: usize, size: usize| {
        let fold = |sum, &byte: &u8| sum << 8 | usize::from(byte);
        let bytes = file.get(at..at + size)?.iter();
        Some(if is_little { bytes.rev().fold(0, fold) } else { bytes.fold(0, fold) })
    };
    let directory = read(4, 4)?;
    let mut entries = (0..read(directory, 2)?).map(|number| directory + 2 + ENTRY * number);
    let tag = usize::from(Tag::PhotometricInterpretation.to_u16());
    let entry = entries.find(|&entry| read(entry, 2) == Some(tag))?;
    let mut copy = file.to_vec();
    let value = if is_little { meaning.to_le_bytes() } else { meaning.to_be_bytes() };
    copy.get_mut(entry + 8..entry + 10)?.copy_from_slice(&value);
    Some(copy)
}

/// Only the usual kind, in which each row stands alone.
fn read_fax(tiff: &mut Tiff<'_>, file: &[u8], size: (u32, u32), meaning: u16) -> Option<Vec<u8>> {
    const OPTIONS: Tag = Tag::Unknown(292);
    if number(tiff, OPTIONS).is_some_and(|options| options & 1 == 1) {
        return None;
    }
    let is_reversed = number(tiff, Tag::FillOrder) == Some(2);
    let rows = tiff.get_tag_u32(Tag::RowsPerStrip).unwrap_or(size.1).min(size.1) as usize;
    let starts = tiff.get_tag_u64_vec(Tag::StripOffsets).ok()?;
    let lengths = tiff.get_tag_u64_vec(Tag::StripByteCounts).ok()?;
    let (mut rgba, row) = (Vec::new(), 4 * size.0 as usize);
    for (start, length) in starts.into_iter().zip(lengths) {
        let strip = file.get(start as usize..)?.get(..length as usize)?;
        let end = (rgba.len() + rows * row).min(size.1 as usize * row);
        let bytes = strip.iter().map(|byte| if is_reversed { byte.reverse_bits() } else { *byte });
        // A TIFF's last row lacks the mark of a row's end.
        fax::decoder::decode_g3(bytes.chain([0, 0, 1, 0xff, 0xff]), |changes| {
            let pixels = fax::decoder::pels(changes, size.0 as u16).flat_map(|color| {
                let is_white = (color == fax::Color::White) == (meaning == WHITE_IS_ZERO);
                if is_white { [u8::MAX; 4] } else { [0, 0, 0, u8::MAX] }
            });
            rgba.extend(pixels.take(end - rgba.len()));
        });
    }
    Some(rgba)
}
