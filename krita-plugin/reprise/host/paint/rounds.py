"""Parts strokes into rounds, so that a long, thin trail of them needs no huge box.

Strokes that touch must share an area, and so a slanting trail has one area as large as the page.
But cut the page into level bands, and every other band holds only short bits of the trail, each
with a small area. The rest is painted in the next round, on what this one left. No stroke is cut.
"""

import math
import statistics
from collections.abc import Iterable, Sequence
from itertools import product
from typing import NamedTuple

from ...native import Stroke
from ...qt import QRect
from .areas import CELL, areas_around, reach_of
from .batches import Batch
from .tiling import tiles_under

# A round takes about as long to set up as so many pixels take to pass through an accept.
_ROUND_PIXELS = 500_000
# Rounds are worth it if they cost under this share of the pixels.
_WORTHWHILE = 0.7
_FINEST = 4  # pixels: the least side of the squares that tell whether two strokes touch


class Plan(NamedTuple):
    """How strokes are painted."""

    # All that they may change. These do not overlap.
    areas: Sequence[QRect]
    rounds: Sequence[Batch]


def plan_for(strokes: Sequence[Stroke], only_adds_paint: bool) -> Plan:
    """Where it could show, strokes that touch are painted in their order."""
    whole = Batch(strokes, areas_around(strokes))
    budget = _WORTHWHILE * _pixels_in(whole.areas)
    if budget > 2 * _ROUND_PIXELS:
        numbers = _odd_or_even(strokes)
        if not only_adds_paint or len({stroke.color for stroke in strokes}) > 1:
            numbers = _in_order(strokes, numbers)
        parts: dict[int, list[Stroke]] = {number: [] for number in sorted(set(numbers))}
        for stroke, number in zip(strokes, numbers, strict=True):
            parts[number].append(stroke)
        rounds = [Batch(part, areas_around(part)) for part in parts.values()]
        areas = [area for batch in rounds for area in batch.areas]
        if _pixels_in(areas) + _ROUND_PIXELS * len(rounds) < budget:
            return Plan(tiles_under(areas), rounds)
    return Plan(whole.areas, [whole])


def _pixels_in(areas: Iterable[QRect]) -> int:
    return sum(area.width() * area.height() for area in areas)


def _odd_or_even(strokes: Sequence[Stroke]) -> list[int]:
    """Of each stroke's band. A band is so high that no area reaches across it."""
    reaches = list(map(reach_of, strokes))
    height = max(reach.height() for reach in reaches) + CELL
    return [int(reach.center().y() // height) % 2 for reach in reaches]


def _in_order(strokes: Sequence[Stroke], parities: Iterable[int]) -> list[int]:
    """For each, the first round of its parity that is not before that of a stroke beneath it."""
    boxes = [_ink_box(stroke) for stroke in strokes]
    sides = (max(right - left, bottom - top) for left, top, right, bottom in boxes)
    side = max(statistics.median(sides) / 2, _FINEST)
    latest: dict[tuple[int, int], int] = {}
    numbers = []
    for box, parity in zip(boxes, parities, strict=True):
        left, top, right, bottom = (math.floor(edge / side) for edge in box)
        squares = list(product(range(left, right + 1), range(top, bottom + 1)))
        beneath = max(latest.get(square, 0) for square in squares)
        numbers.append(beneath + (beneath + parity) % 2)
        latest.update(dict.fromkeys(squares, numbers[-1]))
    return numbers


def _ink_box(stroke: Stroke) -> tuple[float, float, float, float]:
    (left, top, right, bottom), radius = stroke.bounds(), stroke.size / 2 + 1
    return left - radius, top - radius, right + radius, bottom + radius
