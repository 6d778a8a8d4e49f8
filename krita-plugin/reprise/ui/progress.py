"""Progress and Cancel for work that takes long enough to notice."""

import time
from collections.abc import Callable, Iterator
from concurrent.futures import wait
from contextlib import contextmanager

from ..host.refusal import Refusal
from ..language import tr
from ..native import Task
from ..qt import Qt, QtWidgets
from ..qt.event_loop import run_events
from ..worker import Result, run_on_own_thread

# Until then, in seconds, the artist's input is queued and none is lost. After it, a dialog shows.
_QUIET = 0.6
_ROUND = 0.1  # seconds between rounds of the event loop
_STEPS = 1000
_POLL = 0.01  # seconds
_NEARLY_DONE = 0.99


@contextmanager
def progress(
    window: QtWidgets.QWidget, label: str, cancelled: str = tr("Cancelled. Nothing was painted.")
) -> Iterator[Callable[[float], None]]:
    """Yields a function that takes the share done, and raises a Refusal after Cancel."""
    began = time.perf_counter()
    last_round = began
    dialog: QtWidgets.QProgressDialog | None = None

    def report(share: float) -> None:
        nonlocal dialog, last_round
        now = time.perf_counter()
        if dialog is None and share < 1 and now - began > _QUIET:
            dialog = QtWidgets.QProgressDialog(label, tr("Cancel"), 0, _STEPS + 1, window)
            dialog.setWindowTitle("Reprise")
            dialog.setWindowModality(Qt.WindowModality.ApplicationModal)
            dialog.show()
        # Each round of the event loop may repaint the canvas.
        if dialog is None or now < last_round + _ROUND:
            return
        last_round = now
        dialog.setValue(round(share * _STEPS))
        run_events()
        if dialog.wasCanceled():
            raise Refusal(cancelled)

    try:
        yield report
    finally:
        if dialog is not None:
            dialog.hide()
            dialog.deleteLater()


def wait_for(job: Callable[[], Result], label: str, task: Task | None = None) -> Result:
    """Runs `job` on a thread. If it lasts, a dialog shows, whose Cancel raises a Refusal."""
    future = run_on_own_thread(job)
    try:
        with progress(QtWidgets.QApplication.activeWindow(), label, tr("Cancelled")) as report:
            while not wait([future], _POLL).done:
                report(min(task.progress(), _NEARLY_DONE) if task else 0)
    finally:
        if task is not None:
            task.cancel()
    return future.result()
