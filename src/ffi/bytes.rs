//! Files and text, in both directions.

use std::ffi::CStr;

use libc::c_char;

use super::pointer::{free, handle, input, output};
use super::status::{Failure, RepriseStatus, guard};

/// A file's contents, or UTF-8 text, that the library owns.
#[derive(Debug)]
pub struct RepriseBytes(Vec<u8>);

impl RepriseBytes {
    pub(super) fn handle(bytes: impl Into<Vec<u8>>) -> *mut Self {
        let mut bytes = bytes.into();
        bytes.push(0);
        handle(Self(bytes))
    }
}

/// A caller's text, which must be null or end with a zero.
pub(super) unsafe fn text<'a>(text: *const c_char, name: &str) -> Result<&'a str, Failure> {
    // SAFETY: passed on from the caller.
    let text = unsafe { input(text, name).map(|_| CStr::from_ptr(text))? };
    text.to_str().map_err(|_| Failure::invalid(format!("`{name}` is not UTF-8")))
}

/// Gives a view of `bytes`, which lasts until they are freed. A zero follows them, uncounted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_bytes_view(
    bytes: *const RepriseBytes,
    start: *mut *const u8,
    count: *mut usize,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (RepriseBytes(bytes), start, count) =
            unsafe { (input(bytes, "bytes")?, output(start, "start")?, output(count, "count")?) };
        start.write(bytes.as_ptr());
        count.write(bytes.len() - 1);
        Ok(())
    })
}

/// Frees `bytes`. Null is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_bytes_free(bytes: *mut RepriseBytes) {
    // SAFETY: the caller gives up a handle of ours.
    unsafe { free(bytes) }
}
