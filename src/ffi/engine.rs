//! The engine's handle and its calls.

use parking_lot::RwLock;

use super::bytes::RepriseBytes;
use super::inputs::{
    RepriseMarking, RepriseMask, RepriseOptions, read_marking, read_mask, read_optional_mask,
    read_options,
};
use super::pointer::{array, free, handle, input, output, outputs};
use super::status::{Failure, RepriseStatus, guard};
use super::strokes::{RepriseBatch, RepriseOrigin, RepriseStrokes, read_batch, read_with_origins};
use crate::Engine;

/// Remembers what was drawn on one layer. Any thread may use it, and several at once.
#[derive(Debug, Default)]
pub struct RepriseEngine(pub(super) RwLock<Engine>);

/// Makes an engine that has seen no stroke.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_engine_new(out: *mut *mut RepriseEngine) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointer is null or valid.
        unsafe { output(out, "out")? }.write(handle(RepriseEngine::default()));
        Ok(())
    })
}

/// Frees `engine`, which no other thread may be using. Null is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_engine_free(engine: *mut RepriseEngine) {
    // SAFETY: the caller gives up a handle of ours.
    unsafe { free(engine) }
}

/// Records a copy of the strokes, drawn or accepted, as one undo step.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_engine_add(
    engine: *mut RepriseEngine,
    batch: *const RepriseBatch,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (engine, strokes) = unsafe { (input(engine, "engine")?, read_batch(batch)?) };
        Ok(engine.0.write().add(strokes)?)
    })
}

/// As `reprise_engine_add`, with an array that says who made each stroke.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_engine_add_with_origins(
    engine: *mut RepriseEngine,
    batch: *const RepriseBatch,
    origins: *const RepriseOrigin,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (engine, strokes) =
            unsafe { (input(engine, "engine")?, read_with_origins(batch, origins)?) };
        Ok(engine.0.write().add(strokes)?)
    })
}

/// Says whether the canvas wraps around, as a tiling texture does.
///
/// Suggestions may then go up to half a canvas past its edges, where the host folds them back.
/// Those that would land on other strokes are left out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_engine_set_wrapping(
    engine: *mut RepriseEngine,
    wraps: bool,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointer is null or valid.
        unsafe { input(engine, "engine")? }.0.write().set_wrapping(wraps);
        Ok(())
    })
}

/// Gives the strokes that are neither undone nor erased, as compact bytes to keep in a document.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_engine_encode(
    engine: *const RepriseEngine,
    out: *mut *mut RepriseBytes,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (RepriseEngine(engine), out) =
            unsafe { (input(engine, "engine")?, output(out, "out")?) };
        out.write(RepriseBytes::handle(engine.read().to_bytes()));
        Ok(())
    })
}

/// Replaces all that `engine` knows by the strokes that `reprise_engine_encode` gave.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_engine_restore(
    engine: *mut RepriseEngine,
    file: *const u8,
    byte_count: usize,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (RepriseEngine(engine), file) =
            unsafe { (input(engine, "engine")?, array(file, byte_count, "file")?) };
        *engine.write() = Engine::from_bytes(file)?;
        Ok(())
    })
}

fn stepped(moved: bool, verb: &str) -> Result<(), Failure> {
    moved
        .then_some(())
        .ok_or_else(|| Failure(RepriseStatus::NoStep, format!("there is nothing to {verb}")))
}

/// Takes back the last step.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_engine_undo(engine: *mut RepriseEngine) -> RepriseStatus {
    // SAFETY: the caller's pointer is null or valid.
    guard(|| stepped(unsafe { input(engine, "engine")? }.0.write().undo(), "undo"))
}

/// Restores the last step that was taken back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_engine_redo(engine: *mut RepriseEngine) -> RepriseStatus {
    // SAFETY: the caller's pointer is null or valid.
    guard(|| stepped(unsafe { input(engine, "engine")? }.0.write().redo(), "redo"))
}

/// Compares the strokes with the layer's alpha, whole or a tile at a time.
///
/// A stroke that has lost half of its ink is ignored until a later check finds the ink again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_engine_check_ink(
    engine: *mut RepriseEngine,
    mask: *const RepriseMask,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (engine, alpha) = unsafe { (input(engine, "engine")?, read_mask(mask)?) };
        engine.0.write().check_ink(&alpha);
        Ok(())
    })
}

