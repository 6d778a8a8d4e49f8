"""A thin trail of strokes is painted in small areas, in order, and put together with no seam."""

import math
import random
from itertools import combinations

import pytest

from reprise.host.paint.areas import areas_around, reach_of
from reprise.host.paint.rounds import plan_for
from reprise.host.paint.tiling import TILE, TiledPixels, drawn_in_tiles, tiles_under
from reprise.native import Stroke
from reprise.qt import QRect, QtCore, QtGui

PAGE = 6000 * 8500  # pixels
SIZE = 5
TRAILS = {
    "steep": lambda share: (6000 * share, 8500 * share),
    "shallow": lambda share: (8500 * share, -3000 * share),
    "ring": lambda share: (3000 * math.cos(7 * share), 3000 * math.sin(7 * share)),
}


def dots(trail: str, colors: int = 1) -> list[Stroke]:
    """In no order, and so close that many touch. Each has its number as its time."""
    dice = random.Random(1)
    places = (TRAILS[trail](dice.random()) for _ in range(3000))
    return [
        Stroke.of(
            [(x + dice.uniform(-20, 20), y + dice.uniform(-20, 20), 1, 0)],
            SIZE,
            (number % colors, 0, 0),
            number,
        )
        for number, (x, y) in enumerate(places)
    ]


@pytest.mark.parametrize("only_adds_paint", [True, False])
@pytest.mark.parametrize("trail", TRAILS)
def test_a_thin_trail_takes_a_small_part_of_the_page(trail: str, only_adds_paint: bool) -> None:
    strokes = dots(trail)
    tiles, rounds = plan_for(strokes, only_adds_paint)
    painted = [area for batch in rounds for area in batch.areas]
    for areas in (tiles, painted):
        assert sum(area.width() * area.height() for area in areas) < PAGE / 4
    assert sorted(stroke for batch in rounds for stroke in batch.strokes) == sorted(strokes)
    for own, areas, _ in rounds:
        assert not any(one.intersects(other) for one, other in combinations(areas, 2))
        assert all(any(it.contains(reach_of(each).toRect()) for it in areas) for each in own)


@pytest.mark.parametrize(("colors", "only_adds_paint"), [(3, True), (1, False)])
def test_strokes_that_touch_keep_their_order(colors: int, only_adds_paint: bool) -> None:
    rounds = plan_for(dots("steep", colors), only_adds_paint).rounds
    painted = [(each.middle(), each.began) for batch in rounds for each in batch.strokes]
    touching = [
        first < second
        for (one, first), (other, second) in combinations(painted, 2)
        if math.dist(one, other) < SIZE
    ]
    assert len(rounds) > 1 and len(touching) > 500 and all(touching)


def test_a_full_patch_is_one_round() -> None:
    places = [(x, y) for x in range(0, 2000, 40) for y in range(0, 2000, 40)]
    strokes = [Stroke.of([(x, y, 1, 0)], SIZE, (0, 0, 0)) for x, y in places]
    areas, (batch,) = plan_for(strokes, True)
    assert (batch.strokes, areas) == (strokes, areas_around(strokes))


def test_tiles_give_back_exactly_what_was_written() -> None:
    area, dice = QRect(-30, 200, 330, 70), random.Random(1)
    tiles, written = tiles_under([area]), dice.randbytes(4 * 330 * 70)
    pixels = TiledPixels(tiles, [b"\x07" * (4 * TILE * TILE)] * 6)
    pixels.write(area, written)
    assert pixels.read(area) == written
    assert pixels.read(QRect(-31, 201, 2, 1)) == b"\x07" * 4 + written[4 * 330 : 4 * 331]
    assert pixels.of_each_tile() == list(map(pixels.read, tiles))


def test_a_picture_on_a_corner_is_whole_in_four_tiles() -> None:
    picture = QtGui.QImage(9, 9, QtGui.QImage.Format.Format_ARGB32_Premultiplied)
    picture.fill(QtGui.QColor(1, 2, 3))
    tiles, inks = zip(*drawn_in_tiles([(QtCore.QPoint(-4, TILE - 2), picture)]), strict=True)
    assert len(tiles) == 4
    assert TiledPixels(tiles, inks).read(QRect(-4, TILE - 2, 9, 9)) == b"\x03\x02\x01\xff" * 81
