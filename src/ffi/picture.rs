//! Pictures in colour.

use super::pointer::{array, decode, free, handle, input, output};
use super::status::{Failure, RepriseStatus, guard};
use super::task::{RepriseTask, with_task};
use crate::Picture;
use crate::raster::check_size;

/// A picture that the library owns. It never changes, so any threads may share it.
#[derive(Debug)]
pub struct ReprisePicture(pub(super) Picture);

/// A view of 8-bit sRGB pixels, each red, green, blue and an alpha that is not premultiplied.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ReprisePixels {
    /// Rows from the top, with no padding.
    pub bytes: *const u8,
    /// The length of `bytes`: four for each pixel.
    pub byte_count: usize,
    /// Pixels in a row.
    pub width: u32,
    /// Rows.
    pub height: u32,
}

pub(super) fn check_room(byte_count: usize, [width, height]: [u32; 2]) -> Result<(), Failure> {
    if byte_count as u64 == 4 * u64::from(width) * u64::from(height) {
        return Ok(());
    }
    Err(Failure::invalid(format!("{byte_count} bytes are not {width} x {height} pixels of four")))
}

/// Makes a picture from a copy of `pixels`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_picture_new(
    pixels: *const ReprisePixels,
    out: *mut *mut ReprisePicture,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (&ReprisePixels { bytes, byte_count, width, height }, out) =
            unsafe { (input(pixels, "pixels")?, output(out, "out")?) };
        check_size(width.into(), height.into())?;
        // SAFETY: as above.
        let bytes = unsafe { array(bytes, byte_count, "pixels.bytes")? };
        out.write(handle(ReprisePicture(Picture::new(bytes.to_vec(), width, height)?)));
        Ok(())
    })
}

/// Reads the bytes of a PNG, JPEG, TIFF, WebP, GIF or BMP file, or of a .kra or an .ora.
///
/// The picture is turned upright by its EXIF tag, and converted from its colour profile.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_picture_decode(
    file: *const u8,
    byte_count: usize,
    out: *mut *mut ReprisePicture,
) -> RepriseStatus {
    // SAFETY: the caller's pointers are null or valid.
    unsafe { decode(file, byte_count, out, |file| Picture::decode(file).map(ReprisePicture)) }
}

/// As `reprise_picture_decode`, with a `task`, which may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_picture_decode_with(
    file: *const u8,
    byte_count: usize,
    task: *const RepriseTask,
    out: *mut *mut ReprisePicture,
) -> RepriseStatus {
    // SAFETY: the caller's pointers are null or valid.
    guard(|| unsafe {
        let (file, out) = (array(file, byte_count, "file")?, output(out, "out")?);
        out.write(handle(ReprisePicture(with_task(task, |task| {
            Picture::decode_with(file, task)
        })?)));
        Ok(())
    })
}

/// As `reprise_picture_decode`, for a file of labels: it keeps 16-bit greys apart.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_picture_decode_labels(
    file: *const u8,
    byte_count: usize,
    out: *mut *mut ReprisePicture,
) -> RepriseStatus {
    // SAFETY: the caller's pointers are null or valid.
    unsafe {
        decode(file, byte_count, out, |file| Picture::decode_labels(file).map(ReprisePicture))
    }
}

/// Gives a view of `picture`, which lasts until it is freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_picture_view(
    picture: *const ReprisePicture,
    out: *mut ReprisePixels,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (ReprisePicture(picture), out) =
            unsafe { (input(picture, "picture")?, output(out, "out")?) };
        let (bytes, width, height) = (picture.pixels(), picture.width(), picture.height());
        out.write(ReprisePixels { bytes: bytes.as_ptr(), byte_count: bytes.len(), width, height });
        Ok(())
    })
}

/// Frees `picture`. Null is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_picture_free(picture: *mut ReprisePicture) {
    // SAFETY: the caller gives up a handle of ours.
    unsafe { free(picture) }
}
