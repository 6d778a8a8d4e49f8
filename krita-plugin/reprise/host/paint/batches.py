"""Divides strokes among scratchpads, since each paints only one stroke at a time."""

import math
import os
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ...native import Stroke
from ...qt import QRect
from .areas import area_of, areas_around

# So many strokes are worth a scratchpad of their own. More than so many gain nothing.
_WORTH_A_PAD, _MOST_PADS = 20, 4
# Likewise for milliseconds of drawing, with a brush that follows the clock.
_WORTH_A_TIMED_PAD_MS, _MOST_TIMED_PADS = 600, 16
# Their timers share one thread. With more, they fall behind, and the paint is thinner.
_MOST_AIRBRUSH_PADS = 4


class Batch(NamedTuple):
    """The work of one scratchpad."""

    strokes: Sequence[Stroke]
    areas: Sequence[QRect]
    # The pixels of each area, unless it starts from nothing.
    beneath: Sequence[bytes] | None = None


def duration_of(strokes: Sequence[Stroke]) -> float:
    """How long they took to draw, in milliseconds."""
    return sum(each.sample(each.sample_count() - 1)[3] - each.sample(0)[3] for each in strokes)


def pad_count(strokes: Sequence[Stroke], is_timed: bool, is_airbrush: bool = False) -> int:
    count = max(1, min(len(strokes) // _WORTH_A_PAD, os.cpu_count() or 1, _MOST_PADS))
    timed = math.ceil(duration_of(strokes) / _WORTH_A_TIMED_PAD_MS) if is_timed else 0
    most = _MOST_AIRBRUSH_PADS if is_airbrush else _MOST_TIMED_PADS
    return max(count, min(timed, most, len(strokes)))


def in_runs(strokes: Sequence[Stroke], count: int) -> list[Batch]:
    """Runs of one length, to be laid over each other in order. Only added paint allows that."""
    ends = (len(strokes) * number // count for number in range(count + 1))
    runs = (strokes[start:end] for start, end in pairwise(ends))
    return [Batch(run, areas_around(run)) for run in runs]


def by_area(whole: Batch, count: int) -> list[Batch]:
    """The areas are dealt out by turns, so strokes that touch stay together."""
    strokes, areas, beneath = whole
    dealt: list[list[Stroke]] = [[] for _ in range(min(count, len(areas)))]
    for stroke in strokes:
        dealt[area_of(stroke, areas) % len(dealt)].append(stroke)
    return [
        Batch(own, areas[i :: len(dealt)], beneath and beneath[i :: len(dealt)])
        for i, own in enumerate(dealt)
    ]
