//! Progress and cancellation of long work.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use crate::error::{Error, Result};

/// Lets one thread watch, and cancel, a call that another is making.
#[derive(Debug, Default)]
pub struct Task {
    is_cancelled: AtomicBool,
    /// The bits of an `f64`.
    done: AtomicU64,
}

impl Task {
    /// A task that has not begun.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes the call end soon with [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.is_cancelled.store(true, Relaxed);
    }

    /// The share of the work that is done, from 0 to 1.
    pub fn progress(&self) -> f64 {
        f64::from_bits(self.done.load(Relaxed))
    }

    /// One that nobody watches, or can cancel.
    pub(crate) fn unwatched() -> &'static Self {
        static TASK: Task = Task { is_cancelled: AtomicBool::new(false), done: AtomicU64::new(0) };
        &TASK
    }

    /// Notes the share that is done, and fails if the work is no longer wanted.
    pub(crate) fn reach(&self, done: f64) -> Result<()> {
        self.done.store(done.to_bits(), Relaxed);
        self.check()
    }

    /// Fails if the work is no longer wanted.
    pub(crate) fn check(&self) -> Result<()> {
        if self.is_cancelled.load(Relaxed) { Err(Error::Cancelled) } else { Ok(()) }
    }
}
