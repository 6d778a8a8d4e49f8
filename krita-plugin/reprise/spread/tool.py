"""Takes the pen while it spreads: a drag brushes, one that closes is a lasso, and a tap fills."""

import math

from ..host.pen.pen_watcher import PenWatcher
from ..host.pen.pressure_curve import pressure_curve
from ..language import tr
from ..native import Dab, Target, TargetKind
from ..pen.drag import DragCollector
from ..pen.tool import PenEvent, Tool
from ..qt import QPointF, Qt, QtCore, QtGui
from ..settings import SettingsStore
from .cursor import cursor_area, draw_cursor
from .loop import Loop
from .scrub import Scrub

WIDTHS = (8, 500)  # of the brush, in the widget's pixels
_TAP = 7  # widget pixels that the pen may slide in a tap
_ON_LINE = 3  # a tap within so many of them of a line means the line, and not the shape beside it
# Between these pressures the density is the artist's own. It falls to 0, and rises to the most.
_USUAL_PRESSURES = (0.4, 0.65)
_MOST_DENSITY = 2.5
_LASSO_OPACITY = 0.2
_ALONG = 0.5  # a sweep that sets out within this sine of the lines goes along them


def density_at(pressure: float) -> float:
    light, firm = _USUAL_PRESSURES
    if pressure < light:
        return float((max(pressure, 0) / light) ** 1.5)
    return float(_MOST_DENSITY ** (max(min(pressure, 1) - firm, 0) / (1 - firm)))


