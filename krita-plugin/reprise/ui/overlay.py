"""Shows the ghosts over the canvas. They are never in the document."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from ..host.document.canvas import Canvas
from ..native import Stroke, begins_with
from ..qt import Qt, QtCore, QtGui, QtWidgets
from ..qt.event_loop import Timer
from .ghost_drawing import GhostDrawing, GhostLook
from .sliced_picture import SlicedPicture
from .underlay import Underlay


class Scene(NamedTuple):
    strokes: Sequence[Stroke] = ()
    look: GhostLook = GhostLook()
    opacity: float = 1.0
    underlay: Underlay = Underlay()

    def is_empty(self) -> bool:
        return not self.strokes and self.underlay.is_empty()


class Overlay(QtWidgets.QWidget):
    def __init__(self, canvas: Canvas) -> None:
        super().__init__(canvas.widget)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setAttribute(Qt.WidgetAttribute.WA_NoSystemBackground)
        self.canvas = canvas
        self._scene, self._view = Scene(), QtGui.QTransform()
        self._drawing: GhostDrawing | None = None
        self._underlay, self._ghosts = SlicedPicture(self), SlicedPicture(self)
        self._after_scroll = Timer(self, 0, self.follow_view)
        for bar in canvas.scroll_bars:
            bar.valueChanged.connect(self._follow_soon)
        self.hide()

    def is_drawing(self) -> bool:
        return self._underlay.is_drawing() or self._ghosts.is_drawing()

    def show_scene(self, scene: Scene) -> None:
        before, self._scene = self._scene, scene
        if scene.is_empty() != before.is_empty():
            self.setVisible(not scene.is_empty())
            self.follow_view()
        if scene.opacity != before.opacity:
            self.update()
        if scene.underlay != before.underlay:
            steps = partial(scene.underlay.steps, QtCore.QRectF(self.canvas.document.bounds()))
            self._underlay.replace(None if scene.underlay.is_empty() else steps)
        if scene.strokes is not before.strokes or scene.look != before.look:
            self._show_ghosts(scene.strokes, scene.look)

    def follow_view(self) -> None:
        """Catches up with the canvas's size, zoom, pan, rotation and mirror."""
        if self._scene.is_empty():
            return
        view, area = self.canvas.image_to_widget(), self.canvas.widget.rect()
        if (view, area) != (self._view, self.geometry()):
            self._view = view
            self.setGeometry(area)
            self._underlay.set_view(view)
            self._ghosts.set_view(view)
            self.update()

    def paintEvent(self, _: QtGui.QPaintEvent) -> None:
        painter = QtGui.QPainter(self)
        self._underlay.paint(painter)
        # Faded together, so that they are no darker where they cross.
        painter.setOpacity(self._scene.opacity)
        self._ghosts.paint(painter)
        painter.end()

    def _show_ghosts(self, strokes: Sequence[Stroke], look: GhostLook) -> None:
        drawing = self._drawing
        if drawing and drawing.look == look and begins_with(strokes, drawing.strokes):
            drawing.strokes = strokes
            self._ghosts.resume()
        elif strokes or drawing:
            self._drawing = GhostDrawing(strokes, look) if strokes else None
            self._ghosts.replace(self._drawing.steps if self._drawing else None)

    def _follow_soon(self) -> None:
        # The bars move before the rest of the view has.
        self._after_scroll.start()
