"""Shows the ghosts over the canvas. They are never in the document.

Ghosts are drawn once into a picture. When the view moves, that picture moves with it at once, and
a sharp one is drawn in slices of time short enough that the pen never waits.
"""

import time
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..host.canvas import Canvas
from ..native import Stroke
from ..qt import QPointF, Qt, QtCore, QtGui, QtWidgets, chain

_SLICE = 0.003  # seconds
_LIGHTEST_TOUCH = 0.3  # the share of the brush's size that a ghost keeps at no pressure
_SOLID = 0.85  # the share of a brush's size that looks solid: dabs have soft edges
_THINNEST = 1.0  # widget pixels


class _Picture(NamedTuple):
    pixmap: QtGui.QPixmap
    image_to_widget: QtGui.QTransform


class _Ghost(NamedTuple):
    path: QtGui.QPolygonF
    width: float
    color: QtGui.QColor

    @classmethod
    def of(cls, stroke: Stroke) -> "_Ghost":
        samples = list(stroke.samples())
        pressure = sum(sample[2] for sample in samples) / len(samples)
        path = QtGui.QPolygonF([QPointF(x, y) for x, y, _, _ in samples])
        return cls(
            path, _SOLID * stroke.size * max(pressure, _LIGHTEST_TOUCH), QtGui.QColor(*stroke.color)
        )


class Overlay(QtWidgets.QWidget):
    def __init__(self, canvas: Canvas) -> None:
        super().__init__(canvas.widget)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setAttribute(Qt.WidgetAttribute.WA_NoSystemBackground)
        self.canvas = canvas
        self._strokes: Sequence[Stroke] = ()
        self._ghosts: list[_Ghost] = []
        self._tint: QtGui.QColor | None = None
        self._opacity = 1.0
        self._view = QtGui.QTransform()
        self._picture: _Picture | None = None
        self._drawing: Iterator[None] | None = None
        self._timer = QtCore.QTimer(self)
        self._timer.timeout.connect(self._draw_some)
        for bar in canvas.scroll_bars:
            bar.valueChanged.connect(self._follow_soon)
        self.hide()

    def show_ghosts(
        self, strokes: Sequence[Stroke], tint: QtGui.QColor | None, opacity: float
    ) -> None:
        """Shows the strokes in `tint`, or else in their own colours."""
        if (strokes, tint, opacity) == (self._strokes, self._tint, self._opacity):
            return
        if strokes is not self._strokes:
            self._ghosts = []
        self._strokes, self._tint, self._opacity = strokes, tint, opacity
        self._picture = self._drawing = None
        self.setVisible(bool(strokes))
        self.follow_view()

    def follow_view(self) -> None:
        """Catches up with the canvas's size, zoom, pan, rotation and mirror."""
        if not self._strokes:
            return
        view, area = self.canvas.image_to_widget(), self.canvas.widget.rect()
        if (view, area) != (self._view, self.geometry()) or not (self._picture or self._drawing):
            self._view = view
            self.setGeometry(area)
            if self._drawing is None:
                self._drawing = self._draw()
                self._draw_some()
            self.update()

    def paintEvent(self, _: QtGui.QPaintEvent) -> None:
        if self._picture is None:
            return
        painter = QtGui.QPainter(self)
        painter.setOpacity(self._opacity)
        painter.setTransform(chain(self._picture.image_to_widget.inverted()[0], self._view))
        painter.drawPixmap(0, 0, self._picture.pixmap)
        painter.end()

    def _follow_soon(self) -> None:
        # The bars move before the rest of the view has.
        QtCore.QTimer.singleShot(0, self.follow_view)

    def _draw_some(self) -> None:
        deadline = time.perf_counter() + _SLICE
        for _ in self._drawing or ():
            if time.perf_counter() > deadline:
                self._timer.start()
                return
        self._drawing = None
        self._timer.stop()

    def _draw(self) -> Iterator[None]:
        """Draws pictures, a ghost a step, until one is of the present view."""
        view, size = None, None
        while (view, size) != (self._view, self.size()):
            view, size, ratio = self._view, self.size(), self.devicePixelRatioF()
            pixmap = QtGui.QPixmap(size * ratio)
            pixmap.setDevicePixelRatio(ratio)
            pixmap.fill(Qt.GlobalColor.transparent)
            painter = QtGui.QPainter(pixmap)
            try:
                yield from self._trace(painter, view)
            finally:
                painter.end()
            self._picture = _Picture(pixmap, view)
            self.update()

    def _trace(self, painter: QtGui.QPainter, view: QtGui.QTransform) -> Iterator[None]:
        painter.setRenderHint(QtGui.QPainter.RenderHint.Antialiasing)
        painter.setTransform(view)
        thinnest = _THINNEST / abs(view.determinant()) ** 0.5
        pen = QtGui.QPen()
        pen.setCapStyle(Qt.PenCapStyle.RoundCap)
        pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
        for number, stroke in enumerate(self._strokes):
            if number == len(self._ghosts):
                self._ghosts.append(_Ghost.of(stroke))
            path, width, color = self._ghosts[number]
            pen.setColor(self._tint or color)
            pen.setWidthF(max(width, thinnest))
            painter.setPen(pen)
            if path.boundingRect().isNull():
                painter.drawPoint(path.first())
            else:
                painter.drawPolyline(path)
            yield
