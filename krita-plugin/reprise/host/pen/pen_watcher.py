"""Watches the pen, the mouse and the keys on a canvas, without holding up any event."""

import enum
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ...native import Sample
from ...qt import QEvent, QPointF, Qt, QtCore, QtGui, QtWidgets, is_alive
from ...qt.input_events import Pose, clock, finger_of, key_sequence, pose_of, position
from .echoes import EchoFilter


class _Device(enum.Enum):
    MOUSE = enum.auto()
    PEN = enum.auto()
    FINGER = enum.auto()


class Drag(NamedTuple):
    """A drag of the pen, a finger or the left button, with no key held that changes its meaning."""

    # The place in the widget, the pressure, and the time in milliseconds.
    readings: list[tuple[QPointF, float, float]]
    poses: list[Pose]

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
        self.echoes = EchoFilter()
        # Whether one of the plugin's tools has the pen; and whether it had the last press.
        self.has_tool: Callable[[], bool] = lambda: False
        self.is_tools_drag = False
        # Whether Krita has seen some of the touch that is under way, though a tool has the pen.
        self._is_panning = False
        self._handlers: dict[QEvent.Type, Callable[[Any], Any]] = {
            QEvent.Type.TabletPress: self._unless_echo(self._press),
            QEvent.Type.TabletMove: self._unless_echo(self._pen_move),
            QEvent.Type.TabletRelease: self._unless_echo(self._release),
            QEvent.Type.MouseButtonPress: self._unless_echo(self._press),
            QEvent.Type.MouseButtonDblClick: self._unless_echo(self._press),
            QEvent.Type.MouseMove: self._unless_echo(self._mouse_move),
            QEvent.Type.MouseButtonRelease: self._unless_echo(self._release),
            QEvent.Type.TouchBegin: self._unless_tool(self._touch),
            QEvent.Type.TouchUpdate: self._unless_tool(self._slide),
            QEvent.Type.TouchEnd: self._unless_tool(lambda _: self._finish(_Device.FINGER)),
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

    def _unless_echo(self, handler: Callable[[Any], None]) -> Callable[[Any], bool]:
        """Krita knows the echoes of strokes that it has seen. It would paint those of a tool."""

        def handle(event: Any) -> bool:
            if self._is_muted():
                return False
            if self.echoes.is_echo(event):
                return self.is_tools_drag
            handler(event)
            return False

        return handle

    def _unless_tool(self, handler: Callable[[Any], None]) -> Callable[[Any], bool]:
        """While a tool has the pen, Krita gets only two or more fingers, and no palm."""

        def handle(event: Any) -> bool:
            if not self.has_tool():
                handler(event)
                return False
            if event.type() == QEvent.Type.TouchEnd:
                is_kritas, self._is_panning = self._is_panning, False
            else:
                is_kritas = finger_of(event) is None and not self.echoes.is_pen_down
                self._is_panning |= is_kritas
            event.accept()
            return not is_kritas

        return handle

    def _press(self, event: Any) -> None:
        is_pen = isinstance(event, QtGui.QTabletEvent)
        is_touching = self.is_down and self._device == _Device.FINGER
        if event.button() == Qt.MouseButton.LeftButton and (is_pen or not is_touching):
            self.is_tools_drag = False
            device, pressure = (_Device.PEN, event.pressure()) if is_pen else (_Device.MOUSE, 1.0)
            self._begin(
                event, device, Drag([(position(event), pressure, clock())], [pose_of(event)])
            )

    def _touch(self, event: Any) -> None:
        # A palm may come down while the pen is drawing.
        if (finger := finger_of(event)) and not self.is_down:
            self._begin(event, _Device.FINGER, Drag([(*finger, clock())], [Pose()]))

    def _begin(self, event: Any, device: _Device, drag: Drag) -> None:
        modified = event.modifiers() != Qt.KeyboardModifier.NoModifier
        if not (self._is_muted() or modified or Qt.Key.Key_Space in self.held_keys):
            self._drag, self._device = drag, device
            self.pressed.emit()
            self.dragged.emit(drag.readings[0][0])

    def _pen_move(self, event: Any) -> None:
        if event.pressure() == 0 and not event.buttons():
            self._abandon(_Device.MOUSE)
            self._finish(_Device.PEN)
        self._extend(_Device.PEN, position(event), event.pressure(), pose_of(event))

    def _mouse_move(self, event: Any) -> None:
        if not event.buttons():
            self._abandon(_Device.MOUSE)
        self._extend(_Device.MOUSE, position(event), 1.0, Pose())

    def _slide(self, event: Any) -> None:
        if finger := finger_of(event):
            self._extend(_Device.FINGER, *finger, Pose())
        else:
            self._abandon(_Device.FINGER)

    def _extend(self, device: _Device, at: QPointF, pressure: float, pose: Pose) -> None:
        if self._drag is not None and self._device == device:
            self._drag.readings.append((at, pressure, clock()))
            self._drag.poses.append(pose)
            self.dragged.emit(at)

    def _release(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._finish(_Device.PEN if isinstance(event, QtGui.QTabletEvent) else _Device.MOUSE)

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
        self.echoes.reset()
        self._finish(self._device)

    def _finish(self, device: _Device) -> None:
        if (drag := self._drag) is not None and self._device == device:
            self._drag = None
            if device == _Device.FINGER:
                self.echoes.note(drag.readings[0][0])
                self.echoes.note(drag.readings[-1][0])
            self.lifted.emit(drag)
