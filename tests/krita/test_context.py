"""Outlines, the selection, propagation, the selection brush and clone, from the docker."""

import math

import numpy as np
import pytest
from sketching import PixelHistory, alpha, draw_hatches, miss, pen_hatches

HAND, SUGGESTED = (1, 0, 0), 2


def line(start, end, points=8):
    return np.linspace(start, end, points).tolist()


def ring(x, y, radius):
    return [
        (x + radius * math.cos(t), y + radius * math.sin(t)) for t in np.linspace(0, math.tau, 40)
    ]


def window(left, top, width, height):
    right, bottom = left + width, top + height
    corners = [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]
    return [point for i in range(4) for point in line(corners[i], corners[i + 1])]


def hatch_a_disc(krita, x, y, radius, count):
    for number in range(count):
        aside = 16 * (number + 1) - radius
        half = math.sqrt(radius**2 - aside**2)
        krita.drag(line((x + aside, y - half), (x + aside, y + half)))


def assert_ends_on_circle(ghosts, x, y, radius):
    ends = np.array([ghost[end][:2] for ghost in ghosts for end in (0, -1)])
    assert abs(np.hypot(*(ends - (x, y)).T) - radius).max() < 4


@pytest.mark.every_krita
@pytest.mark.parametrize("kind", ["paintlayer", "vectorlayer"])
def test_line_art_on_another_layer_is_an_outline(krita, kind):
    krita.new_layer("lines", kind)
    if kind == "vectorlayer":
        krita.add_svg(
            '<circle cx="400" cy="300" r="152" fill="none" stroke="#000" stroke-width="3"/>'
        )
    else:
        krita.drag(ring(400, 300, 152))
    krita.new_layer("shading")
    hatch_a_disc(krita, 400, 300, 152, 6)
    assert len(krita.ghosts()) == 12
    assert_ends_on_circle(krita.ghosts(), 400, 300, 152)


def test_lines_drawn_before_the_plugin_was_on_are_outlines(krita):
    krita.configure(enabled=False)
    krita.drag(ring(400, 300, 152))
    krita.click("Autocomplete")
    hatch_a_disc(krita, 400, 300, 152, 6)
    assert len(krita.ghosts()) == 12
    assert_ends_on_circle(krita.ghosts(), 400, 300, 152)


def test_stipples_fill_the_selection(krita):
    krita.select(200, 150, 400, 300)
    krita.settle()
    for turn in range(14):
        radius, angle = 12 * math.sqrt(turn + 0.5), 2.4 * turn
        krita.drag([(300 + radius * math.cos(angle), 250 + radius * math.sin(angle))])
    places = np.array([ghost[0][:2] for ghost in krita.ghosts()])
    assert len(places) > 180
    assert np.allclose([*places.min(0), *places.max(0)], (210, 160, 590, 440), atol=10)
    pixel_history = PixelHistory(krita)
    krita.key("a")
    pixel_history.add()
    assert all(alpha(krita)[int(y), int(x)] > 0.5 for x, y in places[::20])
    pixel_history.assert_undo_and_redo_are_exact()


def test_bars_propagate_to_the_other_windows(krita):
    windows = [(100, 150, 120, 160), (300, 150, 160, 140), (540, 130, 100, 200)]
    for place in windows:
        krita.drag(window(*place))
    krita.drag(line((160, 150), (160, 310)))
    krita.drag(line((100, 230), (220, 230)))
    assert krita.status() == "4 suggestions: A accepts"
    pixel_history = PixelHistory(krita)
    krita.key("a")
    pixel_history.add()
    for left, top, width, height in windows:
        x, y = left + width / 2, top + height / 2
        assert miss(alpha(krita), [(x, top + 10), (x, y - 10)]) < 2
        assert miss(alpha(krita), [(left + 10, y), (x - 10, y)]) < 2
    assert krita.ghosts() == []
    pixel_history.assert_undo_and_redo_are_exact()


