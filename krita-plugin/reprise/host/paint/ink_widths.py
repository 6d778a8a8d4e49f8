"""Measures how much ink the artist's brush gives, at each pressure from none to full.

A width is that of a solid line or dot that would be as dark, in pixels.
"""

import math
from collections.abc import Callable

from ...native import Sample, Stroke
from .areas import area_around
from .batches import Batch
from .brush_renderer import BrushRenderer

_STEPS = 8  # of pressure
# A line has so many samples, about as far apart in pixels and in time as a quick hatch's.
_SAMPLES, _STEP, _INTERVAL = 33, 4, 5
_SLOPE = 1 / 8  # so that the pixels lie at every distance from its middle


def line_widths(renderer: BrushRenderer, size: float) -> tuple[float, ...]:
    xs = [max(_STEP, size / 4) * number for number in range(_SAMPLES)]
    # Its two round ends make one dot.
    length = xs[-1] * math.hypot(1, _SLOPE) + size / 2

    def line(pressure: float) -> list[Sample]:
        return [(x, _SLOPE * x, pressure, _INTERVAL * number) for number, x in enumerate(xs)]

    return (0, *(ink / length for ink in _inks(renderer, size, line)))


def dot_widths(renderer: BrushRenderer, size: float) -> tuple[float, ...]:
    inks = _inks(renderer, size, lambda pressure: [(0.3, 0.3, pressure, 0)])
    return (0, *(2 * math.sqrt(ink / math.pi) for ink in inks))


def _inks(
    renderer: BrushRenderer, size: float, path: Callable[[float], list[Sample]]
) -> list[float]:
    """How many pixels a stroke covers at each step of pressure."""
    strokes, top = [], 0
    for step in range(1, _STEPS + 1):
        stroke = Stroke.of(path(step / _STEPS), size, (0, 0, 0))
        area = area_around([stroke])
        strokes.append(stroke.moved(-area.x(), top - area.y()))
        top += area.height() + 1
    areas = [area_around([stroke]) for stroke in strokes]
    with renderer.rendered(Batch(strokes, areas)) as (inks, _):
        return [sum(ink[3::4]) / 255 for ink in inks]
