"""Paints strokes with the current preset on a hidden scratchpad, which makes no undo steps."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from krita import Scratchpad

from ...native import Sample, Stroke
from ...qt import QEvent, QPointF, QRect, Qt, QtCore, QtGui, QtWidgets, class_name
from ...qt.event_loop import call_later
from ...qt.images import image_bytes
from ...qt.input_events import Pose, send_pen, timestamp_setter
from ..application import setting_changed
from ..document.canvas import Canvas
from ..pen.poses import Poses
from ..pen.smoothing import BASIC, SETTING, STABILIZER, WEIGHTED, smoothing_type
from .areas import area_of
from .replay import Replay

BYTES_PER_PIXEL = 4

# A brush's texture is tied to the canvas's origin. Most patterns repeat within this many pixels.
_GRAIN = 512
_SHELF = 4096  # pixels: areas lie side by side in rows of about this width
# The scratchpad gives back only the bounds of its ink. These pixels, at its origin, locate them.
_ORIGIN_MARKER = bytes.fromhex("01fe7fff fe0180ff 7f8001ff 80fe7fff")
# A last stroke in this square marks the end of the work. Its stripes show any colour.
_END_MARKER = QRect(16, 8, 24, 24)
_STRIPES = bytes.fromhex("000000ff ffffffff")
_LINGER_MS, _MOST_LINGERS = 2000, 300  # ample for the end marker itself to end


class Hand(NamedTuple):
    """How the artist has held the pen, and in what view they drew their last stroke."""

    poses: Poses = Poses()
    # Brushes respond to the pen's speed on the screen.
    zoom: float = 1.0
    # From the image to the screen, with no zoom and no pan.
    turn: QtGui.QTransform = QtGui.QTransform()


class HiddenScratchpad:
    """Holds some `areas` of the canvas in 8-bit sRGB, starting from `beneath` or from nothing."""

    def __init__(
        self,
        canvas: Canvas,
        areas: Sequence[QRect],
        beneath: Sequence[bytes] | None,
        has_grain: bool,
    ) -> None:
        self._areas, self._places = areas, _packed(areas, _GRAIN if has_grain else 1)
        self._clock = 0.0

        clear = QtGui.QColor(0, 0, 0, 0)
        # It reads these once. Our strokes are smoothed already, and arrive far faster than drawn.
        kind = BASIC if smoothing_type() in (WEIGHTED, STABILIZER) else smoothing_type()
        with (
            setting_changed(SETTING, str(kind), str(BASIC)),
            setting_changed(
                "useTimestampsForBrushSpeed", "true" if timestamp_setter() else "false", "false"
            ),
        ):
            self._pad = Scratchpad(canvas._view, clear)
        self._pad.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        self._pad.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        self._pad.setModeManually(True)
        self._pad.setMode("painting")
        (getattr(self._pad, "setCanvasZoomLink", None) or self._pad.linkCanvasZoom)(False)
        self._pad.setFillColor(clear)
        self._pad.loadScratchpadImage(self._sheet(beneath))
        children = self._pad.findChildren(QtWidgets.QWidget)
        self._surface = next(child for child in children if class_name(child) == "KisScratchPad")
        self._unmarked = self._end_marker()

    def paint(self, stroke: Stroke, hand: Hand) -> Replay:
        """In the size and colour that are current as it begins. Krita paints on other threads."""
        number = area_of(stroke, self._areas)
        shift = self._places[number].topLeft() - self._areas[number].topLeft()
        right, down = shift.x(), shift.y()
        readings = [
            (QPointF(x + right, y + down), force, at) for x, y, force, at in _samples_of(stroke)
        ]
        return self._draw(readings, hand.poses.along(stroke.began, len(readings)), hand.zoom)

    def mark_end(self) -> None:
        """Queues a last stroke, outside the picture. Use a small, plain brush."""
        left = QPointF(_END_MARKER.center()) - QPointF(6, 0)
        readings = [(left + QPointF(step, 0), 1.0, 20.0 * step) for step in range(12)]
        for _ in self._draw(readings, [Pose()] * len(readings), 1):
            pass

    def is_finished(self) -> bool:
        """Whether the end marker shows: strokes are painted in order."""
        return bool(self._end_marker() != self._unmarked)

    def pixels(self) -> list[bytes]:
        """Of each area."""
        sheet = self._pad.copyScratchpadImageData()
        # Only paint that has strayed above the sheet moves its origin down.
        origin = image_bytes(sheet.copy(0, 0, sheet.width(), _GRAIN)).find(_ORIGIN_MARKER)
        if origin < 0:
            raise RuntimeError("the brush painted too far from its stroke")
        top, left = divmod(origin // BYTES_PER_PIXEL, sheet.width())
        return [image_bytes(sheet.copy(place.translated(left, top))) for place in self._places]

    def close(self, lingers: int = _MOST_LINGERS) -> None:
        """After `mark_end`, frees the scratchpad once it is done: sooner would crash Krita."""
        if self.is_finished() or not lingers:
            call_later(_LINGER_MS, lambda: self._pad.deleteLater())
        else:
            call_later(_LINGER_MS, lambda: self.close(lingers - 1))

    def _end_marker(self) -> QtGui.QImage:
        """A look at this square alone. A copy of the sheet would take the painting's time."""
        return self._surface.grab(_END_MARKER).toImage()

    def _sheet(self, beneath: Sequence[bytes] | None) -> QtGui.QImage:
        places = [_END_MARKER, *(self._places if beneath else ())]
        width = max(place.right() for place in places) + 1
        height = max(place.bottom() for place in places) + 1
        stripes = _STRIPES * (_END_MARKER.width() * _END_MARKER.height() // 2)
        sheet = bytearray(width * height * BYTES_PER_PIXEL)
        sheet[: len(_ORIGIN_MARKER)] = _ORIGIN_MARKER
        # Row by row: QPainter would premultiply, and so alter half-transparent pixels.
        for place, pixels in zip(places, [stripes, *(beneath or ())], strict=True):
            span, rows = place.width() * BYTES_PER_PIXEL, memoryview(pixels)
            for row in range(place.height()):
                start = ((place.y() + row) * width + place.x()) * BYTES_PER_PIXEL
                sheet[start : start + span] = rows[row * span : (row + 1) * span]
        return QtGui.QImage(bytes(sheet), width, height, QtGui.QImage.Format.Format_ARGB32).copy()

    def _draw(
        self, readings: Sequence[tuple[QPointF, float, float]], poses: Sequence[Pose], zoom: float
    ) -> Replay:
        """The pen is lifted even if the replay is closed early."""
        began, (at, pressure, first), pose = self._clock, readings[0], poses[0]

        def send(kind: QEvent.Type, pressure: float) -> None:
            send_pen(self._surface, kind, at, pressure, round(self._clock), pose)

        send(QEvent.Type.TabletPress, pressure)
        try:
            steps = zip(pairwise(readings), poses[1:], strict=True)
            for ((_, _, before), (place, pressure, now)), own_pose in steps:
                yield now - before
                pose = own_pose
                at, self._clock = place, max(began + (now - first) / zoom, self._clock)
                send(QEvent.Type.TabletMove, pressure)
        finally:
            send(QEvent.Type.TabletRelease, 0.0)
        # Krita takes the mean time between events, so the pause is as long as the others.
        self._clock += (self._clock - began) / len(readings)


def _samples_of(stroke: Stroke) -> list[Sample]:
    """Of only two samples, Krita's smoothing makes a dot. So a line gets a third."""
    samples = list(stroke.samples())
    if len(samples) == 2 and math.dist(samples[0][:2], samples[1][:2]) > stroke.size:
        x, y, pressure, moment = ((one + other) / 2 for one, other in zip(*samples, strict=True))
        samples.insert(1, (x, y, pressure, moment))
    return samples


def _packed(areas: Sequence[QRect], grain: int) -> list[QRect]:
    """A place on the sheet for each, as many pixels past a multiple of `grain` as on the canvas."""
    places: list[QRect] = []
    left, top = 0, _END_MARKER.bottom() + _END_MARKER.top()
    for area in areas:
        if left and left + area.width() > _SHELF:
            left, top = 0, max(place.bottom() for place in places) + 1
        corner = QtCore.QPoint(left + (area.x() - left) % grain, top + (area.y() - top) % grain)
        places.append(QRect(corner, area.size()))
        left = places[-1].right() + 1
    return places
