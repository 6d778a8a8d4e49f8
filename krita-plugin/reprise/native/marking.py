"""A gesture that points at strokes and paints nothing."""

import ctypes
from collections.abc import Sequence
from typing import NamedTuple

from . import abi
from .library import Library
from .strokes import Stroke, pack


class Marking(NamedTuple):
    """A brush of `width` along the points, in image pixels; or with no width, a lasso."""

    points: Sequence[tuple[float, float]]
    width: float = 0.0

    def native(self) -> abi.Marking:
        values = [value for point in self.points for value in point]
        coordinates = (ctypes.c_float * len(values))(*values)
        return abi.Marking(ctypes.sizeof(abi.Marking), coordinates, len(self.points), self.width)

    def split(
        self, library: Library, strokes: Sequence[Stroke]
    ) -> tuple[list[Stroke], list[Stroke]]:
        """The strokes that it covers, and the others."""
        covered = (ctypes.c_bool * len(strokes))()
        library.call("marking_covers", self.native(), pack(strokes), covered, len(strokes))
        inside = [stroke for stroke, is_covered in zip(strokes, covered, strict=True) if is_covered]
        return inside, [stroke for stroke, is_in in zip(strokes, covered, strict=True) if not is_in]
