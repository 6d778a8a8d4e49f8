//! What can go wrong, in words that name the cause.

use std::ops::RangeInclusive;

/// An input that Reprise refuses. The call that returns one has changed nothing.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A value makes no sense, such as a coordinate that is not a number.
    #[error("{0}")]
    Invalid(String),
    /// A size or a count is past a documented limit.
    #[error("{0}")]
    TooLarge(String),
    /// A file was written by a later release.
    #[error("format version {found} is newer than this release reads ({known}); update Reprise")]
    NewerFormat {
        /// The version in the file.
        found: u32,
        /// The latest version that this release reads.
        known: u32,
    },
    /// The call's [`Task`](crate::Task) was cancelled.
    #[error("cancelled")]
    Cancelled,
}

impl Error {
    /// Says where in a larger input the error lies.
    pub(crate) fn within(self, place: impl std::fmt::Display) -> Self {
        match self {
            Self::Invalid(cause) => Self::Invalid(format!("{place}: {cause}")),
            Self::TooLarge(cause) => Self::TooLarge(format!("{place}: {cause}")),
            Self::NewerFormat { .. } | Self::Cancelled => self,
        }
    }
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// `what` begins the message, as in "a width".
pub(crate) fn check_range(what: &str, value: f64, range: RangeInclusive<f64>) -> Result<()> {
    if range.contains(&value) {
        return Ok(());
    }
    Err(Error::Invalid(format!(
        "{what} of {value} is not from {} to {}",
        range.start(),
        range.end()
    )))
}
