"""Draws a fantasy map in real Krita, on A4 at 300 ppi. Run `make dist` first.

PYTHONPATH=tests python3 -m scripts.demo_map FOLDER
"""

import cmath
import math
import random
import sys
from collections.abc import Callable, Sequence
from itertools import pairwise
from pathlib import Path

from . import loose_hand
from .film import Film
from .loose_hand import Touch, flick, line, patch, pressed, slip, spline, swelling

A4 = (3508, 2480)
COAST, SYMBOL, FINE = 11, 6.5, 4.5  # the brush's sizes
ISLAND = [
    *(620 + 900j, 700 + 640j, 960 + 560j, 1130 + 430j, 1450 + 470j, 1640 + 600j, 1850 + 500j),
    *(2150 + 420j, 2480 + 520j, 2600 + 720j, 2850 + 830j, 2900 + 1080j, 2720 + 1230j),
    *(2760 + 1450j, 2560 + 1640j, 2300 + 1600j, 2130 + 1480j, 1990 + 1560j, 2050 + 1790j),
    *(1860 + 2000j, 1520 + 2040j, 1300 + 1900j, 1010 + 1960j, 760 + 1800j, 790 + 1560j),
    *(930 + 1400j, 800 + 1260j, 560 + 1170j),
]
ISLETS = [(2440 + 1880j, 135), (2740 + 1830j, 70), (530 + 1530j, 85)]
RIVERS = [
    [1560 + 1060j, 1640 + 1190j, 1600 + 1320j, 1740 + 1400j, 1850 + 1480j, 2000 + 1530j],
    [2260 + 1130j, 2150 + 1220j, 1990 + 1240j, 1880 + 1330j, 1760 + 1405j],
]

Stroke = tuple[Sequence[complex], Touch]
Symbol = Callable[[], list[Stroke]]


def firm(_: float) -> float:
    return 0.72


def ridge(share: float) -> float:
    return 0.3 + 0.62 * math.sin(math.pi * share) ** 0.6


def straight(knots: Sequence[complex], count: int = 4) -> list[complex]:
    """From each knot to the next, with `count` points on the way."""
    legs = (a + (b - a) * step / count for a, b in pairwise(knots) for step in range(count))
    return [*legs, knots[-1]]


def ragged(knots: Sequence[complex], roughness: float) -> list[complex]:
    """With a bay or a cape between any two knots, and smaller ones between those."""
    for _ in range(2):
        legs = ((a, (a + b) / 2 + slip(roughness * abs(b - a))) for a, b in pairwise(knots))
        knots = [*(knot for leg in legs for knot in leg), knots[-1]]
    return list(knots)


