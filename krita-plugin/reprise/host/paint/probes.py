"""Chooses the few strokes on which bent models are compared with the real brush."""

import math
import statistics
from collections.abc import Sequence

from ...native import Stroke

_ORDINARY = 5  # probes from all over the strokes, beside the extremes
_LARGEST = 800  # pixels a side; a larger probe is shrunk, since its whole box is compared
# The ring has so many samples, and a radius of so many pixels beside the brush's size.
_RING_SAMPLES, _RING_RADIUS = 36, 30


def probes_for(strokes: Sequence[Stroke]) -> list[Stroke]:
    """Ordinary ones, those that bending is most likely to get wrong, and a ring."""
    ordinary = [strokes[len(strokes) * (2 * i + 1) // (2 * _ORDINARY)] for i in range(_ORDINARY)]
    lengths, straightnesses = zip(*map(_length_and_straightness, strokes), strict=True)
    sizes = [stroke.size for stroke in strokes]
    extremes = [
        strokes[values.index(extreme(values))]
        for values, extreme in (
            (lengths, min),
            (lengths, max),
            (sizes, min),
            (sizes, max),
            (straightnesses, min),
        )
    ]
    return [*map(_shrunk, dict.fromkeys([*ordinary, *extremes])), _ring_like(ordinary)]


def _length_and_straightness(stroke: Stroke) -> tuple[float, float]:
    """Roughly, by its ends and its middle."""
    first, middle = stroke.sample(0)[:2], stroke.middle()
    last = stroke.sample(stroke.sample_count() - 1)[:2]
    length = math.dist(first, middle) + math.dist(middle, last)
    return length, math.dist(first, last) / length if length else 1


def _shrunk(stroke: Stroke) -> Stroke:
    """At the same speed."""
    left, top, right, bottom = stroke.bounds()
    scale = _LARGEST / max(right - left, bottom - top, _LARGEST)
    return stroke.through((scale * x, scale * y, p, scale * t) for x, y, p, t in stroke.samples())


def _ring_like(strokes: Sequence[Stroke]) -> Stroke:
    """It goes every way, and so shows a nib that is not round. It stops short of closing."""
    pressure = statistics.median(each[2] for stroke in strokes for each in stroke.samples())
    like = max(strokes, key=Stroke.sample_count)
    count, radius = like.sample_count(), _RING_RADIUS + like.size
    interval = (like.sample(count - 1)[3] - like.sample(0)[3]) / max(count - 1, 1)
    turns = (math.tau * number / _RING_SAMPLES for number in range(_RING_SAMPLES * 3 // 4))
    return like.through(
        (radius * math.cos(turn), radius * math.sin(turn), pressure, number * interval)
        for number, turn in enumerate(turns)
    )
