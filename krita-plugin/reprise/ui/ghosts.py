"""Keeps an overlay, with the current ghosts, on whichever canvas is active."""

from ..autocomplete import Autocomplete
from ..qt import QtCore, QtGui, is_alive
from .overlay import Overlay


class Ghosts(QtCore.QObject):
    def __init__(self, autocomplete: Autocomplete) -> None:
        super().__init__(autocomplete)
        self._autocomplete = autocomplete
        self._overlay: Overlay | None = None
        autocomplete.changed.connect(self._refresh)
        # Krita has no signal for a change of view, but the canvas repaints after each one.
        autocomplete.recorder.pen.repainted.connect(self._follow_view)

    def _refresh(self) -> None:
        canvas, settings = self._autocomplete.recorder.canvas, self._autocomplete.settings
        if self._overlay is not None and self._overlay.canvas is not canvas:
            if is_alive(self._overlay):
                self._overlay.show_ghosts((), None, 0)
                self._overlay.deleteLater()
            self._overlay = None
        if canvas is not None and is_alive(canvas.widget):
            self._overlay = self._overlay or Overlay(canvas)
            tint = QtGui.QColor(settings.tint) if settings.tinted else None
            self._overlay.show_ghosts(self._autocomplete.ghosts, tint, settings.opacity / 100)

    def _follow_view(self) -> None:
        # The view cannot move during a stroke.
        if self._overlay is not None and not self._autocomplete.recorder.pen.is_down:
            self._overlay.follow_view()