class SpreadTool(Tool):
    # A path comes in pieces, as the pen moves. A lasso comes whole, and takes their place.
    pointed = QtCore.pyqtSignal(Target)
    banner = tr("Spread is on: the pen places ghosts, and does not paint")

    def __init__(self, watcher: PenWatcher, settings: SettingsStore) -> None:
        super().__init__()
        self._watcher, self._settings = watcher, settings
        self._drag, self._loop = DragCollector(), Loop()
        self._scrub = Scrub(self._width())
        # In image pixels: a narrower sweep is one row wide.
        self._row_width = 0.0
        # Of the motifs, if they are lines; and whether the sweep set out along those.
        self._angle: float | None = None
        self._is_lengthwise = self._has_set_out = False
        self._dabs: list[Dab] = []
        # How many of them have been announced as pieces of a path.
        self._told = 0
        self._is_resizing = self._has_moved = self._keeps_angle = False
        self._pointer: QPointF | None = None
        self._dirty: QtCore.QRect | None = None

    def is_down(self) -> bool:
        return bool(self._drag.events)

    def set_rows(self, row_width: float, angle: float | None) -> None:
        self._angle = angle
        if row_width != self._row_width:
            self._row_width = row_width
            self.changed.emit()

    def turns_strokes(self, view: QtGui.QTransform) -> bool:
        """Whether the sweep that is under way does, or else the next one."""
        is_shading = self._scrub.has_turned_back or self._is_lengthwise
        is_one_row = self._image_width(view) < self._row_width and not is_shading
        return is_one_row or self._settings.current.spread_turns

    def take(self, event: PenEvent, view: QtGui.QTransform) -> bool:
        # With the space bar held, a drag is Krita's: to pan, to zoom or to turn the canvas.
        if not self.is_down() and Qt.Key.Key_Space in self._watcher.held_keys:
            return False
        is_wanted, count = self._drag.wants(event), len(self._drag.events)
        ring, was_closed = self._ring(), self._loop.is_closed
        if not self.is_down():
            self._is_resizing = Qt.Key.Key_Shift in self._watcher.held_keys
            self._scrub = Scrub(self._width())
        is_over = bool(self._drag.take(event))
        is_new = len(self._drag.events) > count
        if is_new and self._is_resizing:
            self._resize()
        elif not self._is_resizing or not self.is_down():
            self._pointer = event.at
            if is_new:
                self._follow(event, view)
        if is_over:
            self._finish()
        is_local = not is_over and not self._loop.is_closed and not was_closed
        self._dirty = ring.united(self._ring()) if is_local else None
        return is_wanted

    def take_dirty_area(self) -> QtCore.QRect | None:
        return self._dirty

    def draw(self, painter: QtGui.QPainter, view: QtGui.QTransform, color: QtGui.QColor) -> None:
        if self._loop.is_closed:
            painter.setPen(QtGui.QPen(color, 1))
            painter.setBrush(QtGui.QColor(*color.getRgb()[:3], round(255 * _LASSO_OPACITY)))
            painter.drawPolygon(self._loop.corners, Qt.FillRule.WindingFill)
        elif self._pointer is not None:
            if self._has_moved:
                painter.setPen(QtGui.QPen(color, 1))
                painter.drawPolyline(self._loop.corners)
            draw_cursor(painter, self._pointer, self._width(), color, self.turns_strokes(view))

    def leave(self) -> None:
        self._pointer = None
        self.changed.emit()

    def reset(self) -> None:
        """A path that is cut short ends where it is."""
        self._drag.reset()
        self._loop, self._pointer = Loop(), None
        if self._has_moved:
            self._finish()
        self._dabs = []

    def _width(self) -> int:
        return max(WIDTHS[0], min(self._settings.current.spread_width, WIDTHS[1]))

    def _image_width(self, view: QtGui.QTransform) -> float:
        return self._width() / math.sqrt(abs(view.determinant()))

    def _pixel(self) -> float:
        """One of the widget's, in those of the image, as the gesture began."""
        return self._dabs[0].width / self._width() if self._dabs else 0

    def _ring(self) -> QtCore.QRect:
        if self._pointer is None:
            return QtCore.QRect()
        return cursor_area(self._pointer, self._width())

    def _resize(self) -> None:
        """Shift and a drag to the side, as for Krita's brushes."""
        places = [event.at.x() for event in self._drag.events[-2:]]
        width = self._width() + round(2 * (places[-1] - places[0]))
        self._settings.change(spread_width=max(WIDTHS[0], min(width, WIDTHS[1])))

    def _follow(self, event: PenEvent, view: QtGui.QTransform) -> None:
        at, width = view.inverted()[0].map(event.at), self._image_width(view)
        has_pressure = event.is_tablet and self._settings.current.spread_pressure
        self._dabs.append(
            Dab(
                at.x(),
                at.y(),
                width,
                density_at(pressure_curve()(event.pressure)) if has_pressure else 1,
            )
        )
        self._loop.add(event.at)
        self._scrub.add(event.at)
        travel = QtCore.QLineF(self._drag.events[0].at, event.at).length()
        if self._angle is not None and travel > _TAP and not self._has_set_out:
            heading = math.atan2(at.y() - self._dabs[0].y, at.x() - self._dabs[0].x)
            self._is_lengthwise = abs(math.sin(heading - self._angle)) < _ALONG
        self._has_set_out |= travel > 3 * _TAP
        self._keeps_angle = not self.turns_strokes(view)
        self._has_moved |= travel > _TAP
        if self._has_moved:
            piece, self._told = self._piece(), len(self._dabs)
            self.pointed.emit(piece._replace(is_unfinished=True))

    def _piece(self) -> Target:
        """A path that has gained nothing but its end still needs a point."""
        dabs = self._dabs[self._told :] or self._dabs[-1:]
        stays_inside = self._settings.current.spread_stays_inside
        return Target(TargetKind.PATH, dabs, stays_inside, keeps_angle=self._keeps_angle)

    def _finish(self) -> None:
        target = self._piece()
        if self._loop.is_closed:
            target = Target(TargetKind.LASSO, self._dabs, target.stays_inside)
        elif not self._has_moved:
            target = Target(TargetKind.POINT, self._dabs[:1], line_reach=_ON_LINE * self._pixel())
        self._dabs, self._told, self._loop, self._has_moved = [], 0, Loop(), False
        self._scrub.has_turned_back = self._is_lengthwise = self._has_set_out = False
        if target.dabs:
            self.pointed.emit(target)
