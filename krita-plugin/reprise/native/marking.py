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

    def covers(self, library: Library, strokes: Sequence[Stroke]) -> list[bool]:
        covered = (ctypes.c_bool * len(strokes))()
        library.call("marking_covers", self.native(), pack(strokes), covered, len(strokes))
        return list(covered)

    def split(
        self, library: Library, strokes: Sequence[Stroke]
    ) -> tuple[list[Stroke], list[Stroke]]:
        """The strokes that it covers, and the others."""
        pairs = list(zip(strokes, self.covers(library, strokes), strict=True))
        return [each for each, is_in in pairs if is_in], [
            each for each, is_in in pairs if not is_in
        ]
