//! Lifting strokes from a painting, and painting paths with them.

use libc::c_char;
use parking_lot::RwLock;

use super::bytes::{RepriseBytes, text};
use super::inputs::or_one;
use super::picture::ReprisePicture;
use super::pointer::{Growing, decode, free, handle, input, optional, output, size_through, sized};
use super::status::{Failure, RepriseStatus, guard};
use super::strokes::{RepriseBatch, RepriseStrokes, read_batch};
use super::task::{RepriseTask, with_task};
use crate::{InkColor, InkSet, InkStyle};

/// Ink has the colour of the painting that it was lifted from.
pub const REPRISE_INK_LIFTED: u32 = 0;
/// It has each path's colour.
pub const REPRISE_INK_PATH: u32 = 1;
/// It has the photo's colours, and where there is no photo the path's.
pub const REPRISE_INK_PHOTO: u32 = 2;

/// A named set of strokes and objects that were lifted from paintings. Any threads may share it.
#[derive(Debug)]
pub struct RepriseInkSet(RwLock<InkSet>);

impl RepriseInkSet {
    fn of(set: InkSet) -> Self {
        Self(RwLock::new(set))
    }
}

/// How paths are inked.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct RepriseInkStyle {
    /// `sizeof(RepriseInkStyle)`.
    pub struct_size: usize,
    /// In pixels.
    pub canvas_width: f64,
    /// In pixels.
    pub canvas_height: f64,
    /// Multiplies the width of strokes: from 0.1 to 10, or 0 for 1.
    pub width: f64,
    /// If not zero, a lighter pen makes a thinner stroke.
    pub uses_pressure: i32,
    /// One more than the index of the stroke or object to use, or 0 for the likest stroke.
    pub choice: u32,
    /// One of `REPRISE_INK_`.
    pub color: u32,
    /// If not zero, a stroke is as wide as its path's brush.
    pub uses_size: u16,
    /// If not zero, strokes differ a little even where their paths are alike.
    pub is_varied: u16,
}

// SAFETY: it has only numbers and pointers, and no padding at its end.
unsafe impl Growing for RepriseInkStyle {
    const FIRST_SIZE: usize = size_through!(choice: u32);
}

impl RepriseInkStyle {
    fn read(&self) -> Result<InkStyle, Failure> {
        let color = match self.color {
            REPRISE_INK_LIFTED => InkColor::Lifted,
            REPRISE_INK_PATH => InkColor::Path,
            REPRISE_INK_PHOTO => InkColor::Photo,
            kind => return Err(Failure::invalid(format!("{kind} is no source of colour"))),
        };
        Ok(InkStyle {
            canvas: [self.canvas_width, self.canvas_height],
            width: or_one(self.width),
            uses_pressure: self.uses_pressure != 0,
            choice: (self.choice as usize).checked_sub(1),
            color,
            uses_size: self.uses_size != 0,
            is_varied: self.is_varied != 0,
        })
    }
}

/// Makes an empty set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_ink_set_new(
    name: *const c_char,
    out: *mut *mut RepriseInkSet,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (name, out) = unsafe { (text(name, "name")?, output(out, "out")?) };
        out.write(handle(RepriseInkSet::of(InkSet::new(name)?)));
        Ok(())
    })
}

/// Makes the starter set, whose strokes are synthetic.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_ink_set_starter(out: *mut *mut RepriseInkSet) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let out = unsafe { output(out, "out")? };
        out.write(handle(RepriseInkSet::of(InkSet::starter())));
        Ok(())
    })
}

/// Reads the bytes of a style set's file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_ink_set_decode(
    file: *const u8,
    byte_count: usize,
    out: *mut *mut RepriseInkSet,
) -> RepriseStatus {
    // SAFETY: the caller's pointers are null or valid.
    unsafe { decode(file, byte_count, out, |file| InkSet::from_json(file).map(RepriseInkSet::of)) }
}

/// Gives the bytes of a style set's file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_ink_set_encode(
    set: *const RepriseInkSet,
    out: *mut *mut RepriseBytes,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (RepriseInkSet(set), out) = unsafe { (input(set, "set")?, output(out, "out")?) };
        out.write(RepriseBytes::handle(set.read().to_json()?));
        Ok(())
    })
}

/// Gives the set's name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_ink_set_name(
    set: *const RepriseInkSet,
    out: *mut *mut RepriseBytes,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (RepriseInkSet(set), out) = unsafe { (input(set, "set")?, output(out, "out")?) };
        out.write(RepriseBytes::handle(set.read().name()));
        Ok(())
    })
}

