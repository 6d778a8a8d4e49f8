"""How ghosts look: in their own colour and breadth, with a thin glow that no pencil has."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from ..host.paint.symmetry import shifts_onto
from ..native import Stroke
from ..qt import Qt, QtCore, QtGui
from ..qt.images import polygon
from .underlay import draw_path, pixel_of, round_pen

_LIGHTEST_TOUCH = 0.3  # the share of the brush's size that a ghost keeps at no pressure
_SOLID = 0.85  # the share of a brush's size that looks solid: dabs have soft edges
_THINNEST = 1.0  # widget pixels
_GLOW = 1.3  # widget pixels, on each side
_MOST_TILES = 36

_Mode = QtGui.QPainter.CompositionMode


class GhostLook(NamedTuple):
    tint: QtGui.QColor = QtGui.QColor()
    # Whether they are all in the tint, and have no glow.
    is_tinted: bool = False
    # Whether each stroke is the outline of an area, as a stroke of ink is.
    are_outlines: bool = False
    # The image's size, if it wraps around. They then show in each tile.
    tile: QtCore.QSizeF | None = None


class GhostDrawing:
    """More may be put at the end of `strokes` at any time."""

    def __init__(self, strokes: Sequence[Stroke], look: GhostLook) -> None:
        self.strokes, self.look = strokes, look
        self._shapes: list[tuple[QtGui.QPolygonF, float]] = []

    def steps(self, painter: QtGui.QPainter, number: int) -> Iterator[QtCore.QRectF]:
        """A ghost a step, from the one with this number on."""
        (tint, is_tinted, are_outlines, tile), pixel, pen = (
            self.look,
            pixel_of(painter),
            round_pen(),
        )
        on_show = painter.transform().inverted()[0].mapRect(QtCore.QRectF(painter.viewport()))

        def draw(path: QtGui.QPolygonF, color: QtGui.QColor, width: float, mode: _Mode) -> None:
            pen.setColor(color)
            pen.setWidthF(width)
            painter.setPen(pen)
            painter.setCompositionMode(mode)
            if are_outlines:
                painter.setBrush(color)
                painter.drawPolygon(path, Qt.FillRule.WindingFill)
            else:
                draw_path(painter, path)

        while number < len(self.strokes):
            path, width = self._shape(number)
            width = max(width, _THINNEST * pixel)
            reach = width / 2 + (_GLOW + 1) * pixel
            area = path.boundingRect().adjusted(-reach, -reach, reach, reach)
            if tile is None:
                copies = [path] if area.intersects(on_show) else []
            else:
                shifts = islice(shifts_onto(area, on_show, tile), _MOST_TILES)
                copies, area = [path.translated(*shift) for shift in shifts], on_show
            color = tint if is_tinted else QtGui.QColor(*self.strokes[number].color)
            for copy in copies:
                draw(copy, color, width, _Mode.CompositionMode_SourceOver)
                if not is_tinted:
                    glow = width + 2 * _GLOW * pixel
                    draw(copy, tint, glow, _Mode.CompositionMode_DestinationOver)
            number += 1
            yield area

    def _shape(self, number: int) -> tuple[QtGui.QPolygonF, float]:
        if number == len(self._shapes):
            stroke = self.strokes[number]
            pressure = sum(sample[2] for sample in stroke.samples()) / stroke.sample_count()
            width = _SOLID * stroke.size * max(pressure, _LIGHTEST_TOUCH)
            self._shapes.append((polygon(stroke), 0 if self.look.are_outlines else width))
        return self._shapes[number]
