"""Shows a painting at any zoom, and takes markings on it."""

from typing import Any

from ..native import Stroke
from ..qt import QPointF, Qt, QtCore, QtGui, QtWidgets
from ..qt.images import polygon
from ..qt.input_events import position

_MARKING, _OUTLINE = QtGui.QColor(40, 140, 255), QtGui.QColor(255, 50, 70)
_ZOOMS = (0.02, 16)
_NOTCH = 120  # of a wheel, in Qt's units


class PaintingView(QtWidgets.QGraphicsView):
    """The scene's units are the painting's pixels."""

    marked = QtCore.pyqtSignal(Stroke)

    def __init__(self) -> None:
        super().__init__()
        self.setScene(QtWidgets.QGraphicsScene(self))
        hints = QtGui.QPainter.RenderHint
        self.setRenderHints(hints.Antialiasing | hints.SmoothPixmapTransform)
        self.viewport().setCursor(Qt.CursorShape.CrossCursor)
        self.markings: list[Stroke] = []
        self.outlines: list[Stroke] = []
        self._points: list[QPointF] = []
        self._grip: QPointF | None = None

    def show_painting(self, image: QtGui.QImage, width: int) -> None:
        """`image` may be a reduction of a painting that is `width` pixels wide."""
        self.markings, self.outlines = [], []
        self.scene().clear()
        item = self.scene().addPixmap(QtGui.QPixmap.fromImage(image))
        item.setTransformationMode(Qt.TransformationMode.SmoothTransformation)
        item.setScale(width / image.width())
        self.setSceneRect(item.sceneBoundingRect())
        self.fitInView(self.sceneRect(), Qt.AspectRatioMode.KeepAspectRatio)

    def zoom(self, factor: float) -> None:
        now = self.transform().m11()
        factor = max(_ZOOMS[0], min(now * factor, _ZOOMS[1])) / now
        self.scale(factor, factor)

    def wheelEvent(self, event: Any) -> None:
        self.setTransformationAnchor(self.ViewportAnchor.AnchorUnderMouse)
        self.zoom(1.25 ** (event.angleDelta().y() / _NOTCH))
        self.setTransformationAnchor(self.ViewportAnchor.AnchorViewCenter)

    def mousePressEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._points = [self._place(event)]
        else:
            self._grip = position(event)

    def mouseMoveEvent(self, event: Any) -> None:
        super().mouseMoveEvent(event)
        if self._points:
            self._points.append(self._place(event))
            self.viewport().update()
        elif self._grip is not None:
            shift, self._grip = (self._grip - position(event)).toPoint(), position(event)
            for bar, by in (
                (self.horizontalScrollBar(), shift.x()),
                (self.verticalScrollBar(), shift.y()),
            ):
                bar.setValue(bar.value() + by)

    def mouseReleaseEvent(self, _: Any) -> None:
        points, self._points, self._grip = self._points, [], None
        if points:
            self.marked.emit(Stroke.of(((at.x(), at.y(), 1, 0) for at in points), 1, (0, 0, 0)))
        self.viewport().update()

    def drawBackground(self, painter: QtGui.QPainter, _: QtCore.QRectF) -> None:
        painter.fillRect(self.sceneRect(), Qt.GlobalColor.white)

    def drawForeground(self, painter: QtGui.QPainter, _: QtCore.QRectF) -> None:
        pen = QtGui.QPen(_OUTLINE, 1.5)
        pen.setCosmetic(True)
        painter.setPen(pen)
        for outline in self.outlines:
            painter.drawPolygon(polygon(outline))
        pen.setColor(_MARKING)
        painter.setPen(pen)
        for line in (*map(polygon, self.markings), QtGui.QPolygonF(self._points)):
            painter.drawPolyline(line)

    def _place(self, event: Any) -> QPointF:
        return self.viewportTransform().inverted()[0].map(position(event))
