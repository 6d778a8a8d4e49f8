"""Measures how much ink the artist's brush gives, at each pressure from none to full."""

import math
from itertools import pairwise

from ...native import Stroke
from .areas import area_around
from .batches import Batch
from .brush_renderer import BrushRenderer

_STEPS = 8  # of pressure
_LONGEST = 400  # pixels of a stroke that are painted


def ink_widths(renderer: BrushRenderer, like: Stroke) -> tuple[float, ...]:
    """Those of a solid stroke that would be as dark, in pixels.

    The brush paints the path of a stroke that is `like` the real ones, at its speed: many brushes
    mind that, and most give a dot less ink than a line.
    """
    samples, length = [like.sample(0)], 0.0
    for before, sample in pairwise(like.samples()):
        if length < _LONGEST:
            samples.append(sample)
            length += math.dist(before[:2], sample[:2])
    strokes, top = [], 0
    for pressure in (step / _STEPS for step in range(1, _STEPS + 1)):
        stroke = like.through((x, y, pressure, time) for x, y, _, time in samples)
        area = area_around([stroke])
        strokes.append(stroke.moved(-area.x(), top - area.y()))
        top += area.height() + 1
    with renderer.rendered(Batch(strokes, [area_around([each]) for each in strokes])) as (inks, _):
        areas = [sum(ink[3::4]) / 255 for ink in inks]
    # A stroke with round ends covers its width times its length, and one disc.
    return (0, *(2 * (math.sqrt(length**2 + math.pi * it) - length) / math.pi for it in areas))
