"""Draws the manual's pictures of light and shade in real Krita. Run `make dist` first.

PYTHONPATH=tests python3 -m scripts.demo_tone FOLDER [NAME ...]
"""

import cmath
import math
import random
import sys
from collections.abc import Callable
from pathlib import Path

from PIL import Image, ImageChops, ImageDraw, ImageFilter
from skimage import data

from .demo import save_for_manual
from .demo_form import A4, TEXTURE, Side, levels, outline, polygon, strand
from .film import Film
from .loose_hand import flick, mark, patch, pressed, row, slip, spline, swelling


def arc(centre: complex, radii: complex, first: float, last: float, count: int = 13) -> Side:
    """From one number of turns to another, clockwise from the right."""
    turns = (math.tau * (first + (last - first) * step / (count - 1)) for step in range(count))
    return [centre + complex(radii.real * math.cos(t), radii.imag * math.sin(t)) for t in turns]


def hatches(film: Film, start: complex, way: complex, gap: float = 16) -> None:
    places = row(start, way / abs(way) * 1j * gap, 7, looseness=0.5)
    film.draw(*(mark(at, [-way / 2, way * 0.02j, way / 2], 0.35) for at in places), per_frame=9)


def stipples(film: Film, centre: complex) -> None:
    film.set_brush(size=8)
    for at in patch(centre, 18 + 18j, 14):
        film.draw(pressed(spline([at, at + 2 + 1j + slip(0.5)], 4), lambda _: 0.75))


def switch(film: Film, button: str) -> None:
    film.answer(button)
    film.settle()


def shade(film: Film, *places: complex, form: str = "") -> None:
    film.press("n")
    film.tap(*places)
    if form:
        film.choose("form", form)
        film.settle()
    print(film.status())
    film.screenshot("target/tone-ghosts.png")
    film.accept()


def light(film: Film) -> None:
    switch(film, "Light")
    ball = 620 + 640j
    outline(film, arc(ball, 500 + 500j, 0.1, 1.1, 25))
    for level in levels(0, 17, 6):
        bow = [ball + level * (1 + 1j) * 0.7 + at for at in (300 + 20j, 225 + 200j, 50 + 300j)]
        film.draw(pressed([at + slip(1) for at in spline(bow, 30)], swelling), per_frame=9)
    shade(film, ball)

    top, bottom, radii = 1700 + 290j, 1700 + 1020j, 370 + 130j
    sides = [[top + side, bottom + side] for side in (-radii.real, radii.real)]
    outline(film, arc(top, radii, 0, 1, 25), arc(bottom, radii, 0, 0.5), *sides)
    hatches(film, 1930 + 720j, 260j)
    shade(film, 1700 + 760j)

    outline(film, arc(2820 + 640j, 500 + 500j, 0.6, 1.6, 25))
    stipples(film, 2960 + 720j)
    shade(film, 2700 + 640j)
    switch(film, "Light")

    outline(film, *polygon([130 + 1380j, 1950 + 1380j, 1950 + 2360j, 130 + 2360j]))
    for course, number in ((course, number) for course in range(3) for number in range(3)):
        at = 150 + 110 * (number + course % 2 / 2) + 1j * (2220 + 48 * course) + slip(2)
        brick = [at + 13 * step for step in range(9)] + [at + 104 - 11j * up for up in range(1, 5)]
        film.draw(pressed([point + slip(0.7) for point in brick], swelling), per_frame=9)
    film.slide("indication", 0.65)
    shade(film, 1000 + 1800j)
    film.slide("indication", 0)

    outline(film, *polygon([2120 + 1380j, 3380 + 1380j, 3380 + 2360j, 2120 + 2360j]))
    hatches(film, 2760 + 1800j, cmath.rect(170, -1))
    switch(film, "Pen")
    film.set_width(130)
    for y, pressure in ((1540, 0.3), (1750, 0.55), (1960, 0.8), (2170, 0.93), (2300, 1)):
        film.sweep([2170 + y * 1j, 2750 + (y - 50) * 1j, 3330 + y * 1j], pressure)
    film.set_width(40)
    film.sweep([2350 + 2190j, 2700 + 2150j, 3200 + 2180j], 0.75, 0.3, 0.35, 0.8)
    print(film.status())
    film.accept()
    switch(film, "Pen")


JUG = [
    [1010 + 330j, 1090 + 620j, 800 + 1080j, 770 + 1450j, 980 + 1700j, 1000 + 1830j],
    [1560 + 330j, 1480 + 620j, 1770 + 1080j, 1800 + 1450j, 1590 + 1700j, 1570 + 1830j],
]
JUG_MOUTH, JUG_FOOT = (
    arc(1285 + 330j, 275 + 70j, 0, 1, 21),
    arc(1285 + 1800j, 285 + 110j, 0.04, 0.46),
)
PEAR = [
    [2440 + 900j, 2290 + 1000j, 2200 + 1280j, 2030 + 1580j, 2130 + 1870j, 2420 + 1950j],
    [2440 + 900j, 2570 + 1010j, 2640 + 1290j, 2800 + 1590j, 2700 + 1880j, 2420 + 1950j],
]
ORANGE, ORANGE_RADII = 520 + 1960j, 290 + 275j