def mountain() -> list[Stroke]:
    peak = random.uniform(-14, 14) - 1j * random.uniform(125, 165)

    def slope(foot: float, bend: float) -> list[complex]:
        shares = (step / 6 for step in range(1, 7))
        knots = (peak.real + foot * it**bend + 1j * peak.imag * (1 - it) for it in shares)
        return [peak, *(knot + slip(4) for knot in knots)]

    left, right, spur = slope(-112, 1.2), slope(112, 1.2), straight(slope(-8, 1), 10)
    flank, count = straight(right, 10), random.randint(8, 11)
    starts = (8 + 40 * number // count for number in range(count))
    ticks = (
        [spur[it] + 3, spur[it] + (flank[it + 11] - spur[it]) * (0.86 - it / 150)] for it in starts
    )
    strokes: list[Stroke] = [(straight([*left[::-1], *right[1:]]), ridge), (spur[:50:3], flick)]
    return strokes + [(straight(tick, 8), lambda share: 0.62 - 0.35 * share) for tick in ticks]


def tree() -> list[Stroke]:
    lobes, phase = random.randint(6, 8), random.uniform(0, math.tau)

    def crown(share: float) -> complex:
        lobe = abs(math.sin(math.pi * lobes * share + 0.4 * math.sin(math.tau * share + phase)))
        at = cmath.rect(23 + 5 * lobe, math.pi / 2 + math.tau * share)
        return complex(at.real, at.imag * (0.8 if at.imag > 0 else 1.05))

    shadows = [[19 - 3j, 17 + 5j, 12 + 10j], [10 + 3j, 7 + 9j, 1 + 13j]]
    strokes: list[Stroke] = [([crown(step / 56) for step in range(57)], firm)]
    strokes.append((straight([19j, 36j + slip(1)], 6), lambda share: 0.7 + 0.3 * share))
    return strokes + [(spline(it, 7), swelling) for it in shadows[: random.randint(1, 2)]]


def pine() -> list[Stroke]:
    side = [11 - 20j, 5 - 21j, 17 + 2j, 8 + 1j, 23 + 25j]
    knots = [25j, *(-it.conjugate() for it in side[::-1]), -48j, *side, 25j]
    outline = straight([knot + slip(0.9) for knot in knots], 3)
    return [(outline, firm), (straight([25j, 38j], 5), firm), (straight([3 + 7j, 10 + 19j]), flick)]


def tuft() -> list[Stroke]:
    blades = range(-2, random.randint(2, 3))
    knots = (
        [5 * it - 3j, 7 * it - 13j, 11 * it - (27 - 4 * abs(it)) * 1j + slip(2)] for it in blades
    )
    return [(straight([-28, 28], 8), swelling), *((spline(it, 8), flick) for it in knots)]


def house() -> list[Stroke]:
    roof, walls = [-22 + 1j, -12 - 20j, 13 - 20j, 23 + 1j, -22 + 1j], [-18, -18 + 24j, 19 + 24j, 19]
    return [(straight(it), firm) for it in (roof, walls, [-4 + 24j, -4 + 10j, 5 + 10j, 5 + 24j])]


def hill() -> list[Stroke]:
    arc = [-48 + 12j, -20 - 16j + slip(2), 14 - 19j + slip(2), 48 + 12j]
    ticks = (
        [14 + 10 * it + (7 * it - 10) * 1j, 9 + 10 * it + (4 * it + 5) * 1j] for it in range(3)
    )
    return [(spline(arc, 24), ridge), *((straight(it), flick) for it in ticks)]


def wave() -> list[Stroke]:
    crests = [complex(2.5 * it - 42, 9 * abs(math.sin(0.28 * it + 1.6))) for it in range(34)]
    return [(crests, swelling)]


def draw_symbols(
    film: Film, kinds: Sequence[Symbol], places: Sequence[complex], size: float = 1
) -> None:
    for kind, place in zip(kinds, places, strict=True):
        pose = cmath.rect(size * random.uniform(0.86, 1.14), random.gauss(0, 0.04))
        strokes = [
            ([place + pose * at + slip(0.3) for at in path], touch) for path, touch in kind()
        ]
        film.draw(*(pressed(*stroke) for stroke in strokes), per_frame=99)


def lasso(film: Film, *knots: complex) -> None:
    film.sweep([*knots, knots[0]])


def hide_the_farther(film: Film) -> None:
    film.choose("overlap", "Near hides far")
    film.counts["keys and clicks"] += 1
    film.settle()


def closed(knots: Sequence[complex]) -> loose_hand.Path:
    return line(*ragged([*knots, knots[0]], 0.11))


def coasts(film: Film) -> None:
    film.set_brush("d) Ink-3 Gpen", size=COAST)
    around = (
        [at + cmath.rect(size * random.uniform(0.7, 1.2), it) for it in range(6)]
        for at, size in ISLETS
    )
    main, *islets = map(closed, (ISLAND, *around))
    film.draw(main, *islets)
    film.set_brush(size=FINE)
    shore = [complex(x, y) for x, y, _ in main[8:40]]
    for distance in (24, 54, 96):
        ways = (after - before for before, after in zip(shore, shore[10:], strict=False))
        points = [
            at - 1j * distance * way / abs(way) for at, way in zip(shore[5:], ways, strict=False)
        ]
        film.draw(pressed(spline(points[::3], 30), lambda share: 0.45 + 0.2 * math.sin(3 * share)))
    film.press("n")
    film.tap(complex(*main[200][:2]))
    film.accept()
    film.set_brush(size=SYMBOL + 1)
    for river in RIVERS:
        film.draw(pressed(spline(ragged(river, 0.1), 90), lambda share: 0.35 + 0.6 * share))


def ranges(film: Film) -> None:
    film.set_brush(size=SYMBOL)
    draw_symbols(film, [mountain] * 3, [1060 + 1000j, 1290 + 1050j, 1500 + 980j], 0.8)
    film.press("n")
    hide_the_farther(film)
    film.slide("density", 1.5)
    lasso(film, 800 + 860j, 1000 + 690j, 1300 + 560j, 1560 + 690j, 1640 + 880j, 1200 + 950j)
    lasso(film, 1900 + 680j, 2150 + 530j, 2430 + 660j, 2740 + 950j, 2560 + 1150j, 2250 + 1020j)
    film.accept()


def hills(film: Film) -> None:
    film.set_brush(size=FINE + 0.5)
    draw_symbols(film, [hill] * 3, [790 + 770j, 715 + 840j, 815 + 880j], 0.9)
    film.press("n")
    lasso(film, 740 + 740j, 860 + 660j, 1050 + 600j, 900 + 790j, 800 + 960j, 690 + 930j)
    lasso(film, 2000 + 1310j, 2150 + 1210j, 2280 + 1180j, 2100 + 1420j, 1940 + 1440j)
    film.accept()


def forests(film: Film) -> None:
    film.set_brush(size=FINE)
    kinds = [tree, tree, pine, tree, tree, pine, tree]
    draw_symbols(film, kinds, patch(1130 + 1760j, 66 + 70j, 7), 0.76)
    film.press("n")
    hide_the_farther(film)
    west = [860 + 1720j, 900 + 1560j, 1040 + 1440j, 990 + 1240j, 1200 + 1150j, 1500 + 1130j]
    lasso(film, *west, 1540 + 1330j, 1400 + 1480j, 1330 + 1660j, 1130 + 1660j, 1000 + 1820j)
    east = [2130 + 1340j, 2330 + 1210j, 2640 + 1230j, 2660 + 1440j, 2480 + 1560j, 2290 + 1450j]
    lasso(film, *east)
    north = [1700 + 720j, 1810 + 680j, 1930 + 900j, 2160 + 1070j, 1960 + 1200j, 1780 + 1330j]
    lasso(film, *north, 1670 + 1130j, 1730 + 950j)
    film.accept()


def marsh(film: Film) -> None:
    draw_symbols(film, [tuft] * 4, patch(1700 + 1740j, 66 + 44j, 4), 0.85)
    film.press("n")
    lasso(film, 1380 + 1760j, 1520 + 1520j, 1760 + 1470j, 1950 + 1600j, 1930 + 1860j, 1560 + 1960j)
    film.accept()


def towns(film: Film) -> None:
    draw_symbols(film, [house], [800 + 1130j])
    film.click("Sample")
    film.pen(loose_hand.sweep([800 + 1130j + cmath.rect(62, it * 0.7) for it in range(10)], [0.5]))
    film.counts["gestures"] += 1
    film.until(lambda: film.status().startswith("Brush over"))
    hide_the_farther(film)
    lasso(film, 660 + 1030j, 740 + 980j, 850 + 1030j, 860 + 1100j, 700 + 1120j)
    lasso(film, 2370 + 1860j, 2440 + 1820j, 2510 + 1860j, 2480 + 1910j, 2400 + 1910j)
    film.accept()


def sea(film: Film) -> None:
    draw_symbols(film, [wave] * 4, patch(3000 + 480j, 170 + 120j, 4))
    film.press("n")
    lasso(film, 320 + 300j, 900 + 290j, 520 + 540j, 400 + 950j, 350 + 1300j, 300 + 1000j)
    lasso(film, 3060 + 740j, 3210 + 640j, 3200 + 2130j, 2150 + 2170j, 2930 + 2030j, 3000 + 1400j)
    lasso(film, 300 + 1780j, 560 + 1880j, 900 + 2140j, 1300 + 2200j, 300 + 2200j)
    film.accept()


def border(film: Film) -> None:
    film.set_brush(size=COAST)
    for inset in (70, 210):
        right, bottom = A4[0] - inset, 1j * (A4[1] - inset)
        corners = [inset + 1j * inset, right + 1j * inset, right + bottom, inset + bottom]
        film.draw(*(line(*side) for side in pairwise([*corners, corners[0]])))
    film.set_brush(size=COAST - 2)
    key = [4j, 0, 4, 4 + 3j, 2 + 3j, 2 + 2j, 3 + 2j, 3 + 1j, 1 + 1j, 1 + 4j]
    knots = [*(5 * number + knot for number in range(4) for knot in key), 20 + 4j]
    film.draw(pressed(straight([700 + 98j + 21 * knot + slip(1.1) for knot in knots], 5), firm))
    film.press("n")
    film.tap(1900 + 70j)
    film.accept()


def main(folder: Path) -> None:
    random.seed(2)
    with Film() as film:
        film.new_page(*A4)
        for part in (coasts, ranges, hills, forests, marsh, towns, sea, border):
            part(film)
        film.save_picture(folder / "map.png", 1754)
    print(dict(film.counts))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
