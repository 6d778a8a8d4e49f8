//! Spreading a texture over the places that the artist points at.

use parking_lot::Mutex;

use super::engine::RepriseEngine;
use super::guided::RepriseReference;
use super::inputs::{RepriseMarking, RepriseOptions, or_one, read_marking, read_options};
use super::pointer::{Growing, array, free, handle, input, output, size_through, sized};
use super::status::{Failure, RepriseStatus, guard};
use super::strokes::{RepriseBatch, RepriseStrokes, read_batch};
use crate::{Overlap, Spread, Target};

/// The inside of the polygon through the points.
pub const REPRISE_TARGET_LASSO: u32 = 1;
/// What a brush covers along the points, which have `widths`.
pub const REPRISE_TARGET_PATH: u32 = 2;
/// The area that the outlines close around the one point.
pub const REPRISE_TARGET_POINT: u32 = 3;
/// The place that `strokes` of the texture take: suggestions to lay anew, or a fill to cross.
pub const REPRISE_TARGET_UNDER: u32 = 4;
/// The line that is nearest to the one point, or a path through several, for the texture to run along.
pub const REPRISE_TARGET_ALONG: u32 = 5;

/// Symbols do not touch.
pub const REPRISE_OVERLAP_APART: u32 = 1;
/// The nearer symbol hides the farther.
pub const REPRISE_OVERLAP_HIDE: u32 = 2;
/// The lines of symbols cross.
pub const REPRISE_OVERLAP_THROUGH: u32 = 3;

pub(super) const OVERLAPS: [(u32, Overlap); 3] = [
    (REPRISE_OVERLAP_APART, Overlap::Apart),
    (REPRISE_OVERLAP_HIDE, Overlap::Hide),
    (REPRISE_OVERLAP_THROUGH, Overlap::Through),
];

pub(super) fn read_overlap(code: u32) -> Result<Overlap, Failure> {
    let found = OVERLAPS.iter().find(|it| it.0 == code);
    found.map(|it| it.1).ok_or_else(|| Failure::invalid(format!("{code} is no kind of overlap")))
}

/// A place to put a texture. Zero is each optional field's default.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct RepriseTarget {
    /// `sizeof(RepriseTarget)`.
    pub struct_size: usize,
    /// The x and then the y of each point.
    pub coordinates: *const f32,
    /// For a path, the brush's width at each point, in pixels.
    pub widths: *const f32,
    /// Half the length of `coordinates`.
    pub point_count: usize,
    /// How many strokes there are for each of the artist's in the same area: from 0.1 to 10, or 0
    /// for 1.
    pub density: f64,
    /// How far the texture is turned clockwise, in radians.
    pub turn: f64,
    /// One of `REPRISE_TARGET_`.
    pub kind: u32,
    /// Not 0 while the pen is still down on a path, so that the next path goes on from this one.
    pub is_unfinished: i32,
    /// For a path, what multiplies the density at each point, from 0 to 4; or null.
    pub densities: *const f32,
    /// For `REPRISE_TARGET_UNDER`, which has no points.
    pub strokes: *const RepriseBatch,
    /// From -1, as if ruled, to 1, dashed off.
    pub looseness: f64,
    /// If not 0, a path leaves out what lies beyond an outline, as seen from the brush's middle;
    /// and symbols in a lasso keep off the outlines there.
    pub stays_inside: i32,
    /// Zero.
    pub reserved: u32,
    /// How many times as long as the artist's the lines are, at the same spacing: from 0.1 to 10, or
    /// 0 for 1.
    pub length: f64,
    /// If not 0, a path only says where the strokes go, and does not turn them.
    pub keeps_angle: i32,
    /// Which shape around a point is meant. 0 is the likeliest; then come larger and smaller ones,
    /// and then the first again. Along a line, 1 is its other side.
    pub shape: u32,
    /// One of `REPRISE_OVERLAP_`, or 0 for symbols that meet as the artist's do.
    pub overlap: u32,
    /// For `REPRISE_CHANGE_COVER`: a point within so many pixels of a line means to run along that,
    /// unless the line is short or among others.
    pub line_reach: f32,
}

// SAFETY: it has only numbers and pointers, and no padding at its end.
unsafe impl Growing for RepriseTarget {
    const FIRST_SIZE: usize = size_through!(reserved: u32);
}