def rough_greys(path: Path) -> None:
    """As a soft brush would paint them in a few minutes, within a selection for each thing."""

    def painted(soft: int, *blobs: tuple[Side, int, int]) -> Image.Image:
        sheet = Image.new("L", A4, 255)
        for knots, width, grey in blobs:
            for at in spline(knots, 60):
                ImageDraw.Draw(sheet).circle((at.real, at.imag), width / 2, grey)
        return sheet.filter(ImageFilter.GaussianBlur(soft))

    def inside(*points: complex) -> Image.Image:
        mask = Image.new("L", A4)
        ImageDraw.Draw(mask).polygon([(at.real, at.imag) for at in points], 255)
        return mask

    greys = painted(
        55,
        ([1400 + 1800j, 2100 + 1720j, 2500 + 1700j], 270, 125),
        ([2500 + 1900j, 2950 + 1820j, 3250 + 1760j], 230, 140),
        ([600 + 2180j, 900 + 2130j, 1200 + 2070j], 190, 135),
        ([1250 + 1900j, 1600 + 1830j, 1800 + 1720j], 110, 10),
        ([2400 + 1960j, 2650 + 1910j, 2800 + 1820j], 110, 10),
        ([520 + 2235j, 700 + 2200j, 800 + 2120j], 90, 10),
    )
    jug = painted(
        60,
        ([1400 + 450j, 1380 + 700j, 1520 + 1150j, 1480 + 1550j, 1150 + 1850j], 440, 195),
        ([1510 + 430j, 1460 + 680j, 1680 + 1130j, 1660 + 1530j, 1400 + 1850j], 250, 110),
        ([1620 + 1080j, 1650 + 1450j, 1480 + 1760j], 110, 45),
        ([1000 + 800j, 780 + 1200j, 800 + 1560j, 1000 + 1820j], 110, 195),
        ([1080 + 440j, 1290 + 470j, 1500 + 440j], 90, 130),
    )
    pear = painted(
        48,
        ([2520 + 980j, 2550 + 1300j, 2600 + 1650j, 2250 + 1880j], 280, 195),
        ([2580 + 1060j, 2640 + 1340j, 2720 + 1650j, 2450 + 1900j], 170, 85),
    )
    orange = painted(
        48,
        (arc(ORANGE, 200 + 190j, -0.17, 0.42), 290, 195),
        (arc(ORANGE, 225 + 215j, -0.08, 0.32), 130, 85),
    )
    left, right = (spline(side, 60) for side in JUG)
    greys.paste(jug, inside(*left, *JUG_FOOT[::-1], *right[::-1]))
    greys.paste(painted(40, ([1050 + 330j, 1280 + 330j], 260, 30)), inside(*JUG_MOUTH))
    greys.paste(pear, inside(*spline(PEAR[0], 60), *spline(PEAR[1], 60)[::-1]))
    greys.paste(orange, inside(*arc(ORANGE, ORANGE_RADII, 0, 1, 60)))
    ImageChops.add(greys, Image.new("L", A4, 3)).save(path)


def greys(film: Film) -> None:
    rough_greys(film.home / "greys.png")
    film.add_picture("greys", str(film.home / "greys.png"))
    film.make_current("greys")
    film.layer_call("setVisible", False)
    film.document_call("refreshProjection")
    film.make_current("ink")
    stem = [2440 + 910j, 2460 + 790j, 2530 + 690j]
    outline(film, *JUG, JUG_MOUTH, JUG_FOOT, *PEAR, stem, arc(ORANGE, ORANGE_RADII, 0.6, 1.6, 21))
    film.choose("greys", "greys")
    film.settle()
    film.press("Escape")

    for y in levels(1250, 17, 6):
        bow = [at + y * 1j + slip(1.5) for at in (1440 + 60j, 1620 + 25j, 1770 - 30j)]
        film.draw(pressed(spline(bow, 30), swelling), per_frame=9)
    shade(film, 1200 + 1300j, form="Around the shape")
    for aside in levels(0.62, 0.024, 6):
        strand(film, PEAR, aside, slice(random.randint(40, 42), random.randint(52, 54)), swelling)
    shade(film, 2350 + 1550j, form="Along the shape")
    stipples(film, ORANGE + 70 + 60j)
    shade(film, ORANGE - 60)
    film.set_brush(size=TEXTURE)
    for at in row(2950 + 1770j, 15j, 7, looseness=0.5):
        film.draw(mark(at, [-100 + 22j, 0, 100 - 22j], 0.35, flick), per_frame=9)
    shade(film, 2000 + 2250j, 1300 + 330j, form="Flat")


def portrait(film: Film) -> None:
    Image.fromarray(data.astronaut()).crop((70, 5, 396, 235)).save(film.home / "photo.png")
    film.choose("photo", "From a file…", film.home / "photo.png")
    film.settle()
    film.set_brush("d) Ink-3 Gpen", size=TEXTURE)
    hatches(film, 2350 + 500j, cmath.rect(150, -0.9), 17)
    film.press("n")
    switch(film, "Whole page")
    film.press("8")
    print(film.status())
    film.accept()


PAGES: dict[str, Callable[[Film], None]] = {
    "light": light,
    "greys": greys,
    "hatched-portrait": portrait,
}


def main(folder: Path, names: list[str]) -> None:
    for name in names or PAGES:
        random.seed(1)
        with Film() as film:
            film.new_page(*A4)
            PAGES[name](film)
            film.save_picture(folder / f"{name}.png", 1400)
        save_for_manual(Image.open(folder / f"{name}.png"), folder / f"{name}.png", 6)
        print(dict(film.counts))


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:])
