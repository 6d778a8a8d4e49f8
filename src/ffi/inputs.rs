//! The structs that callers fill in. Each begins with its own size, so that it can grow.

use super::pointer::{Growing, array, size_through, sized};
use super::status::Failure;
use crate::{Marking, Mask, Options};

/// A factor that the caller may leave at zero.
pub(super) fn or_one(factor: f64) -> f64 {
    if factor == 0.0 { 1.0 } else { factor }
}

/// What a request for suggestions needs to know. Zero is each optional field's default.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct RepriseOptions {
    /// `sizeof(RepriseOptions)`.
    pub struct_size: usize,
    /// The canvas's width in pixels. Suggestions stay on the canvas.
    pub width: f64,
    /// The canvas's height in pixels.
    pub height: f64,
    /// Picks the variation among suggestions. The same strokes and seed give the same result.
    pub seed: u64,
    /// From -1, quiet and brief, to 1, quick to suggest and far-reaching.
    pub eagerness: f64,
}

// SAFETY: it has only numbers and pointers, and no padding at its end.
unsafe impl Growing for RepriseOptions {
    const FIRST_SIZE: usize = size_through!(eagerness: f64);
}

/// Reads a caller's options, which must be null or valid.
pub(super) unsafe fn read_options(options: *const RepriseOptions) -> Result<Options, Failure> {
    // SAFETY: passed on from the caller.
    let RepriseOptions { width, height, seed, eagerness, .. } =
        unsafe { sized(options, "options")? };
    Ok(Options { width, height, seed, eagerness })
}

/// One byte for each pixel of a rectangle of the canvas. Zero means empty.
///
/// To pass a layer's alpha, point `bytes` at the first pixel's most significant alpha byte.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct RepriseMask {
    /// `sizeof(RepriseMask)`.
    pub struct_size: usize,
    /// The caller's memory, which is read only during the call.
    pub bytes: *const u8,
    /// How many bytes can be read from `bytes` on.
    pub byte_count: usize,
    /// Bytes from one pixel to the next.
    pub pixel_stride: usize,
    /// Bytes from one row to the next.
    pub row_stride: usize,
    /// The left edge on the canvas.
    pub x: i32,
    /// The top edge on the canvas.
    pub y: i32,
    /// Pixels in a row.
    pub width: u32,
    /// Rows.
    pub height: u32,
    /// How many pixels of the canvas one of the mask's spans, or 0 for 1.
    pub scale: f64,
}

// SAFETY: it has only numbers and pointers, and no padding at its end.
unsafe impl Growing for RepriseMask {
    const FIRST_SIZE: usize = size_through!(scale: f64);
}

/// Borrows a caller's mask, whose pointers must be null or valid.
pub(super) unsafe fn read_mask<'a>(mask: *const RepriseMask) -> Result<Mask<'a>, Failure> {
    // SAFETY: passed on from the caller.
    let (mask, bytes) = unsafe {
        let mask = sized(mask, "mask")?;
        (mask, array(mask.bytes, mask.byte_count, "mask.bytes")?)
    };
    let (width, height) = (mask.width as usize, mask.height as usize);
    let scale = or_one(mask.scale);
    let placed =
        Mask::strided(bytes, width, height, mask.pixel_stride, mask.row_stride)?.at(mask.x, mask.y);
    Ok(placed.covering(scale * width as f64, scale * height as f64)?)
}

/// Borrows a mask that the caller may leave out by passing null.
pub(super) unsafe fn read_optional_mask<'a>(
    mask: *const RepriseMask,
) -> Result<Option<Mask<'a>>, Failure> {
    // SAFETY: passed on from the caller.
    (!mask.is_null()).then(|| unsafe { read_mask(mask) }).transpose()
}

/// A gesture that points at something: a brush along a path, or a lasso around a region.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct RepriseMarking {
    /// `sizeof(RepriseMarking)`.
    pub struct_size: usize,
    /// The x and then the y of each point.
    pub coordinates: *const f32,
    /// Half the length of `coordinates`.
    pub point_count: usize,
    /// The brush's width in pixels, or 0 for a lasso.
    pub width: f64,
}

// SAFETY: it has only numbers and pointers, and no padding at its end.
unsafe impl Growing for RepriseMarking {
    const FIRST_SIZE: usize = size_through!(width: f64);
}

/// Copies a caller's marking, whose pointers must be null or valid.
pub(super) unsafe fn read_marking(
    marking: *const RepriseMarking,
    name: &str,
) -> Result<Marking, Failure> {
    // SAFETY: passed on from the caller.
    let (width, points) = unsafe {
        let marking = sized(marking, name)?;
        (
            marking.width,
            array(marking.coordinates.cast::<[f32; 2]>(), marking.point_count, "coordinates")?,
        )
    };
    Ok(if width == 0.0 { Marking::region(points) } else { Marking::path(points, width as f32) }?)
}
