"""The marks that an artist might make on scikit-image's astronaut, which is 512 pixels a side."""

import math

from PIL import Image
from skimage import data

PARTS = {"face": (243, 122), "hair": (232, 45), "suit": (215, 330)}


def save_astronaut(folder):
    Image.fromarray(data.astronaut()).save(folder / "astronaut.png")
    return folder / "astronaut.png"


def dozen(krita, part, scale, spacing, way=(0, 0)):
    """Stipples, or strokes of this `way`, on a canvas that is `scale` times the photo."""
    x, y = (scale * value for value in PARTS[part])
    for turn in range(12):
        reach = 0.56 * spacing * math.sqrt(turn + 0.5)
        along, across = reach * math.cos(2.4 * turn), reach * math.sin(2.4 * turn)
        length = math.hypot(*way)
        # Hatches lie further apart end to end than side by side.
        shift = (
            (way[0] / spacing * along / 2, way[1] / spacing * along / 2) if length else (along, 0)
        )
        aside = (-way[1] / length * across, way[0] / length * across) if length else (0, across)
        left, top = x + shift[0] + aside[0], y + shift[1] + aside[1]
        steps = [step / 6 - 0.5 for step in range(7)] if length else [0]
        krita.pen([(left + step * way[0], top + step * way[1], 0.8) for step in steps])
        krita.settle()
