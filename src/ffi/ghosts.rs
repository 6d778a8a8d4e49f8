//! The ghosts on show, which the artist can adjust wherever they came from.

use parking_lot::Mutex;

use super::change::{FORMS, RepriseChange, read_change};
use super::engine::RepriseEngine;
use super::guided::RepriseProposal;
use super::inputs::{RepriseMarking, RepriseOptions, read_marking, read_options};
use super::pointer::{Growing, free, handle, input, output, size_through, write_sized};
use super::spread::OVERLAPS;
use super::status::{RepriseStatus, guard};
use super::strokes::RepriseStrokes;
use super::task::{RepriseTask, with_task};
use crate::ghosts::Ghosts;
use crate::recipe::{Adjustment, Laid, Recipe};
use crate::stroke::{Sample, Stroke};

/// One set of ghosts, with its recipe. Any thread may use it.
pub struct RepriseGhosts(pub(super) Mutex<Ghosts>);

/// How some ghosts stand after their last change.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct RepriseGhostsState {
    /// `sizeof(RepriseGhostsState)`, which the caller sets.
    pub struct_size: usize,
    /// How many of the first strokes the change left as they were, not counting accepted ones.
    pub unchanged: usize,
    /// How many changes `REPRISE_CHANGE_UNDO` can take back.
    pub gestures: usize,
    /// How many layers there are, painted or not.
    pub layers: usize,
    /// The number of the reading on show, from 0. After a tap, it counts the shapes.
    pub reading: usize,
    /// How many readings are known. Other guesses are sought only for `REPRISE_CHANGE_ANOTHER`.
    pub readings: usize,
    /// Of the last layer.
    pub density: f64,
    /// Of the last layer.
    pub turn: f64,
    /// Of the last layer.
    pub looseness: f64,
    /// Of the texture.
    pub scale: f64,
    /// Not 0 if the artist has said where they go.
    pub is_steered: i32,
    /// Not 0 while a path is unfinished.
    pub is_sweeping: i32,
    /// Of the last layer.
    pub length: f64,
    /// A path that is narrower than this, in pixels, is one row wide. It is 0 if there are no rows.
    pub row_width: f64,
    /// Not 0 if the motifs are lines, whose length can be set.
    pub has_length: i32,
    /// One of `REPRISE_FORM_`: that of the last area.
    pub form: u32,
    /// The x and then the y of each corner of their plane, or else of a shape that has four. With
    /// neither, all are 0.
    pub corners: [f64; 8],
    /// The angle of the motifs on flat paper, in radians clockwise, if they are lines.
    pub angle: f64,
    /// If their tone has a source: the left, top, right and bottom of the last area. Otherwise all are 0.
    pub shaded: [f64; 4],
    /// One of `REPRISE_OVERLAP_`, or 0 if the motifs are only lines.
    pub overlap: u32,
    /// Not 0 if the last gesture was for a line to run along.
    pub is_along: i32,
}

// SAFETY: it has only numbers, and no padding at its end.
unsafe impl Growing for RepriseGhostsState {
    const FIRST_SIZE: usize = size_through!(is_sweeping: i32);
}

/// Makes a set with no ghosts yet. Unless it is given a texture, it takes the one being drawn.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_ghosts_new(
    options: *const RepriseOptions,
    out: *mut *mut RepriseGhosts,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (options, out) = unsafe { (read_options(options)?, output(out, "out")?) };
        out.write(handle(RepriseGhosts(Mutex::new(Ghosts::new(&options)))));
        Ok(())
    })
}

/// Makes a set of what `reprise_engine_clone_strokes` gives.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_ghosts_cloned(
    engine: *const RepriseEngine,
    source: *const RepriseMarking,
    target: *const RepriseMarking,
    options: *const RepriseOptions,
    out: *mut *mut RepriseGhosts,
) -> RepriseStatus {
    // SAFETY: the caller's pointers are null or valid.
    guard(|| unsafe {
        let (engine, options) = (input(engine, "engine")?, read_options(options)?);
        let (source, target) = (read_marking(source, "source")?, read_marking(target, "target")?);
        let out = output(out, "out")?;
        let ghosts = Ghosts::cloned(&engine.0.read(), [&source, &target], &options)?;
        out.write(handle(RepriseGhosts(Mutex::new(ghosts))));
        Ok(())
    })
}

