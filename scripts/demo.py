"""Draws in real Krita under Xvfb, and saves a screenshot of the ghosts.

Run as `PYTHONPATH=tests python3 -m scripts.demo OUT.png`, after `make dist`.
"""

import math
import random
import sys
from pathlib import Path

from studio import Studio

from .dist import zip_path

Point = tuple[float, float]


def draw(krita: Studio, start: Point, end: Point, bow: float = 0) -> None:
    """A pen stroke from a slightly shaky hand."""
    (x0, y0), (x1, y1) = ((x + random.gauss(0, 1), y + random.gauss(0, 1)) for x, y in (start, end))
    path = []
    for step in range(17):
        share, swell = step / 16, math.sin(math.pi * step / 16)
        x = x0 + (x1 - x0) * share - (y1 - y0) * bow * swell
        y = y0 + (y1 - y0) * share + (x1 - x0) * bow * swell
        path.append((x, y, 0.35 + 0.65 * swell))
    krita.pen(path)
    krita.settle()


def main(screenshot: Path) -> None:
    random.seed(1)
    with Studio(zip_path(), screen="1400x900") as krita:
        krita.new_document(900, 660)
        krita.look_at(450, 330)
        krita.click("Autocomplete")
        krita.click("Tint")
        krita.hover(0, 0)
        krita.set_brush("d) Ink-3 Gpen", size=6, color=(30, 30, 40))
        for number in range(9):
            draw(krita, (150 + 16 * number, 80), (110 + 16 * number, 220), 0.04)
        krita.key("a")
        for number in range(4):
            x = 110 + 62 * number
            for bow in (0.22, -0.22):
                draw(krita, (x, 520), (x + 45, 400), bow)
        krita.screenshot(str(screenshot.resolve()))
    print(f"Saved {screenshot}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
