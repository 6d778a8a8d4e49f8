"""The tool for most gestures: a brush over strokes, or a lasso around them."""

from functools import partial

from ..native import Marking
from ..qt import QPointF, Qt, QtCore, QtGui
from ..qt.event_loop import call_soon
from .drag import DragCollector
from .state import PenState
from .tool import PenEvent, Tool

_WIDTH = 22  # of the brush, in the widget's pixels
_CLOSED = 0.2  # a drag is a lasso when its ends are within this share of its length
_NARROWEST = 10  # and when it is wider than this, in the widget's pixels
_OPACITY = 0.35


class MarkingTool(Tool):
    def __init__(self, pen: PenState) -> None:
        super().__init__()
        self._pen, self._drag = pen, DragCollector()
        pen.switched.connect(lambda _: self.changed.emit())

    def take(self, event: PenEvent, view: QtGui.QTransform) -> bool:
        is_wanted = self._drag.wants(event)
        if points := [each.at for each in self._drag.take(event)]:
            to_image, _ = view.inverted()
            width = 0.0 if _is_lasso(points) else _WIDTH * abs(to_image.determinant()) ** 0.5
            marking = Marking([(at.x(), at.y()) for at in map(to_image.map, points)], width)
            # Not at once, so that no painting runs inside the gesture's last event.
            call_soon(partial(self._pen.take, marking))
        return is_wanted

    def draw(self, painter: QtGui.QPainter, view: QtGui.QTransform, color: QtGui.QColor) -> None:
        painter.setOpacity(_OPACITY)
        for earlier in self._pen.markings:
            points = [view.map(QPointF(*point)) for point in earlier.points]
            _draw(painter, points, not earlier.width, color)
        if points := self._drag.points():
            _draw(painter, points, _is_lasso(points), color)

    def reset(self) -> None:
        self._drag.reset()


def _is_lasso(points: list[QPointF]) -> bool:
    path = QtGui.QPainterPath()
    path.addPolygon(QtGui.QPolygonF(points))
    gap, size = QtCore.QLineF(points[0], points[-1]), path.boundingRect().size()
    return gap.length() < _CLOSED * path.length() and min(size.width(), size.height()) > _NARROWEST


def _draw(
    painter: QtGui.QPainter, points: list[QPointF], is_lasso: bool, color: QtGui.QColor
) -> None:
    round_ends = (Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin)
    painter.setPen(QtGui.QPen(color, 2 if is_lasso else _WIDTH, *round_ends))
    painter.setBrush(color)
    if is_lasso:
        painter.drawPolygon(QtGui.QPolygonF(points), Qt.FillRule.WindingFill)
    elif len(points) == 1:
        painter.drawPoint(points[0])
    else:
        painter.drawPolyline(QtGui.QPolygonF(points))
