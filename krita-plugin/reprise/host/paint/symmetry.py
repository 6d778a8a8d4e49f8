"""The copies that Krita makes of a drawn stroke: in its mirrors, and across a seam that wraps."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...native import Stroke
from ...qt import QRect, QtCore
from ..application import is_checked
from ..document.canvas import is_wrapping
from ..document.document import Document
from ..document.emptied_clone import mirror_centre
from .areas import reach_of

MIRRORS = ("hmirror_action", "vmirror_action")


def shifts_onto(
    area: QtCore.QRectF, target: QtCore.QRectF, tile: QtCore.QSizeF
) -> Iterator[tuple[float, float]]:
    """The moves by whole tiles that bring some of `area` onto `target`."""

    def steps(first: float, last: float, side: float) -> list[float]:
        return [side * step for step in range(math.ceil(first / side), math.floor(last / side) + 1)]

    rights = steps(target.left() - area.right(), target.right() - area.left(), tile.width())
    downs = steps(target.top() - area.bottom(), target.bottom() - area.top(), tile.height())
    return ((right, down) for down in downs for right in rights)


@dataclass(frozen=True)
class Symmetry:
    # Of each mirror that is on, in image pixels.
    axis_x: float | None = None
    axis_y: float | None = None
    # The image, if it wraps around. Ink beyond it is cut off, since a copy has that.
    tile: QRect | None = None

    @classmethod
    def current(cls, document: Document) -> "Symmetry":
        sideways, upright = map(is_checked, MIRRORS)
        x, y = mirror_centre(document) if sideways or upright else (0, 0)
        return cls.with_axes(document, x if sideways else None, y if upright else None)

    @classmethod
    def with_axes(cls, document: Document, x: float | None, y: float | None) -> "Symmetry":
        return cls(x, y, document.bounds() if is_wrapping() else None)

    def with_copies(self, strokes: Sequence[Stroke]) -> Sequence[Stroke]:
        if (axis := self.axis_x) is not None:
            flipped = (
                own.through((2 * axis - x, *rest) for x, *rest in own.samples()) for own in strokes
            )
            strokes = [*strokes, *flipped]
        if (level := self.axis_y) is not None:
            flipped = (
                own.through((x, 2 * level - y, *rest) for x, y, *rest in own.samples())
                for own in strokes
            )
            strokes = [*strokes, *flipped]
        if self.tile is None:
            return strokes
        tile = QtCore.QRectF(self.tile)
        return [
            own.moved(*shift)
            for own in strokes
            for shift in shifts_onto(reach_of(own), tile, tile.size())
        ]
