"""A gesture that points at strokes and paints nothing."""

import ctypes
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from . import abi
from .library import Library
from .strokes import Stroke, motifs, pack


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
        """The motifs that it covers a stroke of, and the others."""
        covered = iter(self.covers(library, strokes))
        parts: tuple[list[Stroke], list[Stroke]] = [], []
        for motif in motifs(strokes):
            is_covered = any(list(islice(covered, len(motif))))
            parts[0 if is_covered else 1].extend(motif)
        return parts
