"""Keeps the overlay and the marker on whichever canvas is active."""

from typing import Any

from ..autocomplete import Autocomplete, Intent
from ..host.canvas import Canvas
from ..qt import Qt, QtCore, QtGui, is_alive
from .marker import Marker
from .overlay import Overlay


class Ghosts(QtCore.QObject):
    def __init__(self, autocomplete: Autocomplete) -> None:
        super().__init__(autocomplete)
        self._autocomplete = autocomplete
        self._canvas: Canvas | None = None
        self._widgets: tuple[Overlay, Marker] | None = None
        autocomplete.changed.connect(self._refresh)
        # Krita has no signal for a change of view, but the canvas repaints after each one.
        autocomplete.recorder.pen.repainted.connect(self._follow_view)

    def _refresh(self) -> None:
        autocomplete, settings = self._autocomplete, self._autocomplete.settings
        if autocomplete.recorder.canvas is not self._canvas:
            self._move_to(autocomplete.recorder.canvas)
        if self._widgets is None or not is_alive(self._widgets[0]):
            return
        overlay, marker = self._widgets
        tint = QtGui.QColor(settings.tint) if settings.tinted else None
        overlay.show_ghosts(autocomplete.ghosts, tint, settings.opacity / 100)
        if autocomplete.intent == Intent.DRAW:
            marker.end()
        else:
            marker.begin(autocomplete.source)

    def _move_to(self, canvas: Canvas | None) -> None:
        if self._widgets is not None and is_alive(self._widgets[0]):
            self._widgets[0].show_ghosts((), None, 0)
            for widget in self._widgets:
                widget.hide()
                widget.deleteLater()
        self._canvas, self._widgets = canvas, None
        if canvas is not None and is_alive(canvas.widget):
            self._widgets = (Overlay(canvas), Marker(canvas))
            # Queued, so that an accept does not run inside the gesture's last event.
            marked: Any = self._widgets[1].marked
            marked.connect(self._autocomplete.mark, Qt.ConnectionType.QueuedConnection)

    def _follow_view(self) -> None:
        # The view cannot move during a stroke.
        if self._widgets is not None and not self._autocomplete.recorder.pen.is_down:
            for widget in self._widgets:
                widget.follow_view()
