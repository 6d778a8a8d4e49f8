"""Keeps the overlay and the pen's tool on whichever canvas is active."""

from ..host.document.canvas import Canvas
from ..host.pen.pen_watcher import PenWatcher
from ..pen.tool import Tool
from ..pen.tool_widget import ToolWidget
from ..qt import is_alive
from .overlay import Overlay, Scene


class CanvasWidgets:
    def __init__(self, watcher: PenWatcher) -> None:
        self._watcher = watcher
        self._canvas: Canvas | None = None
        self._widgets: tuple[Overlay, ToolWidget] | None = None

    def show(self, canvas: Canvas | None, scene: Scene, tool: Tool | None) -> None:
        if canvas is not self._canvas:
            self._move_to(canvas)
        self._fill(scene, tool)

    def is_drawing(self) -> bool:
        """Whether the overlay has yet to catch up with its scene."""
        widgets = self._alive()
        return widgets is not None and widgets[0].is_drawing()

    def follow_view(self) -> None:
        for widget in self._alive() or ():
            widget.follow_view()

    def _alive(self) -> tuple[Overlay, ToolWidget] | None:
        """Krita deletes them with their canvas."""
        return self._widgets if self._widgets and is_alive(self._widgets[0]) else None

    def _fill(self, scene: Scene, tool: Tool | None) -> None:
        if widgets := self._alive():
            overlay, tool_widget = widgets
            overlay.show_scene(scene)
            tool_widget.set_tool(tool)

    def _move_to(self, canvas: Canvas | None) -> None:
        self._fill(Scene(), None)
        for widget in self._alive() or ():
            widget.deleteLater()
        self._canvas, self._widgets = canvas, None
        if canvas is not None and is_alive(canvas.widget):
            self._widgets = (Overlay(canvas), ToolWidget(canvas, self._watcher))
