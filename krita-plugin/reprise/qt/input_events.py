"""Reads and sends the events of the mouse, the pen and the keys."""

import ctypes
import functools
import sys
import time
from collections.abc import Callable
from typing import Any, NamedTuple, cast

from . import IS_QT6, QEvent, QPointF, Qt, QtCore, QtGui, QtWidgets, sip


class Pose(NamedTuple):
    """How a pen is held. The angles are in degrees."""

    x_tilt: int = 0
    y_tilt: int = 0
    # The wheel of an airbrush pen, from -1 to 1.
    wheel: float = 0.0
    rotation: float = 0.0


_UPRIGHT = Pose()


def pose_of(event: Any) -> Pose:
    if not isinstance(event, QtGui.QTabletEvent):
        return Pose()
    return Pose(
        int(event.xTilt()), int(event.yTilt()), event.tangentialPressure(), event.rotation()
    )


def is_from_finger(event: Any) -> bool:
    """Whether the system has made a mouse event of a touch."""
    if IS_QT6:
        return bool(event.deviceType().name == "TouchScreen")
    is_mouse = isinstance(event, QtGui.QMouseEvent)
    return is_mouse and event.source() == Qt.MouseEventSource.MouseEventSynthesizedBySystem


def clock() -> float:
    """In milliseconds. Krita too goes by when events arrive: drivers' times are unreliable."""
    return 1000 * time.perf_counter()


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


@functools.cache
def timestamp_setter() -> Callable[[Any, int], None] | None:
    """PyQt6 leaves out `setTimestamp`, and so it is taken from Qt's own library."""
    if not IS_QT6:
        return QtGui.QInputEvent.setTimestamp
    try:
        library = ctypes.CDLL("Qt6Gui.dll" if sys.platform == "win32" else QtGui.__file__)
        function = library["_ZN13QPointerEvent12setTimestampEy"]
    except (OSError, AttributeError):
        return None
    function.restype, function.argtypes = None, (ctypes.c_void_p, ctypes.c_uint64)
    address_of = cast(Callable[[Any], int], sip.unwrapinstance)
    return lambda event, timestamp: function(address_of(event), timestamp)


def send_pen(
    widget: QtWidgets.QWidget,
    kind: QEvent.Type,
    at: QPointF,
    pressure: float,
    timestamp: int = 0,
    pose: Pose = _UPRIGHT,
) -> None:
    """Sends one event of a pen stroke. The `timestamp` is in milliseconds."""
    gui: Any = QtGui
    on_screen = QPointF(widget.mapToGlobal(QtCore.QPoint())) + at
    readings = (pressure, *pose, 0, Qt.KeyboardModifier.NoModifier)
    if IS_QT6:
        device = gui.QPointingDevice.primaryPointingDevice()
        event = gui.QTabletEvent(kind, device, at, on_screen, *readings, *_buttons(kind))
    else:
        pen = (gui.QTabletEvent.Stylus, gui.QTabletEvent.Pen)
        event = gui.QTabletEvent(kind, at, on_screen, *pen, *readings, 1, *_buttons(kind))
    if stamp := timestamp_setter():
        stamp(event, timestamp)
    QtWidgets.QApplication.sendEvent(widget, event)
