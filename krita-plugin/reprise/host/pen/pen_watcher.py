"""Watches the pen, the mouse and the keys on a canvas, without holding up any event."""

import enum
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ...native import Sample
from ...qt import QEvent, QPointF, Qt, QtCore, QtGui, QtWidgets, is_alive
from ...qt.input_events import clock, finger_of, key_sequence, position

# A mouse press is the echo of a pen's within so many milliseconds and pixels of its drag.
_ECHO_MS, _ECHO_PIXELS = 200, 3


class _Device(enum.Enum):
    MOUSE = enum.auto()
    PEN = enum.auto()
    FINGER = enum.auto()


class Drag(NamedTuple):
    """A drag of the pen, a finger or the left button, with no key held that changes its meaning."""

    # The place in the widget, the pressure, and the time in milliseconds.
    readings: list[tuple[QPointF, float, float]]
    tilt: tuple[int, int]

    def samples(self, widget_to_image: QtGui.QTransform) -> list[Sample]:
        began = self.readings[0][2]
        placed = ((widget_to_image.map(at), force, time) for at, force, time in self.readings)
        # Whole milliseconds, as Krita has them and the history keeps them.
        return [(at.x(), at.y(), min(force, 1), round(time - began)) for at, force, time in placed]


class PenWatcher(QtCore.QObject):
    # Emitted before Krita sees the release, so its stroke, if it began one, is still open.
    lifted = QtCore.pyqtSignal(Drag)
    pressed = QtCore.pyqtSignal()
    abandoned = QtCore.pyqtSignal()
    # A drag has come to this place of the widget. Krita has not seen that yet.
    dragged = QtCore.pyqtSignal(QPointF)
    key_pressed = QtCore.pyqtSignal(QtGui.QKeySequence)
    key_released = QtCore.pyqtSignal(int)
    # The key that `claimed_keys` gave was pressed. Krita has not seen it.
    claimed_key_pressed = QtCore.pyqtSignal()
    repainted = QtCore.pyqtSignal()

    def __init__(self, parent: QtCore.QObject, is_muted: Callable[[], bool]) -> None:
        super().__init__(parent)
        self.held_keys: set[int] = set()
        self.claimed_keys: Callable[[], Sequence[QtGui.QKeySequence]] = tuple
        self._is_muted = is_muted
        self._widget: Any = None
        self._drag: Drag | None = None
        self._device = _Device.MOUSE
        # The pen's last drag, for as long as a mouse press may be its echo.
        self._echoed: Drag | None = None
        self._handlers: dict[QEvent.Type, Callable[[Any], Any]] = {
            QEvent.Type.TabletPress: self._press,
            QEvent.Type.TabletMove: self._pen_move,
            QEvent.Type.TabletRelease: self._release,
            QEvent.Type.MouseButtonPress: self._press,
            QEvent.Type.MouseButtonDblClick: self._press,
            QEvent.Type.MouseMove: self._mouse_move,
            QEvent.Type.MouseButtonRelease: self._release,
            QEvent.Type.TouchBegin: self._touch,
            QEvent.Type.TouchUpdate: self._slide,
            QEvent.Type.TouchEnd: lambda _: self._finish(_Device.FINGER),
            QEvent.Type.TouchCancel: lambda _: self._abandon(_Device.FINGER),
            # A key that is a shortcut sends no KeyPress, but every key sends this first.
            QEvent.Type.ShortcutOverride: self._key_press,
            QEvent.Type.KeyPress: self._take_claimed,
            QEvent.Type.KeyRelease: self._key_release,
            QEvent.Type.FocusOut: self._focus_out,
            QEvent.Type.Paint: lambda _: self.repainted.emit(),
        }

    @property
    def is_down(self) -> bool:
        return self._drag is not None

    def watch(self, widget: QtWidgets.QWidget | None) -> None:
        """Call this whenever the focus moves: Krita then puts its own filter first, and that
        one lets no pen event through."""
        if widget is not self._widget:
            if is_alive(self._widget):
                self._widget.removeEventFilter(self)
            self._widget, self._drag = widget, None
        if widget is not None:
            widget.installEventFilter(self)

    def eventFilter(self, _: QtCore.QObject, event: QEvent) -> bool:
        handler = self._handlers.get(event.type())
        return handler is not None and handler(event) is True

    def _press(self, event: Any) -> None:
        is_pen, at = isinstance(event, QtGui.QTabletEvent), position(event)
        if event.button() == Qt.MouseButton.LeftButton and (is_pen or not self._is_echo(at)):
            device, pressure = (_Device.PEN, event.pressure()) if is_pen else (_Device.MOUSE, 1.0)
            tilt = (int(event.xTilt()), int(event.yTilt())) if is_pen else (0, 0)
            self._begin(event, device, Drag([(at, pressure, clock())], tilt))

    def _is_echo(self, at: QPointF) -> bool:
        """Qt echoes a pen or a finger as the mouse. On Windows, that may come after the release."""
        if self.is_down:
            return self._device != _Device.MOUSE
        if self._echoed is None or clock() - self._echoed.readings[-1][2] > _ECHO_MS:
            return False
        ends = (self._echoed.readings[end][0] for end in (0, -1))
        return any((end - at).manhattanLength() <= _ECHO_PIXELS for end in ends)

    def _touch(self, event: Any) -> None:
        # A palm may come down while the pen is drawing.
        if (finger := finger_of(event)) and not self.is_down:
            self._begin(event, _Device.FINGER, Drag([(*finger, clock())], (0, 0)))

    def _begin(self, event: Any, device: _Device, drag: Drag) -> None:
        modified = event.modifiers() != Qt.KeyboardModifier.NoModifier
        if not (self._is_muted() or modified or Qt.Key.Key_Space in self.held_keys):
            self._drag, self._device = drag, device
            self.pressed.emit()
            self.dragged.emit(drag.readings[0][0])

    def _pen_move(self, event: Any) -> None:
        if event.pressure() == 0 and not event.buttons():
            self._abandon(_Device.MOUSE)
        self._extend(_Device.PEN, position(event), event.pressure())

    def _mouse_move(self, event: Any) -> None:
        if not event.buttons():
            self._abandon(_Device.MOUSE)
        self._extend(_Device.MOUSE, position(event), 1.0)

    def _slide(self, event: Any) -> None:
        if finger := finger_of(event):
            self._extend(_Device.FINGER, *finger)
        else:
            self._abandon(_Device.FINGER)

    def _extend(self, device: _Device, at: QPointF, pressure: float) -> None:
        if self._drag is not None and self._device == device:
            self._drag.readings.append((at, pressure, clock()))
            self.dragged.emit(at)

    def _release(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._finish(self._device)

    def _abandon(self, device: _Device) -> None:
        """It was no stroke: a press that never got its release, or a gesture of more fingers."""
        if self._drag is not None and self._device == device:
            self._drag = None
            self.abandoned.emit()

    def _key_press(self, event: Any) -> bool:
        self.held_keys.add(event.key())
        self.key_pressed.emit(key_sequence(event))
        if is_claimed := key_sequence(event) in self.claimed_keys():
            event.accept()
        return is_claimed

    def _take_claimed(self, event: Any) -> bool:
        if is_claimed := key_sequence(event) in self.claimed_keys():
            self.claimed_key_pressed.emit()
        return is_claimed

    def _key_release(self, event: Any) -> None:
        if not event.isAutoRepeat():
            self.held_keys.discard(event.key())
            self.key_released.emit(event.key())

    def _focus_out(self, _: Any) -> None:
        # Krita ends its stroke here too.
        self.held_keys.clear()
        self._finish(self._device)

    def _finish(self, device: _Device) -> None:
        if (drag := self._drag) is not None and self._device == device:
            self._drag, self._echoed = None, None if device == _Device.MOUSE else drag
            self.lifted.emit(drag)
