//! What the artist does to the ghosts on show, as callers give it.

use super::guidance::{RepriseGuidance, read_guidance};
use super::guided::RepriseReference;
use super::inputs::{RepriseMarking, or_one, read_marking};
use super::pointer::{Growing, input, optional, size_through, sized};
use super::shade::{RepriseShade, read_shade};
use super::spread::{RepriseSpread, RepriseTarget, read_overlap, read_target};
use super::status::Failure;
use crate::ghosts::Change;
use crate::recipe::{Adjustment, Amendment};
use crate::{Color, Form};

/// Takes the ghosts that come unasked, which with a `reference` and any `guidance` may fill a region.
/// If there are ghosts already, what the artist has done to those holds for these.
pub const REPRISE_CHANGE_GUESS: u32 = 1;
/// Shows the next guess or form, or after a tap the next shape too; or if there is no other, other strokes in
/// the same place.
pub const REPRISE_CHANGE_ANOTHER: u32 = 2;
/// Adds `target`, whose own adjustments do not count. A path goes on from one that is unfinished, and
/// any other target takes the place of that.
pub const REPRISE_CHANGE_COVER: u32 = 3;
/// Discards the motifs that `marking` covers. Of a long line it takes only the part that it covers.
pub const REPRISE_CHANGE_DROP: u32 = 4;
/// Gives the strokes that `marking` covers a `size`, unless that is 0, and a `color`, unless null.
pub const REPRISE_CHANGE_RESTYLE: u32 = 5;
/// Turns the strokes to lie along `marking`, a path, about as far around as that is long.
pub const REPRISE_CHANGE_COMB: u32 = 6;
/// Begins a layer that crosses the last one, even if that is painted. With no ghosts yet, it crosses
/// what the artist has drawn.
pub const REPRISE_CHANGE_CROSS: u32 = 7;
/// Takes back the last cover, drop, restyle, comb, plane or cross.
pub const REPRISE_CHANGE_UNDO: u32 = 8;
/// Sets the `density`, `turn`, `looseness` and `length` of the last layer.
pub const REPRISE_CHANGE_ADJUST: u32 = 9;
/// Makes the texture `size` times as large as it came, from 0.05 to 20.
pub const REPRISE_CHANGE_SCALE: u32 = 10;
/// Takes the texture of `spread`, and any photo that it follows.
pub const REPRISE_CHANGE_TEXTURE: u32 = 11;
/// Lays all anew, as after a change of the selection, or after an accept was undone.
pub const REPRISE_CHANGE_REFRESH: u32 = 12;
/// Gives the last area a `form`, and later ones too. An area that cannot have it keeps its likeliest.
pub const REPRISE_CHANGE_FORM: u32 = 13;
/// Puts the texture on the plane whose corners are the four points of `marking`, in order around it. It
/// takes the place of a plane that was the last change, so it can follow a drag.
pub const REPRISE_CHANGE_PLANE: u32 = 14;
/// Gives the ghosts the tones of `shade`. It is quick enough to follow a drag.
pub const REPRISE_CHANGE_SHADE: u32 = 15;
/// Has symbols meet as `overlap` says, until the texture changes.
pub const REPRISE_CHANGE_OVERLAP: u32 = 16;

/// The same everywhere.
pub const REPRISE_FORM_FLAT: u32 = 0;
/// In arcs that wrap the shape.
pub const REPRISE_FORM_AROUND: u32 = 1;
/// Between the shape's sides.
pub const REPRISE_FORM_ALONG: u32 = 2;
/// On a plane in perspective.
pub const REPRISE_FORM_PERSPECTIVE: u32 = 3;
/// In lines that aim at one point.
pub const REPRISE_FORM_FOCUS: u32 = 4;
/// Changing from each patch of the artist's strokes to the next.
pub const REPRISE_FORM_BLEND: u32 = 5;
/// As an assistant has it.
pub const REPRISE_FORM_ASSISTANT: u32 = 6;

pub(super) const FORMS: [(u32, Form); 7] = [
    (REPRISE_FORM_FLAT, Form::Flat),
    (REPRISE_FORM_AROUND, Form::Around),
    (REPRISE_FORM_ALONG, Form::Along),
    (REPRISE_FORM_PERSPECTIVE, Form::Perspective),
    (REPRISE_FORM_FOCUS, Form::Focus),
    (REPRISE_FORM_BLEND, Form::Blend),
    (REPRISE_FORM_ASSISTANT, Form::Assistant),
];

