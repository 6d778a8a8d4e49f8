"""How the pen was held along the artist's strokes, so that copies of those are painted alike.

A ghost has the time at which its model began, and that finds the model's poses.
"""

from bisect import bisect_right
from collections.abc import Sequence

from ...qt.input_events import Pose

_REMEMBERED = 2000  # strokes
_MOST_POSES = 64  # of a stroke


class Poses:
    def __init__(self) -> None:
        # Of each stroke, oldest first: when it began and ended, in milliseconds; and its poses.
        self._times: list[tuple[float, float]] = []
        self._poses: list[Sequence[Pose]] = []

    def add(self, began: float, ended: float, poses: Sequence[Pose]) -> None:
        self._times = [*self._times[-_REMEMBERED:], (began, ended)]
        self._poses = [*self._poses[-_REMEMBERED:], poses[:: len(poses) // _MOST_POSES + 1]]

    def along(self, began: float, count: int) -> list[Pose]:
        """For so many samples. A stroke that was not drawn here is held as the last one was."""
        number = bisect_right(self._times, began, key=lambda times: times[0]) - 1
        if number >= 0 and began <= self._times[number][1]:
            own = self._poses[number]
            return [own[round(step * (len(own) - 1) / max(count - 1, 1))] for step in range(count)]
        return [self._poses[-1][len(self._poses[-1]) // 2] if self._poses else Pose()] * count
