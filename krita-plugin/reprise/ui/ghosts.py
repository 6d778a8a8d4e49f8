"""Keeps the overlay and the gestures' widgets on whichever canvas is active."""

from typing import Any

from ..autocomplete import Autocomplete
from ..guide import View
from ..host.canvas import Canvas
from ..intent import CUTS, Intent
from ..native import Point
from ..qt import Qt, QtCore, QtGui, is_alive
from .marker import Marker
from .overlay import Overlay, Scene
from .scissors import Scissors
from .underlay import Underlay

_TRACING = 0.35  # the opacity of a photo from a file, over the drawing


class Ghosts(QtCore.QObject):
    def __init__(self, autocomplete: Autocomplete) -> None:
        super().__init__(autocomplete)
        self._autocomplete = autocomplete
        self._canvas: Canvas | None = None
        self._widgets: tuple[Overlay, Marker, Scissors] | None = None
        autocomplete.changed.connect(self._refresh)
        # Krita has no signal for a change of view, but the canvas repaints after each one.
        autocomplete.recorder.pen.repainted.connect(self._follow_view)

    def _refresh(self) -> None:
        autocomplete = self._autocomplete
        if autocomplete.recorder.canvas is not self._canvas:
            self._move_to(autocomplete.recorder.canvas)
        if self._widgets is None or not is_alive(self._widgets[0]):
            return
        overlay, marker, scissors = self._widgets
        overlay.show_scene(self._scene())
        for widget in (marker, scissors):
            if autocomplete.intent != Intent.DRAW and (autocomplete.intent in CUTS) == (
                widget is scissors
            ):
                widget.begin(autocomplete.source)
            else:
                widget.end()

    def _scene(self) -> Scene:
        state, settings, view = (
            self._autocomplete,
            self._autocomplete.settings,
            self._autocomplete.guide.view,
        )
        photo = state.guide.photo
        if photo and view == View.REFERENCE:
            return Scene(underlay=Underlay(None, photo.image, 1))
        underlay = Underlay()
        if view == View.CANVAS:
            image = photo.image if photo and not isinstance(photo.source, str) else None
            underlay = Underlay(state.fill if state.ghosts else None, image, _TRACING)
        tint = QtGui.QColor(settings.tint) if settings.tinted else None
        return Scene(state.ghosts, tint, settings.opacity / 100, underlay)

    def _trace(self, start: Point, end: Point) -> list[Point]:
        photo = self._autocomplete.guide.photo
        return photo.reference.trace(start, end) if photo and photo.reference else [start, end]

    def _move_to(self, canvas: Canvas | None) -> None:
        if self._widgets is not None and is_alive(self._widgets[0]):
            self._widgets[0].show_scene(Scene())
            for widget in self._widgets:
                widget.hide()
                widget.deleteLater()
        self._canvas, self._widgets = canvas, None
        if canvas is not None and is_alive(canvas.widget):
            self._widgets = (Overlay(canvas), Marker(canvas), Scissors(canvas, self._trace))
            # Queued, so that an accept does not run inside the gesture's last event.
            for gesture in self._widgets[1:]:
                marked: Any = gesture.marked
                marked.connect(self._autocomplete.mark, Qt.ConnectionType.QueuedConnection)

    def _follow_view(self) -> None:
        # The view cannot move during a stroke.
        if self._widgets is not None and not self._autocomplete.recorder.pen.is_down:
            for widget in self._widgets:
                widget.follow_view()
