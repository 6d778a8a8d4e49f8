"""Paints many like marks by painting a few, and placing copies of those.

Krita takes milliseconds over each stroke, however small. Ghosts are copies of a few models, so in
a large fill many are the same to within a pixel.
"""

import math
from collections.abc import Hashable, Sequence

from ..native import Stroke
from ..qt import QRect, Qt, QtCore, QtGui
from ..qt.images import image_bytes
from .brush import Brush
from .brush_renderer import BrushRenderer, pad_count
from .patch import Patch
from .scratchpad import BYTES_PER_PIXEL

_FEWEST = 100  # strokes; and copies are worth the trouble only if under this share are painted
_WORTHWHILE = 0.65
_LARGEST = 200  # pixels, of a mark with its brush
# Marks are alike if their ends and middles agree to within this share of the brush, and these
# bounds in pixels.
_TOLERANCE, _TOLERANCES = 0.5, (1.0, 3.0)
# A copy moves by whole pixels, which would show in a dot. So dots differ by their part of a pixel.
_PHASES = 3
_MARGIN = 4  # pixels around a mark's brush
_SAME = 2  # levels of 255
_Format = QtGui.QImage.Format


def stamp(
    strokes: Sequence[Stroke], areas: Sequence[QRect], renderer: BrushRenderer
) -> list[Patch] | None:
    """The ink in each area; or None if the strokes or the brush do not allow copies."""
    brush = Brush(renderer.view)
    if len(strokes) < _FEWEST or brush.mode() != "normal" or not brush.settings().may_repeat():
        return None
    kinds = list(map(_kind_of, strokes))
    models = dict(zip(kinds, strokes, strict=True))
    if len(models) > _WORTHWHILE * len(strokes) or max(map(_side_of, models.values())) > _LARGEST:
        return None
    *painted, (one, _), (other, _) = _painted([*models.values(), strokes[0], strokes[0]], renderer)
    if not _are_alike_and_whole(one, other):
        return None
    pictures = dict(zip(models, painted, strict=True))
    sheets = [QtGui.QImage(area.size(), _Format.Format_ARGB32_Premultiplied) for area in areas]
    for sheet, area in zip(sheets, areas, strict=True):
        sheet.fill(Qt.GlobalColor.transparent)
        painter, (left, top, right, bottom) = QtGui.QPainter(sheet), area.getCoords()
        for stroke, kind in zip(strokes, kinds, strict=True):
            x, y = stroke.middle()
            if left <= x <= right and top <= y <= bottom:
                picture, middle = pictures[kind]
                painter.drawImage(
                    round(x - left - middle.x()), round(y - top - middle.y()), picture
                )
        painter.end()
    inks = (image_bytes(sheet.convertToFormat(_Format.Format_ARGB32)) for sheet in sheets)
    return list(map(Patch, areas, inks))


def _kind_of(stroke: Stroke) -> Hashable:
    count, (x, y) = stroke.sample_count(), stroke.middle()
    cell = max(_TOLERANCES[0], min(_TOLERANCE * stroke.size, _TOLERANCES[1]))
    places = (stroke.sample(index) for index in (0, count // 4, count - 1 - count // 4, count - 1))
    shape = tuple(
        (round((a - x) / cell), round((b - y) / cell), round(16 * p)) for a, b, p, _ in places
    )
    is_dot = not any(right or down for right, down, _ in shape)
    phase = (int(_PHASES * (x % 1)), int(_PHASES * (y % 1))) if is_dot else None
    return count, stroke.size, stroke.color, stroke.began, shape, phase


def _side_of(stroke: Stroke) -> int:
    left, top, right, bottom = stroke.bounds()
    return math.ceil(max(right - left, bottom - top) + 2 * (stroke.size + _MARGIN))


def _painted(
    strokes: Sequence[Stroke], renderer: BrushRenderer
) -> list[tuple[QtGui.QImage, QtCore.QPointF]]:
    """A picture of each, with the place of its middle sample there."""
    side, count = max(map(_side_of, strokes)) | 1, pad_count(len(strokes))
    columns = math.isqrt(len(strokes) // count) + 1
    # A square of cells for each scratchpad, side by side. They get the strokes by turns.
    areas = [QRect(i * columns * side, 0, columns * side, columns * side) for i in range(count)]
    cells, moved = [], []
    for number, stroke in enumerate(strokes):
        (row, column), area = divmod(number // count, columns), areas[number % count]
        cells.append(QRect(column * side, row * side, side, side))
        centre, (left, top, right, bottom) = area.topLeft() + cells[-1].center(), stroke.bounds()
        moved.append(
            stroke.moved(centre.x() - (left + right) // 2, centre.y() - (top + bottom) // 2)
        )
    with renderer.rendered(moved, areas) as (inks, _):
        sheets = [
            Patch(*each).image().convertToFormat(_Format.Format_ARGB32_Premultiplied)
            for each in zip(areas, inks, strict=True)
        ]
    return [
        (
            sheets[i % count].copy(cell),
            QtCore.QPointF(*stroke.middle())
            - QtCore.QPointF(areas[i % count].topLeft() + cell.topLeft()),
        )
        for i, (cell, stroke) in enumerate(zip(cells, moved, strict=True))
    ]


def _are_alike_and_whole(one: QtGui.QImage, other: QtGui.QImage) -> bool:
    """A grain that is tied to the canvas, a random dab or a wide scatter rules copies out."""
    ours, theirs = image_bytes(one), image_bytes(other)
    inner = image_bytes(one.copy(one.rect().adjusted(2, 2, -2, -2)))
    is_whole = sum(inner[3::BYTES_PER_PIXEL]) == sum(ours[3::BYTES_PER_PIXEL]) > 0
    differences = (abs(a - b) for a, b in zip(ours, theirs, strict=True))
    return is_whole and (ours == theirs or max(differences) <= _SAME)
