"""Light and shade from the docker: greys, the sun, the pen, and the ink that they give."""

import numpy as np
import pytest
from PIL import Image
from sketching import alpha, hatch, pen_hatches, screen
from test_shading import add_lines, tap
from test_spread import accept_exactly, gesture, places, through

BANDS = (0, 0.2, 0.4, 0.7)


def add_greys(krita, greys=BANDS, space=None):
    """In bands that lie one above another, and hidden."""
    rows = np.repeat(np.uint8(255 * (1 - np.array(greys))), 600 // len(greys))
    Image.fromarray(np.tile(rows[:, None], 800)).save(krita.home / "greys.png")
    krita.add_picture("greys", str(krita.home / "greys.png"), space=space)
    krita.make_current("greys")
    krita.layer_call("setVisible", False)
    krita.document_call("refreshProjection")
    krita.make_current("ink")


def ink_near(krita, x, y, reach=45):
    """The length of the ghosts there, each piece counted by its pressure."""
    pieces = [
        np.c_[path[1:, :3], np.hypot(*np.diff(path[:, :2], axis=0).T)]
        for path in map(np.array, krita.ghosts())
    ]
    xs, ys, pressures, lengths = np.concatenate(pieces).T
    return (pressures * lengths)[np.hypot(xs - x, ys - y) < reach].sum()


def shade_page(krita):
    krita.choose("greys", "greys")
    krita.settle()
    krita.click("Whole page")
    krita.settle()


@pytest.mark.parametrize(
    "brush",
    [
        pytest.param("d) Ink-3 Gpen", marks=pytest.mark.every_krita),
        "d) Ink-2 Fineliner",
        "d) Ink-1 Precision",
    ],
)
def test_each_grey_inks_its_share_of_the_paper(krita, brush):
    add_greys(krita)
    krita.set_brush(brush, size=4)
    krita.hover(80, 200)
    for number in range(6):
        # At a real hand's speed, which two of these pens mind.
        krita.pen(hatch(number, left=80, top=200), interval=0.008)
        krita.settle()
    shade_page(krita)
    krita.key("a")
    inked = alpha(krita).reshape(4, 150, 800)[:, 15:-15, 250:].mean((1, 2))
    assert inked[0] == 0 and inked == pytest.approx(BANDS, abs=0.04)


@pytest.mark.every_krita
def test_ghosts_follow_the_sun_and_show_as_plain_ink(krita):
    circle = '<circle cx="400" cy="300" r="200" fill="none" stroke="#000" stroke-width="3"/>'
    add_lines(krita, "lines", circle)
    pen_hatches(krita, 6, left=40, top=480)
    krita.click("Light")
    krita.settle()
    assert "Tap a shape to light it" in krita.status()
    tap(krita, 400, 300)
    assert ink_near(krita, 290, 190) < 20 and ink_near(krita, 500, 400) > 500
    before, steps = krita.pixels(), krita.undo_steps()
    gesture(krita, through([(235, 135), (400, 60), (570, 130)]))
    assert ink_near(krita, 510, 190) < 20 and ink_near(krita, 300, 400) > 500
    krita.key("ctrl+z")
    assert ink_near(krita, 290, 190) < 20 and ink_near(krita, 500, 400) > 500
    assert (krita.pixels(), krita.undo_steps()) == (before, steps)

    def blue():
        pixels = screen(krita).astype(int)
        return (pixels[..., 2] - pixels[..., 0] > 60).sum()

    tinted = blue()
    krita.click("Plain ink")
    krita.settle()
    assert blue() < tinted / 4
    accept_exactly(krita)


@pytest.mark.every_krita
def test_ghosts_stay_and_follow_while_the_artist_paints_their_greys(krita):
    add_greys(krita, (0, 0, 0, 0.3))
    pen_hatches(krita, 6, left=80, top=480)
    shade_page(krita)
    below, styles = ink_near(krita, 600, 530), krita.ghost_styles()[0]
    assert ink_near(krita, 400, 150) == 0
    krita.set_brush(size=120, color=(90, 90, 90))
    krita.make_current("greys")
    krita.layer_call("setVisible", True)
    krita.document_call("refreshProjection")
    krita.hover(250, 150)
    gesture(krita, through([(250, 150), (550, 150)], 1))
    assert ink_near(krita, 400, 150) > below and "follow your greys" in krita.status()
    assert ink_near(krita, 600, 530) == pytest.approx(below, rel=0.01)
    assert krita.ghost_styles()[0] == styles
    before = krita.pixels()
    krita.key("a")
    assert krita.pixels() == before
    krita.undo()
    assert ink_near(krita, 400, 150) == 0
    krita.make_current("ink")
    assert "Choose your pen" in krita.status()
    krita.set_brush(size=4, color=(0, 0, 0))
    krita.settle()
    assert places(krita)[:, 1].min() > 440
    accept_exactly(krita)


def test_greys_in_another_colour_space_work_and_white_or_deleted_ones_are_explained(krita):
    add_greys(krita, space=("GRAYA", "U16", "Gray-D50-elle-V2-srgbtrc.icc"))
    krita.new_layer("empty")
    krita.make_current("ink")
    pen_hatches(krita, 6, left=80, top=200)
    shade_page(krita)
    assert ink_near(krita, 500, 70) == 0 < ink_near(krita, 500, 220) < ink_near(krita, 500, 520)
    krita.choose("greys", "empty")
    krita.settle()
    assert "“empty”, the greys are empty" in krita.status() and not krita.ghosts()
    krita.evaluate("app.activeDocument().nodeByName('empty').remove(); result = None")
    krita.until(lambda: "greys is gone" in krita.status())


def test_the_pen_darkens_and_lightens(krita):
    pen_hatches(krita, 6, left=80, top=60)
    krita.click("Pen")
    gesture(krita, through([(100, 350), (700, 350)]))
    usual = ink_near(krita, 400, 350, 25)
    gesture(krita, through([(250, 250), (250, 450)], 1))
    gesture(krita, through([(550, 250), (550, 450)], 0.1))
    assert ink_near(krita, 550, 350, 25) < usual / 2 and ink_near(krita, 250, 350, 25) > 3 * usual
    krita.key("ctrl+z")
    assert ink_near(krita, 550, 350, 25) > 0.7 * usual
    accept_exactly(krita)