/// Takes the lines in a picture of the canvas as outlines, in place of any taken before.
///
/// The mask is the picture's lightness, or null for none. Lines may be dark on light or light on
/// dark, and those of strokes that are recorded by now are left out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_engine_set_line_art(
    engine: *mut RepriseEngine,
    mask: *const RepriseMask,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (engine, lightness) = unsafe { (input(engine, "engine")?, read_optional_mask(mask)?) };
        engine.0.write().set_line_art(lightness.as_ref());
        Ok(())
    })
}

/// Takes a part of that picture again, in more detail. It holds until the next whole picture.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_engine_refine_line_art(
    engine: *mut RepriseEngine,
    mask: *const RepriseMask,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (engine, lightness) = unsafe { (input(engine, "engine")?, read_mask(mask)?) };
        engine.0.write().refine_line_art(&lightness);
        Ok(())
    })
}

/// Keeps suggestions to where the mask is 128 or more. Null lifts that bound.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_engine_set_selection(
    engine: *mut RepriseEngine,
    mask: *const RepriseMask,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (engine, selected) = unsafe { (input(engine, "engine")?, read_optional_mask(mask)?) };
        engine.0.write().set_selection(selected.as_ref());
        Ok(())
    })
}

/// Gives the strokes that are neither undone nor erased, oldest first.
///
/// Free the result with `reprise_strokes_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_engine_strokes(
    engine: *const RepriseEngine,
    out: *mut *mut RepriseStrokes,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (engine, out) = unsafe { (input(engine, "engine")?, output(out, "out")?) };
        out.write(RepriseStrokes::handle(engine.0.read().strokes()));
        Ok(())
    })
}

/// Gives the strokes that the artist is likely to draw next, the likeliest first; often none.
///
/// Free the result with `reprise_strokes_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_engine_suggest(
    engine: *const RepriseEngine,
    options: *const RepriseOptions,
    out: *mut *mut RepriseStrokes,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (engine, options, out) =
            unsafe { (input(engine, "engine")?, read_options(options)?, output(out, "out")?) };
        out.write(RepriseStrokes::handle(&engine.0.read().suggest(&options)?));
        Ok(())
    })
}

/// Gives up to four answers that really differ, the best first, or as many as there is `room` for.
///
/// The first is what `reprise_engine_suggest` gives, or the best guess where that is silent. There
/// is none if nothing has been repeated lately. Free each with `reprise_strokes_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_engine_guesses(
    engine: *const RepriseEngine,
    options: *const RepriseOptions,
    guesses: *mut *mut RepriseStrokes,
    room: usize,
    count: *mut usize,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (engine, options) = unsafe { (input(engine, "engine")?, read_options(options)?) };
        // SAFETY: as above.
        let (guesses, count) =
            unsafe { (outputs(guesses, room, "guesses")?, output(count, "count")?) };
        let found = engine.0.read().guesses(&options)?;
        for (guess, strokes) in guesses.iter_mut().zip(&found) {
            guess.write(RepriseStrokes::handle(strokes));
        }
        count.write(found.len().min(room));
        Ok(())
    })
}

/// Draws the strokes that `source` marks anew, along or inside `target`, to fit the outlines.
///
/// It is `REPRISE_STATUS_INVALID` if the source marks no stroke or the target has no room. Free
/// the result with `reprise_strokes_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_engine_clone_strokes(
    engine: *const RepriseEngine,
    source: *const RepriseMarking,
    target: *const RepriseMarking,
    options: *const RepriseOptions,
    out: *mut *mut RepriseStrokes,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (engine, options, out) =
            unsafe { (input(engine, "engine")?, read_options(options)?, output(out, "out")?) };
        // SAFETY: as above.
        let (source, target) =
            unsafe { (read_marking(source, "source")?, read_marking(target, "target")?) };
        out.write(RepriseStrokes::handle(
            &engine.0.read().clone_strokes(&source, &target, &options)?,
        ));
        Ok(())
    })
}
