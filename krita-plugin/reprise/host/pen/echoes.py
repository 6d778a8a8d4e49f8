"""Tells the mouse's own events from those that only repeat a pen's.

Qt on Linux sends the echo right after each event. Windows sends it unmarked, and at any time:
before the pen's press, after its release, or when the next stroke has begun.
"""

from collections import deque
from typing import Any

from ...qt import QEvent, QPointF, Qt, QtGui
from ...qt.input_events import clock, position

# A press of the mouse is an echo within so many milliseconds of the pen, and so many pixels of a
# place where that came down, lifted or last was.
_ECHO_MS, _ECHO_PIXELS = 200, 3
_PLACES = 4  # of two strokes

_PRESSES = (QEvent.Type.MouseButtonPress, QEvent.Type.MouseButtonDblClick)


class EchoFilter:
    """The recorder and the tools share one, since an echo may outlast the tool that had the pen."""

    def __init__(self) -> None:
        self.is_pen_down = False
        self._places: deque[QPointF] = deque(maxlen=_PLACES)
        self._last: tuple[QPointF, float] | None = None
        # Whether the left button is down as an echo.
        self._is_echoing = False

    def is_echo(self, event: Any) -> bool:
        """Give it every event of the pen and of the mouse."""
        if isinstance(event, QtGui.QTabletEvent):
            self._follow_pen(event)
            return False
        is_left = event.button() == Qt.MouseButton.LeftButton
        if is_left and event.type() in _PRESSES:
            self._is_echoing = self.is_pen_down or self._is_at_pen(position(event))
        is_echo = self._is_echoing or (self.is_pen_down and (is_left or not event.button()))
        if not event.buttons() & Qt.MouseButton.LeftButton:
            self._is_echoing = False
        return is_echo

    def note(self, at: QPointF) -> None:
        """A pen or a finger has come down or lifted here."""
        self._places.append(at)
        self._last = (at, clock())

    def reset(self) -> None:
        self.is_pen_down = self._is_echoing = False

    def _follow_pen(self, event: Any) -> None:
        self._last = (position(event), clock())
        if event.button() == Qt.MouseButton.LeftButton:
            self.is_pen_down = event.type() == QEvent.Type.TabletPress
            self.note(position(event))
        elif not event.buttons():
            self.is_pen_down = False

    def _is_at_pen(self, at: QPointF) -> bool:
        if self._last is None or clock() - self._last[1] > _ECHO_MS:
            return False
        places = (*self._places, self._last[0])
        return any((place - at).manhattanLength() <= _ECHO_PIXELS for place in places)
