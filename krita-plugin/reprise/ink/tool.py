"""Takes the pen while it draws ink: a thin line follows it, and the stroke appears as it lifts."""

from ..host.paint.patch import Patch
from ..host.pen.pen_watcher import Drag, PenWatcher
from ..language import tr
from ..native import HAND, Stroke
from ..pen.drag import DragCollector
from ..pen.tool import PenEvent, Tool
from ..qt import Qt, QtCore, QtGui

_INK = (32, 32, 32)
_SLENDERNESS = 0.04  # of a path's ghost: its width for its size


class InkTool(Tool):
    drawn = QtCore.pyqtSignal(Stroke)
    banner = tr("Draw in ink is on: the pen paints with the Ink page's strokes")

    def __init__(self, watcher: PenWatcher) -> None:
        super().__init__()
        self._watcher, self._drag = watcher, DragCollector()
        self._pending: Patch | None = None

    def show_pending(self, patch: Patch | None) -> None:
        """Shows a stroke that is not on the layer yet."""
        self._pending = patch
        self.changed.emit()

    def take(self, event: PenEvent, view: QtGui.QTransform) -> bool:
        # With a key held, a drag is Krita's: to pan, to zoom or to turn the canvas.
        if not self._drag.events and Qt.Key.Key_Space in self._watcher.held_keys:
            return False
        is_wanted = self._drag.wants(event)
        if events := self._drag.take(event):
            self.drawn.emit(_path_of(events, view))
        return is_wanted

    def draw(self, painter: QtGui.QPainter, view: QtGui.QTransform, color: QtGui.QColor) -> None:
        painter.setPen(QtGui.QPen(color, 2))
        painter.drawPolyline(QtGui.QPolygonF(self._drag.points()))
        if self._pending is not None:
            painter.setRenderHint(QtGui.QPainter.RenderHint.SmoothPixmapTransform)
            painter.setTransform(view)
            painter.drawImage(self._pending.area.topLeft(), self._pending.image())

    def reset(self) -> None:
        self._drag.reset()


def _path_of(events: list[PenEvent], view: QtGui.QTransform) -> Stroke:
    drag = Drag([(event.at, event.pressure, event.time) for event in events], poses=[])
    path = Stroke.of(drag.samples(view.inverted()[0]), 1, _INK, round(events[0].time))
    left, top, right, bottom = path.bounds()
    return path._replace(size=max(_SLENDERNESS * max(right - left, bottom - top), 1), origin=HAND)
