"""The only way from Qt's event loop into the plugin, apart from the artist's input.

From Krita 5.3 on, asking for the current layer runs the event loop. A timer or an answer that
arrived there would change the state under the feet of whoever asked. All that is scheduled here
waits while `callbacks_held`, and lint refuses Qt's own timers and queues everywhere else.
"""

import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

from . import Qt, QtCore, QtWidgets, is_alive

Callback = Callable[[], object]

_META_CALL = QtCore.QEvent.Type.MetaCall
_TICK = 0.0005  # seconds: half of the shortest interval of a timer


class _CallQueue(QtCore.QObject):
    _posted = QtCore.pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.holds = 0
        self._calls: deque[Callback] = deque()
        self._missed = 0
        self._posted.connect(self._call_oldest, Qt.ConnectionType.QueuedConnection)  # type: ignore[call-arg]

    def post(self, callback: Callback) -> None:
        self._calls.append(callback)
        self._posted.emit()

    def post_missed(self) -> None:
        missed, self._missed = self._missed, 0
        for _ in range(missed):
            self._posted.emit()

    def _call_oldest(self) -> None:
        if self.holds:
            self._missed += 1
        else:
            self._calls.popleft()()


_queue = _CallQueue()


def are_callbacks_held() -> bool:
    return _queue.holds > 0


@contextmanager
def callbacks_held() -> Iterator[None]:
    """Callbacks that fall due within are left to a later round of the event loop."""
    _queue.holds += 1
    try:
        yield
    finally:
        _queue.holds -= 1
        _queue.post_missed()


def call_soon(callback: Callback) -> None:
    """Calls back on the GUI thread, in the order of asking. Any thread may ask."""
    _queue.post(callback)


def call_later(milliseconds: int, callback: Callback) -> None:
    QtCore.QTimer.singleShot(milliseconds, partial(call_soon, callback))


def run_signals() -> None:
    """Delivers the signals from other threads. That takes no time, since nothing is repainted."""
    QtCore.QCoreApplication.sendPostedEvents(None, int(getattr(_META_CALL, "value", _META_CALL)))


def run_timers() -> None:
    """Lets timers, signals and painting run. The artist's input waits its turn."""
    QtWidgets.QApplication.processEvents(QtCore.QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)


def run_timers_for(seconds: float) -> None:
    """Waits while Krita's timers run, but not the plugin's."""
    end = time.perf_counter() + seconds
    with callbacks_held():
        run_timers()
        while (left := end - time.perf_counter()) > 0:
            time.sleep(min(left, _TICK))
            run_timers()


def run_events() -> None:
    """Lets the artist's input run too. Only behind a modal dialog is that safe."""
    QtWidgets.QApplication.processEvents()


class Timer(QtCore.QObject):
    """Calls back once, `interval` milliseconds after it was last started. It ends with `parent`."""

    def __init__(self, parent: QtCore.QObject, interval: int, callback: Callback) -> None:
        super().__init__(parent)
        self.interval, self._callback = interval, callback
        self._is_due = False
        self._timer = QtCore.QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._expire)

    def start(self, interval: int | None = None) -> None:
        self._is_due = False
        self._timer.start(self.interval if interval is None else interval)

    def stop(self) -> None:
        self._is_due = False
        self._timer.stop()

    def is_active(self) -> bool:
        return self._is_due or self._timer.isActive()

    def _expire(self) -> None:
        self._is_due = True
        if are_callbacks_held():
            call_soon(self._call_if_due)
        else:
            self._call_if_due()

    def _call_if_due(self) -> None:
        if self._is_due and is_alive(self):
            self._is_due = False
            self._callback()
