"""The sun that the artist drags around the last area."""

import math

from ..pen.tool import PenEvent, Phase, Tool
from ..qt import QPointF, Qt, QtCore, QtGui

# In the widget's pixels: the radius of its disc, how far its rays reach, how near the pen must come
# to take it, and how far it keeps from the area.
_DISC, _RAYS, _GRIP, _MARGIN = 9, (13, 19), 26, 34
_RAY_COUNT = 8
_YELLOW, _BROWN = QtGui.QColor(255, 200, 40), QtGui.QColor(150, 90, 0)


class Sun(Tool):
    # In radians, clockwise from the top of the image.
    moved = QtCore.pyqtSignal(float)
    # The pen has taken hold of it.
    taken = QtCore.pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self._angle: float | None = None
        self._area = QtCore.QRectF()
        # Where the pen holds it, and where it was last drawn.
        self._held: QPointF | None = None
        self.place: QPointF | None = None

    def show_over(self, area: QtCore.QRectF, angle: float | None) -> None:
        """With no `angle`, it is put away."""
        if (area, angle) != (self._area, self._angle):
            self._area, self._angle = area, angle
            if angle is None:
                self.place = self._held = None
            if self._held is None:
                self.changed.emit()

    def take(self, event: PenEvent, view: QtGui.QTransform) -> bool:
        if event.phase == Phase.PRESS and self.place is not None:
            is_near = QtCore.QLineF(self.place, event.at).length() < _GRIP
            self._held = event.at if is_near else None
            if is_near:
                self.taken.emit()
        if self._held is None or event.is_other_button:
            return False
        self._held = None if event.phase == Phase.RELEASE else event.at
        way = view.inverted()[0].map(event.at) - self._area.center()
        self.moved.emit(math.atan2(way.x(), -way.y()))
        return True

    def draw(self, painter: QtGui.QPainter, view: QtGui.QTransform, _: QtGui.QColor) -> None:
        if self._angle is None:
            return
        centre, room = view.map(self._area.center()), QtCore.QRectF(painter.window())
        self.place = at = self._held or _within(self._beside_area(self._angle, view), room)
        if self._held is not None:
            painter.setPen(QtGui.QPen(_BROWN, 1, Qt.PenStyle.DashLine))
            painter.drawLine(at, centre)
        turns = (math.tau * ray / _RAY_COUNT for ray in range(_RAY_COUNT))
        ways = [QPointF(math.cos(turn), math.sin(turn)) for turn in turns]
        for color, width in ((_BROWN, 4), (_YELLOW, 2)):
            painter.setPen(QtGui.QPen(color, width, cap=Qt.PenCapStyle.RoundCap))
            painter.setBrush(color)
            painter.drawEllipse(at, _DISC, _DISC)
            for way in ways:
                painter.drawLine(at + way * _RAYS[0], at + way * _RAYS[1])

    def reset(self) -> None:
        self._held = None

    def _beside_area(self, angle: float, view: QtGui.QTransform) -> QPointF:
        radius = max(self._area.width(), self._area.height()) / 2
        far = radius + _MARGIN / math.sqrt(abs(view.determinant()))
        return view.map(self._area.center() + QPointF(math.sin(angle), -math.cos(angle)) * far)


def _within(point: QPointF, room: QtCore.QRectF) -> QPointF:
    inner = room.adjusted(_GRIP, _GRIP, -_GRIP, -_GRIP)
    x, y = min(point.x(), inner.right()), min(point.y(), inner.bottom())
    return QPointF(max(x, inner.left()), max(y, inner.top()))
