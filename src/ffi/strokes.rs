//! Strokes as flat arrays, in both directions.

use super::bytes::RepriseBytes;
use super::inputs::{RepriseMarking, read_marking};
use super::pointer::{array, free, handle, input, output, outputs};
use super::status::{Failure, RepriseStatus, guard};
use super::task::{RepriseTask, with_task};
use crate::stroke::validate_all;
use crate::{Color, Drawing, Origin, Plot, Sample, Stroke, strokes_svg};

/// One stroke of a batch.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct RepriseStroke {
    /// When the pen came down, in milliseconds on any clock.
    pub began: f64,
    /// How many of the batch's samples are this stroke's. They follow the previous stroke's.
    pub sample_count: u32,
    /// The brush's diameter at full pressure, in pixels.
    pub size: f32,
    /// The paint's colour.
    pub color: Color,
}

/// A view of some strokes, in drawing order. It owns nothing.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct RepriseBatch {
    /// The strokes.
    pub strokes: *const RepriseStroke,
    /// The length of `strokes`.
    pub stroke_count: usize,
    /// The samples of all the strokes, end to end.
    pub samples: *const Sample,
    /// The length of `samples`.
    pub sample_count: usize,
}

/// Copies the strokes out of a caller's batch, whose pointers must be valid.
pub(super) unsafe fn read_batch(batch: *const RepriseBatch) -> Result<Vec<Stroke>, Failure> {
    // SAFETY: passed on from the caller.
    let (strokes, mut samples) = unsafe {
        let batch = input(batch, "batch")?;
        (
            array(batch.strokes, batch.stroke_count, "batch.strokes")?,
            array(batch.samples, batch.sample_count, "batch.samples")?,
        )
    };
    let claimed: u64 = strokes.iter().map(|stroke| u64::from(stroke.sample_count)).sum();
    if claimed != samples.len() as u64 {
        return Err(Failure::invalid(format!(
            "the strokes count {claimed} samples, and the batch has {}",
            samples.len()
        )));
    }
    let unpack = |&RepriseStroke { began, sample_count, size, color }| {
        let own;
        (own, samples) = samples.split_at(sample_count as usize);
        Stroke { size, color, began, ..Stroke::new(own.to_vec()) }
    };
    Ok(strokes.iter().map(unpack).collect())
}

/// Nobody has said who made the stroke. Reprise guesses, by whether it copies a recent one.
pub const REPRISE_ORIGIN_UNKNOWN: u32 = 0;
/// The artist drew it.
pub const REPRISE_ORIGIN_HAND: u32 = 1;
/// Reprise suggested it.
pub const REPRISE_ORIGIN_SUGGESTED: u32 = 2;

/// Who made one stroke.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct RepriseOrigin {
    /// One of `REPRISE_ORIGIN_`. The other fields are for suggestions.
    pub kind: u32,
    /// Tells one set of suggestions from another. It is 0 if their recipe was not kept.
    pub recipe: u32,
    /// Strokes that follow one another with the same number are one motif, such as a tuft.
    pub motif: u32,
}

/// Copies a caller's batch, with an array that says who made each stroke.
pub(super) unsafe fn read_with_origins(
    batch: *const RepriseBatch,
    origins: *const RepriseOrigin,
) -> Result<Vec<Stroke>, Failure> {
    // SAFETY: passed on from the caller.
    let mut strokes = unsafe { read_batch(batch)? };
    // SAFETY: as above.
    let origins = unsafe { array(origins, strokes.len(), "origins")? };
    for (stroke, origin) in strokes.iter_mut().zip(origins) {
        stroke.origin = origin.read()?;
    }
    Ok(strokes)
}

impl RepriseOrigin {
    fn of(origin: Origin) -> Self {
        let (kind, recipe, motif) = match origin {
            Origin::Unknown => (REPRISE_ORIGIN_UNKNOWN, 0, 0),
            Origin::Hand => (REPRISE_ORIGIN_HAND, 0, 0),
            Origin::Suggested { recipe, motif } => (REPRISE_ORIGIN_SUGGESTED, recipe, motif),
        };
        Self { kind, recipe, motif }
    }

    pub(super) fn read(self) -> Result<Origin, Failure> {
        let Self { kind, recipe, motif } = self;
        match kind {
            REPRISE_ORIGIN_UNKNOWN => Ok(Origin::Unknown),
            REPRISE_ORIGIN_HAND => Ok(Origin::Hand),
            REPRISE_ORIGIN_SUGGESTED => Ok(Origin::Suggested { recipe, motif }),
            _ => Err(Failure::invalid(format!("{kind} is no kind of origin"))),
        }
    }
}

/// Strokes that the library owns. They outlive the engine that made them.
#[derive(Debug)]
pub struct RepriseStrokes {
    strokes: Vec<RepriseStroke>,
    samples: Vec<Sample>,
    origins: Vec<RepriseOrigin>,
}

