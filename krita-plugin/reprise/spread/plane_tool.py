"""Takes the pen to drag the four corners of a plane in perspective."""

from collections.abc import Sequence

from ..pen.tool import PenEvent, Phase, Tool
from ..qt import QPointF, Qt, QtCore, QtGui

_HANDLE = 7  # the radius of a corner, in the widget's pixels
_GRIP = 40  # how near the pen must come to take one
_GRID = 4  # parts along each side
_GRID_OPACITY = 0.45
_SQUARE = [QPointF(x, y) for x, y in ((0, 0), (1, 0), (1, 1), (0, 1))]


class PlaneTool(Tool):
    # The corners in the image's pixels, in order around the plane.
    moved = QtCore.pyqtSignal(list)

    def __init__(self) -> None:
        super().__init__()
        self._corners: list[QPointF] = []
        # The number of the corner that the pen holds, and the way from the pen to it.
        self._held: tuple[int, QPointF] | None = None

    def show_corners(self, corners: Sequence[tuple[float, float]]) -> None:
        if self._held is None:
            self._corners = [QPointF(*corner) for corner in corners]
            self.changed.emit()

    def take(self, event: PenEvent, view: QtGui.QTransform) -> bool:
        if event.is_other_button:
            return False
        if event.phase == Phase.PRESS and self._corners:
            ways = [view.map(corner) - event.at for corner in self._corners]
            nearest = min(range(len(ways)), key=lambda number: ways[number].manhattanLength())
            self._held = (
                (nearest, ways[nearest]) if ways[nearest].manhattanLength() < _GRIP else None
            )
        elif self._held is not None:
            number, way = self._held
            self._corners[number] = view.inverted()[0].map(event.at + way)
            self._held = None if event.phase == Phase.RELEASE else self._held
            self.moved.emit([(corner.x(), corner.y()) for corner in self._corners])
        return True

    def draw(self, painter: QtGui.QPainter, view: QtGui.QTransform, color: QtGui.QColor) -> None:
        corners, plane = QtGui.QPolygonF(list(map(view.map, self._corners))), QtGui.QTransform()
        painter.setPen(QtGui.QPen(color, 2))
        painter.drawPolygon(corners)
        if QtGui.QTransform.quadToQuad(QtGui.QPolygonF(_SQUARE), corners, plane):
            painter.setOpacity(_GRID_OPACITY)
            for share in (step / _GRID for step in range(1, _GRID)):
                painter.drawLine(plane.map(QtCore.QLineF(share, 0, share, 1)))
                painter.drawLine(plane.map(QtCore.QLineF(0, share, 1, share)))
            painter.setOpacity(1)
        painter.setBrush(Qt.GlobalColor.white)
        for corner in self._corners:
            painter.drawEllipse(view.map(corner), _HANDLE, _HANDLE)

    def reset(self) -> None:
        self._held = None
