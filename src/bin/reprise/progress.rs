//! A bar on the terminal for work that takes long enough to notice.

use std::io::{IsTerminal, stderr};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use reprise::Task;

const QUIET: Duration = Duration::from_millis(400);
const ROUND: Duration = Duration::from_millis(80);
const STEPS: u64 = 1000;

/// Runs `work`. If standard error is no terminal, nothing is shown.
pub(crate) fn watch<T>(label: &'static str, work: impl FnOnce(&Task) -> T) -> T {
    let task = &Task::new();
    if !stderr().is_terminal() {
        return work(task);
    }
    let ((running, ended), began) = (channel::<()>(), Instant::now());
    std::thread::scope(move |scope| {
        // Dropped as the work ends, however it does.
        let _running = running;
        scope.spawn(move || {
            let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}%");
            let style = style.expect("the template is sound");
            let bar = ProgressBar::new(STEPS).with_style(style).with_message(label);
            while ended.recv_timeout(ROUND) == Err(RecvTimeoutError::Timeout) {
                if began.elapsed() > QUIET {
                    bar.set_position((task.progress() * STEPS as f64) as u64);
                }
            }
            bar.finish_and_clear();
        });
        work(task)
    })
}
