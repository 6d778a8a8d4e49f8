"""The PyQt that Krita runs on, and the few calls that differ between Qt 5 and Qt 6."""

import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

# Krita has loaded its binding already. Loading the other one can crash it.
IS_QT6 = "PyQt6.QtCore" in sys.modules

if TYPE_CHECKING or not IS_QT6:
    from PyQt5 import QtCore, QtGui, QtWidgets, sip
    from PyQt5.QtCore import QEvent, QPointF, QRect, Qt
    from PyQt5.QtWidgets import QAction
else:
    from PyQt6 import QtCore, QtGui, QtWidgets, sip
    from PyQt6.QtCore import QEvent, QPointF, QRect, Qt
    from PyQt6.QtGui import QAction

__all__ = ["QAction", "QEvent", "QPointF", "QRect", "Qt", "QtCore", "QtGui", "QtWidgets", "sip"]

_kept: list[QtCore.QObject] = []


def is_alive(wrapper: Any) -> bool:
    """Whether the C++ object behind a wrapper still exists."""
    return wrapper is not None and not sip.isdeleted(wrapper)


def keep(thing: QtCore.QObject) -> None:
    """Holds on to a child of one of Krita's objects for as long as it exists.

    Python's wrapper of that parent is short-lived, and collecting it would gut the child's slots.
    """
    _kept[:] = [*filter(is_alive, _kept), thing]


def class_name(thing: QtCore.QObject) -> str:
    """The C++ class, which is all that tells Krita's own widgets apart."""
    return str(thing.metaObject().className())


def position(event: Any) -> QPointF:
    """Where in its widget a mouse or tablet event happened."""
    if IS_QT6:
        return QPointF(event.position())
    return QPointF(event.posF() if isinstance(event, QtGui.QTabletEvent) else event.localPos())


def key_sequence(event: Any) -> QtGui.QKeySequence:
    """The shortcut that a key event spells."""
    return QtGui.QKeySequence(
        event.keyCombination() if IS_QT6 else event.key() | int(event.modifiers())
    )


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
    time: int = 0,
    tilt: tuple[int, int] = (0, 0),
) -> None:
    """Sends one event of a pen stroke. `time` is in milliseconds."""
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
        event.setTimestamp(time)
    QtWidgets.QApplication.sendEvent(widget, event)


def chain(first: Any, second: QtGui.QTransform) -> QtGui.QTransform:
    """The transform that applies one and then the other."""
    return QtGui.QTransform(first * second)


def image_bytes(image: QtGui.QImage) -> bytes:
    """The pixels of an image, with each row padded to a multiple of four bytes."""
    return bytes(image.constBits().asstring(image.sizeInBytes()))


def run_timers() -> None:
    """Lets timers, signals and painting run. The artist's input waits its turn."""
    QtWidgets.QApplication.processEvents(QtCore.QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)


def single_shot(parent: QtCore.QObject, interval: int, slot: Callable[[], None]) -> QtCore.QTimer:
    """A timer that calls `slot` once, `interval` milliseconds after it was last started."""
    timer = QtCore.QTimer(parent)
    timer.setSingleShot(True)
    timer.setInterval(interval)
    timer.timeout.connect(slot)
    return timer
