"""Reads and sends the events of the mouse, the pen and the keys."""

import functools
import time
from typing import Any

from . import IS_QT6, QEvent, QPointF, Qt, QtCore, QtGui, QtWidgets


def clock() -> float:
    """In milliseconds. Krita too goes by when events arrive: drivers' times are unreliable."""
    return 1000 * time.monotonic()


def position(event: Any) -> QPointF:
    """Where in its widget a mouse or tablet event happened."""
    if IS_QT6:
        return QPointF(event.position())
    return QPointF(event.posF() if isinstance(event, QtGui.QTabletEvent) else event.localPos())


def finger_of(event: Any) -> tuple[QPointF, float] | None:
    """The place and the pressure of a touch, if it is of one finger. More of them pan and zoom."""
    points = event.points() if IS_QT6 else event.touchPoints()
    if len(points) != 1:
        return None
    return QPointF(points[0].position() if IS_QT6 else points[0].pos()), points[0].pressure()


def key_sequence(event: Any) -> QtGui.QKeySequence:
    """The shortcut that a key event spells."""
    return QtGui.QKeySequence(
        event.keyCombination() if IS_QT6 else event.key() | int(event.modifiers())
    )


@functools.cache
def _buttons(kind: QEvent.Type) -> tuple[Any, Any]:
    """The button that caused an event of a left-button drag, and those held after it."""
    left, none = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton
    moves = kind in (QEvent.Type.MouseMove, QEvent.Type.TabletMove)
    ends = kind in (QEvent.Type.MouseButtonRelease, QEvent.Type.TabletRelease)
    return none if moves else left, none if ends else left


def send_mouse(
    widget: QtWidgets.QWidget, kind: QEvent.Type, at: QPointF, is_hovering: bool = False
) -> None:
    """Sends one event of a left-button drag, or a move with no button held."""
    button, held = (Qt.MouseButton.NoButton,) * 2 if is_hovering else _buttons(kind)
    on_screen = QPointF(widget.mapToGlobal(QtCore.QPoint())) + at
    event = QtGui.QMouseEvent(kind, at, on_screen, button, held, Qt.KeyboardModifier.NoModifier)
    QtWidgets.QApplication.sendEvent(widget, event)


def send_pen(
    widget: QtWidgets.QWidget,
    kind: QEvent.Type,
    at: QPointF,
    pressure: float,
    timestamp: int = 0,
    tilt: tuple[int, int] = (0, 0),
) -> None:
    """Sends one event of a pen stroke. The `timestamp` is in milliseconds."""
    gui: Any = QtGui
    on_screen = QPointF(widget.mapToGlobal(QtCore.QPoint())) + at
    readings = (pressure, *tilt, 0.0, 0.0, 0, Qt.KeyboardModifier.NoModifier)
    if IS_QT6:
        device = gui.QPointingDevice.primaryPointingDevice()
        event = gui.QTabletEvent(kind, device, at, on_screen, *readings, *_buttons(kind))
    else:
        pen = (gui.QTabletEvent.Stylus, gui.QTabletEvent.Pen)
        event = gui.QTabletEvent(kind, at, on_screen, *pen, *readings, 1, *_buttons(kind))
    if hasattr(event, "setTimestamp"):
        event.setTimestamp(timestamp)
    QtWidgets.QApplication.sendEvent(widget, event)
