//! Pencils: built in, calibrated and stored.

use libc::c_char;

use super::bytes::{RepriseBytes, text};
use super::picture::ReprisePicture;
use super::pointer::{decode, free, handle, input, output};
use super::status::{RepriseStatus, guard};
use super::task::{RepriseTask, with_task};
use crate::Pencil;

/// A pencil's profile. It never changes, so any threads may share it.
#[derive(Debug)]
pub struct ReprisePencil(pub(super) Pencil);

/// Makes a built-in pencil: "2H", "H", "F", "HB", "B", "3B", "6B" or "8B".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_pencil_new(
    grade: *const c_char,
    out: *mut *mut ReprisePencil,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (grade, out) = unsafe { (text(grade, "grade")?, output(out, "out")?) };
        out.write(handle(ReprisePencil(Pencil::grade(grade)?.clone())));
        Ok(())
    })
}

/// Makes the pencil that drew the lines in `scan`. `dpi` is its resolution, or 0 if unknown.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_pencil_calibrate(
    scan: *const ReprisePicture,
    name: *const c_char,
    dpi: f64,
    out: *mut *mut ReprisePencil,
) -> RepriseStatus {
    // SAFETY: passed on from the caller.
    unsafe { reprise_pencil_calibrate_with(scan, name, dpi, std::ptr::null(), out) }
}

/// As `reprise_pencil_calibrate`, with a `task`, which may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_pencil_calibrate_with(
    scan: *const ReprisePicture,
    name: *const c_char,
    dpi: f64,
    task: *const RepriseTask,
    out: *mut *mut ReprisePencil,
) -> RepriseStatus {
    // SAFETY: the caller's pointers are null or valid.
    guard(|| unsafe {
        let (ReprisePicture(scan), name, out) =
            (input(scan, "scan")?, text(name, "name")?, output(out, "out")?);
        let dpi = (dpi != 0.0).then_some(dpi);
        let pencil = with_task(task, |task| Pencil::calibrate_with(scan, name, dpi, task))?;
        out.write(handle(ReprisePencil(pencil)));
        Ok(())
    })
}

/// Reads the bytes of a profile's file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_pencil_decode(
    file: *const u8,
    byte_count: usize,
    out: *mut *mut ReprisePencil,
) -> RepriseStatus {
    // SAFETY: the caller's pointers are null or valid.
    unsafe { decode(file, byte_count, out, |file| Pencil::from_json(file).map(ReprisePencil)) }
}

/// Gives the bytes of a profile's file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_pencil_encode(
    pencil: *const ReprisePencil,
    out: *mut *mut RepriseBytes,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (ReprisePencil(pencil), out) =
            unsafe { (input(pencil, "pencil")?, output(out, "out")?) };
        out.write(RepriseBytes::handle(pencil.to_json()));
        Ok(())
    })
}

/// Gives the pencil's grade, or the name that it was calibrated under.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_pencil_name(
    pencil: *const ReprisePencil,
    out: *mut *mut RepriseBytes,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (ReprisePencil(pencil), out) =
            unsafe { (input(pencil, "pencil")?, output(out, "out")?) };
        out.write(RepriseBytes::handle(pencil.name()));
        Ok(())
    })
}

/// Frees `pencil`. Null is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_pencil_free(pencil: *mut ReprisePencil) {
    // SAFETY: the caller gives up a handle of ours.
    unsafe { free(pencil) }
}
