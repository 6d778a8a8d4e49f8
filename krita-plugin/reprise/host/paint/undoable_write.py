"""Writes pixels to a paint layer as one undo step.

`setPixelData` makes no undo step, and outside a transaction it corrupts the history. Python
cannot open a transaction, but a brush stroke does. So we begin a stroke on a pixel that is about to
be replaced, and write while it is open; its undo step then takes in the write.

Nothing is written until that stroke's dab has been seen on the layer, which proves that the
transaction has begun and is on this layer. The event loop is held from press to release, so no
input can end the stroke in between.
"""

import functools
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import NamedTuple

from krita import Krita

from ...qt import QEvent, QPointF, QRect, Qt, QtCore, QtGui, QtWidgets
from ...qt.event_loop import run_signals
from ...qt.input_events import send_mouse
from ..document.canvas import Canvas
from ..document.layer import Layer, box
from ..document.undo_stack import UndoStack
from .areas import cropped
from .brush import Brush

_PATIENCE = 3.0  # seconds for a dab to show, on a machine under load
_POLL = 0.004  # seconds
_ATTEMPTS = 3
_WINDOW = 24  # pixels each way around the dab; less than the margin around any stroke
_DAB = 8  # pixels that the dab keeps from the edge of what is written, which a seam may have cut
# An image of more pixels is not refreshed whole for a change of under this share of it.
_LARGE, _SMALL_SHARE = 4_000_000, 0.2
_MODIFIERS = (Qt.Key.Key_Shift, Qt.Key.Key_Control, Qt.Key.Key_Alt, Qt.Key.Key_Meta)


class Change(NamedTuple):
    """Pixels in the layer's own colour space."""

    area: QRect
    before: bytes
    after: bytes

    def within(self, bounds: QRect) -> "Change":
        part = self.area.intersected(bounds)
        return Change(part, *(cropped(each, self.area, part) for each in (self.before, self.after)))


class UndoableWrite:
    """Needs the freehand brush tool, with a plain preset, on `layer`."""

    def __init__(self, canvas: Canvas, layer: Layer, stack: UndoStack, held_keys: Iterable[int]):
        self._canvas, self._layer, self._stack = canvas, layer, stack
        self._held_keys = {*held_keys, *map(int, _MODIFIERS)}
        # MyPaint dabs only while it moves. A pixel brush would hold further dabs past the write.
        self._must_move = not Brush(canvas).settings().is_pixel_brush()

    def write(self, changes: Sequence[Change]) -> bool:
        """Each of the `changes` is one. On failure, nothing has changed."""
        carrier = _carrier_among(changes, self._layer.document.bounds())
        first, *others = _changed_spots(carrier)
        if self._try((first,), carrier, changes):
            return True
        with _without_instant_preview():
            return self._try(others, carrier, changes)

    def _try(
        self, spots: Iterable[QtCore.QPoint], carrier: Change, changes: Sequence[Change]
    ) -> bool:
        layer = self._layer
        for spot in spots:
            self._settle()
            # Signals have just run, and a script may have turned to another layer.
            is_ours = self._canvas.is_current(layer) and not layer.obstacle()
            if not is_ours or any(layer.pixels(each.area) != each.before for each in changes):
                return False
            revision = self._stack.revision
            written = self._write_in_stroke(spot, carrier.area, changes)
            self._settle()
            if written and all(layer.pixels(each.area) == each.after for each in changes):
                self._show(changes)
                return True
            if self._stack.revision != revision:
                # Krita drops an undo that comes while it is busy.
                layer.document.wait_until_idle()
                self._stack.undo()
        self._settle()
        return False

    def _settle(self) -> None:
        self._layer.document.wait_until_idle()
        run_signals()

    def _show(self, changes: Sequence[Change]) -> None:
        """A script can refresh only the whole image. Undo and redo refresh only the step."""
        document, (area, before, after) = self._layer.document, changes[0]
        whole, ours = (
            _size(document.bounds()),
            functools.reduce(QRect.united, (each.area for each in changes)),
        )
        if whole > _LARGE and _size(ours) < _SMALL_SHARE * whole:
            self._stack.undo()
            self._settle()
            was_undone, deadline = (
                self._layer.pixels(area) == before,
                time.perf_counter() + _PATIENCE,
            )
            while self._layer.pixels(area) != after and time.perf_counter() < deadline:
                self._stack.redo()
                self._settle()
            if was_undone:
                return
        document._handle.refreshProjection()

    def _write_in_stroke(self, spot: QtCore.QPoint, area: QRect, changes: Sequence[Change]) -> bool:
        widget, document = self._canvas.widget, self._layer.document
        window = QRect(spot, spot).adjusted(-_WINDOW, -_WINDOW, _WINDOW, _WINDOW).intersected(area)
        untouched = self._layer.pixels(window)
        to_widget = self._canvas.image_to_widget()
        start, end = (to_widget.map(QPointF(spot) + QPointF(x, 0.5)) for x in (0.5, 1.5))

        self._clear_input_state()
        send_mouse(widget, QEvent.Type.MouseButtonPress, start)
        if document.is_idle():
            # After a pen stroke Krita drops one mouse press, taking it for an echo.
            send_mouse(widget, QEvent.Type.MouseButtonRelease, start)
            send_mouse(widget, QEvent.Type.MouseButtonPress, start)
        try:
            deadline = time.perf_counter() + _PATIENCE
            while time.perf_counter() < deadline and not document.is_idle():
                # Dabs are held back for a moment, and go to the layer with a later move.
                start, end = (end, start) if self._must_move else (start, end)
                send_mouse(widget, QEvent.Type.MouseMove, end)
                time.sleep(_POLL)
                seen = self._layer.pixels(window)
                # A blank window is a new animation frame, which comes before the transaction.
                if seen != untouched and any(seen):
                    time.sleep(_POLL)
                    for each in changes:
                        self._layer._node.setPixelData(
                            QtCore.QByteArray(each.after), *box(each.area)
                        )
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


def _size(area: QRect) -> int:
    return area.width() * area.height()


def _inner(area: QRect) -> QRect:
    return area.adjusted(_DAB, _DAB, -_DAB, -_DAB)


def _changes_inside(change: Change) -> Change | None:
    """The part that is away from its edges, if the ink changes any of that."""
    inner = _inner(change.area)
    part = change.within(inner) if inner.isValid() else None
    return part if part and part.before != part.after else None


def _carrier_among(changes: Sequence[Change], image: QRect) -> Change:
    """A brush cannot begin a stroke in some places, so the dab goes where the ink did.

    Of several tiles, some have ink only at an edge, where the dab must not go.
    """
    ranked = sorted(changes, key=lambda change: -_size(change.area.intersected(image)))
    return next(filter(_changes_inside, ranked), ranked[0])


def _changed_spots(change: Change) -> list[QtCore.QPoint]:
    """A few pixels, well apart, that the new ink changes. A dab can change them too."""
    area, before, after = _changes_inside(change) or change
    span, inner = len(before) // area.height(), _inner(change.area)
    starts = range(0, len(before), span)
    changed = [
        start for start in starts if before[start : start + span] != after[start : start + span]
    ]
    spots = []
    for attempt in range(1, _ATTEMPTS + 1):
        start = changed[len(changed) * attempt // (_ATTEMPTS + 1)]
        offset = next(i for i in range(span) if before[start + i] != after[start + i])
        x, y = area.x() + offset * area.width() // span, area.y() + start // span
        x, y = max(inner.left(), min(x, inner.right())), max(inner.top(), min(y, inner.bottom()))
        spots.append(QtCore.QPoint(x, y))
    return spots
