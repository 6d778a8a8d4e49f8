"""Textures drawn with a loose hand and an inker's brush on a full-size canvas, and accepted."""

import math
import shutil

import numpy as np
import pytest
from sketching import PixelHistory, alpha

A4 = (2480, 3508)
# What is on show, in pixels of the image.
LEFT, TOP = 840, 1450


class LooseHand:
    """Its spacing is off by 35%, its lengths by 25% and its angles by 6 degrees."""

    def __init__(self, krita):
        self._krita, self.random = krita, np.random.default_rng(4)

    def draw(self, points):
        places = np.linspace(0, math.pi, len(points))
        pressures = 0.35 + 0.6 * np.sin(places)
        self._krita.pen(np.c_[np.add(points, (LEFT, TOP)), pressures].tolist())
        self._krita.settle()

    def step(self, spacing):
        return spacing * max(1 + 0.35 * self.random.normal(), 0.2)

    def hatch(self, x, y, length, angle):
        t = np.linspace(0, 1, 10)
        shape = t - 0.5 + 1j * (0.03 * np.sin(math.pi * t) - self.random.uniform(0, 0.06) * t**12)
        turn = np.exp(1j * (angle + math.radians(6) * self.random.normal()))
        points = x + 1j * y + shape * turn * length * self.random.uniform(0.75, 1.25)
        self.draw(np.c_[points.real, points.imag])

    def row(self, x, end, y, spacing, length, angle):
        while x < end:
            self.hatch(x, y + 0.04 * length * self.random.normal(), length, angle)
            x += self.step(spacing)


@pytest.fixture
def hand(krita):
    krita.close_documents()
    krita.new_document(*A4)
    krita.settle()
    krita.set_brush("d) Ink-3 Gpen", size=5, color=(0, 0, 0))
    krita.look_at(LEFT + 400, TOP + 300)
    krita.hover(LEFT, TOP)
    return LooseHand(krita)


def keep_screenshot(krita, name):
    """By way of Krita's home, since a Krita in a root of its own cannot see this folder."""
    krita.screenshot(str(krita.home / name))
    shutil.copy(krita.home / name, "target")


def accept(krita, name):
    """Accepts all as one exact undo step, and gives the points of each stroke."""
    ghosts, pixel_history = (
        [np.array(ghost)[:, :2] for ghost in krita.ghosts()],
        PixelHistory(krita),
    )
    keep_screenshot(krita, f"{name}-ghosts.png")
    krita.key("a")
    pixel_history.add()
    ink = alpha(krita)
    for x, y in (ghost[len(ghost) // 2].astype(int) for ghost in ghosts):
        assert ink[y - 2 : y + 3, x - 2 : x + 3].max() > 0.5
    pixel_history.assert_undo_and_redo_are_exact()
    keep_screenshot(krita, f"{name}-accepted.png")
    return [ghost - (LEFT, TOP) for ghost in ghosts]


def angles(ghosts):
    return np.array([math.atan2(*(ghost[-1] - ghost[0])[::-1]) for ghost in ghosts])


def test_rows_shade_their_shape(krita, hand):
    turns = np.linspace(0, math.tau, 60)
    hand.draw(np.c_[400 + 190 * np.cos(turns), 300 + 240 * np.sin(turns)])
    hand.row(325, 485, 135, 15, 60, 2)
    hand.row(270, 540, 192, 15, 60, 2)
    hand.row(242, 290, 249, 15, 60, 2)
    ghosts = accept(krita, "rows")
    points = np.concatenate(ghosts)
    assert len(ghosts) > 80 and points[:, 1].max() > 525
    assert np.hypot(*((points - (400, 300)) / (190, 240)).T).max() < 1.02


def test_a_crossing_layer_covers_the_first(krita, hand):
    hand.row(200, 560, 300, 15, 150, 2)
    hand.row(205, 300, 300, 18, 150, 1)
    ghosts = accept(krita, "crossing")
    assert 520 < max(ghost[:, 0].mean() for ghost in ghosts) < 600
    assert abs(angles(ghosts) - 1).max() < 0.3
    assert not krita.ghosts()


def test_fur_grows_on_through_two_accepts(krita, hand):
    for number in range(16):
        x, y = 150 + 7 * number, 240 + 120 * (0.618 * number % 1)
        hand.hatch(*hand.random.normal((x, y), 5), 45, 1.2)
    first, second = accept(krita, "fur"), accept(krita, "fur")
    places = [np.concatenate(ghosts)[:, 0].mean() for ghosts in (first, second)]
    assert len(second) > len(first) > 6 and 240 < places[0] < places[1] - 30
    assert abs(angles(first + second) - 1.2).max() < 0.35


def test_a_zigzag_goes_on_in_one_stroke(krita, hand):
    x, tips = 150, []
    for side in [-1, 1] * 7:
        tips.append((x - 12 * side, 300 + side * 50 * hand.random.uniform(0.8, 1.2)))
        x += hand.step(9)
    hand.draw(np.concatenate([np.linspace(*tips[i : i + 2], 7)[1:] for i in range(13)]))
    (ghost,) = accept(krita, "zigzag")
    assert np.hypot(*(ghost[0] - tips[-1])) < 4
    assert ghost[:, 0].max() > 400 and abs(ghost[:, 1] - 300).max() < 75
