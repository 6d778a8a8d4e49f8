"""Textures that follow a form, from the docker: inferred, chosen, dragged, and by an assistant."""

import math

import numpy as np
import pytest
from sketching import add_assistant, pen_hatches
from test_shading import add_lines, spread_kept, tap
from test_spread import accept_exactly, angles, gesture, places, through

BOX = [(120, 120), (680, 120), (680, 500), (120, 500), (120, 128)]


def on_bend(radius, degrees):
    angle = math.radians(degrees)
    return 100 + radius * math.cos(angle), 560 - radius * math.sin(angle)


def misses(krita, point):
    """The sine by which each ghost misses a point."""
    aims = np.arctan2(*(places(krita) - point).T[::-1])
    return abs(np.sin(np.radians(angles(krita)) - aims))


@pytest.mark.every_krita
def test_arcs_wrap_a_limb_in_line_art_and_another_and_the_list_give_other_forms(krita):
    limb = "M400 560A300 300 0 0 0 100 260V100A460 460 0 0 1 560 560Z"
    add_lines(krita, "lines", f'<path d="{limb}" fill="none" stroke="#000" stroke-width="3"/>')
    krita.hover(480, 500)
    for degrees in np.arange(5, 16, 2).tolist():
        shares = np.linspace(0, 1, 17).tolist()
        arc = [on_bend(303 + 154 * t, degrees + 4 * math.sin(math.pi * t)) for t in shares]
        gesture(krita, [(*point, 0.7) for point in arc])
    krita.key("n")
    tap(krita, *on_bend(380, 50))
    assert "Around the shape" in krita.status() and len(krita.ghosts()) > 30
    assert np.median(misses(krita, (100, 560))) < 0.12
    krita.key("shift+d")
    assert "Flat" in krita.status() and np.median(misses(krita, (100, 560))) > 0.3
    krita.choose("form", "Along the shape")
    krita.settle()
    assert "Along the shape" in krita.status() and np.median(misses(krita, (100, 560))) > 0.97
    accept_exactly(krita)


@pytest.mark.every_krita
def test_ghosts_follow_the_dragged_corner_of_a_plane(krita):
    krita.hover(100, 100)
    spread_kept(krita, "Bricks")
    gesture(krita, through(BOX))
    before = krita.pixels()
    krita.choose("form", "Drag a plane…")
    krita.settle()
    assert "four corners" in krita.status()
    gesture(krita, through([(680, 120), (680, 260)]))
    gesture(krita, through([(680, 500), (680, 380)]))
    left, right = (np.sum(abs(places(krita)[:, 0] - x) < 60) for x in (200, 600))
    assert right > 3 * left and krita.pixels() == before
    good = krita.ghosts()
    krita.pen([(680, 260, 0.5), (680, 480, 0.5)])
    krita.settle()
    assert krita.ghosts() == good and "folded" in krita.status()
    accept_exactly(krita)


@pytest.mark.every_krita
def test_hatches_that_aim_at_a_vanishing_point_keep_it_until_it_is_hidden(krita):
    point = (-105, 1000)
    add_assistant(krita, "vanishing point", [point])
    pen_hatches(krita, 6, left=95, top=60)
    krita.key("n")
    gesture(krita, through([(300, 100), (700, 100), (700, 500), (300, 500), (300, 108)]))
    assert "Along the assistant" in krita.status() and np.median(misses(krita, point)) < 0.05
    krita.trigger("view_toggle_painting_assistants")
    krita.until(lambda: "assistant" not in krita.status())
    krita.settle()
    assert np.median(misses(krita, point)) > 0.2
    krita.trigger("view_toggle_painting_assistants")
