"""The parts of the canvas that strokes may touch, so that the work follows the ink."""

from collections.abc import Sequence

from ...native import Stroke, gathered
from ...qt import QRect, QtCore

# Paint may land this many brush sizes, plus some pixels, from the path: scatter and soft edges.
_REACH_SIZES, _REACH_PIXELS = 2, 32
# Strokes that begin in one square of this side share an area. It bounds the work of merging.
CELL = 256


def reach_of(stroke: Stroke) -> QtCore.QRectF:
    left, top, right, bottom = stroke.bounds()
    reach = _REACH_SIZES * stroke.size + _REACH_PIXELS
    return QtCore.QRectF(
        left - reach, top - reach, right - left + 2 * reach, bottom - top + 2 * reach
    )


def area_around(strokes: Sequence[Stroke]) -> QRect:
    area = QtCore.QRectF()
    for stroke in strokes:
        area = area.united(reach_of(stroke))
    return area.toAlignedRect()


def areas_around(strokes: Sequence[Stroke]) -> list[QRect]:
    """They do not overlap, and each stroke lies in one."""
    areas: list[QRect] = []
    for cell in gathered(strokes, CELL):
        area = reach_of(cell).toAlignedRect()
        while met := next((other for other in areas if other.intersects(area)), None):
            areas.remove(met)
            area = area.united(met)
        areas.append(area)
    return areas


def area_of(stroke: Stroke, areas: Sequence[QRect]) -> int:
    """The number of the one that the stroke lies in."""
    x, y, _, _ = stroke.sample(0)
    return next(i for i, area in enumerate(areas) if area.contains(int(x), int(y)))


def cropped(pixels: bytes, area: QRect, part: QRect) -> bytes:
    """Of pixels of any depth that fill `area`, those in a part of it."""
    if part == area:
        return pixels
    span = len(pixels) // area.height()
    size = span // area.width()
    first = (part.y() - area.y()) * span + (part.x() - area.x()) * size
    starts = range(first, first + part.height() * span, span)
    return b"".join(pixels[start : start + part.width() * size] for start in starts)
