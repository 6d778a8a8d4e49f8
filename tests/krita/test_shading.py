"""Saying where shading goes: what turns it, which shape a tap takes, and which texture."""

import math
import time

import numpy as np
import pytest
from conftest import cases
from sketching import hatch, pen_hatches, screen
from test_spread import BOX, accept_exactly, angles, gesture, places, through

GREY = ("GRAYA", "U8", "Gray-D50-elle-V2-srgbtrc.icc")
RING = '<circle cx="{}" cy="{}" r="{}" fill="none" stroke="#000" stroke-width="{}"/>'


def add_lines(krita, name, svg):
    krita.new_layer(name, "vectorlayer")
    krita.add_svg(svg)
    krita.make_current("ink")


def spread_kept(krita, name):
    krita.until(lambda: name in krita.thumbnails("textures"))
    krita.thumbnails("textures", name)
    krita.settle()


def tap(krita, x, y):
    krita.hover(x, y)
    gesture(krita, [(x, y, 0.5)])


def count_of(krita, color):
    """Of the pixels on the canvas, with the pointer where it is."""
    return (abs(screen(krita, points_away=False) - color).max(2) < 12).sum()


@pytest.mark.every_krita
def test_only_a_sweep_of_one_row_turns_the_strokes_and_the_cursor_shows_it(krita):
    pen_hatches(krita, 6, left=80, top=60)
    own = np.median(angles(krita))
    krita.key("n")

    def turn_by(path):
        """In right angles, at the end of the bend."""
        gesture(krita, path)
        turn = np.median(abs((angles(krita) - own + 90) % 180 - 90)[places(krita)[:, 1] > 470])
        shows_turning = count_of(krita, (200, 40, 160)) > 200
        krita.trigger("reprise_undo_sweep")
        return round(turn / 90), shows_turning

    bend = [(280 + 400 * math.sin(i / 56), 540 - 400 * math.cos(i / 56), 0.5) for i in range(90)]
    krita.configure(spread_width=220)
    assert turn_by(bend) == (0, False)
    krita.configure(spread_width=40)
    assert turn_by(bend) == (1, True)
    assert turn_by(bend + bend[::-1] + bend)[0] == 0
    krita.configure(spread_width=220)
    krita.click("Turn the strokes with the sweep")
    krita.hover(*bend[0][:2])
    assert turn_by(bend) == (1, True)


@pytest.mark.every_krita
def test_a_tapped_shape_is_outlined_and_another_gives_a_larger_one(krita):
    divider = '<path d="M500 200V385M500 415V520" fill="none" stroke="#000" stroke-width="3"/>'
    add_lines(krita, "lines", RING.format(500, 360, 160, 3) + divider)
    pen_hatches(krita, 6, left=80, top=60)
    krita.key("n")
    tap(krita, 420, 330)
    half = krita.ghosts()
    assert places(krita)[:, 0].max() < 505 and "larger or smaller shape" in krita.status()
    assert count_of(krita, (255, 70, 90)) > 500
    krita.key("shift+d")
    assert places(krita)[:, 0].max() > 600
    for _ in range(3):
        krita.trigger("reprise_shorter")
    krita.settle()
    assert krita.slider_text("length") == "Length 50%" and len(krita.ghosts()) > 2.5 * len(half)
    accept_exactly(krita)
    assert count_of(krita, (255, 70, 90)) == 0


def test_a_hairline_on_a_large_page_closes_a_shape(krita):
    """As high as B4 at 600 ppi. The long box reaches beyond what is read at full size."""
    krita.new_document(900, 8598, resolution=600.0)
    box = '<path d="M600 500H800V3000H600Z" fill="none" stroke="#000" stroke-width="1"/>'
    add_lines(krita, "lines", RING.format(300, 700, 150, 1) + box)
    krita.look_at(450, 700, zoom=0.5)
    spread_kept(krita, "Stipple")
    tap(krita, 300, 700)
    assert 135 < np.hypot(*(places(krita) - (300, 700)).T).max() < 152
    krita.trigger("reprise_undo_sweep")
    tap(krita, 700, 700)
    assert (abs(places(krita) - (700, 1750)) < (102, 1252)).all()
    assert places(krita)[:, 1].max() > 2950


@pytest.mark.parametrize("space", cases([None, GREY], every_krita=[None]), ids=["rgb", "grey"])
def test_only_the_isolated_layer_or_the_ticked_layers_are_outlines(krita, space):
    if space:
        krita.new_document(space=space)
        krita.look_at(400, 300)
    add_lines(krita, "sketch", '<path d="M400 50V550" stroke="#888" stroke-width="3"/>')
    add_lines(krita, "lines", RING.format(400, 300, 150, 3))
    krita.make_current("lines")
    spread_kept(krita, "Stipple")
    tap(krita, 330, 300)

    def reach():
        krita.settle()
        assert np.hypot(*(places(krita) - (400, 300)).T).max() < 152
        return "whole" if places(krita)[:, 0].max() > 520 else "half"

    assert reach() == "half"
    for wanted in ("whole", "half"):
        krita.trigger("isolate_active_layer")
        assert reach() == wanted
    assert krita.outline_layers("lines") == ["lines"] and reach() == "whole"
    assert krita.outline_layers("sketch") == ["lines", "sketch"] and reach() == "half"
    assert krita.outline_layers("All that is on show") == ["All that is on show"]


