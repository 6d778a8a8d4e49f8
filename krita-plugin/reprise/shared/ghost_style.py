"""The size and the colour that ghosts are painted in."""

from collections.abc import Sequence
from typing import NamedTuple

from ..native import Color, Stroke


class GhostStyle(NamedTuple):
    """What ghosts take from the brush, in place of the strokes that they are copies of."""

    size: float | None = None
    color: Color | None = None

    def over(self, other: "GhostStyle") -> "GhostStyle":
        return GhostStyle(self.size or other.size, self.color or other.color)

    def apply(self, strokes: Sequence[Stroke], scale: float = 1) -> list[Stroke]:
        """Strokes of a texture at another `scale` get back the width that they were drawn with."""
        size, color = self
        if size is None and color is None and scale == 1:
            return list(strokes)
        return [
            Stroke(own[0], size or round(own[1] / scale, 4), color or own[2], own[3], own[4])
            for own in strokes
        ]
