"""Intelligent scissors: an outline, from anchor to anchor, that clings to the photo's edges."""

from collections.abc import Callable
from typing import Any

from ..host.canvas import Canvas
from ..native import Marking, Point
from ..qt import QEvent, QPointF, Qt, QtCore, QtGui, position
from .marker import Marker

_NEAR = 10  # widget pixels within which a tap is on an anchor
_STRIDE = 50  # widget pixels of dragging between anchors


class Scissors(Marker):
    """Each tap lays an anchor, and so does dragging. It ends at the first, or on a double tap."""

    def __init__(self, canvas: Canvas, trace: Callable[[Point, Point], list[Point]]) -> None:
        super().__init__(canvas)
        self._find_wire = trace
        self._laid: list[Point] = []
        self._wire: list[Point] = []
        self._is_down = self._is_closing = False

    def end(self) -> None:
        self._laid, self._wire, self._is_down = [], [], False
        super().end()

    def paintEvent(self, _: QtGui.QPaintEvent) -> None:
        if not self._laid:
            return
        path = QtGui.QPolygonF([self._view.map(QPointF(*at)) for at in self._laid + self._wire])
        painter = QtGui.QPainter(self)
        painter.setRenderHint(QtGui.QPainter.RenderHint.Antialiasing)
        # Two tones, so that it shows on any photo.
        for color, width in ((QtGui.QColor("white"), 4), (self.palette().highlight().color(), 2)):
            painter.setPen(QtGui.QPen(color, width))
            painter.drawPolyline(path)
            painter.drawEllipse(path.first(), _NEAR / 2, _NEAR / 2)
        painter.end()

    def _take(self, event: Any, press: QEvent.Type, release: QEvent.Type) -> None:
        is_pen, left = press == QEvent.Type.TabletPress, Qt.MouseButton.LeftButton
        buttons, at = event.button() | event.buttons(), position(event)
        event.setAccepted(bool(buttons & left or not buttons))
        if self._laid and is_pen != self._is_pen:
            return
        presses = (
            event.type() in (press, QEvent.Type.MouseButtonDblClick) and event.button() == left
        )
        if presses and not self._laid:
            self._laid, self._is_pen, self._is_closing = [self._in_image(at)], is_pen, False
        elif presses:
            self._is_closing = self._distance(at, self._laid[-1]) < _NEAR
        if not self._laid:
            return

        self._is_down |= presses
        self._wire = self._find_wire(self._laid[-1], self._in_image(at))
        lifts = event.type() == release and event.button() == left
        if lifts or (self._is_down and self._distance(at, self._laid[-1]) > _STRIDE):
            self._is_closing &= lifts
            self._laid, self._wire = self._laid + self._wire[1:], []
        if lifts:
            self._is_down = False
            if self._is_closing or self._distance(at, self._laid[0]) < 2 * _NEAR:
                self._close()
        self.update()

    def _close(self) -> None:
        if (
            max(self._distance(self._view.map(QPointF(*at)), self._laid[0]) for at in self._laid)
            > 3 * _NEAR
        ):
            outline, self._laid = self._laid + self._find_wire(self._laid[-1], self._laid[0]), []
            self.marked.emit(Marking(outline))

    def _in_image(self, at: QPointF) -> Point:
        point = self._view.inverted()[0].map(at)
        return point.x(), point.y()

    def _distance(self, at: QPointF, anchor: Point) -> float:
        return QtCore.QLineF(at, self._view.map(QPointF(*anchor))).length()
