"""Lies over the canvas while one of our tools has the pen, so that Krita's tools see nothing."""

from typing import Any

from ..host.document.canvas import Canvas
from ..host.pen.pen_watcher import PenWatcher
from ..qt import QEvent, QPointF, Qt, QtCore, QtGui, QtWidgets
from ..qt.input_events import clock, is_from_finger, position
from .tool import PenEvent, Phase, Tool

_PADDING = 12  # pixels beside the banner's text
_PHASES = {
    QEvent.Type.TabletPress: Phase.PRESS,
    QEvent.Type.MouseButtonPress: Phase.PRESS,
    QEvent.Type.MouseButtonDblClick: Phase.PRESS,
    QEvent.Type.TabletRelease: Phase.RELEASE,
    QEvent.Type.MouseButtonRelease: Phase.RELEASE,
}


class ToolWidget(QtWidgets.QWidget):
    """The wheel passes through, and so does any event that the tool leaves."""

    def __init__(self, canvas: Canvas, watcher: PenWatcher) -> None:
        super().__init__(canvas.widget)
        self.setAttribute(Qt.WidgetAttribute.WA_NoSystemBackground)
        # Hovering stops here too, or the brush's outline would follow the pen.
        self.setMouseTracking(True)
        self.setTabletTracking(True)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self._canvas, self._watcher = canvas, watcher
        # A press of the mouse waits for the next event, which may show it to be a pen's early echo.
        self._held_press: PenEvent | None = None
        self._tool: Tool | None = None
        self._view, self._pressed_at = QtGui.QTransform(), QPointF()
        self.hide()

    def set_tool(self, tool: Tool | None) -> None:
        if tool is self._tool:
            return
        if self._tool is not None:
            self._tool.changed.disconnect(self._repaint)
            self._tool.reset()
        self._tool, self._held_press = tool, None
        self.setVisible(tool is not None)
        if tool is not None:
            tool.changed.connect(self._repaint)
            self.raise_()
            self.follow_view()
            self.update()

    def follow_view(self) -> None:
        # Only on a change: a repaint here would repaint the canvas, and so call this again.
        if self.isVisible():
            view, area = self._canvas.image_to_widget(), self._canvas.widget.rect()
            if (view, area) != (self._view, self.geometry()):
                self._view = view
                self.setGeometry(area)
                self.update()

    def mousePressEvent(self, event: Any) -> None:
        self._pass_on(event)

    def mouseMoveEvent(self, event: Any) -> None:
        self._pass_on(event)

    def mouseReleaseEvent(self, event: Any) -> None:
        self._pass_on(event)

    def tabletEvent(self, event: Any) -> None:
        self._pass_on(event)

    def leaveEvent(self, _: QEvent) -> None:
        if self._tool is not None:
            self._tool.leave()

    def paintEvent(self, _: QtGui.QPaintEvent) -> None:
        if self._tool is not None:
            painter = QtGui.QPainter(self)
            painter.setRenderHint(QtGui.QPainter.RenderHint.Antialiasing)
            self._draw_banner(painter, self._tool.banner)
            self._tool.draw(painter, self._view, self.palette().highlight().color())
            painter.end()

    def _draw_banner(self, painter: QtGui.QPainter, text: str) -> None:
        place = self.fontMetrics().boundingRect(text).adjusted(-_PADDING, -2, _PADDING, 2)
        place.moveTopLeft(QtCore.QPoint((self.width() - place.width()) // 2, 0))
        painter.fillRect(place, self.palette().highlight())
        painter.setPen(self.palette().highlightedText().color())
        painter.drawText(place, Qt.AlignmentFlag.AlignCenter, text)

    def _pass_on(self, event: Any) -> None:
        tool, watcher = self._tool, self._watcher
        if tool is None or is_from_finger(event) or watcher.echoes.is_echo(event):
            return
        pen, held, self._held_press = _pen_event(event), self._held_press, None
        if pen.phase == Phase.PRESS:
            # Krita's canvas would take the focus, and with it the undo key.
            self._canvas.widget.setFocus(Qt.FocusReason.MouseFocusReason)
            watcher.is_tools_drag = True
        is_panning = Qt.Key.Key_Space in watcher.held_keys
        if pen.phase == Phase.PRESS and not (pen.is_tablet or is_panning):
            self._held_press = pen
        else:
            if held is not None and not pen.is_tablet:
                self._give(tool, held)
            event.setAccepted(self._give(tool, pen))

    def _give(self, tool: Tool, pen: PenEvent) -> bool:
        # A drag stays in the tile that it began in.
        if pen.phase == Phase.PRESS:
            self._pressed_at = pen.at
        is_used = tool.take(pen, self._canvas.tile_to_widget(self._pressed_at))
        dirty = tool.take_dirty_area()
        self.update(self.rect() if dirty is None else dirty)
        return is_used

    def _repaint(self) -> None:
        self.repaint()


def _pen_event(event: Any) -> PenEvent:
    left, is_tablet = Qt.MouseButton.LeftButton, isinstance(event, QtGui.QTabletEvent)
    buttons = event.button() | event.buttons()
    return PenEvent(
        _PHASES.get(event.type(), Phase.MOVE) if event.button() == left else Phase.MOVE,
        position(event),
        event.pressure() if is_tablet else 1.0,
        clock(),
        is_tablet,
        is_other_button=bool(buttons and not buttons & left),
    )
