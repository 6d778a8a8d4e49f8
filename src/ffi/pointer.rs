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
/// # Safety
/// Zero must be a valid value of every field. It is also the default of each that is added. The
/// struct must end without padding, or a new field could leave its size as it was.
pub(super) unsafe trait Growing: Copy {
    /// Its size in the first release that had it.
    const FIRST_SIZE: usize;
}

/// The size of a struct that ended with `$field` in its first release.
macro_rules! size_through {
    ($field:ident: $kind:ty) => {
        std::mem::offset_of!(Self, $field) + size_of::<$kind>()
    };
}
pub(super) use size_through;

unsafe fn given_size<T: Growing>(pointer: *const T, name: &str) -> Result<usize, Failure> {
    check(pointer, name)?;
    // SAFETY: every version of the struct has its size first.
    let size = unsafe { *pointer.cast::<usize>() };
    let (first, latest) = (T::FIRST_SIZE, size_of::<T>());
    if (first..=latest).contains(&size) && size.is_multiple_of(align_of::<T>()) {
        return Ok(size);
    }
    let known = if first == latest { first.to_string() } else { format!("{first} to {latest}") };
    Err(Failure::invalid(format!(
        "`{name}.struct_size` is {size}, and this release knows a struct of {known} bytes"
    )))
}

/// A copy of the caller's struct. The fields that an older, smaller one lacks are zero.
pub(super) unsafe fn sized<T: Growing>(pointer: *const T, name: &str) -> Result<T, Failure> {
    let mut whole = MaybeUninit::<T>::zeroed();
    // SAFETY: the caller's struct has the size that it says, which is no more than ours.
    unsafe {
        let size = given_size(pointer, name)?;
        whole.as_mut_ptr().cast::<u8>().copy_from_nonoverlapping(pointer.cast(), size);
        Ok(whole.assume_init())
    }
}

/// Fills in as much of a struct as the caller's has, but for its size.
pub(super) unsafe fn write_sized<T: Growing>(
    pointer: *mut T,
    name: &str,
    value: T,
) -> Result<(), Failure> {
    // SAFETY: as above, and it is writable by the module's contract.
    unsafe {
        let (head, size) = (size_of::<usize>(), given_size(pointer, name)?);
        let fields = (&raw const value).cast::<u8>().add(head);
        pointer.cast::<u8>().add(head).copy_from_nonoverlapping(fields, size - head);
    }
    Ok(())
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

#[cfg(test)]
mod tests {
    use super::*;

    /// A struct whose first release ended with `old`.
    #[repr(C)]
    #[derive(Clone, Copy, Debug, PartialEq)]
    struct Grown {
        struct_size: usize,
        old: usize,
        new: usize,
    }

    // SAFETY: it is three whole numbers.
    unsafe impl Growing for Grown {
        const FIRST_SIZE: usize = size_through!(old: usize);
    }

    fn read(words: usize) -> Option<[usize; 2]> {
        let given = Grown { struct_size: words * size_of::<usize>(), old: 7, new: 9 };
        // SAFETY: it is whole, and a larger size is refused before any field is read.
        unsafe { sized(&raw const given, "given") }.ok().map(|read| [read.old, read.new])
    }

    #[test]
    fn an_older_struct_gets_defaults_and_an_unknown_size_is_refused() {
        assert_eq!([1, 2, 3, 4].map(read), [None, Some([7, 0]), Some([7, 9]), None]);
    }

    #[test]
    fn nothing_is_written_past_the_end_of_an_older_struct() {
        let mut given = Grown { struct_size: Grown::FIRST_SIZE, old: 7, new: 9 };
        let answer = Grown { struct_size: 0, old: 1, new: 2 };
        // SAFETY: it is whole.
        assert!(unsafe { write_sized(&raw mut given, "given", answer) }.is_ok());
        assert_eq!(given, Grown { struct_size: Grown::FIRST_SIZE, old: 1, new: 9 });
    }
}
