//! Progress and cancellation.

use super::pointer::{free, handle, input, optional, output};
use super::status::{Failure, RepriseStatus, guard};
use crate::Task;

/// Lets one thread watch, and cancel, a long call that another is making.
#[derive(Debug, Default)]
pub struct RepriseTask(Task);

/// Runs `work` with a caller's task, which must be null or valid.
pub(super) unsafe fn with_task<T>(
    task: *const RepriseTask,
    work: impl FnOnce(&Task) -> Result<T, crate::Error>,
) -> Result<T, Failure> {
    // SAFETY: passed on from the caller.
    let task = unsafe { optional(task, "task")? };
    Ok(work(task.map_or(&Task::new(), |task| &task.0))?)
}

/// Makes a task that has not begun.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_task_new(out: *mut *mut RepriseTask) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointer is null or valid.
        unsafe { output(out, "out")? }.write(handle(RepriseTask::default()));
        Ok(())
    })
}

/// Frees `task`, which no call may be using. Null is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_task_free(task: *mut RepriseTask) {
    // SAFETY: the caller gives up a handle of ours.
    unsafe { free(task) }
}

/// Makes the call that has `task` end soon with `REPRISE_STATUS_CANCELLED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_task_cancel(task: *mut RepriseTask) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointer is null or valid.
        unsafe { input(task, "task")? }.0.cancel();
        Ok(())
    })
}

/// Gives the share of the work that is done, from 0 to 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reprise_task_progress(
    task: *const RepriseTask,
    out: *mut f64,
) -> RepriseStatus {
    guard(|| {
        // SAFETY: the caller's pointers are null or valid.
        let (task, out) = unsafe { (input(task, "task")?, output(out, "out")?) };
        out.write(task.0.progress());
        Ok(())
    })
}
