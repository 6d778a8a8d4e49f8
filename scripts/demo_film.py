"""Draws the README's cottage in real Krita, on A4 at 300 ppi, and films it. Run `make dist` first.

PYTHONPATH=tests python3 -m scripts.demo_film FOLDER
"""

import random
import sys
from itertools import pairwise
from pathlib import Path

from .film import Film
from .loose_hand import flick, line, mark, patch, row

A4 = (3508, 2480)
OUTLINE, TEXTURE, FINE = 9, 6, 4.5  # the brush's sizes


def window(corner: complex, width: float, height: float) -> list[list[complex]]:
    right, down = corner + width, 1j * height
    return [
        [corner, corner + down],
        [corner - 6, right + 6],
        [right, right + down],
        [corner + down - 22, right + down + 22],
        [corner + down + 20j - 16, right + down + 20j + 16],
    ]


def pane(corner: complex, width: float, height: float) -> list[complex]:
    """One stroke, with sharp corners."""
    right, down = corner + width, 1j * height
    corners = [corner, corner + down, right + down, right, corner]
    return [a + (b - a) * t for a, b in pairwise(corners) for t in (0, 0.15, 0.85)] + [corner]


PANES = [
    corner + across + down
    for corner in (1612 + 1412j, 2222 + 1420j)
    for across in (0, 86)
    for down in (0, 100j)
]
COTTAGE = [
    [1410 + 1262j, 1560 + 1010j, 1684 + 738j],
    [1670 + 742j, 2200 + 752j, 2712 + 718j],
    [2704 + 716j, 2630 + 1010j, 2526 + 1296j],
    [1404 + 1258j, 1980 + 1290j, 2538 + 1290j],
    [2700 + 716j, 2850 + 990j, 3030 + 1244j],
    [2692 + 780j, 2820 + 1020j, 2992 + 1262j, 3030 + 1240j],
    [1502 + 1266j, 1512 + 1806j],
    [2502 + 1292j, 2492 + 1800j],
    [2952 + 1208j, 2942 + 1706j],
    [1490 + 1802j, 2000 + 1806j, 2500 + 1792j],
    [2488 + 1794j, 2956 + 1696j],
    [1852 + 744j, 1858 + 520j],
    [1992 + 748j, 1990 + 522j],
    [2056 + 750j, 2052 + 512j],
    [1838 + 522j, 1992 + 526j, 2070 + 510j],
    [1836 + 522j, 1838 + 490j, 1990 + 490j, 2068 + 480j, 2070 + 512j],
    [
        1902 + 1806j,
        1900 + 1600j,
        1912 + 1470j,
        1992 + 1408j,
        2074 + 1470j,
        2086 + 1600j,
        2084 + 1806j,
    ],
    *window(1592 + 1394j, 194, 220),
    *window(2202 + 1402j, 194, 220),
    *(pane(corner, 68, 82) for corner in PANES),
]
TREE = [
    [520 + 1960j, 630 + 1860j, 660 + 1600j, 640 + 1330j, 520 + 1120j],
    [930 + 1950j, 820 + 1860j, 790 + 1600j, 820 + 1340j, 980 + 1130j],
    [590 + 1110j, 690 + 1240j, 730 + 1290j, 770 + 1230j, 790 + 1090j],
    [520 + 1962j, 720 + 1950j, 930 + 1952j],
    [905 + 1120j, 835 + 1215j, 850 + 1100j],
]
# The middle of each clump of leaves, and how far it reaches.
CLUMPS = [
    (400 + 960j, 210),
    (1060 + 970j, 200),
    (730 + 830j, 200),
    (420 + 640j, 190),
    (1080 + 650j, 200),
    (740 + 430j, 250),
    (3120 + 1620j, 130),
    (1350 + 1720j, 110),
]
LAND = [
    [1900 + 1812j, 1790 + 1930j, 1500 + 2080j, 1230 + 2230j, 1090 + 2400j],
    [2088 + 1812j, 2090 + 1950j, 1960 + 2110j, 1900 + 2250j, 1990 + 2400j],
    [130 + 1560j, 380 + 1490j, 652 + 1500j],
    [798 + 1520j, 1100 + 1500j, 1330 + 1420j, 1502 + 1400j],
    [2950 + 1400j, 3160 + 1350j, 3390 + 1380j],
]


