"""Draws a page of forms in real Krita, on A4 at 300 ppi. Run `make dist` first.

PYTHONPATH=tests python3 -m scripts.demo_form FOLDER
"""

import cmath
import math
import random
import sys
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from .film import Film
from .loose_hand import Touch, flick, line, pressed, row, slip, spline, swelling

A4 = (3508, 2480)
OUTLINE, TEXTURE = 9, 6  # the brush's sizes
STEPS = 80  # along a side of a shape

Side = Sequence[complex]


def outline(film: Film, *sides: Side) -> None:
    film.set_brush("d) Ink-3 Gpen", size=OUTLINE)
    film.draw(*(line(*side) for side in sides), per_frame=9)
    film.set_brush(size=TEXTURE)


def polygon(corners: Side) -> list[Side]:
    return list(pairwise([*corners, corners[0]]))


def levels(first: float, step: float, count: int) -> list[float]:
    return [place.real for place in row(first, step, count, looseness=0.6)]


def strand(film: Film, sides: Sequence[Side], aside: float, part: slice, touch: Touch) -> None:
    """Between two sides, and a share of the way `aside` from the first."""
    left, right = (spline(side, STEPS) for side in sides)
    waver = spline([slip(1.5) for _ in range(5)], STEPS)
    points = [a + (b - a) * aside + off for a, b, off in zip(left, right, waver, strict=True)]
    film.draw(pressed(points[part], touch), per_frame=9)


def fill(film: Film, place: complex) -> None:
    film.press("n")
    film.tap(place)
    print(film.status())
    film.accept()


def focus_lines(film: Film) -> None:
    corner, opposite, centre = 70 + 70j, 1690 + 1290j, 820 + 660j
    head = [centre + cmath.rect(210, math.tau * step / 10) for step in range(11)]
    corners = [
        corner,
        complex(opposite.real, corner.imag),
        opposite,
        complex(corner.real, opposite.imag),
    ]
    outline(film, *polygon(corners), head)
    for angle in (each for first in (0.1, 2.2, 4.2) for each in levels(first, 0.036, 4)):
        way = cmath.rect(1, angle)
        right = ((opposite if way.real > 0 else corner) - centre).real / way.real
        down = ((opposite if way.imag > 0 else corner) - centre).imag / way.imag
        ends = [
            centre + way * (min(right, down) - 4),
            centre + slip(4) + way * random.uniform(280, 440),
        ]
        film.draw(pressed(spline(ends, 30), flick))
    fill(film, 1500 + 1150j)


def wall(film: Film) -> None:
    def at(u: float, v: float) -> complex:
        far = 1 + 1.3 * u
        return 1790 + 1640 * 2.3 * u / far + 1j * (760 + (1210 * v - 680) / far)

    outline(film, *polygon([at(0, 0), at(1, 0), at(1, 1), at(0, 1)]))
    for course, number in ((course, number) for course in (6, 7, 8) for number in range(3)):
        u, v = (number + course % 2 / 2) / 18, (course + 1) / 16
        bed = [at(u + 0.95 * step / 8 / 18, v) for step in range(9)]
        joint = [at(u + 0.95 / 18, v - 0.9 * step / 4 / 16) for step in range(1, 5)]
        off = slip(2)
        film.draw(pressed([point + off + slip(0.7) for point in bed + joint], swelling))
    fill(film, 2700 + 700j)


def arm(film: Film) -> None:
    upper = [110 + 1500j, 420 + 1470j, 760 + 1700j, 930 + 2050j, 1010 + 2340j]
    lower = [130 + 1880j, 380 + 1860j, 600 + 1960j, 750 + 2170j, 830 + 2390j]
    outline(
        film, upper, lower, [upper[0], 160 + 1690j, lower[0]], [upper[-1], 930 + 2395j, lower[-1]]
    )
    top, bottom = spline(upper, 400), spline(lower, 400)
    for level in levels(7, 7.5, 6):
        a, b = top[round(level)] + slip(2), bottom[round(level)] + slip(2)
        turns = (math.pi * (0.06 + 0.88 * step / 23) for step in range(24))
        arc = [(a + b) / 2 + (a - b) / 2 * (math.cos(t) + 0.3j * math.sin(t)) for t in turns]
        film.draw(pressed(arc, swelling))
    fill(film, 600 + 1780j)


def skirt(film: Film) -> None:
    folds = [
        [1560 + 1450j, 1440 + 1850j, 1150 + 2300j],
        [1660 + 1450j, 1640 + 1900j, 1520 + 2390j],
        [1760 + 1450j, 1850 + 1900j, 1930 + 2390j],
        [1860 + 1450j, 2030 + 1850j, 2290 + 2280j],
    ]
    outline(film, *folds, [fold[0] for fold in folds], [fold[-1] for fold in folds])
    for aside in levels(0.95, -0.055, 6):
        part = slice(STEPS - random.randint(2, 5), STEPS - random.randint(34, 44), -1)
        strand(film, folds[:2], aside, part, flick)
    film.press("n")
    film.set_width(44)
    for left, right in pairwise(folds):
        path = [b + (a - b) * 0.16 for a, b in zip(left, right, strict=True)]
        film.sweep(path[::-1], 0.55, 0.5, 0.3)
        print(film.status())
    film.accept()


def lock(film: Film) -> None:
    sides = [
        [2620 + 1450j, 2480 + 1720j, 2740 + 2080j, 3330 + 2400j],
        [3170 + 1450j, 3010 + 1780j, 3090 + 2110j, 3330 + 2400j],
    ]
    outline(film, *sides, [side[0] for side in sides])
    for aside in levels(0.04, 0.036, 6):
        strand(film, sides, aside, slice(random.randint(1, 3), random.randint(42, 58)), swelling)
    fill(film, 2850 + 1750j)


def main(folder: Path) -> None:
    random.seed(1)
    with Film() as film:
        film.new_page(*A4)
        for part in (focus_lines, wall, arm, skirt, lock):
            part(film)
        film.save_picture(folder / "form.png", 1754)
    print(dict(film.counts))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
