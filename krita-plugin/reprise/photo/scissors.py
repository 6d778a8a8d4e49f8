"""Intelligent scissors: an outline, from anchor to anchor, that clings to the photo's edges."""

from collections.abc import Callable
from functools import partial

from ..native import Marking, Point
from ..pen.state import PenState
from ..pen.tool import PenEvent, Phase, Tool
from ..qt import QPointF, QtCore, QtGui
from ..qt.event_loop import call_soon

_NEAR = 10  # widget pixels within which a tap is on an anchor
_STRIDE = 50  # widget pixels of dragging between anchors


class Scissors(Tool):
    """Each tap lays an anchor, and so does dragging. It ends at the first, or on a double tap.

    While it `takes_taps`, a tap that comes first is the whole marking.
    """

    def __init__(
        self,
        pen: PenState,
        find_wire: Callable[[Point, Point], list[Point]],
        takes_taps: Callable[[], bool] = lambda: False,
    ) -> None:
        super().__init__()
        self._pen, self._find_wire, self._takes_taps = pen, find_wire, takes_taps
        # The outline up to the last anchor, and from there to the pen.
        self._laid: list[Point] = []
        self._wire: list[Point] = []
        self._is_tablet = self._is_down = self._is_closing = False

    def take(self, event: PenEvent, view: QtGui.QTransform) -> bool:
        if event.phase == Phase.PRESS and not self._laid:
            self._laid = [_in_image(event.at, view)]
            self._is_tablet, self._is_down, self._is_closing = event.is_tablet, True, False
        elif self._laid and event.is_tablet == self._is_tablet:
            self._extend(event, view)
        return not event.is_other_button

    def draw(self, painter: QtGui.QPainter, view: QtGui.QTransform, color: QtGui.QColor) -> None:
        if not self._laid:
            return
        path = QtGui.QPolygonF([view.map(QPointF(*at)) for at in self._laid + self._wire])
        # Two tones, so that it shows on any photo.
        for tone, width in ((QtGui.QColor("white"), 4), (color, 2)):
            painter.setPen(QtGui.QPen(tone, width))
            painter.drawPolyline(path)
            painter.drawEllipse(path.first(), _NEAR / 2, _NEAR / 2)

    def reset(self) -> None:
        self._laid, self._wire, self._is_down = [], [], False

    def _extend(self, event: PenEvent, view: QtGui.QTransform) -> None:
        from_last, lifts = _distance(event.at, self._laid[-1], view), event.phase == Phase.RELEASE
        if event.phase == Phase.PRESS:
            self._is_down, self._is_closing = True, from_last < _NEAR
        self._wire = self._find_wire(self._laid[-1], _in_image(event.at, view))
        if lifts or (self._is_down and from_last > _STRIDE):
            self._is_closing &= lifts
            self._laid, self._wire = self._laid + self._wire[1:], []
        if lifts:
            self._is_down = False
            if self._is_closing or _distance(event.at, self._laid[0], view) < 2 * _NEAR:
                self._close(view)

    def _close(self, view: QtGui.QTransform) -> None:
        first = view.map(QPointF(*self._laid[0]))
        if max(_distance(first, point, view) for point in self._laid) > 3 * _NEAR:
            outline, self._laid = self._laid + self._find_wire(self._laid[-1], self._laid[0]), []
            call_soon(partial(self._pen.take, Marking(outline)))
        elif self._takes_taps():
            tap, self._laid = self._laid[:1], []
            call_soon(partial(self._pen.take, Marking(tap)))


def _in_image(at: QPointF, view: QtGui.QTransform) -> Point:
    point = view.inverted()[0].map(at)
    return point.x(), point.y()


def _distance(at: QPointF, point: Point, view: QtGui.QTransform) -> float:
    """From a place in the widget to a point of the image, in the widget's pixels."""
    return QtCore.QLineF(at, view.map(QPointF(*point))).length()