/// Copies a caller's target, whose pointers must be null or valid.
pub(super) unsafe fn read_target(target: *const RepriseTarget) -> Result<Target, Failure> {
    // SAFETY: passed on from the caller.
    let (given, points) = unsafe {
        let given = sized(target, "target")?;
        (
            given,
            array(given.coordinates.cast::<[f32; 2]>(), given.point_count, "target.coordinates")?,
        )
    };
    let mut target = match (given.kind, points) {
        (REPRISE_TARGET_LASSO, _) => Target::lasso(points)?,
        (REPRISE_TARGET_ALONG, _) => Target::along(points)?,
        (REPRISE_TARGET_PATH, _) => {
            // SAFETY: passed on from the caller.
            let widths = unsafe { array(given.widths, given.point_count, "target.widths")? };
            let count = if given.densities.is_null() { 0 } else { given.point_count };
            // SAFETY: as above.
            let densities = unsafe { array(given.densities, count, "target.densities")? };
            let dab = |(i, &[x, y]): (usize, &[f32; 2])| {
                [x, y, widths[i], densities.get(i).copied().unwrap_or(1.0)]
            };
            Target::shaded_path(&points.iter().enumerate().map(dab).collect::<Vec<_>>())?
        }
        // SAFETY: passed on from the caller.
        (REPRISE_TARGET_UNDER, _) => Target::under(&unsafe { read_batch(given.strokes)? })?,
        (REPRISE_TARGET_POINT, &[[x, y]]) => Target::point(x, y)?,
        (REPRISE_TARGET_POINT, _) => {
            return Err(Failure::invalid(format!("a point target has {} points", points.len())));
        }
        (kind, _) => return Err(Failure::invalid(format!("{kind} is no kind of target"))),
    };
    target.density = or_one(given.density);
    target.turn = given.turn;
    target.length = or_one(given.length);
    target.keeps_angle = given.keeps_angle != 0;
    target.shape = given.shape as usize;
    target.overlap = (given.overlap != 0).then(|| read_overlap(given.overlap)).transpose()?;
    target.line_reach = given.line_reach.into();
    target.looseness = given.looseness;
    target.stays_inside = given.stays_inside != 0;
    target.is_unfinished = given.is_unfinished != 0;
    Ok(target)
}

/// A texture on its way over one target after another. Any thread may use it.
#[derive(Debug)]
pub struct RepriseSpread(pub(super) Mutex<Spread>);

/// Takes the texture that is being drawn in `engine`, or else the latest that was.
///
/// It is `REPRISE_STATUS_INVALID` if there is no texture yet.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_spread_new(
    engine: *const RepriseEngine,
    options: *const RepriseOptions,
    out: *mut *mut RepriseSpread,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (engine, options, out) =
            unsafe { (input(engine, "engine")?, read_options(options)?, output(out, "out")?) };
        let spread = Spread::new(&engine.0.read(), &options)?;
        out.write(handle(RepriseSpread(Mutex::new(spread))));
        Ok(())
    })
}

/// Takes the strokes that `source` marks in `engine`, however old they are. One symbol is enough.
///
/// It is `REPRISE_STATUS_INVALID` if it marks none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_spread_marked(
    engine: *const RepriseEngine,
    source: *const RepriseMarking,
    options: *const RepriseOptions,
    out: *mut *mut RepriseSpread,
) -> RepriseStatus {
    // SAFETY: the caller's pointers are null or valid.
    guard(|| unsafe {
        let (engine, options) = (input(engine, "engine")?, read_options(options)?);
        let (source, out) = (read_marking(source, "source")?, output(out, "out")?);
        let spread = Spread::of_marked(&engine.0.read(), &source, &options)?;
        out.write(handle(RepriseSpread(Mutex::new(spread))));
        Ok(())
    })
}

/// Takes the texture that was drawn in `engine` before that of `spread`.
///
/// It is `REPRISE_STATUS_INVALID` if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_spread_earlier(
    spread: *const RepriseSpread,
    engine: *const RepriseEngine,
    out: *mut *mut RepriseSpread,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (spread, engine, out) =
            unsafe { (input(spread, "spread")?, input(engine, "engine")?, output(out, "out")?) };
        let earlier = spread.0.lock().earlier(&engine.0.read())?;
        out.write(handle(RepriseSpread(Mutex::new(earlier))));
        Ok(())
    })
}

/// From now on, strokes lie closer where the photo is darker, and turn with its edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_spread_follow(
    spread: *mut RepriseSpread,
    photo: *const RepriseReference,
    engine: *const RepriseEngine,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (spread, photo, engine) =
            unsafe { (input(spread, "spread")?, input(photo, "photo")?, input(engine, "engine")?) };
        Ok(spread.0.lock().follow(&photo.0, &engine.0.read())?)
    })
}

/// Gives the artist's strokes that are repeated, oldest first.
///
/// Free the result with `reprise_strokes_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_spread_source(
    spread: *const RepriseSpread,
    out: *mut *mut RepriseStrokes,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (spread, out) = unsafe { (input(spread, "spread")?, output(out, "out")?) };
        out.write(RepriseStrokes::handle(spread.0.lock().source()));
        Ok(())
    })
}

/// Gives the strokes that cover `target`. They join those in `engine` and those given before.
///
/// A path gives the same strokes whether it comes whole or in unfinished pieces, so it can be shown
/// as the pen moves. Free the result with `reprise_strokes_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_spread_add(
    spread: *mut RepriseSpread,
    engine: *const RepriseEngine,
    target: *const RepriseTarget,
    out: *mut *mut RepriseStrokes,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (spread, engine) = unsafe { (input(spread, "spread")?, input(engine, "engine")?) };
        // SAFETY: as above.
        let (target, out) = unsafe { (read_target(target)?, output(out, "out")?) };
        out.write(RepriseStrokes::handle(&spread.0.lock().add(&engine.0.read(), &target)?));
        Ok(())
    })
}

/// Frees `spread`, which no other thread may be using. Null is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_spread_free(spread: *mut RepriseSpread) {
    // SAFETY: the caller gives up a handle of ours.
    unsafe { free(spread) }
}
