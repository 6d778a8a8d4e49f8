"""Keeps the overlay and the gestures' widgets on whichever canvas is active."""

from typing import Any

from ..desk import Desk
from ..guide import View
from ..host.canvas import Canvas
from ..intent import CUTS, Intent
from ..native import Point, Stroke
from ..qt import Qt, QtCore, QtGui, is_alive
from ..turns import in_turn
from .marker import Marker
from .overlay import Overlay, Scene
from .quill import Quill
from .scissors import Scissors
from .underlay import Underlay

_TRACING = 0.35  # the opacity of a photo from a file, over the drawing


class Ghosts(QtCore.QObject):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._desk = desk
        self._canvas: Canvas | None = None
        self._widgets: tuple[Overlay, Marker, Scissors, Quill] | None = None
        self._paths: list[Stroke] = []
        desk.changed.connect(self._refresh)
        # Krita has no signal for a change of view, but the canvas repaints after each one.
        desk.recorder.pen.repainted.connect(self._follow_view)

    def _refresh(self) -> None:
        desk = self._desk
        if desk.recorder.canvas is not self._canvas:
            self._move_to(desk.recorder.canvas)
        if self._widgets is None or not is_alive(self._widgets[0]):
            return
        overlay, marker, scissors, quill = self._widgets
        overlay.show_scene(self._scene())
        if desk.ink.is_on and desk.intent == Intent.DRAW:
            quill.begin(None)
        else:
            quill.end()
        for widget in (marker, scissors):
            if desk.intent != Intent.DRAW and (desk.intent in CUTS) == (widget is scissors):
                widget.begin(desk.source)
            else:
                widget.end()

    def _scene(self) -> Scene:
        state, settings, view = (
            self._desk,
            self._desk.settings,
            self._desk.guide.view,
        )
        photo = state.guide.photo
        if state.pencil.preview is not None:
            return Scene(underlay=Underlay(None, state.pencil.preview, 1))
        if photo and view == View.REFERENCE:
            return Scene(underlay=Underlay(None, photo.image, 1))
        underlay = Underlay()
        if view == View.CANVAS:
            image = photo.image if photo and not isinstance(photo.source, str) else None
            underlay = Underlay(state.fill if state.ghosts else None, image, _TRACING)
        tint = QtGui.QColor(settings.tint) if settings.tinted else None
        return Scene(state.ghosts, tint, settings.opacity / 100, underlay)

    def _trace(self, start: Point, end: Point) -> list[Point]:
        photo = self._desk.guide.photo
        return photo.reference.trace(start, end) if photo and photo.reference else [start, end]

    def _move_to(self, canvas: Canvas | None) -> None:
        if self._widgets is not None and is_alive(self._widgets[0]):
            self._widgets[0].show_scene(Scene())
            for widget in self._widgets:
                widget.hide()
                widget.deleteLater()
        self._canvas, self._widgets = canvas, None
        if canvas is not None and is_alive(canvas.widget):
            quill = Quill(canvas, self._desk.recorder.pen)
            self._widgets = (Overlay(canvas), Marker(canvas), Scissors(canvas, self._trace), quill)
            self._desk.ink.wetted.connect(quill.show_wet)
            signals: list[Any] = [self._widgets[1].marked, self._widgets[2].marked, quill.drawn]
            slots = (self._desk.mark, self._desk.mark, self._ink)
            # Queued, so that no painting runs inside the gesture's last event.
            for signal, slot in zip(signals, slots, strict=True):
                signal.connect(slot, Qt.ConnectionType.QueuedConnection)

    @in_turn
    def _ink(self, path: Stroke) -> None:
        """Paths that end while one is being painted arrive within that call, and wait."""
        self._paths.append(path)
        if len(self._paths) > 1:
            return
        try:
            # The list grows meanwhile.
            for waiting in self._paths:
                self._desk.ink.draw(waiting)
        finally:
            self._paths.clear()
        if self._widgets is not None and is_alive(self._widgets[3]):
            self._widgets[3].dry()

    def _follow_view(self) -> None:
        # The view cannot move during a stroke.
        if self._widgets is not None and not self._desk.recorder.pen.is_down:
            for widget in self._widgets:
                widget.follow_view()
