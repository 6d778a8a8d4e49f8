//! Keeping the recipe of accepted ghosts, and opening it again to change them.

use kurbo::Vec2;
use parking_lot::Mutex;

use super::bytes::RepriseBytes;
use super::engine::RepriseEngine;
use super::ghosts::RepriseGhosts;
use super::inputs::{RepriseOptions, read_options};
use super::pointer::{array, handle, input, output};
use super::status::{RepriseStatus, guard};
use super::strokes::{RepriseBatch, RepriseOrigin, read_with_origins};
use crate::error::check_range;
use crate::ghosts::Ghosts;
use crate::stroke::{MAX_COORDINATE, validate_all};

/// Gives the recipe of `ghosts` as JSON, once the strokes in `batch` have been accepted of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_ghosts_encode(
    ghosts: *const RepriseGhosts,
    engine: *const RepriseEngine,
    batch: *const RepriseBatch,
    origins: *const RepriseOrigin,
    out: *mut *mut RepriseBytes,
) -> RepriseStatus {
    // SAFETY: the caller's pointers are null or valid.
    guard(|| unsafe {
        let (ghosts, engine) = (input(ghosts, "ghosts")?, input(engine, "engine")?);
        let (accepted, out) = (read_with_origins(batch, origins)?, output(out, "out")?);
        validate_all(&accepted)?;
        out.write(RepriseBytes::handle(ghosts.0.lock().to_json(&engine.0.read(), &accepted)?));
        Ok(())
    })
}

/// Opens such a recipe, to revise it. Its ghosts are its strokes in `engine`, until they are changed.
/// The layer has since moved so many pixels `right` and `down`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_ghosts_decode(
    engine: *const RepriseEngine,
    file: *const u8,
    length: usize,
    right: f64,
    down: f64,
    options: *const RepriseOptions,
    out: *mut *mut RepriseGhosts,
) -> RepriseStatus {
    // SAFETY: the caller's pointers are null or valid.
    guard(|| unsafe {
        let (engine, file) = (input(engine, "engine")?, array(file, length, "file")?);
        let (options, out) = (read_options(options)?, output(out, "out")?);
        let far = f64::from(MAX_COORDINATE);
        [right, down].into_iter().try_for_each(|it| check_range("a move", it, -far..=far))?;
        let ghosts = Ghosts::reopened(&engine.0.read(), file, Vec2::new(right, down), &options)?;
        out.write(handle(RepriseGhosts(Mutex::new(ghosts))));
        Ok(())
    })
}

/// Gives the recipe that `ghosts` were opened from, for its strokes outside the selection. It is empty if
/// there are none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_ghosts_encode_rest(
    ghosts: *const RepriseGhosts,
    engine: *const RepriseEngine,
    out: *mut *mut RepriseBytes,
) -> RepriseStatus {
    // SAFETY: the caller's pointers are null or valid.
    guard(|| unsafe {
        let (ghosts, engine, out) =
            (input(ghosts, "ghosts")?, input(engine, "engine")?, output(out, "out")?);
        let rest = ghosts.0.lock().rest_to_json(&engine.0.read())?;
        out.write(RepriseBytes::handle(rest.unwrap_or_default()));
        Ok(())
    })
}

/// As `reprise_engine_add_with_origins`. The same step takes away the strokes that `ghosts` were opened
/// from, within the selection.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_engine_replace(
    engine: *mut RepriseEngine,
    ghosts: *const RepriseGhosts,
    batch: *const RepriseBatch,
    origins: *const RepriseOrigin,
) -> RepriseStatus {
    // SAFETY: the caller's pointers are null or valid.
    guard(|| unsafe {
        let (engine, ghosts) = (input(engine, "engine")?, input(ghosts, "ghosts")?);
        let strokes = read_with_origins(batch, origins)?;
        Ok(ghosts.0.lock().record(&mut engine.0.write(), strokes)?)
    })
}
