"""Shows the ghosts over the canvas. They are never in the document.

Ghosts are drawn once into a picture. When the view moves, that picture moves with it at once, and
a sharp one is drawn in slices of time short enough that the pen never waits.
"""

import time
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..host.canvas import Canvas
from ..native import Stroke
from ..qt import Qt, QtCore, QtGui, QtWidgets, chain
from ..qt.event_loop import Timer
from ..qt.images import polygon
from .underlay import Underlay, draw_path, round_pen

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
        return cls(
            polygon(stroke),
            _SOLID * stroke.size * max(pressure, _LIGHTEST_TOUCH),
            QtGui.QColor(*stroke.color),
        )


class Scene(NamedTuple):
    strokes: Sequence[Stroke] = ()
    # With none, the ghosts have their own colours.
    tint: QtGui.QColor | None = None
    opacity: float = 1.0
    underlay: Underlay = Underlay()

    def is_empty(self) -> bool:
        return not self.strokes and self.underlay.fill is None and self.underlay.picture is None


class Overlay(QtWidgets.QWidget):
    def __init__(self, canvas: Canvas) -> None:
        super().__init__(canvas.widget)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setAttribute(Qt.WidgetAttribute.WA_NoSystemBackground)
        self.canvas = canvas
        self._scene = Scene()
        self._ghosts: list[_Ghost] = []
        self._view, self._bounds = QtGui.QTransform(), QtCore.QRectF()
        self._picture: _Picture | None = None
        self._drawing: Iterator[None] | None = None
        self._next_slice = Timer(self, 0, self._draw_some)
        self._after_scroll = Timer(self, 0, self.follow_view)
        for bar in canvas.scroll_bars:
            bar.valueChanged.connect(self._follow_soon)
        self.hide()

    def show_scene(self, scene: Scene) -> None:
        """The last picture stays until the new one is whole, so that nothing flickers."""
        if scene == self._scene:
            return
        if scene.strokes is not self._scene.strokes:
            self._ghosts = []
        self._scene, self._drawing = scene, None
        self.setVisible(not scene.is_empty())
        if scene.is_empty():
            self._picture = None
        self.follow_view(is_outdated=True)

    def follow_view(self, is_outdated: bool = False) -> None:
        """Catches up with the canvas's size, zoom, pan, rotation and mirror."""
        if self._scene.is_empty():
            return
        view, area = self.canvas.image_to_widget(), self.canvas.widget.rect()
        if (view, area) != (self._view, self.geometry()) or is_outdated:
            self._view, self._bounds = view, QtCore.QRectF(self.canvas.document.bounds())
            self.setGeometry(area)
            if self._drawing is None:
                self._drawing = self._draw()
                self._draw_some()
            self.update()

    def paintEvent(self, _: QtGui.QPaintEvent) -> None:
        if self._picture is None:
            return
        painter = QtGui.QPainter(self)
        painter.setTransform(chain(self._picture.image_to_widget.inverted()[0], self._view))
        painter.drawPixmap(0, 0, self._picture.pixmap)
        painter.end()

    def _follow_soon(self) -> None:
        # The bars move before the rest of the view has.
        self._after_scroll.start()

    def _draw_some(self) -> None:
        deadline = time.perf_counter() + _SLICE
        for _ in self._drawing or ():
            if time.perf_counter() > deadline:
                self._next_slice.start()
                return
        self._drawing = None
        self._next_slice.stop()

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
        strokes, tint, opacity, underlay = self._scene
        pixel, pen = abs(view.determinant()) ** -0.5, round_pen()
        for number, stroke in enumerate(strokes):
            if number == len(self._ghosts):
                self._ghosts.append(_Ghost.of(stroke))
            path, width, color = self._ghosts[number]
            pen.setColor(tint or color)
            pen.setWidthF(max(width, _THINNEST * pixel))
            painter.setPen(pen)
            draw_path(painter, path)
            yield
        # Faded together, so that they are no darker where they cross.
        painter.setCompositionMode(QtGui.QPainter.CompositionMode.CompositionMode_DestinationIn)
        painter.resetTransform()
        painter.fillRect(self.rect(), QtGui.QColor(0, 0, 0, round(255 * opacity)))
        painter.setTransform(view)
        yield from underlay.draw(painter, self._bounds, pixel)