/// Gives how many strokes and objects the set has.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_ink_set_count(
    set: *const RepriseInkSet,
    out: *mut usize,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (RepriseInkSet(set), out) = unsafe { (input(set, "set")?, output(out, "out")?) };
        out.write(set.read().count());
        Ok(())
    })
}

/// Gives what one stroke or object is called.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_ink_set_name_of(
    set: *const RepriseInkSet,
    index: usize,
    out: *mut *mut RepriseBytes,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (RepriseInkSet(set), out) = unsafe { (input(set, "set")?, output(out, "out")?) };
        out.write(RepriseBytes::handle(set.read().name_of(index)?));
        Ok(())
    })
}

/// Gives a picture of one stroke or object.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_ink_set_thumbnail(
    set: *const RepriseInkSet,
    index: usize,
    out: *mut *mut ReprisePicture,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (RepriseInkSet(set), out) = unsafe { (input(set, "set")?, output(out, "out")?) };
        out.write(handle(ReprisePicture(set.read().thumbnail(index)?)));
        Ok(())
    })
}

/// Takes one stroke or object out of the set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_ink_set_remove(
    set: *mut RepriseInkSet,
    index: usize,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let RepriseInkSet(set) = unsafe { input(set, "set")? };
        set.write().remove(index)?;
        Ok(())
    })
}

/// Adds what `marks` point out in `painting`, and gives its corrected outline.
///
/// A stroke takes a line along its middle, a loop around it, or a line along each side. An object
/// takes a loop, and if it is partly hidden a second: its whole outline.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_ink_set_lift(
    set: *mut RepriseInkSet,
    painting: *const ReprisePicture,
    marks: *const RepriseBatch,
    is_object: bool,
    outline: *mut *mut RepriseStrokes,
) -> RepriseStatus {
    // SAFETY: passed on from the caller.
    unsafe { reprise_ink_set_lift_with(set, painting, marks, is_object, std::ptr::null(), outline) }
}

/// As `reprise_ink_set_lift`, with a `task`, which may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_ink_set_lift_with(
    set: *mut RepriseInkSet,
    painting: *const ReprisePicture,
    marks: *const RepriseBatch,
    is_object: bool,
    task: *const RepriseTask,
    outline: *mut *mut RepriseStrokes,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (RepriseInkSet(set), ReprisePicture(painting), marks, outline) = unsafe {
            (
                input(set, "set")?,
                input(painting, "painting")?,
                read_batch(marks)?,
                output(outline, "outline")?,
            )
        };
        let lift = if is_object { InkSet::lift_object_with } else { InkSet::lift_stroke_with };
        // SAFETY: as above.
        let lifted =
            unsafe { with_task(task, |task| lift(&mut set.write(), painting, &marks, task))? };
        outline.write(RepriseStrokes::handle([&lifted]));
        Ok(())
    })
}

/// Paints `paths`, and gives the ink with the place of its corner on the canvas.
///
/// `photo`, which guides the tone or gives the colours, and `task` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_ink_set_paint(
    set: *const RepriseInkSet,
    paths: *const RepriseBatch,
    style: *const RepriseInkStyle,
    photo: *const ReprisePicture,
    task: *const RepriseTask,
    x: *mut u32,
    y: *mut u32,
    out: *mut *mut ReprisePicture,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (RepriseInkSet(set), paths, given, photo, out, x, y) = unsafe {
            (
                input(set, "set")?,
                read_batch(paths)?,
                sized(style, "style")?,
                optional(photo, "photo")?,
                output(out, "out")?,
                output(x, "x")?,
                output(y, "y")?,
            )
        };
        let style = given.read()?;
        let paint = |task: &_| set.read().paint(&paths, &style, photo.map(|photo| &photo.0), task);
        // SAFETY: as above.
        let inked = unsafe { with_task(task, paint)? };
        x.write(inked.x);
        y.write(inked.y);
        out.write(handle(ReprisePicture(inked.picture)));
        Ok(())
    })
}

/// Gives the outline of the ink that each of `paths` would get, which is far quicker than painting.
///
/// A path that cannot be painted is its own outline. Free the result with `reprise_strokes_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_ink_set_outlines(
    set: *const RepriseInkSet,
    paths: *const RepriseBatch,
    style: *const RepriseInkStyle,
    out: *mut *mut RepriseStrokes,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (RepriseInkSet(set), paths, style, out) = unsafe {
            (input(set, "set")?, read_batch(paths)?, sized(style, "style")?, output(out, "out")?)
        };
        out.write(RepriseStrokes::handle(&set.read().outlines(&paths, &style.read()?)?));
        Ok(())
    })
}

/// Frees `set`. Null is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_ink_set_free(set: *mut RepriseInkSet) {
    // SAFETY: the caller gives up a handle of ours.
    unsafe { free(set) }
}
