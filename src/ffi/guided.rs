//! References, and the suggestions that they guide.

use std::sync::Arc;

use super::engine::RepriseEngine;
use super::guidance::{RepriseGuidance, read_guidance};
use super::inputs::{RepriseOptions, read_options};
use super::picture::ReprisePicture;
use super::pointer::{free, handle, input, optional, output};
use super::status::{RepriseStatus, guard};
use super::strokes::{RepriseBatch, RepriseStrokes};
use super::task::{RepriseTask, with_task};
use crate::{Fill, Reference, Sample, Stroke};

/// An analysed photo. It never changes, so any threads and engines may share it.
#[derive(Debug)]
pub struct RepriseReference(pub(super) Arc<Reference>);

/// Analyses `photo`, centred and scaled to fit a canvas of `width` by `height` pixels.
///
/// Each flat colour of `labels`, which is fitted likewise, is one segment. `labels` and `task` may
/// be null. So may `photo`, for white paper, on which a batch fill can be made.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_reference_new(
    photo: *const ReprisePicture,
    labels: *const ReprisePicture,
    width: f64,
    height: f64,
    task: *const RepriseTask,
    out: *mut *mut RepriseReference,
) -> RepriseStatus {
    // SAFETY: the caller's pointers are null or valid.
    guard(|| unsafe {
        let (photo, labels) = (optional(photo, "photo")?, optional(labels, "labels")?);
        let ([photo, labels], out) =
            ([photo, labels].map(|given| Some(&given?.0)), output(out, "out")?);
        let reference =
            with_task(task, |task| Reference::new(photo, labels, [width, height], task))?;
        out.write(handle(RepriseReference(Arc::new(reference))));
        Ok(())
    })
}

/// Frees `reference`, which no other thread may be using. Null is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_reference_free(reference: *mut RepriseReference) {
    // SAFETY: the caller gives up a handle of ours.
    unsafe { free(reference) }
}

/// Gives the live wire between two points of the canvas, along the photo's edges, as one stroke.
///
/// Free the result with `reprise_strokes_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_reference_trace(
    reference: *const RepriseReference,
    from_x: f32,
    from_y: f32,
    to_x: f32,
    to_y: f32,
    out: *mut *mut RepriseStrokes,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (reference, out) = unsafe { (input(reference, "reference")?, output(out, "out")?) };
        let wire = reference.0.trace([from_x, from_y], [to_x, to_y])?;
        out.write(RepriseStrokes::handle([&through(wire)]));
        Ok(())
    })
}

/// Suggestions that were made with a photo at hand, and what they rest on.
#[derive(Debug)]
pub struct RepriseProposal {
    /// The suggestions, the exemplar and the outlines.
    parts: [RepriseStrokes; 3],
    fill: Option<Fill>,
}

impl RepriseProposal {
    pub(super) fn handle(strokes: &[Stroke], fill: Option<Fill>) -> *mut Self {
        let outlines: Vec<_> = fill.iter().flat_map(Fill::outlines).map(through).collect();
        let exemplar = fill.as_ref().map_or(&[][..], |fill| &fill.exemplar);
        handle(Self { parts: [strokes, exemplar, &outlines].map(RepriseStrokes::of), fill })
    }
}

/// A view of a proposal. It owns nothing.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct RepriseFill {
    /// The suggestions, the likeliest first.
    pub strokes: RepriseBatch,
    /// The strokes that are repeated. With none, the suggestions continue the drawing as they
    /// would with no photo, and the rest is zero.
    pub exemplar: RepriseBatch,
    /// Closed paths around the region and its holes.
    pub outlines: RepriseBatch,
    /// The gap between strokes, in pixels, where the photo is as it is under the exemplar.
    pub spacing: f64,
    /// The share of the spacing that is added from black to white, from -10 to 10.
    pub lightness: f64,
    /// The share that is taken away from flat colour to the strongest edge, from -10 to 10.
    pub gradient: f64,
    /// Whether the strokes turn with the photo's edges.
    pub follows_flow: bool,
}

/// Suggests with a photo at hand: a fill of the part that the latest strokes are on.
///
/// Strokes that repeat no single mark, or that hang on the drawing's own lines, get what
/// `reprise_engine_suggest` gives. `guidance` and `task` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_engine_suggest_guided(
    engine: *const RepriseEngine,
    reference: *const RepriseReference,
    guidance: *const RepriseGuidance,
    options: *const RepriseOptions,
    task: *const RepriseTask,
    out: *mut *mut RepriseProposal,
) -> RepriseStatus {
    // SAFETY: the caller's pointers are null or valid.
    guard(|| unsafe {
        let (engine, reference) = (input(engine, "engine")?, input(reference, "reference")?);
        let (guidance, options, out) =
            (read_guidance(guidance)?, read_options(options)?, output(out, "out")?);
        let proposal = with_task(task, |task| {
            engine.0.read().suggest_guided(&reference.0, &guidance, &options, task)
        })?;
        out.write(RepriseProposal::handle(&proposal.strokes, proposal.fill));
        Ok(())
    })
}

/// Gives a view of `proposal`, which lasts until it is freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_proposal_view(
    proposal: *const RepriseProposal,
    out: *mut RepriseFill,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (RepriseProposal { parts, fill }, out) =
            unsafe { (input(proposal, "proposal")?, output(out, "out")?) };
        let [strokes, exemplar, outlines] = parts.each_ref().map(RepriseStrokes::view);
        let (spacing, lightness, gradient, follows_flow) =
            fill.as_ref().map_or_else(Default::default, |fill| {
                (fill.spacing, fill.lightness, fill.gradient, fill.follows_flow)
            });
        out.write(RepriseFill {
            strokes,
            exemplar,
            outlines,
            spacing,
            lightness,
            gradient,
            follows_flow,
        });
        Ok(())
    })
}

/// Gives how many regions the marks might mean, for `REPRISE_EDIT_GUESS`.
///
/// It is 0 if there is no fill, or the artist has given the region.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_proposal_guesses(
    proposal: *const RepriseProposal,
    out: *mut usize,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (proposal, out) = unsafe { (input(proposal, "proposal")?, output(out, "out")?) };
        out.write(proposal.fill.as_ref().map_or(0, |fill| fill.guesses));
        Ok(())
    })
}

/// Frees `proposal`. Null is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_proposal_free(proposal: *mut RepriseProposal) {
    // SAFETY: the caller gives up a handle of ours.
    unsafe { free(proposal) }
}

fn through(points: Vec<[f32; 2]>) -> Stroke {
    Stroke::new(points.into_iter().map(|[x, y]| Sample::at(x, y)).collect())
}
