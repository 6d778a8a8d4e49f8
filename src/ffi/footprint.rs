//! Remembering what an accept did to a layer's pixels, and replacing that ink beneath later work.

use kurbo::Point;

use super::bytes::RepriseBytes;
use super::engine::RepriseEngine;
use super::pointer::{Growing, array, input, output, outputs, size_through, sized};
use super::status::{Failure, RepriseStatus, guard};
use crate::footprint::{Depth, Footprint, Format, Patch, Paths, Replacement, Sheet, TILE};

/// The side of the tiles that footprints are made of, in pixels. They begin at the layer's origin.
pub const REPRISE_FOOTPRINT_TILE: u32 = 64;
const _: () = assert!(REPRISE_FOOTPRINT_TILE as usize == TILE);

/// A channel is one byte.
pub const REPRISE_DEPTH_U8: u32 = 1;
/// A channel is a 16-bit integer, little-endian as the others are.
pub const REPRISE_DEPTH_U16: u32 = 2;
/// A channel is a 16-bit float.
pub const REPRISE_DEPTH_F16: u32 = 3;
/// A channel is a 32-bit float.
pub const REPRISE_DEPTH_F32: u32 = 4;

/// A rectangle of pixels on the canvas.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ReprisePatch {
    /// Its left.
    pub x: i32,
    /// Its top.
    pub y: i32,
    /// In pixels.
    pub width: u32,
    /// In pixels.
    pub height: u32,
    /// Rows from the top, with no padding. They are written only where a function says so.
    pub pixels: *mut u8,
    /// The length of `pixels`.
    pub byte_count: usize,
}

/// Some of a layer's own pixels. Their alpha comes last, and the colours are not multiplied by it.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct RepriseSheet {
    /// `sizeof(RepriseSheet)`.
    pub struct_size: usize,
    /// From 1 to 5, with the alpha.
    pub channel_count: u32,
    /// One of `REPRISE_DEPTH_`.
    pub depth: u32,
    /// Where the layer's origin is on the canvas. A footprint moves with it.
    pub x: i32,
    /// As `x`.
    pub y: i32,
    /// In any order.
    pub patches: *const ReprisePatch,
    /// The length of `patches`.
    pub patch_count: usize,
}

// SAFETY: it has only numbers and pointers, and no padding at its end.
unsafe impl Growing for RepriseSheet {
    const FIRST_SIZE: usize = size_through!(patch_count: usize);
}

/// Accepted ink that is to be replaced.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct RepriseReplacement {
    /// `sizeof(RepriseReplacement)`.
    pub struct_size: usize,
    /// Its footprint, and then those of later accepts that it may meet, in order.
    pub footprints: *const *const u8,
    /// The length of each.
    pub lengths: *const usize,
    /// How many there are: 1 or more.
    pub footprint_count: usize,
    /// Only the ink under its alpha is replaced. It may be null.
    pub selection: *const RepriseSheet,
}

// SAFETY: it has only numbers and pointers, and no padding at its end.
unsafe impl Growing for RepriseReplacement {
    const FIRST_SIZE: usize = size_through!(selection: *const RepriseSheet);
}

/// A caller's sheet, checked.
struct Given {
    format: Format,
    origin: Point,
    patches: Vec<(Patch, ReprisePatch)>,
}

impl Given {
    unsafe fn read(sheet: *const RepriseSheet, name: &str) -> Result<Self, Failure> {
        // SAFETY: passed on from the caller.
        let sheet: RepriseSheet = unsafe { sized(sheet, name)? };
        let depth = match sheet.depth {
            REPRISE_DEPTH_U8 => Depth::U8,
            REPRISE_DEPTH_U16 => Depth::U16,
            REPRISE_DEPTH_F16 => Depth::F16,
            REPRISE_DEPTH_F32 => Depth::F32,
            other => return Err(Failure::invalid(format!("{other} is no depth"))),
        };
        let format = Format::new(sheet.channel_count as usize, depth)?;
        let patch = |&own: &ReprisePatch| {
            let corner =
                [i64::from(own.x) - i64::from(sheet.x), i64::from(own.y) - i64::from(sheet.y)];
            Ok((Patch::new(corner, [own.width, own.height], own.byte_count, format)?, own))
        };
        // SAFETY: as above.
        let patches = unsafe { array(sheet.patches, sheet.patch_count, "patches")? };
        let patches = patches.iter().map(patch).collect::<Result<_, Failure>>()?;
        Ok(Self { format, origin: Point::new(sheet.x.into(), sheet.y.into()), patches })
    }

    /// They must be of this `format`.
    unsafe fn pixels(&self, format: Format) -> Result<Vec<(Patch, &[u8])>, Failure> {
        if format != self.format {
            return Err(Failure::invalid("the sheets differ in their depth or channels".into()));
        }
        // SAFETY: passed on from the caller.
        let read = |own: &ReprisePatch| unsafe {
            array(own.pixels.cast_const(), own.byte_count, "pixels")
        };
        self.patches.iter().map(|(patch, own)| Ok((*patch, read(own)?))).collect()
    }

