"""Watches the pen, the mouse and the keys on a canvas, without holding up any event."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ..native import Sample
from ..qt import QEvent, QPointF, Qt, QtCore, QtGui, QtWidgets, is_alive
from ..qt.input_events import key_sequence, position


class Drag(NamedTuple):
    """A drag of the pen's tip or the left button, with no key held that changes its meaning."""

    # The place in the widget, the pressure, and the time in milliseconds.
    readings: list[tuple[QPointF, float, int]]
    tilt: tuple[int, int]

    def samples(self, widget_to_image: QtGui.QTransform) -> list[Sample]:
        began = self.readings[0][2]
        placed = ((widget_to_image.map(at), force, time) for at, force, time in self.readings)
        return [(at.x(), at.y(), min(pressure, 1), time - began) for at, pressure, time in placed]


class PenWatcher(QtCore.QObject):
    # Emitted before Krita sees the release, so its stroke, if it began one, is still open.
    lifted = QtCore.pyqtSignal(Drag)
    pressed = QtCore.pyqtSignal()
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
        self._is_pen = False
        self._handlers: dict[QEvent.Type, Callable[[Any], Any]] = {
            QEvent.Type.TabletPress: self._press,
            QEvent.Type.TabletMove: self._pen_move,
            QEvent.Type.TabletRelease: self._release,
            QEvent.Type.MouseButtonPress: self._press,
            QEvent.Type.MouseButtonDblClick: self._press,
            QEvent.Type.MouseMove: self._mouse_move,
            QEvent.Type.MouseButtonRelease: self._release,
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
        is_pen = isinstance(event, QtGui.QTabletEvent)
        # Qt echoes each pen event as a mouse event.
        if self._is_muted() or (self.is_down and self._is_pen and not is_pen):
            return
        modified = event.modifiers() != Qt.KeyboardModifier.NoModifier
        panning = Qt.Key.Key_Space in self.held_keys
        if event.button() == Qt.MouseButton.LeftButton and not (modified or panning):
            tilt = (int(event.xTilt()), int(event.yTilt())) if is_pen else (0, 0)
            first = (position(event), event.pressure() if is_pen else 1.0, event.timestamp())
            self._drag, self._is_pen = Drag([first], tilt), is_pen
            self.pressed.emit()

    def _pen_move(self, event: Any) -> None:
        if self._drag is not None and self._is_pen:
            self._drag.readings.append((position(event), event.pressure(), event.timestamp()))

    def _mouse_move(self, event: Any) -> None:
        if self._drag is not None and not self._is_pen:
            self._drag.readings.append((position(event), 1.0, event.timestamp()))

    def _release(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._finish()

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
        self._finish()

    def _finish(self) -> None:
        drag, self._drag = self._drag, None
        if drag is not None:
            self.lifted.emit(drag)
