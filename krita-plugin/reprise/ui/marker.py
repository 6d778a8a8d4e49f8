"""Takes the pen for one gesture that paints nothing: a brush over strokes, or a lasso."""

from typing import Any

from ..host.canvas import Canvas
from ..native import Marking
from ..qt import QEvent, QPointF, Qt, QtCore, QtGui, QtWidgets, position

_WIDTH = 22  # of the brush, in the widget's pixels
_CLOSED = 0.2  # a gesture is a lasso when its ends are within this share of its length
_OPACITY = 0.35
_STEP = 2  # widget pixels between the points that are kept


class Marker(QtWidgets.QWidget):
    """Lies over the canvas, so Krita's tools see nothing. Other buttons and the wheel pass."""

    marked = QtCore.pyqtSignal(Marking)

    def __init__(self, canvas: Canvas) -> None:
        super().__init__(canvas.widget)
        self.setAttribute(Qt.WidgetAttribute.WA_NoSystemBackground)
        # Hovering stops here too, or the brush's outline would follow the pen.
        self.setMouseTracking(True)
        self.setTabletTracking(True)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self._canvas = canvas
        self._points: list[QPointF] = []
        self._is_pen = False
        self._view = QtGui.QTransform()
        self._earlier: Marking | None = None
        self.hide()

    def begin(self, earlier: Marking | None) -> None:
        """Waits for a gesture, and shows the `earlier` one that it goes with."""
        self._earlier = earlier
        self.show()
        self.raise_()
        self.follow_view()
        self.update()

    def end(self) -> None:
        self._points = []
        self.hide()

    def follow_view(self) -> None:
        # Only on a change: a repaint here would repaint the canvas, and so call this again.
        if self.isVisible():
            view, area = self._canvas.image_to_widget(), self._canvas.widget.rect()
            if (view, area) != (self._view, self.geometry()):
                self._view = view
                self.setGeometry(area)
                self.update()

    def mousePressEvent(self, event: Any) -> None:
        self._take(event, QEvent.Type.MouseButtonPress, QEvent.Type.MouseButtonRelease)

    def mouseMoveEvent(self, event: Any) -> None:
        self.mousePressEvent(event)

    def mouseReleaseEvent(self, event: Any) -> None:
        self.mousePressEvent(event)

    def tabletEvent(self, event: Any) -> None:
        self._take(event, QEvent.Type.TabletPress, QEvent.Type.TabletRelease)

    def paintEvent(self, _: QtGui.QPaintEvent) -> None:
        painter = QtGui.QPainter(self)
        painter.setRenderHint(QtGui.QPainter.RenderHint.Antialiasing)
        painter.setOpacity(_OPACITY)
        if self._earlier is not None:
            points = [self._view.map(QPointF(*point)) for point in self._earlier.points]
            self._trace(painter, points, not self._earlier.width)
        if self._points:
            self._trace(painter, self._points, self._is_lasso())
        painter.end()

    def _take(self, event: Any, press: QEvent.Type, release: QEvent.Type) -> None:
        is_pen, left = press == QEvent.Type.TabletPress, Qt.MouseButton.LeftButton
        buttons = event.button() | event.buttons()
        is_ours = bool(self._points) or buttons & left or not buttons
        event.setAccepted(bool(is_ours))
        if event.type() == press and event.button() == left and not self._points:
            self._points, self._is_pen = [position(event)], is_pen
        elif self._points and is_pen == self._is_pen:
            if event.type() == release and event.button() == left:
                self._finish()
            elif (position(event) - self._points[-1]).manhattanLength() >= _STEP:
                self._points.append(position(event))
        self.update()

    def _is_lasso(self) -> bool:
        path = QtGui.QPainterPath()
        path.addPolygon(QtGui.QPolygonF(self._points))
        gap, size = QtCore.QLineF(self._points[0], self._points[-1]), path.boundingRect().size()
        return gap.length() < _CLOSED * path.length() and min(size.width(), size.height()) > _WIDTH

    def _finish(self) -> None:
        to_image, _ = self._canvas.image_to_widget().inverted()
        width = 0.0 if self._is_lasso() else _WIDTH * abs(to_image.determinant()) ** 0.5
        points, self._points = [to_image.map(point) for point in self._points], []
        self.marked.emit(Marking([(point.x(), point.y()) for point in points], width))

    def _trace(self, painter: QtGui.QPainter, points: list[QPointF], is_lasso: bool) -> None:
        color = self.palette().highlight()
        round_ends = (Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin)
        painter.setPen(QtGui.QPen(color, 2 if is_lasso else _WIDTH, *round_ends))
        painter.setBrush(color)
        if is_lasso:
            painter.drawPolygon(QtGui.QPolygonF(points), Qt.FillRule.WindingFill)
        elif len(points) == 1:
            painter.drawPoint(points[0])
        else:
            painter.drawPolyline(QtGui.QPolygonF(points))
