"""Measures how much ink the artist's brush gives at each pressure."""

from ...native import Stroke
from .areas import area_around
from .batches import Batch
from .brush_renderer import BrushRenderer

_STEPS = 8  # of pressure
# A line has so many samples, about as far apart in pixels and in time as a quick hatch's.
_SAMPLES, _STEP, _INTERVAL = 33, 4, 5
_SLOPE = 1 / 8  # so that the pixels lie at every distance from its middle


def ink_widths(renderer: BrushRenderer, size: float) -> tuple[float, ...]:
    """From no pressure to full: the width of a solid line that would be as dark, in pixels."""
    xs, lines, top = [max(_STEP, size / 4) * i for i in range(_SAMPLES)], [], 0
    for pressure in (step / _STEPS for step in range(1, _STEPS + 1)):
        samples = ((x, _SLOPE * x, pressure, _INTERVAL * i) for i, x in enumerate(xs))
        line = Stroke.of(samples, size, (0, 0, 0))
        area = area_around([line])
        lines.append(line.moved(-area.x(), top - area.y()))
        top += area.height() + 1
    areas = [area_around([line]) for line in lines]
    # The middle half, which has no ends.
    first, count = round(lines[0].sample(_SAMPLES // 4)[0]), round(xs[-1] / 2)

    def width(ink: bytes, row: int) -> float:
        alphas = ink[3::4]
        total = sum(sum(alphas[at : at + count]) for at in range(first, len(alphas), row))
        return total / 255 / count / (1 + _SLOPE**2) ** 0.5

    with renderer.rendered(Batch(lines, areas)) as (inks, _):
        return (0, *(width(ink, area.width()) for ink, area in zip(inks, areas, strict=True)))