def outlines(film: Film) -> None:
    film.set_brush("d) Ink-3 Gpen", size=OUTLINE, color=(20, 20, 20))
    film.until(lambda: not film.has_floating_message())
    film.draw(*(line(*knots) for knots in (*COTTAGE, *TREE, *LAND)), per_frame=4)
    film.set_brush(size=TEXTURE)


def roof(film: Film) -> None:
    tile = [-31, -24 + 26j, 40j, 24 + 26j, 31]
    for start, count in ((1712 + 756j, 5), (1682 + 798j, 4)):
        film.draw(*(mark(at, tile, 0.3) for at in row(start, 62 + 0.5j, count, 0.15)))
    film.press("n")
    film.tap(2200 + 1050j)
    film.accept()


def gable(film: Film) -> None:
    hatch = [30 - 62j, 3, -30 + 62j]
    film.draw(*(mark(at, hatch, 0.5) for at in row(2560 + 1400j, 19, 6)))
    film.press("n")
    film.tap(2760 + 1500j, 2022 + 640j)
    film.press("shift+x")
    film.accept()


def shadows(film: Film) -> None:
    film.press("n")
    film.set_width(46)
    film.sweep([1530 + 1305j, 2000 + 1325j, 2485 + 1328j], 0.8)
    film.accept()
    film.press("n", "9", "9")
    film.tap(*(corner + 34 + 41j for corner in PANES))
    film.press("shift+x")
    film.accept()


def walls(film: Film) -> None:
    stone = [34 - 16j, 37 + 4j, 32 + 16j, 0 + 18j, -34 + 16j]
    for start, count in ((1570 + 1716j, 4), (1608 + 1758j, 3)):
        film.draw(*(mark(at, stone, 0.4) for at in row(start, 80, count, 0.15)))
    film.press("n")
    film.set_width(70)
    film.sweep([1550 + 1480j, 1560 + 1700j, 1840 + 1720j, 1840 + 1480j], 0.3, 0.5, 0.3)
    film.sweep([2145 + 1480j, 2145 + 1720j, 2450 + 1720j, 2450 + 1480j], 0.3, 0.5, 0.3)
    film.accept()
    film.press("n")
    film.slide("scale", 0.6)
    film.tap(1920 + 640j)
    film.accept()


def timber(film: Film) -> None:
    film.draw(*(mark(at, [-50j, 3, 50j], 0.8) for at in patch(745 + 1700j, 17 + 85j, 8)))
    film.press("n")
    film.set_width(36)
    film.sweep([835 + 1920j, 785 + 1820j, 760 + 1560j, 790 + 1340j, 930 + 1150j], 0.95)
    film.sweep([645 + 1920j, 690 + 1800j, 695 + 1560j, 680 + 1330j, 570 + 1150j], 0.3, 0.3, 1)
    film.tap(1992 + 1650j)
    film.accept()


def foliage(film: Film) -> None:
    """Each clump is one sweep: hard along its underside, and light over its top."""
    leaves = [-22 - 8j, -19 + 8j, -7 + 12j, -1 + 3j, 6 + 15j, 19 + 12j, 23 - 4j]
    film.draw(*(mark(at, leaves, 2) for at in patch(740 + 1040j, 54 + 38j, 9)))
    film.press("n")
    film.set_width(46)
    under = [-1 + 0.2j, -0.45 + 0.55j, 0.4 + 0.58j, 1 + 0.15j]
    over = [0.6 - 0.45j, -0.2 - 0.58j, -0.85 - 0.25j, -0.3 + 0.08j, 0.45 + 0.02j]
    for centre, reach in CLUMPS:
        knots = [centre + reach * at for at in (*under, *over)]
        film.sweep(knots, 0.75, 1, 1, 0.9, 0.7, 0.4, 0.45, 0.33, 0.6)
    film.accept()


