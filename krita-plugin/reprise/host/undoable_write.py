"""Writes pixels to a paint layer as one undo step.

`setPixelData` makes no undo step, and outside a transaction it corrupts the history. Python
cannot open a transaction, but a brush stroke does. So we begin a stroke on a pixel that is about to
be replaced, and write while it is open; its undo step then takes in the write.

Nothing is written until that stroke's dab has been seen on the layer, which proves that the
transaction has begun and is on this layer. The event loop is held from press to release, so no
input can end the stroke in between.
"""

import time
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager

from krita import Krita

from ..qt import QEvent, QPointF, QRect, Qt, QtCore, QtGui, QtWidgets
from ..qt.event_loop import run_timers
from ..qt.input_events import send_mouse
from .canvas import Canvas
from .document import is_idle
from .layer import Layer, box
from .undo_stack import UndoStack

_PATIENCE = 3.0  # seconds for a dab to show, on a machine under load
_POLL = 0.004  # seconds
_ATTEMPTS = 3
_WINDOW = 24  # pixels each way around the dab; less than the margin around any stroke
_MODIFIERS = (Qt.Key.Key_Shift, Qt.Key.Key_Control, Qt.Key.Key_Alt, Qt.Key.Key_Meta)


class UndoableWrite:
    """Needs the freehand brush tool, with a plain preset, on `layer`."""

    def __init__(self, canvas: Canvas, layer: Layer, stack: UndoStack, held_keys: Iterable[int]):
        self._canvas, self._layer, self._stack = canvas, layer, stack
        self._held_keys = {*held_keys, *map(int, _MODIFIERS)}

    def write(self, area: QRect, before: bytes, after: bytes) -> bool:
        """Replaces `before` by `after`, which differs from it. On failure, nothing has changed."""
        first, *others = _changed_spots(area, before, after)
        if self._try((first,), area, before, after):
            return True
        with _without_instant_preview():
            return self._try(others, area, before, after)

    def _try(
        self, spots: Iterable[QtCore.QPoint], area: QRect, before: bytes, after: bytes
    ) -> bool:
        for spot in spots:
            self._settle()
            # Timers have just run, and a script may have turned to another layer.
            is_ours = self._canvas.is_current(self._layer) and not self._layer.obstacle()
            if not is_ours or self._layer.pixels(area) != before:
                return False
            revision = self._stack.revision
            written = self._write_in_stroke(spot, area, after)
            self._settle()
            if written and self._layer.pixels(area) == after:
                self._layer.document.refreshProjection()
                return True
            if self._stack.revision != revision:
                # Krita drops an undo that comes while it is busy.
                self._layer.document.waitForDone()
                self._stack.undo()
        self._settle()
        return False

    def _settle(self) -> None:
        self._layer.document.waitForDone()
        run_timers()

    def _write_in_stroke(self, spot: QtCore.QPoint, area: QRect, pixels: bytes) -> bool:
        widget, document = self._canvas.widget, self._layer.document
        window = QRect(spot, spot).adjusted(-_WINDOW, -_WINDOW, _WINDOW, _WINDOW).intersected(area)
        untouched = self._layer.pixels(window)
        to_widget = self._canvas.image_to_widget()
        start, end = (to_widget.map(QPointF(spot) + QPointF(x, 0.5)) for x in (0.5, 1.5))

        self._clear_input_state()
        send_mouse(widget, QEvent.Type.MouseButtonPress, start)
        if is_idle(document):
            # After a pen stroke Krita drops one mouse press, taking it for an echo.
            send_mouse(widget, QEvent.Type.MouseButtonRelease, start)
            send_mouse(widget, QEvent.Type.MouseButtonPress, start)
        try:
            deadline = time.monotonic() + _PATIENCE
            while time.monotonic() < deadline and not is_idle(document):
                # Dabs are held back for a moment, and go to the layer with a later move.
                send_mouse(widget, QEvent.Type.MouseMove, end)
                time.sleep(_POLL)
                seen = self._layer.pixels(window)
                # A blank window is a new animation frame, which comes before the transaction.
                if seen != untouched and any(seen):
                    time.sleep(_POLL)
                    self._layer.node.setPixelData(QtCore.QByteArray(pixels), *box(area))
                    return True
            return False
        finally:
            send_mouse(widget, QEvent.Type.MouseButtonRelease, end)
            # The brush's outline goes back to where the artist is pointing.
            pointer = QPointF(widget.mapFromGlobal(QtGui.QCursor.pos()))
            send_mouse(widget, QEvent.Type.MouseMove, pointer, is_hovering=True)

    def _clear_input_state(self) -> None:
        """Makes Krita take a left drag for a stroke, whatever the artist's hands are doing."""
        none = Qt.KeyboardModifier.NoModifier
        events: list[QEvent] = [
            QtGui.QKeyEvent(QEvent.Type.KeyRelease, key, none) for key in self._held_keys
        ]
        # Leaving lifts the ban on mouse events that a nearby pen imposes.
        events += [QEvent(QEvent.Type.Leave), QtGui.QEnterEvent(QPointF(), QPointF(), QPointF())]
        for event in events:
            QtWidgets.QApplication.sendEvent(self._canvas.widget, event)


@contextmanager
def _without_instant_preview() -> Iterator[None]:
    """A previewed stroke reaches the layer only as it ends. Krita announces each switch."""
    action = Krita.instance().action("level_of_detail_mode")
    with ExitStack() as undo:
        if action.isChecked():
            action.trigger()
            undo.callback(action.trigger)
        yield


def _changed_spots(area: QRect, before: bytes, after: bytes) -> list[QtCore.QPoint]:
    """A few pixels, well apart, that the new ink changes. A dab can change them too."""
    span = len(before) // area.height()
    starts = range(0, len(before), span)
    changed = [
        start for start in starts if before[start : start + span] != after[start : start + span]
    ]
    spots = []
    for attempt in range(1, _ATTEMPTS + 1):
        start = changed[len(changed) * attempt // (_ATTEMPTS + 1)]
        offset = next(i for i in range(span) if before[start + i] != after[start + i])
        spots.append(area.topLeft() + QtCore.QPoint(offset * area.width() // span, start // span))
    return spots
