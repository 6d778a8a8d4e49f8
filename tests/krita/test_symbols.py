"""Whole symbols, the lasso that says what repeats, and borders along a line."""

import cmath
import math

import numpy as np
import pytest
from sketching import PixelHistory, pen_hatches
from test_spread import BOX, gesture, through

FRAME = [(100, 200), (700, 200), (700, 520), (100, 520), (100, 200)]


def ring(x, y, radius):
    turns = (cmath.rect(radius, math.tau * step / 30) for step in range(31))
    return [(x + at.real, y + at.imag, 0.7) for at in turns]


def draw(krita, *paths):
    krita.hover(*paths[0][0][:2])
    for path in paths:
        krita.pen([(x, y, 0.7) for x, y, *_ in path])
        krita.settle()


def draw_tree(krita, x, y):
    draw(krita, ring(x, y, 20), through([(x, y + 20), (x, y + 38)]))


def is_crown(ghost):
    return math.dist(ghost[0][:2], ghost[-1][:2]) < 4 and np.ptp(ghost, 0)[:2].min() > 20


@pytest.mark.every_krita
def test_trees_spread_whole_and_one_control_has_the_nearer_hide_the_farther(krita):
    for place in [(70, 60), (140, 75), (85, 140), (160, 150)]:
        draw_tree(krita, *place)
    pixel_history = PixelHistory(krita)
    krita.key("n")
    gesture(krita, through(BOX))
    apart = krita.ghosts()
    assert len(apart) == 2 * sum(map(is_crown, apart)) > 12
    krita.choose("overlap", "Near hides far")
    krita.settle()
    hidden = krita.ghosts()
    assert len(hidden) > len(apart) and sum(map(is_crown, hidden)) < len(hidden) / 4
    assert not krita.cut_off_controls()
    krita.key("a")
    pixel_history.add()
    pixel_history.assert_undo_and_redo_are_exact()


def test_a_lasso_makes_one_old_symbol_the_texture(krita):
    draw_tree(krita, 70, 60)
    pen_hatches(krita, 5, left=600, top=40)
    steps = krita.undo_steps()
    krita.click("Sample")
    krita.drag(ring(300, 80, 50))
    krita.until(lambda: krita.status().startswith("That holds no recorded stroke"))
    krita.click("Sample")
    krita.drag(ring(70, 70, 50))
    krita.until(lambda: krita.status().startswith("Brush over"))
    gesture(krita, through(BOX))
    assert len(krita.ghosts()) == 2 * sum(map(is_crown, krita.ghosts())) > 12
    assert krita.undo_steps() == steps


@pytest.mark.parametrize("is_recorded", [True, False])
def test_a_tap_on_a_line_runs_the_texture_along_it(krita, is_recorded):
    if is_recorded:
        draw(krita, through(FRAME))
    else:
        krita.new_layer("frame", "vectorlayer")
        krita.add_svg('<rect x="100" y="200" width="600" height="320" fill="none" stroke="#000"/>')
        krita.new_layer("ink")
    draw(krita, *(ring(60 + 30 * number, 50, 11) for number in range(5)))
    krita.key("n")
    gesture(krita, [(400, 201, 0.5)])
    beads = np.array([np.mean(ghost, 0)[:2] for ghost in krita.ghosts()])
    assert len(beads) == pytest.approx(1840 / 30, abs=2)
    assert abs((abs(beads - (400, 360)) - (300, 160)).max(1)).max() < 4
    assert "the other side" in krita.status()

    krita.key("ctrl+z")
    krita.click("Line")
    krita.drag([(400, 360)])
    krita.until(lambda: "no line near" in krita.status())
    krita.click("Line")
    krita.drag(through([(200, 400), (500, 400)]))
    krita.until(lambda: 9 <= len(krita.ghosts()) <= 11)


@pytest.mark.parametrize(
    "shading",
    ["M400 335v50", "".join(f"M{x} 290v140" for x in range(376, 425, 8))],
    ids=["a short line", "many lines"],
)
def test_a_tap_on_the_shading_of_line_art_means_the_shape(krita, shading):
    krita.new_layer("line art", "vectorlayer")
    krita.add_svg(f'<path d="M100 200h600v320h-600z{shading}" fill="none" stroke="#000"/>')
    krita.new_layer("ink")
    draw(krita, *(ring(60 + 30 * number, 50, 11) for number in range(5)))
    krita.key("n")
    gesture(krita, [(400, 360, 0.5)])
    assert len(krita.ghosts()) > 100 and "other side" not in krita.status()