/// Changes the ghosts. Those that `engine` has since been given with their origins are left out.
///
/// A change that is refused or cancelled changes nothing, and one that makes over 100,000 strokes is
/// refused. But a refused path ends where it was, and a refused lasso takes back the unfinished path
/// that it was to replace. `task` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_ghosts_change(
    ghosts: *mut RepriseGhosts,
    engine: *const RepriseEngine,
    change: *const RepriseChange,
    task: *const RepriseTask,
) -> RepriseStatus {
    // SAFETY: the caller's pointers are null or valid.
    guard(|| unsafe {
        let (ghosts, engine) = (input(ghosts, "ghosts")?, input(engine, "engine")?);
        let change = read_change(change)?;
        with_task(task, |task| ghosts.0.lock().change(&engine.0.read(), change, task))
    })
}

/// Tells how the ghosts stand.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_ghosts_state(
    ghosts: *const RepriseGhosts,
    state: *mut RepriseGhostsState,
) -> RepriseStatus {
    // SAFETY: the caller's pointers are null or valid.
    guard(|| unsafe {
        let ghosts = input(ghosts, "ghosts")?.0.lock();
        let (recipe, [reading, readings]) =
            (ghosts.laid.as_ref().map(|it| &it.recipe), ghosts.reading());
        let adjustments = recipe.map_or(&[Adjustment::NONE][..], |recipe| &recipe.adjustments);
        let Adjustment { density, turn, looseness, length } = adjustments[adjustments.len() - 1];
        let shown = ghosts.laid.as_ref().map(|laid| laid.reading.shown).unwrap_or_default();
        let corners = ghosts.laid.as_ref().and_then(|it| it.recipe.plane().or(it.reading.corners));
        let corners = corners.unwrap_or_default();
        let shaded = ghosts.laid.as_ref().and_then(Laid::shaded).unwrap_or_default();
        let now = RepriseGhostsState {
            struct_size: 0,
            unchanged: ghosts.laid.as_ref().map_or(0, |laid| laid.unchanged),
            gestures: recipe.map_or(0, |recipe| recipe.gestures.len()),
            layers: adjustments.len(),
            scale: recipe.map_or(1.0, |recipe| recipe.scale),
            is_steered: recipe.is_some_and(Recipe::is_steered).into(),
            is_sweeping: recipe.is_some_and(|recipe| recipe.sweep().is_some()).into(),
            row_width: recipe.map_or(0.0, Recipe::row_width),
            has_length: recipe.is_some_and(Recipe::has_length).into(),
            form: FORMS.iter().find(|it| it.1 == shown).map_or(0, |it| it.0),
            corners: std::array::from_fn(|it| [corners[it / 2].x, corners[it / 2].y][it % 2]),
            angle: recipe.map_or(0.0, Recipe::angle),
            shaded: [shaded.x0, shaded.y0, shaded.x1, shaded.y1],
            overlap: OVERLAPS
                .iter()
                .find(|it| Some(it.1) == recipe.and_then(Recipe::overlap))
                .map_or(0, |it| it.0),
            is_along: recipe.is_some_and(Recipe::is_along).into(),
            length,
            reading,
            readings,
            density,
            turn,
            looseness,
        };
        write_sized(state, "state", now)
    })
}

/// Gives their strokes, but for so many `skipped` at the start. Free them with `reprise_strokes_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_ghosts_strokes(
    ghosts: *const RepriseGhosts,
    skipped: usize,
    out: *mut *mut RepriseStrokes,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (ghosts, out) = unsafe { (input(ghosts, "ghosts")?.0.lock(), output(out, "out")?) };
        out.write(RepriseStrokes::handle(ghosts.laid.iter().flat_map(Laid::strokes).skip(skipped)));
        Ok(())
    })
}

/// Gives the closed paths around the shape that the last gesture tapped, or its line, or none. Free them with
/// `reprise_strokes_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_ghosts_outline(
    ghosts: *const RepriseGhosts,
    out: *mut *mut RepriseStrokes,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (ghosts, out) = unsafe { (input(ghosts, "ghosts")?.0.lock(), output(out, "out")?) };
        let paths = ghosts.laid.iter().flat_map(Laid::outline);
        let samples =
            paths.map(|path| path.iter().map(|at| Sample::at(at.x as f32, at.y as f32)).collect());
        out.write(RepriseStrokes::handle(&samples.map(Stroke::new).collect::<Vec<_>>()));
        Ok(())
    })
}

/// Gives what their fill of a photo rests on, as a proposal with no strokes of its own.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_ghosts_fill(
    ghosts: *const RepriseGhosts,
    out: *mut *mut RepriseProposal,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (ghosts, out) = unsafe { (input(ghosts, "ghosts")?, output(out, "out")?) };
        out.write(RepriseProposal::handle(&[], ghosts.0.lock().fill().cloned()));
        Ok(())
    })
}

/// Frees `ghosts`, which no other thread may be using. Null is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_ghosts_free(ghosts: *mut RepriseGhosts) {
    // SAFETY: the caller gives up a handle of ours.
    unsafe { free(ghosts) }
}
