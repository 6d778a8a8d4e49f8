"""Paints many like marks by painting a few, and placing copies of those.

Krita takes milliseconds over each stroke, however small. Ghosts are copies of a few models, so in
a large fill many are the same to within a pixel.
"""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple, TypeVar

from ...native import Stroke
from ...qt import QRect, QtCore, QtGui
from ...qt.images import image_bytes
from .batches import Batch
from .brush_renderer import BrushRenderer
from .patch import Patch
from .scratchpad import BYTES_PER_PIXEL
from .tiling import drawn_in_tiles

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
_BETWEEN_REPORTS = 2000  # marks
_NEARLY_DONE = 0.99
_Format = QtGui.QImage.Format
_Mark = TypeVar("_Mark")


class _Models(NamedTuple):
    strokes: list[Stroke]
    # For each mark, the one of these that it is a copy of.
    numbers: list[int]


class _Picture(NamedTuple):
    image: QtGui.QImage
    # The place of the stroke's middle sample in it.
    middle: QtCore.QPointF

    def on(self, stroke: Stroke) -> tuple[QtCore.QPoint, QtGui.QImage]:
        """With the corner at which it covers a stroke of its kind."""
        return (QtCore.QPointF(*stroke.middle()) - self.middle).toPoint(), self.image


@contextmanager
def stamped(strokes: Sequence[Stroke], renderer: BrushRenderer) -> Iterator[list[Patch] | None]:
    """Yields the ink, while the renderer's plain preset is still current.

    Yields None if the strokes or the brush do not allow copies.
    """
    may_copy = len(strokes) >= _FEWEST and renderer.only_adds_paint
    if (
        may_copy
        and renderer.settings.may_repeat()
        and (models := _models_for(strokes, renderer.report))
    ):
        twins = [strokes[0], strokes[0]]
        with _painted([*models.strokes, *twins], renderer) as (*pictures, one, other):
            if _are_alike_and_whole(one.image, other.image):
                pairs = _reporting(
                    zip(models.numbers, strokes, strict=True), renderer.report, _NEARLY_DONE
                )
                copies = (pictures[number].on(stroke) for number, stroke in pairs)
                yield [Patch(*tile) for tile in drawn_in_tiles(copies)]
                return
    yield None


def _reporting(
    marks: Iterable[_Mark], report: Callable[[float], None], share: float
) -> Iterator[_Mark]:
    """A whole panel takes seconds, in which the artist must be able to cancel."""
    for number, mark in enumerate(marks, 1):
        if number % _BETWEEN_REPORTS == 0:
            report(share)
        yield mark


def _models_for(strokes: Sequence[Stroke], report: Callable[[float], None]) -> _Models | None:
    """One of each kind, unless there are too many kinds, or one is too large."""
    kinds = list(map(_kind_of, _reporting(strokes, report, 0)))
    models = dict(zip(kinds, strokes, strict=True))
    if len(models) > _WORTHWHILE * len(strokes) or max(map(_side_of, models.values())) > _LARGEST:
        return None
    numbers = {kind: number for number, kind in enumerate(models)}
    return _Models(list(models.values()), [numbers[kind] for kind in kinds])


def _kind_of(stroke: Stroke) -> Hashable:
    count, sample = stroke.sample_count(), stroke.sample
    x, y, _, _ = sample(count // 2)
    cell = max(_TOLERANCES[0], min(_TOLERANCE * stroke.size, _TOLERANCES[1]))
    shape: tuple[int, ...] = ()
    for a, b, pressure, _ in map(sample, (0, count // 4, count - 1 - count // 4, count - 1)):
        shape += (round((a - x) / cell), round((b - y) / cell), round(16 * pressure))
    is_dot = not any(shape[0::3] + shape[1::3])
    phase = (int(_PHASES * (x % 1)), int(_PHASES * (y % 1))) if is_dot else None
    return count, stroke.size, stroke.color, stroke.began, shape, phase


def _side_of(stroke: Stroke) -> int:
    left, top, right, bottom = stroke.bounds()
    return math.ceil(max(right - left, bottom - top) + 2 * (stroke.size + _MARGIN))


@contextmanager
def _painted(strokes: Sequence[Stroke], renderer: BrushRenderer) -> Iterator[list[_Picture]]:
    side, columns = max(map(_side_of, strokes)) | 1, math.isqrt(len(strokes)) + 1
    area, cells, moved = QRect(0, 0, columns * side, columns * side), [], []
    for number, stroke in enumerate(strokes):
        row, column = divmod(number, columns)
        cells.append(QRect(column * side, row * side, side, side))
        centre, (left, top, right, bottom) = cells[-1].center(), stroke.bounds()
        moved.append(
            stroke.moved(centre.x() - (left + right) // 2, centre.y() - (top + bottom) // 2)
        )
    with renderer.rendered(Batch(moved, [area])) as ((ink,), _):
        sheet = Patch(area, ink).image().convertToFormat(_Format.Format_ARGB32_Premultiplied)
        yield [
            _Picture(
                sheet.copy(cell), QtCore.QPointF(*it.middle()) - QtCore.QPointF(cell.topLeft())
            )
            for cell, it in zip(cells, moved, strict=True)
        ]


def _are_alike_and_whole(one: QtGui.QImage, other: QtGui.QImage) -> bool:
    """A grain that is tied to the canvas, a random dab or a wide scatter rules copies out."""
    ours, theirs = image_bytes(one), image_bytes(other)
    inner = image_bytes(one.copy(one.rect().adjusted(2, 2, -2, -2)))
    is_whole = sum(inner[3::BYTES_PER_PIXEL]) == sum(ours[3::BYTES_PER_PIXEL]) > 0
    differences = (abs(a - b) for a, b in zip(ours, theirs, strict=True))
    return is_whole and (ours == theirs or max(differences) <= _SAME)
