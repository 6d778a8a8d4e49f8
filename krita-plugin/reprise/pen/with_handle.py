"""A tool with a handle on the canvas, which the pen can take hold of instead."""

from ..qt import QtCore, QtGui
from .tool import PenEvent, Tool


class WithHandle(Tool):
    def __init__(self, tool: Tool, handle: Tool) -> None:
        """The `handle` leaves all events but those of a drag that begins on it."""
        super().__init__()
        self._tool, self._handle, self._is_held = tool, handle, False
        self.banner = tool.banner
        for part in (tool, handle):
            part.changed.connect(self.changed)

    def take(self, event: PenEvent, view: QtGui.QTransform) -> bool:
        self._is_held = self._handle.take(event, view)
        return self._is_held or self._tool.take(event, view)

    def draw(self, painter: QtGui.QPainter, view: QtGui.QTransform, color: QtGui.QColor) -> None:
        if not self._is_held:
            self._tool.draw(painter, view, color)
        self._handle.draw(painter, view, color)

    def take_dirty_area(self) -> QtCore.QRect | None:
        return None if self._is_held else self._tool.take_dirty_area()

    def leave(self) -> None:
        self._tool.leave()

    def reset(self) -> None:
        self._is_held = False
        self._tool.reset()
        self._handle.reset()
