//! The artist's changes to a fill, as callers give them.

use super::inputs::{RepriseMarking, read_marking};
use super::pointer::{Growing, array, optional, size_through, sized};
use super::status::Failure;
use crate::{Edit, Guidance};

/// Makes `marking` the region.
pub const REPRISE_EDIT_REPLACE: u32 = 1;
/// Adds `marking` to the region.
pub const REPRISE_EDIT_ADD: u32 = 2;
/// Takes `marking` out of the region.
pub const REPRISE_EDIT_SUBTRACT: u32 = 3;
/// Makes the selection the region, or with no selection the whole canvas.
pub const REPRISE_EDIT_SELECTION: u32 = 4;
/// Widens the region by `width` pixels, or below zero narrows it.
pub const REPRISE_EDIT_GROW: u32 = 5;
/// Turns the strokes under `marking`, a path, to lie along it.
pub const REPRISE_EDIT_COMB: u32 = 6;
/// Makes another guess the region. `width` is its number, from 0: see `reprise_proposal_guesses`.
pub const REPRISE_EDIT_GUESS: u32 = 7;
/// Adds the thing that `marking`, such as a tap, is on.
pub const REPRISE_EDIT_ADD_THING: u32 = 8;
/// Takes out the thing that `marking` is on.
pub const REPRISE_EDIT_SUBTRACT_THING: u32 = 9;

/// A change to a fill's region or flow.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct RepriseEdit {
    /// One of `REPRISE_EDIT_`.
    pub kind: u32,
    /// For the kinds that have one.
    pub marking: *const RepriseMarking,
    /// For `REPRISE_EDIT_GROW` and `REPRISE_EDIT_GUESS`.
    pub width: f64,
}

/// The artist's changes to what would be inferred. Each pointer may be null, and zero changes
/// nothing.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct RepriseGuidance {
    /// `sizeof(RepriseGuidance)`.
    pub struct_size: usize,
    /// Marks the strokes to fill with, in place of the latest. This makes a batch fill.
    pub exemplar: *const RepriseMarking,
    /// Applied in order.
    pub edits: *const RepriseEdit,
    /// The length of `edits`.
    pub edit_count: usize,
    /// In place of the `RepriseFill`'s.
    pub spacing: *const f64,
    /// In place of the `RepriseFill`'s.
    pub lightness: *const f64,
    /// In place of the `RepriseFill`'s.
    pub gradient: *const f64,
    /// Above zero the strokes follow the flow, and below zero they do not.
    pub follows_flow: i32,
    /// If not zero, each stroke takes the colour of the photo beneath it.
    pub takes_color: i32,
    /// The most strokes wanted, if fewer than 250,000. Past that a batch fill is refused, and any
    /// other keeps to the part of its region that is nearest to the last stroke.
    pub most: usize,
}

// SAFETY: it has only numbers and pointers, and no padding at its end.
unsafe impl Growing for RepriseGuidance {
    const FIRST_SIZE: usize = size_through!(most: usize);
}

/// Copies a caller's guidance, whose pointers must be null or valid.
pub(super) unsafe fn read_guidance(guidance: *const RepriseGuidance) -> Result<Guidance, Failure> {
    if guidance.is_null() {
        return Ok(Guidance::default());
    }
    // SAFETY: passed on from the caller.
    unsafe {
        let given = sized(guidance, "guidance")?;
        let edits = array(given.edits, given.edit_count, "guidance.edits")?;
        let exemplar =
            (!given.exemplar.is_null()).then(|| read_marking(given.exemplar, "guidance.exemplar"));
        Ok(Guidance {
            exemplar: exemplar.transpose()?,
            edits: edits.iter().map(|edit| read_edit(edit)).collect::<Result<_, _>>()?,
            spacing: optional(given.spacing, "guidance.spacing")?.copied(),
            lightness: optional(given.lightness, "guidance.lightness")?.copied(),
            gradient: optional(given.gradient, "guidance.gradient")?.copied(),
            follows_flow: (given.follows_flow != 0).then_some(given.follows_flow > 0),
            takes_color: given.takes_color != 0,
            most: (given.most > 0).then_some(given.most),
        })
    }
}

unsafe fn read_edit(edit: &RepriseEdit) -> Result<Edit, Failure> {
    // SAFETY: passed on from the caller.
    let marking = || unsafe { read_marking(edit.marking, "edit.marking") };
    Ok(match edit.kind {
        REPRISE_EDIT_REPLACE => Edit::Replace(marking()?),
        REPRISE_EDIT_ADD => Edit::Add(marking()?),
        REPRISE_EDIT_SUBTRACT => Edit::Subtract(marking()?),
        REPRISE_EDIT_SELECTION => Edit::Selection,
        REPRISE_EDIT_GROW => Edit::Grow(edit.width),
        REPRISE_EDIT_COMB => Edit::Comb(marking()?),
        REPRISE_EDIT_GUESS if edit.width >= 0.0 => Edit::Guess(edit.width as usize),
        REPRISE_EDIT_GUESS => return Err(Failure::invalid(format!("{} is no guess", edit.width))),
        REPRISE_EDIT_ADD_THING => Edit::AddThing(marking()?),
        REPRISE_EDIT_SUBTRACT_THING => Edit::SubtractThing(marking()?),
        kind => return Err(Failure::invalid(format!("{kind} is no kind of edit"))),
    })
}
