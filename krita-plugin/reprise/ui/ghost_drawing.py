"""How ghosts look: in their own colour and breadth, with a thin glow that no pencil has."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, partial
from itertools import islice, repeat
from typing import Any, NamedTuple

from ..host.paint.symmetry import shifts_onto
from ..native import PlainInk, Stroke
from ..qt import Qt, QtCore, QtGui, chain
from ..qt.images import polygon
from .specks import Specks
from .underlay import draw_path, pixel_of, round_pen

_LIGHTEST_TOUCH = 0.3  # the share of the brush's size that a ghost keeps at no pressure
_SOLID = 0.85  # the share of a brush's size that looks solid: dabs have soft edges
_THINNEST = 1.0  # widget pixels
_GLOW = 1.3  # widget pixels, on each side
# Widget pixels. Round joins take Qt twice as long, and do not show in a thinner line than this.
_ROUND_FROM = 5
_MOST_TILES = 36
_AT_ONCE = 100  # ghosts that are drawn as plain ink: well under a millisecond
# Widget pixels. A path whose width and height add up to less is drawn as a dot, unless it is broad.
_SPECK, _WIDEST_SPECK = 1.5, 12

_Mode = QtGui.QPainter.CompositionMode


class GhostLook(NamedTuple):
    tint: QtGui.QColor = QtGui.QColor()
    # Whether they are all in the tint, and have no glow.
    is_tinted: bool = False
    # Whether each stroke is the outline of an area, as a stroke of ink is.
    are_outlines: bool = False
    # The image's size, if it wraps around. They then show in each tile.
    tile: QtCore.QSizeF | None = None
    # Draws them with their tone, in place of all that.
    plain_ink: PlainInk | None = None


class GhostDrawing:
    """More may be put at the end of `strokes` at any time."""

    def __init__(self, strokes: Sequence[Stroke], look: GhostLook) -> None:
        self.strokes, self.look = strokes, look
        # Of each ghost so far: the left, top, right and bottom of its path, and its width.
        self._extents: list[tuple[float, ...]] = []
        self._paths: dict[int, QtGui.QPolygonF] = {}

    def steps(self, painter: QtGui.QPainter, number: int) -> Iterator[QtCore.QRectF]:
        """A ghost a step, from the one with this number on."""
        ink = self.look.plain_ink
        return (
            self._plain_steps(ink, painter, number) if ink else self._glowing_steps(painter, number)
        )

    def _plain_steps(
        self, ink: PlainInk, painter: QtGui.QPainter, number: int
    ) -> Iterator[QtCore.QRectF]:
        image: Any = painter.device()
        view, tile = painter.deviceTransform(), self.look.tile
        on_show = view.inverted()[0].mapRect(QtCore.QRectF(image.rect()))
        shifts = (
            shifts_onto(QtCore.QRectF(QtCore.QPointF(), tile), on_show, tile) if tile else [(0, 0)]
        )
        moves = (QtGui.QTransform.fromTranslate(*each) for each in islice(shifts, _MOST_TILES))
        views = [chain(move, view) for move in moves]
        while strokes := self.strokes[number : number + _AT_ONCE]:
            for it in views:
                parts = (it.m11(), it.m12(), it.m21(), it.m22(), it.dx(), it.dy())
                ink.draw(strokes, int(image.constBits()), (image.width(), image.height()), parts)
            number += len(strokes)
            yield from repeat(on_show, len(strokes))

    def _glowing_steps(self, painter: QtGui.QPainter, number: int) -> Iterator[QtCore.QRectF]:
        tint, is_tinted, are_outlines, tile, _ = self.look
        pixel, pen, color_of = pixel_of(painter), round_pen(), cache(QtGui.QColor)
        specks, glow = Specks(painter, pixel), 2 * _GLOW * pixel
        over, under = _Mode.CompositionMode_SourceOver, _Mode.CompositionMode_DestinationOver
        on_show = painter.transform().inverted()[0].mapRect(QtCore.QRectF(painter.viewport()))
        bevel, rounded = Qt.PenJoinStyle.BevelJoin, Qt.PenJoinStyle.RoundJoin

        def draw(path: QtGui.QPolygonF, width: float, color: QtGui.QColor) -> None:
            pen.setColor(color)
            pen.setWidthF(width)
            pen.setJoinStyle(bevel if width < _ROUND_FROM * pixel else rounded)
            painter.setPen(pen)
            if are_outlines:
                painter.setBrush(color)
                painter.drawPolygon(path, Qt.FillRule.WindingFill)
            else:
                draw_path(painter, path)

        while number < len(self.strokes):
            left, top, right, bottom, width = self._extent(number)
            width = max(width, _THINNEST * pixel)
            reach, wide, high = width / 2 + (_GLOW + 1) * pixel, right - left, bottom - top
            area = QtCore.QRectF(left - reach, top - reach, wide + 2 * reach, high + 2 * reach)
            if tile is None:
                shifts: Iterable[tuple[float, float]] = [(0, 0)] if area.intersects(on_show) else []
            else:
                shifts, area = islice(shifts_onto(area, on_show, tile), _MOST_TILES), on_show
            is_speck = wide + high < _SPECK * pixel and width < _WIDEST_SPECK * pixel
            for x, y in shifts:
                if is_speck:
                    mark = partial(specks.draw, x + left + wide / 2, y + top + high / 2)
                else:
                    mark = partial(draw, self._path(number).translated(x, y))
                painter.setCompositionMode(over)
                mark(width, tint if is_tinted else color_of(*self.strokes[number].color))
                if not is_tinted:
                    painter.setCompositionMode(under)
                    mark(width + glow, tint)
            number += 1
            yield area

    def _extent(self, number: int) -> tuple[float, ...]:
        if number == len(self._extents):
            stroke = self.strokes[number]
            values = stroke.values()
            xs, ys, pressures = values[0::4], values[1::4], values[2::4]
            pressure = max(sum(pressures) / len(pressures), _LIGHTEST_TOUCH)
            width = 0 if self.look.are_outlines else _SOLID * stroke.size * pressure
            self._extents.append((min(xs), min(ys), max(xs), max(ys), width))
        return self._extents[number]

    def _path(self, number: int) -> QtGui.QPolygonF:
        if number not in self._paths:
            self._paths[number] = polygon(self.strokes[number])
        return self._paths[number]
