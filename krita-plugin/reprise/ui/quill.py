"""Takes the pen while it draws ink: a thin line follows it, and the stroke appears as it lifts."""

from typing import Any

from ..host.canvas import Canvas
from ..host.patch import Patch
from ..host.pen import Gesture, PenWatcher
from ..native import Stroke
from ..qt import QEvent, QPointF, Qt, QtCore, QtGui, position
from .marker import Marker

_INK = (32, 32, 32)
_SLENDERNESS = 0.04  # of a path's ghost: its width for its size


class Quill(Marker):
    drawn = QtCore.pyqtSignal(Stroke)

    def __init__(self, canvas: Canvas, pen: PenWatcher) -> None:
        super().__init__(canvas)
        self._pen = pen
        self._readings: list[tuple[QPointF, float, int]] = []
        self._wet: Patch | None = None

    def show_wet(self, patch: Patch) -> None:
        """Shows a stroke at once, until it is on the layer."""
        self._wet = patch
        self.repaint()

    def dry(self) -> None:
        self._wet = None
        self.update()

    def paintEvent(self, _: QtGui.QPaintEvent) -> None:
        painter = QtGui.QPainter(self)
        painter.setRenderHint(QtGui.QPainter.RenderHint.Antialiasing)
        painter.setPen(QtGui.QPen(self.palette().highlight(), 2))
        painter.drawPolyline(QtGui.QPolygonF(self._points))
        if self._wet is not None:
            painter.setRenderHint(QtGui.QPainter.RenderHint.SmoothPixmapTransform)
            painter.setTransform(self._view)
            painter.drawImage(self._wet.area.topLeft(), self._wet.image())
        painter.end()

    def _take(self, event: Any, press: QEvent.Type, release: QEvent.Type) -> None:
        # With a key held, a drag is Krita's: to pan, to zoom or to turn the canvas.
        if not self._points and Qt.Key.Key_Space in self._pen.held_keys:
            event.ignore()
            return
        count = len(self._points)
        super()._take(event, press, release)
        if len(self._points) > count:
            pressure = event.pressure() if self._is_pen else 1.0
            self._readings[count:] = [(position(event), pressure, event.timestamp())]

    def _finish(self) -> None:
        to_image, _ = self._canvas.image_to_widget().inverted()
        path = Stroke.of(Gesture(self._readings, (0, 0)).samples(to_image), 1, _INK)
        left, top, right, bottom = path.bounds()
        size = max(_SLENDERNESS * max(right - left, bottom - top), 1)
        self._points = []
        self.drawn.emit(path._replace(size=size, began=self._readings[0][2]))
