//! Strokes in the caller's own brush, from a few that it has painted.

use super::bytes::RepriseBytes;
use super::picture::ReprisePicture;
use super::pointer::{input, output};
use super::status::{RepriseStatus, guard};
use super::strokes::{RepriseBatch, read_batch};
use crate::raster::{TILE_SIDE, bend};

/// The side of a tile from `reprise_models_bend`, in pixels.
pub const REPRISE_TILE_SIDE: u32 = 256;
const _: () = assert!(REPRISE_TILE_SIDE as usize == TILE_SIDE);

/// Paints `batch` in the brush that painted the `models` on the clear picture `painted`.
///
/// A model is a straight stroke of evenly spaced samples, whose pressure goes slowly from 0 to 1.
/// It should slant a little. Each stroke takes after the models of the nearest size, and of those
/// the two of the nearest speed. That is right only for a round brush with no grain or scatter.
/// No brush may be wider than 256 px.
///
/// `out` gets the tiles that the strokes reach, end to end, and at most 2,048. Each is its left and
/// its top as two `int32_t`, and then a square of `REPRISE_TILE_SIDE` pixels as in `ReprisePixels`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_models_bend(
    models: *const RepriseBatch,
    painted: *const ReprisePicture,
    batch: *const RepriseBatch,
    out: *mut *mut RepriseBytes,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (models, ReprisePicture(painted), strokes, out) = unsafe {
            (
                read_batch(models)?,
                input(painted, "painted")?,
                read_batch(batch)?,
                output(out, "out")?,
            )
        };
        out.write(RepriseBytes::handle(bend(&models, painted, &strokes)?));
        Ok(())
    })
}
