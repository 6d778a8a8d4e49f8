//! Checked access to the caller's memory.
//!
//! Null and misaligned pointers are refused here. That any other pointer is valid for its type,
//! and stays so during the call, is the contract of every unsafe function in this module.

use std::mem::MaybeUninit;

use super::status::{Failure, RepriseStatus, guard};
use crate::Error;

fn check<T>(pointer: *const T, name: &str) -> Result<(), Failure> {
    let fault = if pointer.is_null() {
        "null"
    } else if !pointer.is_aligned() {
        "misaligned"
    } else {
        return Ok(());
    };
    Err(Failure(RepriseStatus::BadPointer, format!("`{name}` is {fault}")))
}

pub(super) unsafe fn input<'a, T>(pointer: *const T, name: &str) -> Result<&'a T, Failure> {
    check(pointer, name)?;
    // SAFETY: checked above, and valid by the module's contract.
    Ok(unsafe { &*pointer })
}

/// An input that the caller may leave out by passing null.
pub(super) unsafe fn optional<'a, T>(
    pointer: *const T,
    name: &str,
) -> Result<Option<&'a T>, Failure> {
    // SAFETY: passed on from the caller.
    (!pointer.is_null()).then(|| unsafe { input(pointer, name) }).transpose()
}

/// A handle that [`free`] takes back.
pub(super) fn handle<T>(thing: T) -> *mut T {
    Box::into_raw(Box::new(thing))
}

pub(super) unsafe fn output<'a, T>(
    pointer: *mut T,
    name: &str,
) -> Result<&'a mut MaybeUninit<T>, Failure> {
    check(pointer, name)?;
    // SAFETY: checked above, and valid by the module's contract; it need not be initialized.
    Ok(unsafe { &mut *pointer.cast() })
}

/// An array, which may be null when it is empty.
pub(super) unsafe fn array<'a, T>(
    pointer: *const T,
    count: usize,
    name: &str,
) -> Result<&'a [T], Failure> {
    if count == 0 {
        return Ok(&[]);
    }
    check(pointer, name)?;
    if count > isize::MAX as usize / size_of::<T>() {
        return Err(Failure(
            RepriseStatus::TooLarge,
            format!("`{name}` cannot have {count} items"),
        ));
    }
    // SAFETY: checked above, and valid for `count` items by the module's contract.
    Ok(unsafe { std::slice::from_raw_parts(pointer, count) })
}

/// An array to fill, which may be null when it is empty.
pub(super) unsafe fn outputs<'a, T>(
    pointer: *mut T,
    count: usize,
    name: &str,
) -> Result<&'a mut [MaybeUninit<T>], Failure> {
    let pointer = pointer.cast::<MaybeUninit<T>>();
    // SAFETY: passed on from the caller.
    if unsafe { array(pointer, count, name)? }.is_empty() {
        return Ok(&mut []);
    }
    // SAFETY: `array` has checked it, and it is writable by the module's contract.
    Ok(unsafe { std::slice::from_raw_parts_mut(pointer, count) })
}

/// A struct that begins with its own size, as a `usize`, so that later releases can add fields.
///
/// It must end without padding, or a new field could leave its size as it was.
pub(super) unsafe fn sized<'a, T>(pointer: *const T, name: &str) -> Result<&'a T, Failure> {
    // SAFETY: every version of the struct has its size first.
    let size = unsafe { *input(pointer.cast::<usize>(), name)? };
    if size != size_of::<T>() {
        return Err(Failure::invalid(format!(
            "`{name}.struct_size` is {size}, and this release knows a struct of {} bytes",
            size_of::<T>()
        )));
    }
    // SAFETY: the caller's struct is as large as ours.
    unsafe { input(pointer, name) }
}

/// The whole of an export that reads a file's bytes into a new handle.
pub(super) unsafe fn decode<T>(
    file: *const u8,
    byte_count: usize,
    out: *mut *mut T,
    read: impl FnOnce(&[u8]) -> Result<T, Error>,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: passed on from the caller.
        let (file, out) = unsafe { (array(file, byte_count, "file")?, output(out, "out")?) };
        out.write(handle(read(file)?));
        Ok(())
    })
}

/// Frees a handle that came from [`handle`]. Null is ignored.
pub(super) unsafe fn free<T>(handle: *mut T) {
    if check(handle, "handle").is_ok() {
        // SAFETY: the handle is ours and is not used again, by the module's contract.
        drop(unsafe { Box::from_raw(handle) });
    }
}
