"""Paints strokes with the current preset on a hidden scratchpad, which makes no undo steps."""

import math
from collections.abc import Sequence

from krita import Scratchpad, View

from ..native import Stroke
from ..qt import QEvent, QPointF, QRect, Qt, QtCore, QtGui, QtWidgets, class_name
from ..qt.event_loop import call_later
from ..qt.images import image_bytes
from ..qt.input_events import send_pen

BYTES_PER_PIXEL = 4

# Paint may land this many brush sizes, plus some pixels, from the path: scatter and soft edges.
_REACH_SIZES, _REACH_PIXELS = 2, 32
# A brush's texture is tied to the canvas's origin. Most patterns repeat within this many pixels.
_GRAIN = 512
# The scratchpad gives back only the bounds of its ink. These pixels, at its origin, locate them.
_ORIGIN_MARKER = bytes.fromhex("01fe7fff fe0180ff 7f8001ff 80fe7fff")
# Beyond the origin, a stroke in a square of this side marks the end of the work.
_END_MARKER_SIDE = 32
_LINGER_MS = 2000  # ample for the end marker itself to end
_PAUSE_MS = 200  # between strokes, for brushes that respond to speed


def area_around(strokes: Sequence[Stroke]) -> QRect:
    """The pixels that the strokes may touch."""
    area = QtCore.QRectF()
    for stroke in strokes:
        left, top, right, bottom = stroke.bounds()
        reach = _REACH_SIZES * stroke.size + _REACH_PIXELS
        path = QtCore.QRectF(QPointF(left, top), QPointF(right, bottom))
        area = area.united(path.adjusted(-reach, -reach, reach, reach))
    return area.toAlignedRect()


class HiddenScratchpad:
    """Holds `area` of the canvas in 8-bit sRGB, starting from `beneath` or from nothing."""

    def __init__(self, view: View, area: QRect, beneath: bytes | None) -> None:
        def origin(edge: int) -> int:
            return math.floor((edge - 1) / _GRAIN) * _GRAIN

        self._origin = QtCore.QPoint(origin(area.x()), origin(area.y()))
        self._area = area.translated(-self._origin)
        self._end_marker = QRect(
            -2 * _END_MARKER_SIDE, -2 * _END_MARKER_SIDE, _END_MARKER_SIDE, _END_MARKER_SIDE
        )
        self._clock = 0

        clear = QtGui.QColor(0, 0, 0, 0)
        self._pad = Scratchpad(view, clear)
        self._pad.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        self._pad.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        self._pad.setUpdatesEnabled(False)
        self._pad.setModeManually(True)
        self._pad.setMode("painting")
        (getattr(self._pad, "setCanvasZoomLink", None) or self._pad.linkCanvasZoom)(False)
        self._pad.setFillColor(clear)
        self._pad.loadScratchpadImage(self._sheet(beneath))
        children = self._pad.findChildren(QtWidgets.QWidget)
        self._surface = next(child for child in children if class_name(child) == "KisScratchPad")

    def paint(self, stroke: Stroke, tilt: tuple[int, int]) -> None:
        """Queues a stroke in the current size and colour. Krita paints it on other threads."""
        left, top = self._origin.x(), self._origin.y()
        readings = [(QPointF(x - left, y - top), force, at) for x, y, force, at in stroke.samples()]
        self._draw(readings, tilt)

    def mark_end(self) -> None:
        """Queues a last stroke, outside the picture. Use a small, plain brush."""
        middle = QPointF(self._end_marker.center())
        self._draw([(middle + QPointF(step, 0), 1.0, 0.0) for step in range(4)], (0, 0))

    def finished(self) -> bytes | None:
        """The picture, once the end marker shows: strokes are painted in order."""
        sheet = self._pad.copyScratchpadImageData()
        origin = image_bytes(sheet).find(_ORIGIN_MARKER)
        if origin < 0:
            raise RuntimeError("the brush painted too far from its stroke")
        top, left = divmod(origin // BYTES_PER_PIXEL, sheet.width())
        if not any(image_bytes(sheet.copy(self._end_marker.translated(left, top)))):
            return None
        return image_bytes(sheet.copy(self._area.translated(left, top)))

    def close(self) -> None:
        """After `mark_end`, frees the scratchpad once it is done: sooner would crash Krita."""
        if self.finished() is None:
            call_later(_LINGER_MS, self.close)
        else:
            call_later(_LINGER_MS, lambda: self._pad.deleteLater())

    def _sheet(self, beneath: bytes | None) -> QtGui.QImage:
        width, height = self._area.right() + 1, self._area.bottom() + 1
        pixels = bytearray(width * height * BYTES_PER_PIXEL)
        pixels[: len(_ORIGIN_MARKER)] = _ORIGIN_MARKER
        if beneath is not None:
            # Row by row: QPainter would premultiply, and so alter half-transparent pixels.
            span = self._area.width() * BYTES_PER_PIXEL
            for row in range(self._area.height()):
                start = ((self._area.y() + row) * width + self._area.x()) * BYTES_PER_PIXEL
                pixels[start : start + span] = beneath[row * span : (row + 1) * span]
        return QtGui.QImage(bytes(pixels), width, height, QtGui.QImage.Format.Format_ARGB32).copy()

    def _draw(
        self, readings: Sequence[tuple[QPointF, float, float]], tilt: tuple[int, int]
    ) -> None:
        kind, now = QEvent.Type.TabletPress, self._clock
        for at, pressure, elapsed in readings:
            now = self._clock + max(round(elapsed), 0)
            send_pen(self._surface, kind, at, pressure, now, tilt)
            kind = QEvent.Type.TabletMove
        send_pen(self._surface, QEvent.Type.TabletRelease, readings[-1][0], 0.0, now, tilt)
        self._clock = now + _PAUSE_MS