def test_flat_colours_and_solid_blacks_have_edges_and_an_isolated_group_hides_others(krita):
    flat = '<rect x="200" y="150" width="400" height="300" fill="#e8b070"/>'
    krita.new_layer("figure", "grouplayer")
    krita.evaluate(
        "_layer('figure').addChildNode(app.activeDocument().createVectorLayer('flats'), None)"
    )
    krita.make_current("flats")
    krita.add_svg(flat + '<circle cx="330" cy="300" r="70" fill="#000"/>')
    add_lines(krita, "across", '<path d="M480 50V550" stroke="#000" stroke-width="3"/>')
    krita.make_current("flats")
    spread_kept(krita, "Stipple")
    tap(krita, 404, 300)
    for right in (480, 600):
        dots = places(krita)
        assert abs(dots.min(0) - (200, 150)).max() < 8 and abs(dots.max(0) - (right, 450)).max() < 8
        assert 68 < np.hypot(*(dots - (330, 300)).T).min() < 78
        krita.trigger("isolate_active_group")
        krita.settle()


def ink_of(ghosts):
    """A point for each pixel along some straight ones."""
    ends = ((ghost[0][:2], ghost[-1][:2]) for ghost in ghosts)
    return np.vstack([np.linspace(a, b, round(math.dist(a, b))) for a, b in ends])


def test_hatches_pass_over_a_construction_line_and_a_sweep_puts_back_what_was_dropped(krita):
    krita.hover(200, 200)
    gesture(krita, through([(200, 200), (600, 200), (600, 400), (200, 400), (200, 200)]))
    gesture(krita, through([(180, 290), (620, 310)]))
    for x in range(212, 280, 12):
        gesture(krita, through([(x, 200), (x + 2, 400)]))
    krita.key("n")
    tap(krita, 450, 240)
    assert min(np.ptp(ghost, 0)[1] for ghost in krita.ghosts()) > 185
    assert places(krita)[:, 0].max() > 580

    def in_and_around_the_window():
        is_in = (abs(ink_of(krita.ghosts()) - (450, 250)) < (40, 20)).all(1)
        return np.array([is_in.sum(), (~is_in).sum()])

    whole = in_and_around_the_window()
    krita.key("shift+e")
    gesture(krita, through([(400, 225), (500, 225), (500, 275), (400, 275), (400, 228)]))
    window, rest = in_and_around_the_window()
    assert window == 0 and rest > 0.95 * whole[1]
    krita.configure(spread_width=120)
    gesture(krita, through([(380, 250), (520, 250)]))
    assert in_and_around_the_window() == pytest.approx(whole, rel=0.1)


def test_a_pen_that_skips_gives_whole_hatches(krita):
    krita.hover(80, 60)
    for number in range(6):
        path = hatch(number, left=80, top=60)
        krita.pen_in_touches([path[:5], path[6:]] if number % 3 else [path])
        krita.settle()
        # A hand takes longer than any skip to come to the next hatch.
        time.sleep(0.2)
    assert len(krita.recorded()) == 10
    krita.key("n")
    gesture(krita, through(BOX))
    assert np.percentile([np.ptp(ghost, 0)[1] for ghost in krita.ghosts()], 75) > 70
    assert len(ink_of(krita.ghosts())) == pytest.approx(280 * 190 / 13.6, rel=0.2)


def test_the_status_tells_of_an_older_texture_and_another_steps_back(krita):
    pen_hatches(krita, 6, left=80, top=60)
    for number in range(8):
        gesture(krita, [(90 + 31 * number % 70, 400 + 17 * number % 50, 0.9)] * 2)
    krita.key("n")
    for is_older in (False, True, False):
        assert ("not your last" in krita.status()) == is_older
        assert krita.is_slider_enabled("length") == is_older
        gesture(krita, through(BOX))
        assert (max(np.ptp(ghost, 0)[1] for ghost in krita.ghosts()) > 30) == is_older
        krita.trigger("reprise_undo_sweep")
        krita.settle()
        krita.key("shift+d")
    krita.key("Escape")
    gesture(krita, through([(250, 100), (700, 80), (720, 250)]))
    krita.key("n")
    assert "not your last" in krita.status()


def test_strokes_that_were_undone_are_not_spread(krita):
    pen_hatches(krita, 6, left=80, top=60)
    for number in range(6):
        gesture(krita, [(90 + 31 * number % 70, 400 + 17 * number % 50, 0.9)] * 2)
    krita.key("n")
    assert not krita.is_slider_enabled("length")
    krita.key("Escape")
    for _ in range(6):
        krita.undo()
    krita.key("n")
    gesture(krita, through(BOX))
    assert max(np.ptp(ghost, 0)[1] for ghost in krita.ghosts()) > 30


def test_a_panel_of_stipples_is_shown_adjusted_and_accepted(krita):
    krita.new_document(2480, 2480, resolution=300.0)
    krita.set_brush("d) Ink-3 Gpen", size=2)
    krita.look_at(1240, 1240, zoom=0.25)
    krita.hover(100, 100)
    spread_kept(krita, "Stipple")
    krita.slide("scale", 0.75)
    gesture(krita, through([(100, 100), (2380, 100), (2380, 2380), (100, 2380), (100, 130)]))
    count = int(krita.status().split()[0])
    krita.key("8")
    assert 40_000 < int(krita.status().split()[0]) < 0.9 * count
    assert (screen(krita)[..., 0] < 200).mean() > 0.2
    accept_exactly(krita)
