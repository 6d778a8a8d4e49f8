//! Status codes, the last error's message, and the guard against panics.

use std::cell::RefCell;
use std::ffi::CString;
use std::panic::{AssertUnwindSafe, catch_unwind};

use libc::c_char;

use crate::Error;

/// How a call ended. After a failure, `reprise_last_error` names the cause.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RepriseStatus {
    /// The call did its work.
    Ok = 0,
    /// A pointer was null or misaligned.
    BadPointer = 1,
    /// A value makes no sense.
    Invalid = 2,
    /// A size or a count is past a limit.
    TooLarge = 3,
    /// There is no step to undo or to redo.
    NoStep = 4,
    /// A fault in the library. Free the handle that the call was given.
    Internal = 5,
    /// The call's task was cancelled.
    Cancelled = 6,
    /// A file was written by a later release.
    NewerFormat = 7,
}

pub(super) struct Failure(pub(super) RepriseStatus, pub(super) String);

impl Failure {
    pub(super) fn invalid(cause: String) -> Self {
        Self(RepriseStatus::Invalid, cause)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error {
            Error::Invalid(_) => RepriseStatus::Invalid,
            Error::NewerFormat { .. } => RepriseStatus::NewerFormat,
            Error::TooLarge(_) => RepriseStatus::TooLarge,
            Error::Cancelled => RepriseStatus::Cancelled,
        };
        Self(status, error.to_string())
    }
}

thread_local! {
    static LAST_ERROR: RefCell<CString> = RefCell::default();
}

/// Runs the body of an export, and turns its failure or its panic into a status and a message.
pub(super) fn guard(body: impl FnOnce() -> Result<(), Failure>) -> RepriseStatus {
    let outcome = catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let cause = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("unknown");
        Err(Failure(RepriseStatus::Internal, format!("a fault in Reprise: {cause}")))
    });
    let Err(Failure(status, cause)) = outcome else {
        return RepriseStatus::Ok;
    };
    let message = CString::new(cause.replace('\0', " ")).unwrap_or_default();
    // A thread that is ending has lost its storage, and gets the status alone.
    let _ = LAST_ERROR.try_with(|last| last.replace(message));
    status
}

/// Why this thread's last failed call failed, in UTF-8; empty if none has.
///
/// The text lasts until another call fails on this thread.
#[unsafe(no_mangle)]
pub extern "C" fn reprise_last_error() -> *const c_char {
    LAST_ERROR.try_with(|last| last.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_status_and_a_message() {
        assert_eq!(guard(|| panic!("out of ink")), RepriseStatus::Internal);
        LAST_ERROR
            .with_borrow(|last| assert_eq!(last.to_str(), Ok("a fault in Reprise: out of ink")));
    }
}