def land(film: Film) -> None:
    """The same level strokes make the shadows on the ground, the far hills, and the sky."""
    film.set_brush(size=FINE)
    film.draw(*(mark(at, [-60, 2j, 60], 0.5) for at in patch(1080 + 1945j, 100 + 15j, 8)))
    film.press("n")
    film.set_width(40)
    film.sweep([900 + 1950j, 1200 + 1945j, 1560 + 1935j], 1, 0.8, 0.3)
    film.sweep([2560 + 1830j, 2950 + 1790j, 3380 + 1780j], 1, 0.9, 0.3)
    film.sweep([180 + 1600j, 400 + 1555j, 620 + 1555j], 0.25, 0.4)
    film.sweep([850 + 1575j, 1150 + 1545j, 1460 + 1465j], 0.45, 0.3, 0.5)
    film.sweep([2990 + 1440j, 3340 + 1430j], 0.5, 0.25)
    film.accept()
    film.press("n")
    film.slide("scale", 2)
    film.set_width(50)
    film.sweep([1600 + 330j, 2200 + 320j, 2700 + 310j], 0.2, 0.6, 0.25)
    film.sweep([2500 + 520j, 2900 + 510j, 3250 + 505j], 0.2, 0.7, 0.3)
    film.accept()
    film.set_brush(size=TEXTURE)


def grass(film: Film) -> None:
    for root in patch(2500 + 2080j, 130 + 70j, 5):
        blades = ([0, 5 * lean - 26j, 20 * lean - (56 - 12 * lean**2) * 1j] for lean in (-1, 0, 1))
        film.draw(*(mark(root + 6 * (n - 1), blade, 1.3, flick) for n, blade in enumerate(blades)))
    film.press("n", "shift+u", "shift+u")
    film.set_width(44)
    film.sweep([2150 + 1860j, 2150 + 1990j, 2030 + 2140j, 1990 + 2270j, 2080 + 2380j], 1)
    film.sweep([1780 + 1850j, 1450 + 2030j, 1160 + 2190j, 1000 + 2360j], 1)
    film.sweep([380 + 1960j, 700 + 1990j, 950 + 2020j], 1)
    film.set_width(100)
    film.sweep([2300 + 2060j, 3200 + 2030j, 3050 + 2260j, 2350 + 2290j], 0.45, 0.2, 0.15, 0.3)
    film.sweep([900 + 2200j, 300 + 2200j], 0.3, 0.15)
    film.accept()


def path(film: Film) -> None:
    dots = (mark(at, [0, 1 + 1j], 2, lambda _: 0.9) for at in patch(1930 + 1900j, 19 + 19j, 10))
    film.draw(*dots, per_frame=5)
    film.press("n")
    film.set_width(60)
    film.sweep([2040 + 1840j, 2030 + 1960j, 1910 + 2110j, 1850 + 2250j, 1900 + 2340j], 1, 0.9, 0.3)
    film.sweep([1900 + 1860j, 1780 + 1980j, 1520 + 2120j, 1280 + 2260j, 1210 + 2340j], 1, 0.7, 0.3)
    film.set_width(130)
    film.sweep([1900 + 1980j, 1700 + 2130j, 1540 + 2230j], 0.35, 0.25, 0.15)
    film.accept()


def main(folder: Path) -> None:
    random.seed(1)
    with Film() as film:
        film.new_page(*A4)
        for part in (outlines, roof, gable, shadows, walls, timber, foliage, land, grass, path):
            part(film)
        film.save_picture(folder / "cottage.png", 1754)
        film.save_film(folder / "reprise.gif")
    print(dict(film.counts))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