    unsafe fn sheet(&self) -> Result<Sheet, Failure> {
        let mut sheet = Sheet::new(self.format);
        // SAFETY: passed on from the caller.
        for (patch, pixels) in unsafe { self.pixels(self.format)? } {
            sheet.write(patch, pixels);
        }
        Ok(sheet)
    }

    unsafe fn whole_tiles(&self) -> Result<Sheet, Failure> {
        if !self.patches.iter().all(|(patch, _)| patch.is_whole_tiles()) {
            return Err(Failure::invalid("the layer's patches are not whole tiles".into()));
        }
        // SAFETY: passed on from the caller.
        unsafe { self.sheet() }
    }

    /// Its pixels must have been read, which checks their pointers.
    unsafe fn write(&self, sheet: &Sheet) {
        for (patch, own) in &self.patches {
            // SAFETY: passed on from the caller.
            sheet.read(*patch, unsafe {
                std::slice::from_raw_parts_mut(own.pixels, own.byte_count)
            });
        }
    }
}

/// Does some `work` with a caller's replacement on a `layer`.
unsafe fn with_replacement<T>(
    replacement: *const RepriseReplacement,
    layer: &Sheet,
    work: impl FnOnce(&Replacement<'_>) -> Result<T, Failure>,
) -> Result<T, Failure> {
    // SAFETY: passed on from the caller.
    unsafe {
        let given: RepriseReplacement = sized(replacement, "replacement")?;
        let files = array(given.footprints, given.footprint_count, "footprints")?;
        let files = files.iter().zip(array(given.lengths, given.footprint_count, "lengths")?);
        let all = files
            .map(|(&file, &length)| Ok(Footprint::from_bytes(array(file, length, "footprints")?)?));
        let all = all.collect::<Result<Vec<_>, Failure>>()?;
        let (own, others) =
            all.split_first().ok_or_else(|| Failure::invalid("there is no footprint".into()))?;
        let selection = (!given.selection.is_null())
            .then(|| Given::read(given.selection, "selection")?.sheet());
        work(&Replacement { own, later: others, layer, selection: selection.transpose()?.as_ref() })
    }
}

/// Gives the footprint of an accept: empty if it changed nothing. `after` has whole tiles of the layer, and
/// `before` has what the accept found wherever it painted.
///
/// If it goes on from an `earlier` accept, one footprint stands for both. Otherwise `length` is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_footprint_new(
    before: *const RepriseSheet,
    after: *const RepriseSheet,
    earlier: *const u8,
    length: usize,
    out: *mut *mut RepriseBytes,
) -> RepriseStatus {
    // SAFETY: the caller's pointers are null or valid.
    guard(|| unsafe {
        let (before, after) =
            (Given::read(before, "before")?, Given::read(after, "after")?.whole_tiles()?);
        let (earlier, out) = (array(earlier, length, "earlier")?, output(out, "out")?);
        let earlier = (length > 0).then(|| Footprint::from_bytes(earlier)).transpose()?;
        let before = after.under(&before.pixels(after.format)?);
        out.write(RepriseBytes::handle(Footprint::of(before, after, earlier).to_bytes()));
        Ok(())
    })
}

/// Writes what lay beneath the old ink over the pixels of `layer`. Paint the new ink on that.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_footprint_beneath(
    replacement: *const RepriseReplacement,
    layer: *const RepriseSheet,
) -> RepriseStatus {
    // SAFETY: the caller's pointers are null or valid.
    guard(|| unsafe {
        let layer = Given::read(layer, "layer")?;
        layer.write(&with_replacement(replacement, &layer.sheet()?, |it| Ok(it.beneath()?))?);
        Ok(())
    })
}

/// Writes the `painted` ink over the pixels of `layer`, in place of the old ink and beneath later work.
/// `layer` has all the tiles of both inks, whole.
///
/// The strokes in `engine` show where later work may be hidden, but for those of the old `recipe`.
/// `is_sure` is false if the old ink seems to have been filtered or moved.
///
/// Unless it is null, `footprints` has room for one more than the replacement has. It gets those of the old
/// ink outside the selection, of the new ink, and of each later accept.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_footprint_replace(
    replacement: *const RepriseReplacement,
    painted: *const RepriseSheet,
    layer: *const RepriseSheet,
    engine: *const RepriseEngine,
    recipe: u32,
    is_sure: *mut bool,
    footprints: *mut *mut RepriseBytes,
) -> RepriseStatus {
    // SAFETY: the caller's pointers are null or valid.
    guard(|| unsafe {
        let (painted, given) = (Given::read(painted, "painted")?, Given::read(layer, "layer")?);
        let (layer, is_sure) = (given.whole_tiles()?, output(is_sure, "is_sure")?);
        let paths =
            Paths::of(input(engine, "engine")?.0.read().strokes(), recipe, given.origin, &layer);
        let replaced = with_replacement(replacement, &layer, |it| {
            Ok(it.with(&painted.pixels(layer.format)?, &paths)?)
        })?;
        let count = if footprints.is_null() { 0 } else { replaced.footprints.len() };
        for (out, footprint) in
            outputs(footprints, count, "footprints")?.iter_mut().zip(&replaced.footprints)
        {
            out.write(RepriseBytes::handle(footprint.to_bytes()));
        }
        given.write(&replaced.layer);
        is_sure.write(replaced.is_sure);
        Ok(())
    })
}
