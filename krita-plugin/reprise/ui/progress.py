"""Progress and Cancel for work that takes long enough to notice."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ..host.painter import Refusal
from ..qt import Qt, QtWidgets, run_timers

# Until then, in seconds, the artist's input is queued and none is lost. After it, a dialog shows.
_QUIET = 0.6
_STEPS = 1000


@contextmanager
def progress(window: QtWidgets.QWidget, label: str) -> Iterator[Callable[[float], None]]:
    """Yields a function that takes the share done, and raises a Refusal after Cancel."""
    began = time.monotonic()
    dialog: QtWidgets.QProgressDialog | None = None

    def report(share: float) -> None:
        nonlocal dialog
        if dialog is None and share < 1 and time.monotonic() - began > _QUIET:
            dialog = QtWidgets.QProgressDialog(label, "Cancel", 0, _STEPS + 1, window)
            dialog.setWindowTitle("Reprise")
            dialog.setWindowModality(Qt.WindowModality.ApplicationModal)
            dialog.show()
        if dialog is None:
            run_timers()
            return
        dialog.setValue(round(share * _STEPS))
        QtWidgets.QApplication.processEvents()
        if dialog.wasCanceled():
            raise Refusal("Cancelled. Nothing was painted.")

    try:
        yield report
    finally:
        if dialog is not None:
            dialog.hide()
            dialog.deleteLater()
