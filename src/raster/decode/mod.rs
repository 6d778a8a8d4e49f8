//! From a file to pixels. A file is known by its content, whatever its name.

mod format;
mod tiff;

use std::io::{self, BufReader, Cursor, Read, Seek, SeekFrom};

use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits, RgbaImage};
use moxcms::{ColorProfile, DataColorSpace, Layout, TransformOptions};
use rayon::prelude::*;

use super::picture::{Picture, check_size};
use crate::error::{Error, Result};
use crate::task::Task;
use format::{Format, READABLE};

/// Bytes of memory.
const LARGEST: u64 = 1 << 30;
/// The share of the progress that reading takes. The rest is for the colours.
const READING: f64 = 0.8;
/// Bytes between looks at the task.
const CHUNK: usize = 1 << 16;

pub(super) struct Decoded {
    pub(super) pixels: DynamicImage,
    /// In ICC's format.
    profile: Option<Vec<u8>>,
}

impl Picture {
    /// Reads a PNG, JPEG, TIFF, WebP, GIF or BMP file, or the merged picture in a .kra or an .ora.
    /// It is turned upright by its EXIF tag, and converted from its colour profile.
    ///
    /// # Errors
    /// When the file is damaged, of another format, or past the limits.
    pub fn decode(file: &[u8]) -> Result<Self> {
        Self::decode_with(file, &Task::new())
    }

    /// As [`decode`](Self::decode), but it can be watched and stopped.
    ///
    /// # Errors
    /// As [`decode`](Self::decode), and when `task` is cancelled.
    pub fn decode_with(file: &[u8], task: &Task) -> Result<Self> {
        decode(file, task)?.into_srgb(task).map(Self)
    }

    /// Reads a file of labels. Unlike [`decode`](Self::decode), it keeps 16-bit greys apart.
    ///
    /// # Errors
    /// As [`decode`](Self::decode).
    pub fn decode_labels(file: &[u8]) -> Result<Self> {
        Ok(Self(match decode(file, &Task::new())?.pixels {
            DynamicImage::ImageLuma16(labels) => {
                RgbaImage::from_fn(labels.width(), labels.height(), |x, y| {
                    let [high, low] = labels[(x, y)][0].to_be_bytes();
                    [high, low, 0, u8::MAX].into()
                })
            }
            labels => labels.into_rgba8(),
        }))
    }
}

fn decode(file: &[u8], task: &Task) -> Result<Decoded> {
    match Format::of(file)? {
        Format::Image(ImageFormat::Jpeg) if !format::is_whole_jpeg(file) => Err(cut_off("JPEG")),
        Format::Image(ImageFormat::WebP) if !format::is_whole_webp(file) => Err(cut_off("WebP")),
        Format::Image(ImageFormat::Tiff) => {
            let decoded = read(file, ImageFormat::Tiff, task).or_else(|error| match error {
                Error::Invalid(_) => tiff::read_rarer_kind(file).unwrap_or(Err(error)),
                _ => Err(error),
            });
            // The usual reader loses a profile that is large beside the picture.
            Ok(Decoded { profile: tiff::profile(file), ..decoded? })
        }
        Format::Image(format) => read(file, format, task),
        Format::Zip => read(&merged_picture(file)?, ImageFormat::Png, task),
    }
}

fn read(file: &[u8], format: ImageFormat, task: &Task) -> Result<Decoded> {
    let name = format!("{format:?}").to_uppercase().replace("WEBP", "WebP");
    let explain = |error: ImageError| {
        let cause = error.to_string().split_whitespace().collect::<Vec<_>>().join(" ");
        let says_end = ["end of file", "eof", "fill whole buffer", "exhausted", "truncated"];
        match error {
            _ if task.check().is_err() => Error::Cancelled,
            ImageError::Limits(_) => {
                Error::TooLarge("the picture needs over 1 GiB to decode".into())
            }
            _ if says_end.iter().any(|words| cause.to_lowercase().contains(words)) => {
                cut_off(&name)
            }
            _ => Error::Invalid(format!("not a readable {name}: {cause}")),
        }
    };
    let mut limits = Limits::no_limits();
    limits.max_alloc = Some(LARGEST);
    let watched = BufReader::with_capacity(CHUNK, Watched { file: Cursor::new(file), task });
    let mut reader = ImageReader::with_format(watched, format);
    reader.limits(limits.clone());
    let mut decoder = reader.into_decoder().map_err(explain)?;
    let (width, height) = decoder.dimensions();
    check_size(width.into(), height.into())?;
    limits.reserve(decoder.total_bytes()).map_err(explain)?;
    let orientation = decoder.orientation().map_err(explain)?;
    let profile = decoder.icc_profile().ok().flatten();
    let mut pixels = DynamicImage::from_decoder(decoder).map_err(explain)?;
    pixels.apply_orientation(orientation);
    Ok(Decoded { pixels, profile })
}

fn cut_off(name: &str) -> Error {
    Error::Invalid(format!("the {name} is cut off; copy or download it again"))
}

/// The PNG of all layers that a .kra and an .ora have.
fn merged_picture(file: &[u8]) -> Result<Vec<u8>> {
    let mut archive =
        zip::ZipArchive::new(Cursor::new(file)).map_err(|_| cut_off("zip, .kra or .ora"))?;
    let entry = archive.by_name("mergedimage.png").map_err(|_| {
        Error::Invalid(format!(
            "this zip has no merged picture, as a .kra or an .ora has; export it as {READABLE}"
        ))
    })?;
    let mut png = Vec::new();
    let read = entry.take(LARGEST).read_to_end(&mut png);
    read.map_err(|error| Error::Invalid(format!("its merged picture is damaged: {error}")))?;
    Ok(png)
}

impl Decoded {
    /// A profile that is damaged, or is not for these pixels, is ignored, as browsers do.
    pub(super) fn into_srgb(self, task: &Task) -> Result<RgbaImage> {
        task.reach(READING)?;
        let mut pixels = self.pixels.into_rgba8();
        let conversion = self.profile.and_then(|profile| {
            let profile = ColorProfile::new_from_slice(&profile).ok()?;
            let layout = match profile.color_space {
                DataColorSpace::Rgb => Layout::Rgba,
                DataColorSpace::Gray => Layout::GrayAlpha,
                _ => return None,
            };
            let (srgb, options) = (ColorProfile::new_srgb(), TransformOptions::default());
            Some((
                layout,
                profile.create_transform_8bit(layout, &srgb, Layout::Rgba, options).ok()?,
            ))
        });
        if let Some((layout, transform)) = conversion {
            pixels.par_chunks_mut(CHUNK).try_for_each(|chunk| {
                let source = match layout {
                    Layout::Rgba => chunk.to_vec(),
                    _ => chunk.chunks(4).flat_map(|pixel| [pixel[0], pixel[3]]).collect(),
                };
                let converted = transform.transform(&source, chunk);
                converted.map_err(|error| {
                    Error::Invalid(format!("its colour profile is unfit: {error}"))
                })?;
                task.check()
            })?;
        }
        task.reach(1.0)?;
        Ok(pixels)
    }
}

/// Tells a task how far the file has been read, and fails once that is cancelled.
struct Watched<'a> {
    file: Cursor<&'a [u8]>,
    task: &'a Task,
}

impl Read for Watched<'_> {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        let share = self.file.position() as f64 / self.file.get_ref().len() as f64;
        self.task.reach(READING * share.min(1.0)).map_err(io::Error::other)?;
        self.file.read(room)
    }
}

impl Seek for Watched<'_> {
    fn seek(&mut self, place: SeekFrom) -> io::Result<u64> {
        self.file.seek(place)
    }
}