impl RepriseStrokes {
    pub(super) fn handle<'a>(strokes: impl IntoIterator<Item = &'a Stroke>) -> *mut Self {
        handle(Self::of(strokes))
    }

    pub(super) fn of<'a>(strokes: impl IntoIterator<Item = &'a Stroke>) -> Self {
        let mut flat = Self { strokes: Vec::new(), samples: Vec::new(), origins: Vec::new() };
        for &Stroke { ref samples, size, color, began, origin } in strokes {
            flat.strokes.push(RepriseStroke {
                began,
                sample_count: samples.len() as u32,
                size,
                color,
            });
            flat.samples.extend_from_slice(samples);
            flat.origins.push(RepriseOrigin::of(origin));
        }
        flat
    }

    pub(super) fn view(&self) -> RepriseBatch {
        RepriseBatch {
            strokes: self.strokes.as_ptr(),
            stroke_count: self.strokes.len(),
            samples: self.samples.as_ptr(),
            sample_count: self.samples.len(),
        }
    }
}

/// Reads a stroke along each subpath of an SVG file, with `dpi` pixels in an inch.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_strokes_from_svg(
    file: *const u8,
    byte_count: usize,
    dpi: f64,
    out: *mut *mut RepriseStrokes,
) -> RepriseStatus {
    // SAFETY: the caller's pointers are null or valid.
    unsafe { reprise_strokes_from_svg_with(file, byte_count, dpi, std::ptr::null(), out) }
}

/// As `reprise_strokes_from_svg`, with a `task`, which may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_strokes_from_svg_with(
    file: *const u8,
    byte_count: usize,
    dpi: f64,
    task: *const RepriseTask,
    out: *mut *mut RepriseStrokes,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (file, out) = unsafe { (array(file, byte_count, "file")?, output(out, "out")?) };
        // SAFETY: as above.
        let drawing = unsafe { with_task(task, |task| Drawing::from_svg_with(file, dpi, task))? };
        out.write(RepriseStrokes::handle(&drawing.strokes));
        Ok(())
    })
}

/// Gives `batch` on a canvas of `width` x `height` as a file: a drawing's JSON, or else SVG.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_batch_encode(
    batch: *const RepriseBatch,
    width: f64,
    height: f64,
    is_svg: bool,
    out: *mut *mut RepriseBytes,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (strokes, out) = unsafe { (read_batch(batch)?, output(out, "out")?) };
        let drawing = Drawing { width, height, strokes };
        out.write(RepriseBytes::handle(if is_svg {
            strokes_svg(&drawing)
        } else {
            drawing.to_json()
        }?));
        Ok(())
    })
}

/// Writes strokes as SVG for a pen plotter. `dpi` of the canvas's pixels make an inch.
///
/// Colours are merged into at most `pens`, unless that is 0. With `is_sorted` the lifted pen travels
/// little, and otherwise each pen keeps the order of the batch.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_batch_plot(
    batch: *const RepriseBatch,
    width: f64,
    height: f64,
    dpi: f64,
    pens: usize,
    is_sorted: bool,
    out: *mut *mut RepriseBytes,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (strokes, out) = unsafe { (read_batch(batch)?, output(out, "out")?) };
        let svg = Plot { dpi, pens, is_sorted }.svg(&Drawing { width, height, strokes })?;
        out.write(RepriseBytes::handle(svg));
        Ok(())
    })
}

/// Gives a view of `strokes`, which lasts until they are freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_strokes_view(
    strokes: *const RepriseStrokes,
    out: *mut RepriseBatch,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (strokes, out) = unsafe { (input(strokes, "strokes")?, output(out, "out")?) };
        out.write(strokes.view());
        Ok(())
    })
}

/// Gives an array with the origin of each of `strokes`, which lasts until they are freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_strokes_origins(
    strokes: *const RepriseStrokes,
    out: *mut *const RepriseOrigin,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (strokes, out) = unsafe { (input(strokes, "strokes")?, output(out, "out")?) };
        out.write(strokes.origins.as_ptr());
        Ok(())
    })
}

/// Frees `strokes`. Null is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_strokes_free(strokes: *mut RepriseStrokes) {
    // SAFETY: the caller gives up a handle of ours.
    unsafe { free(strokes) }
}

/// Tells which strokes of `batch` a brush touches, or a lasso holds at least half of.
///
/// `covered` has room for `covered_count` answers, which must be the batch's `stroke_count`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_marking_covers(
    marking: *const RepriseMarking,
    batch: *const RepriseBatch,
    covered: *mut bool,
    covered_count: usize,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (marking, strokes, covered) = unsafe {
            (
                read_marking(marking, "marking")?,
                read_batch(batch)?,
                outputs(covered, covered_count, "covered")?,
            )
        };
        validate_all(&strokes)?;
        if covered.len() != strokes.len() {
            return Err(Failure::invalid(format!(
                "`covered` has room for {covered_count} of {} strokes",
                strokes.len()
            )));
        }
        for (answer, stroke) in covered.iter_mut().zip(&strokes) {
            answer.write(marking.covers(stroke));
        }
        Ok(())
    })
}
