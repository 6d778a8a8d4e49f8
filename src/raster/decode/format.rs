//! Tells a picture's format from its first bytes.

use image::ImageFormat;

use crate::error::{Error, Result};

pub(super) const READABLE: &str = "PNG, JPEG, TIFF, WebP, GIF or BMP";
/// Formats that are not read: what stands at which place of the file, and their names.
const OTHERS: [(usize, &[u8], &str); 22] = [
    (4, b"ftypavi", "an AVIF"),
    (4, b"ftypcrx", "a camera's raw file"),
    (4, b"ftyphe", "a HEIC"),
    (4, b"ftypmif1", "a HEIC or an AVIF"),
    (4, b"ftypmsf1", "a HEIC or an AVIF"),
    (4, b"ftyp", "a video"),
    (0, b"\xff\x0a", "a JPEG XL"),
    (4, b"JXL ", "a JPEG XL"),
    (4, b"jP  ", "a JPEG 2000"),
    (0, b"\xff\x4f\xff\x51", "a JPEG 2000"),
    (0, b"8BPS", "a Photoshop file (PSD)"),
    (0, b"%PDF", "a PDF"),
    (0, b"%!PS", "a PostScript file"),
    (0, b"\xc5\xd0\xd3\xc6", "a PostScript file"),
    (0, b"gimp xcf", "a GIMP file (XCF)"),
    (0, b"CSFCHUNK", "a Clip Studio file"),
    (0, b"\x76\x2f\x31\x01", "an OpenEXR"),
    (0, b"FUJIFILM", "a camera's raw file"),
    (0, b"II*\0\x10\0\0\0CR", "a camera's raw file"),
    (0, b"qoif", "a QOI"),
    (0, b"<svg", "an SVG"),
    (0, b"<?xml", "an SVG, or other XML"),
];

pub(super) enum Format {
    Image(ImageFormat),
    Zip,
}

impl Format {
    pub(super) fn of(file: &[u8]) -> Result<Self> {
        let has =
            |at: usize, mark: &[u8]| file.get(at..).is_some_and(|rest| rest.starts_with(mark));
        if let Some((.., name)) = OTHERS.iter().find(|(at, mark, _)| has(*at, mark)) {
            return Err(Error::Invalid(format!(
                "this is {name}, which Reprise does not read as a picture; save it as PNG or JPEG"
            )));
        }
        match image::guess_format(file) {
            Ok(format) if format.reading_enabled() => Ok(Self::Image(format)),
            // BigTIFF.
            _ if has(0, b"II+\0") || has(0, b"MM\0+") => Ok(Self::Image(ImageFormat::Tiff)),
            _ if has(0, b"PK\x03\x04") => Ok(Self::Zip),
            _ if file.is_empty() => Err(Error::Invalid("the file is empty".into())),
            _ => Err(Error::Invalid(format!("not a readable {READABLE}"))),
        }
    }
}

/// Whether its pixels are followed by the mark of the end. Decoders make up grey for what is lost.
pub(super) fn is_whole_jpeg(file: &[u8]) -> bool {
    const START_OF_SCAN: u8 = 0xda;
    // The segments before are skipped, since one may hold a thumbnail with an end of its own.
    let mut rest = &file[2..];
    while let [0xff, kind, high, low, ..] = *rest {
        let length = match kind {
            START_OF_SCAN => break,
            0xff => 1,
            _ => 2 + usize::from(u16::from_be_bytes([high, low])),
        };
        rest = rest.get(length..).unwrap_or_default();
    }
    rest.windows(2).any(|pair| pair == [0xff, 0xd9])
}

/// Whether it is as long as it says. The last byte may be only padding.
pub(super) fn is_whole_webp(file: &[u8]) -> bool {
    let length = file[4..].first_chunk().map_or(u32::MAX, |&bytes| u32::from_le_bytes(bytes));
    u64::from(length) + 7 <= file.len() as u64
}
