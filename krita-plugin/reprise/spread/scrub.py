"""Tells scrubbing to and fro from a sweep along a line, point by point."""

from collections import deque

from ..qt import QPointF

# The pen has turned back if a stretch of its path, two brushes long, ends within this share of a
# brush from where it began. A corner of 45 degrees does that, and so does a bend that is tighter
# than the brush. A hook where the pen lands or lifts is too short.
_RETURN = 0.75
# A looser scrub has so many sharp corners within so many brushes. Around each, half a brush of the
# path ends within this share of that.
_CORNERS, _CLOSE, _SHARP = 3, 4, 0.68
_STEPS = 8  # to the width of a brush
_NARROWEST = 24  # widget pixels: a narrower brush counts as this wide, since a hand shakes


class Scrub:
    def __init__(self, width: float) -> None:
        """`width` is the brush's, in the widget's pixels."""
        self.has_turned_back = False
        self._width = max(width, _NARROWEST)
        self._stretch: deque[complex] = deque(maxlen=2 * _STEPS + 1)
        # How many steps there have been, and at which of them the last corners came.
        self._steps = 0
        self._corners: deque[int] = deque(maxlen=_CORNERS)

    def add(self, at: QPointF) -> None:
        stretch, point, step = self._stretch, complex(at.x(), at.y()), self._width / _STEPS
        if not stretch:
            stretch.append(point)
        while abs(way := point - stretch[-1]) >= step:
            stretch.append(stretch[-1] + way * step / abs(way))
            is_back = abs(stretch[-1] - stretch[0]) < _RETURN * self._width
            self.has_turned_back |= is_back and len(stretch) == stretch.maxlen
            self._count_corners()

    def _count_corners(self) -> None:
        self._steps += 1
        stretch, corners, half = self._stretch, self._corners, _STEPS // 2
        if self._steps < max(corners, default=0) + half:
            return
        if abs(stretch[-1] - stretch[-1 - half]) < _SHARP * self._width / 2:
            corners.append(self._steps)
            is_close = self._steps - corners[0] <= _CLOSE * _STEPS
            self.has_turned_back |= len(corners) == _CORNERS and is_close