/// One change. Its kind says which of the other fields count.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct RepriseChange {
    /// `sizeof(RepriseChange)`.
    pub struct_size: usize,
    /// One of `REPRISE_CHANGE_`.
    pub kind: u32,
    /// One of `REPRISE_FORM_`.
    pub form: u32,
    /// A photo.
    pub reference: *const RepriseReference,
    /// What the artist has said of its fill.
    pub guidance: *const RepriseGuidance,
    /// A place.
    pub target: *const RepriseTarget,
    /// A gesture.
    pub marking: *const RepriseMarking,
    /// A texture.
    pub spread: *const RepriseSpread,
    /// A paint.
    pub color: *const Color,
    /// A brush's diameter in pixels, or a factor.
    pub size: f64,
    /// From 0.1 to 10, or 0 for 1.
    pub density: f64,
    /// In radians, clockwise.
    pub turn: f64,
    /// From -1, as if ruled, to 1, dashed off.
    pub looseness: f64,
    /// How many times as long the lines are, at the same spacing: from 0.1 to 10, or 0 for 1.
    pub length: f64,
    /// The sources of tone.
    pub shade: *const RepriseShade,
    /// One of `REPRISE_OVERLAP_`.
    pub overlap: u32,
    /// Zero.
    pub reserved: u32,
}

// SAFETY: it has only numbers and pointers, and no padding at its end.
unsafe impl Growing for RepriseChange {
    const FIRST_SIZE: usize = size_through!(looseness: f64);
}

/// Copies a caller's change, whose pointers must be null or valid.
pub(super) unsafe fn read_change(change: *const RepriseChange) -> Result<Change, Failure> {
    // SAFETY: passed on from the caller.
    unsafe {
        let given @ RepriseChange { size, density, turn, looseness, .. } = sized(change, "change")?;
        let marking = || read_marking(given.marking, "change.marking");
        Ok(Change::Amend(match given.kind {
            REPRISE_CHANGE_GUESS => {
                let reference = optional(given.reference, "change.reference")?;
                let guidance = read_guidance(given.guidance)?;
                return Ok(Change::Guess(reference.map(|it| (it.0.clone(), guidance))));
            }
            REPRISE_CHANGE_ANOTHER => return Ok(Change::Another),
            REPRISE_CHANGE_COVER => Amendment::Cover(read_target(given.target)?),
            REPRISE_CHANGE_DROP => Amendment::Drop(marking()?),
            REPRISE_CHANGE_RESTYLE => {
                let color = optional(given.color, "change.color")?.copied();
                Amendment::Restyle(marking()?, (size != 0.0).then_some(size as f32), color)
            }
            REPRISE_CHANGE_COMB => Amendment::Comb(marking()?),
            REPRISE_CHANGE_CROSS => Amendment::Cross,
            REPRISE_CHANGE_UNDO => Amendment::Undo,
            REPRISE_CHANGE_ADJUST => Amendment::Adjust(Adjustment {
                density: or_one(density),
                turn,
                looseness,
                length: or_one(given.length),
            }),
            REPRISE_CHANGE_SCALE => Amendment::Scale(size),
            REPRISE_CHANGE_TEXTURE => {
                let spread = input(given.spread, "change.spread")?.0.lock();
                Amendment::Texture(spread.texture.clone(), spread.field.clone())
            }
            REPRISE_CHANGE_SHADE => Amendment::Shade(read_shade(given.shade)?),
            REPRISE_CHANGE_OVERLAP => Amendment::Overlap(read_overlap(given.overlap)?),
            REPRISE_CHANGE_REFRESH => Amendment::Refresh,
            REPRISE_CHANGE_FORM => {
                let none = || Failure::invalid(format!("{} is no form", given.form));
                Amendment::Form(FORMS.iter().find(|it| it.0 == given.form).ok_or_else(none)?.1)
            }
            REPRISE_CHANGE_PLANE => {
                let marking = marking()?;
                let corners = marking.points
                    [..marking.points.len() - usize::from(marking.is_region)]
                    .try_into();
                Amendment::Plane(
                    corners.map_err(|_| Failure::invalid("a plane has four corners".into()))?,
                )
            }
            kind => return Err(Failure::invalid(format!("{kind} is no kind of change"))),
        }))
    }
}