@pytest.mark.every_krita
def test_the_selection_brush_drops_and_picks_without_painting(krita):
    draw_hatches(krita, left=150)
    ghosts, untouched = krita.ghosts(), (krita.pixels(), krita.undo_steps())
    krita.key("shift+e")
    krita.drag(line((254, 280), (264, 280)))
    stubs = krita.ghosts()[1 : 3 - len(ghosts)]
    assert krita.ghosts() == [ghosts[0], *stubs, *ghosts[3:]]
    # Of two ghosts, the part above the brush is left, and the part below it.
    heights = [[y - 280 for _, y, *_ in stub] for stub in stubs]
    assert [max(each) < -5 for each in heights] == [True, False] * 2
    assert [min(each) > 5 for each in heights] == [False, True] * 2
    is_untouched = (krita.pixels(), krita.undo_steps()) == untouched
    assert is_untouched

    pixel_history = PixelHistory(krita)
    krita.click("Pick")
    assert krita.status().startswith("Brush over the suggestions to paint")
    krita.drag([(283, 230), (325, 230), (300, 330), (258, 330), (282, 234)])
    pixel_history.add()
    assert krita.recorded()[7:] == ghosts[3:6]
    assert krita.ghosts() == [ghosts[0], *stubs, *ghosts[6:]]
    assert not alpha(krita)[:235].any()
    pixel_history.assert_undo_and_redo_are_exact()


def test_next_takes_a_whole_tuft_and_the_history_knows_who_made_it(krita):
    def origins():
        return krita.evaluate(
            "result = [own.origin for own in services().recorder.record.engine.strokes()]"
        )

    for x in range(100, 380, 70):
        for lean in (-16, 0, 16):
            krita.drag(line((x + lean / 4, 300), (x + lean, 260)))
    ghosts, pixel_history = krita.ghosts(), PixelHistory(krita)
    krita.key("shift+a")
    pixel_history.add()
    assert (krita.recorded()[12:], krita.ghosts()) == (ghosts[:3], ghosts[3:]) and ghosts[3:]
    pixel_history.assert_undo_and_redo_are_exact()
    *drawn, tuft = origins()[:13]
    assert drawn == [HAND] * 12 and origins()[12:] == [tuft] * 3 and tuft[0] == SUGGESTED


@pytest.mark.every_krita
def test_the_pen_can_pick_and_escape_gives_it_back(krita):
    pen_hatches(krita, left=150)
    ghosts = krita.ghosts()
    krita.key("s")
    krita.key("Escape")
    assert krita.ghosts() == ghosts
    krita.key("s")
    krita.pen([(254, 280, 1.0), (264, 280, 1.0)])
    krita.settle()
    assert krita.recorded()[7:] == ghosts[1:3]
    pen_hatches(krita, 1, top=400)
    assert len(krita.recorded()) == 10


def test_hatching_is_cloned_into_another_outline(krita):
    krita.drag(ring(520, 320, 170))
    krita.drag(ring(150, 150, 72))
    hatch_a_disc(krita, 150, 150, 72, 8)
    pixel_history, steps = PixelHistory(krita), krita.undo_steps()
    krita.trigger("reprise_clone")
    krita.drag(ring(150, 150, 100))
    assert krita.status().startswith("Now draw a path")
    krita.drag(ring(520, 320, 190))
    assert krita.undo_steps() == steps
    ghosts = krita.ghosts()
    assert 20 <= len(ghosts) <= 22
    assert_ends_on_circle(ghosts, 520, 320, 170)
    krita.key("a")
    pixel_history.add()
    assert max(miss(alpha(krita), ghost, reach=4) for ghost in ghosts[2:-2]) < 1
    pixel_history.assert_undo_and_redo_are_exact()


@pytest.mark.every_krita
def test_a_clone_along_a_path_and_one_of_nothing(krita):
    draw_hatches(krita, left=100, top=60)
    krita.trigger("reprise_clone")
    krita.drag(line((85, 100), (180, 100)))
    krita.drag(line((600, 150), (600, 500)))
    ghosts = krita.ghosts()
    assert len(ghosts) == 25
    assert all(abs(ghost[0][0] - ghost[-1][0]) == pytest.approx(80, abs=3) for ghost in ghosts)

    krita.trigger("reprise_clone")
    krita.drag(ring(400, 400, 50))
    krita.drag(ring(200, 400, 50))
    assert krita.status().startswith("Nothing to clone: that marks no stroke")


def test_the_eagerness_slider_changes_the_reach(krita):
    draw_hatches(krita, left=100)
    counts = []
    for value in (-100, 100, 0):
        krita.slide("eagerness", value)
        krita.settle()
        counts.append(len(krita.ghosts()))
    assert counts[0] < counts[2] < counts[1]
