//! The sources of tone, and a way to show strokes with the tone that they will have.

use kurbo::Affine;

use super::picture::ReprisePicture;
use super::pointer::{
    Growing, array, free, handle, input, optional, output, outputs, size_through, sized,
};
use super::spread::RepriseSpread;
use super::status::{Failure, RepriseStatus, guard};
use super::strokes::{RepriseBatch, read_batch};
use crate::field::Nib;
use crate::raster::Screen;
use crate::{Color, Greys, Shade};

/// How dark a picture is at each place of a canvas. It never changes, so any threads may share it.
#[derive(Debug)]
pub struct RepriseGreys(Greys);

/// Where the tone of a texture comes from. The sources combine. With none, it is that of the artist's strokes.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct RepriseShade {
    /// `sizeof(RepriseShade)`.
    pub struct_size: usize,
    /// A grey of 40% inks 40% of the paper. It may be null.
    pub greys: *const RepriseGreys,
    /// The width of the ink that the brush gives, in pixels, at pressures that are evenly spaced from 0 to 1.
    pub widths: *const f32,
    /// From 2 to 33; or 0 if the width is a stroke's size times its pressure.
    pub width_count: usize,
    /// Where the light comes from: in radians, clockwise from the top.
    pub light: f64,
    /// From 0 to 1: how far the texture fades out, away from the edges and the shadows of its area.
    pub indication: f64,
    /// Not 0 to shade each area as a rounded form under that light.
    pub is_lit: i32,
    /// Not 0 if paths paint tone even with no other source. With one, they always do.
    pub is_painted: i32,
}

// SAFETY: it has only numbers and pointers, and no padding at its end.
unsafe impl Growing for RepriseShade {
    const FIRST_SIZE: usize = size_through!(is_painted: i32);
}

/// Pixels of the caller's to draw on.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct RepriseScreen {
    /// `sizeof(RepriseScreen)`.
    pub struct_size: usize,
    /// Rows from the top, with no padding. Each pixel is `0xAARRGGBB`, premultiplied.
    pub pixels: *mut u32,
    /// The length of `pixels`.
    pub pixel_count: usize,
    /// Pixels in a row.
    pub width: usize,
    /// `a` to `f`, which take (x, y) of the canvas to (ax + cy + e, bx + dy + f) of the screen.
    pub view: [f64; 6],
}

// SAFETY: it has only numbers and pointers, and no padding at its end.
unsafe impl Growing for RepriseScreen {
    const FIRST_SIZE: usize = size_through!(view: [f64; 6]);
}

/// Copies a caller's shade, whose pointers must be null or valid.
pub(super) unsafe fn read_shade(shade: *const RepriseShade) -> Result<Shade, Failure> {
    // SAFETY: passed on from the caller.
    let shade = unsafe {
        let given: RepriseShade = sized(shade, "shade")?;
        Shade {
            greys: optional(given.greys, "shade.greys")?.map(|greys| greys.0.clone()),
            light: (given.is_lit != 0).then_some(given.light),
            is_painted: given.is_painted != 0,
            indication: given.indication,
            widths: array(given.widths, given.width_count, "shade.widths")?.to_vec(),
        }
    };
    shade.validate()?;
    Ok(shade)
}

/// Makes the greys of a `picture` on white paper, stretched over a canvas of `width` by `height` pixels.
/// A picture that is empty or all white is refused. With a null one, all the paper stays bare.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_greys_new(
    picture: *const ReprisePicture,
    width: f64,
    height: f64,
    out: *mut *mut RepriseGreys,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (picture, out) = unsafe { (optional(picture, "picture")?, output(out, "out")?) };
        let greys = picture.map(|it| Greys::new(&it.0, [width, height])).transpose()?;
        out.write(handle(RepriseGreys(greys.unwrap_or_else(Greys::white))));
        Ok(())
    })
}

/// Frees `greys`. What was shaded with them keeps its own. Null is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_greys_free(greys: *mut RepriseGreys) {
    // SAFETY: the caller gives up a handle of ours.
    unsafe { free(greys) }
}

/// From now on, the ink of `spread` has the tones of `shade`. A path then paints tone, and gives its
/// strokes when it is finished.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_spread_shade(
    spread: *mut RepriseSpread,
    shade: *const RepriseShade,
) -> RepriseStatus {
    // SAFETY: the caller's pointers are null or valid.
    guard(|| unsafe { Ok(input(spread, "spread")?.0.lock().shade(read_shade(shade)?)?) })
}

/// Draws `batch` on `screen` as plain ink, which keeps its tone however small it is shown.
///
/// The ink has the widths of `shade`, and one `color`. Either may be null, for the strokes' own.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_batch_draw(
    batch: *const RepriseBatch,
    shade: *const RepriseShade,
    color: *const Color,
    screen: *const RepriseScreen,
) -> RepriseStatus {
    // SAFETY: the caller's pointers are null or valid, and their pixels are initialized.
    guard(|| unsafe {
        let (strokes, color) = (read_batch(batch)?, optional(color, "color")?);
        let widths = if shade.is_null() { Vec::new() } else { read_shade(shade)?.widths };
        let RepriseScreen { pixels, pixel_count, width, view, .. } = sized(screen, "screen")?;
        crate::stroke::validate_all(&strokes)?;
        if width == 0 || !pixel_count.is_multiple_of(width) || !view.iter().all(|it| it.is_finite())
        {
            return Err(Failure::invalid(
                "the screen has no whole rows, or its view is not finite".into(),
            ));
        }
        let pixels = outputs(pixels, pixel_count, "screen.pixels")?;
        let pixels = std::slice::from_raw_parts_mut(pixels.as_mut_ptr().cast(), pixels.len());
        let mut screen = Screen { pixels, width, view: Affine::new(view) };
        for stroke in &strokes {
            let nib = Nib::new(&widths, stroke.size);
            screen.draw(stroke, *color.unwrap_or(&stroke.color), |it| stroke.size * nib.width(it));
        }
        Ok(())
    })
}
