"""Spreading a texture with real keys and pen events, adjusting it, and keeping it."""

import json
import math
from itertools import pairwise

import numpy as np
import pytest
from PIL import Image
from sketching import PixelHistory, alpha, hatch, pen_hatches, screen

BOX = [(420, 330), (700, 330), (700, 520), (420, 520), (420, 338)]


@pytest.fixture
def hatched(krita):
    krita.set_brush("d) Ink-3 Gpen", size=4)
    pen_hatches(krita, 6, left=80, top=60)
    return krita


def through(corners, pressure=0.5):
    sides = pairwise(corners)
    return [(*point, pressure) for a, b in sides for point in np.linspace(a, b, 30).tolist()]


def gesture(krita, path):
    krita.pen(path)
    krita.settle()


def places(krita):
    return np.array([np.mean(ghost, 0)[:2] for ghost in krita.ghosts()]).reshape(-1, 2)


def angles(krita):
    chords = (np.subtract(ghost[-1], ghost[0]) for ghost in krita.ghosts())
    return np.array([math.degrees(math.atan2(y, x)) % 180 for x, y, *_ in chords])


def accept_exactly(krita):
    count, pixel_history = len(krita.recorded()) + len(krita.ghosts()), PixelHistory(krita)
    krita.key("a")
    assert len(krita.recorded()) == count and not krita.is_ticked("Spread")
    pixel_history.add()
    pixel_history.assert_undo_and_redo_are_exact()


@pytest.mark.every_krita
def test_ghosts_come_under_the_pen_as_it_moves_and_gestures_add_up(hatched):
    krita, path = hatched, through([(100, 300), (350, 300), (600, 280)])
    before, steps = krita.pixels(), krita.undo_steps()
    krita.key("n")
    assert krita.is_ticked("Spread") and "tap inside a shape" in krita.status()
    orange = screen(krita) - (255, 214, 145)
    assert (abs(orange).max(2) < 4).sum() > 1000, "the strokes that are repeated do not stand out"

    krita.pen(path[:30], lifts=False)
    krita.settle()
    early = krita.ghosts()
    assert len(early) > 12 and places(krita)[:, 0].max() < 365
    krita.pen(path[29:], presses=False)
    krita.settle()
    swept = krita.ghosts()
    assert swept[: len(early)] == early and places(krita)[:, 0].max() > 600 - 2 * 14

    gesture(krita, through(BOX))
    lassoed = places(krita)[len(swept) :]
    assert krita.ghosts()[: len(swept)] == swept and len(lassoed) > 35
    assert (abs(lassoed - (560, 425)) < (141, 96)).all()
    assert krita.status() == f"{len(krita.ghosts())} suggestions: A accepts"
    krita.key("ctrl+z")
    assert krita.ghosts() == swept
    assert (krita.pixels(), krita.undo_steps()) == (before, steps)
    accept_exactly(krita)


def test_a_tap_fills_line_art_on_another_layer_across_a_small_gap(krita):
    krita.new_layer("lines", "vectorlayer")
    corners = "420,330 700,330 700,520 420,520 420,340"
    krita.add_svg(f'<polyline points="{corners}" fill="none" stroke="#000" stroke-width="3"/>')
    krita.make_current("ink")
    pen_hatches(krita, 6, left=80, top=60)
    krita.click("Spread")
    krita.hover(200, 400)
    gesture(krita, [(200, 400, 0.5)])
    outside = np.concatenate(krita.ghosts())[:, :2]
    assert np.ptp(outside[:, 0]) > 750 and (abs(outside - (560, 425)) > (135, 90)).any(1).all()
    krita.click("Undo")
    krita.hover(560, 420)
    gesture(krita, [(560, 420, 0.5)])
    points = np.concatenate(krita.ghosts())[:, :2]
    assert len(krita.ghosts()) > 40 and (abs(points - (560, 425)) < (143, 98)).all()
    accept_exactly(krita)


def test_line_art_that_redo_brings_back_on_another_layer_is_an_outline(krita):
    pen_hatches(krita, 6, left=80, top=60)
    krita.new_layer("lines", "vectorlayer")
    krita.add_svg('<circle cx="560" cy="420" r="100" fill="none" stroke="#000" stroke-width="3"/>')
    krita.make_current("ink")
    krita.undo()
    krita.redo()
    krita.click("Spread")
    krita.hover(560, 420)
    gesture(krita, [(560, 420, 0.5)])
    assert len(krita.ghosts()) > 15 and np.hypot(*(places(krita) - (560, 420)).T).max() < 100


@pytest.mark.every_krita
def test_holding_the_key_spreads_until_it_is_let_go(hatched):
    krita = hatched
    krita.xdotool("keydown", "n")
    krita.settle()
    gesture(krita, through([(100, 300), (600, 300)]))
    krita.xdotool("keyup", "n")
    krita.settle()
    assert len(krita.ghosts()) > 25 and not krita.is_ticked("Spread")
    accept_exactly(krita)
    count = len(krita.recorded())
    gesture(krita, hatch(0, 300, 480))
    assert len(krita.recorded()) == count + 1


def test_pressure_sets_the_density_and_a_mouse_has_the_artists_own(hatched):
    krita = hatched
    krita.key("n")
    gesture(krita, [(x, 300, x / 700) for x in range(100, 700, 5)])
    light, usual, dark = np.histogram(places(krita)[:, 0], [120, 270, 420, 570, 720])[0][[0, 1, 3]]
    assert 1.3 * light < usual < dark / 1.4
    krita.click("Undo")
    krita.point_away()
    krita.drag([(x, 300) for x in range(100, 700, 20)])
    assert abs(np.histogram(places(krita)[:, 0], [270, 420])[0][0] - usual) <= 2
    krita.key("Escape")
    assert not krita.ghosts() and not krita.is_ticked("Spread")


@pytest.mark.every_krita
def test_keys_and_sliders_adjust_a_spread(hatched):
    krita = hatched
    krita.key("n")
    gesture(krita, through(BOX))
    plain, angle = krita.ghosts(), np.median(angles(krita))
    for _ in range(3):
        krita.key("9")
    assert (
        1.8 < len(krita.ghosts()) / len(plain) < 2.2
        and krita.slider_text("density") == "Density 200%"
    )
    krita.xdotool("mousemove", *krita.slider_place("density", 0.51), "click", 1)
    krita.hover(10, 10)
    assert krita.ghosts() == plain
    krita.key("8")
    assert len(krita.ghosts()) < 0.9 * len(plain)
    for key, turn in (("shift+y", 15), ("shift+q", 0), ("shift+q", -15)):
        krita.key(key)
        assert abs(np.median(angles(krita)) - angle - turn) < 1
    usual = angles(krita).std()
    krita.key("shift+u")
    assert angles(krita).std() > usual + 1
    krita.key("shift+t")
    assert abs(angles(krita).std() - usual) < 0.1
    before = krita.ghosts()
    krita.key("shift+u")
    krita.key("shift+d")
    assert krita.ghosts() != before and abs(len(krita.ghosts()) - len(before)) < 5
    accept_exactly(krita)


def test_ghosts_that_came_unasked_are_adjusted_and_crossed(hatched):
    krita = hatched
    plain, angle = krita.ghosts(), np.median(angles(krita))
    krita.slide("density", 2)
    krita.settle()
    assert abs(len(krita.ghosts()) - 2 * len(plain)) <= 1
    krita.slide("density", 1)
    krita.settle()
    assert krita.ghosts() == plain
    krita.key("shift+x")
    assert krita.ghosts()[: len(plain)] == plain
    crossing = places(krita)[len(plain) :]
    assert abs((angles(krita)[len(plain) :] - angle) % 180 - 72).max() < 6 and len(crossing) > 4
    assert (abs(crossing[:, 1] - 100) < 48).all() and crossing[:, 0].min() < 150
    accept_exactly(krita)


def test_cross_goes_over_what_was_accepted_and_undo_brings_a_spread_back(hatched):
    krita = hatched
    krita.key("n")
    gesture(krita, through(BOX))
    spread = krita.ghosts()
    krita.key("a")
    assert not krita.ghosts()
    krita.key("ctrl+z")
    assert krita.ghosts() == spread and len(krita.recorded()) == 6
    angle = np.median(angles(krita))
    krita.key("a")
    krita.click("Cross")
    assert abs((np.median(angles(krita)) - angle) % 180 - 72) < 2
    assert (abs(places(krita) - (560, 425)) < (141, 96)).all()
    accept_exactly(krita)


def test_dropped_and_picked_ghosts_stay_so_when_a_spread_goes_on(hatched):
    krita = hatched
    krita.key("n")
    gesture(krita, through([(100, 300), (700, 300)]))
    krita.key("shift+e")
    gesture(krita, through([(60, 200), (250, 200), (250, 400), (60, 400), (60, 205)]))
    assert krita.is_ticked("Spread") and places(krita)[:, 0].min() > 235
    krita.key("s")
    gesture(krita, through([(550, 200), (780, 200), (780, 400), (550, 400), (550, 205)]))
    assert alpha(krita)[200:, 580:].any() and krita.is_ticked("Spread")
    gesture(krita, through([(300, 500), (500, 500)]))
    assert (abs(places(krita)[:, 0] - 400) < 175).all() and places(krita)[:, 1].max() > 450


def test_another_steps_through_the_guesses_and_asks_for_one(krita):
    krita.key("shift+d")
    assert "Nothing to guess from" in krita.status()
    pen_hatches(krita, 3)
    krita.key("Escape")
    krita.key("shift+d")
    first = krita.ghosts()
    count = int(krita.status().split(" of ")[1][0])
    assert first and f"(1 of {count})" in krita.status() and count > 1
    krita.click("Another")
    assert krita.ghosts() != first and f"suggestions (2 of {count}): A accepts" in krita.status()
    for _ in range(count - 1):
        krita.trigger("reprise_another")
    krita.settle()
    assert krita.ghosts() == first
    accept_exactly(krita)


def test_ghosts_take_a_new_size_and_colour_at_once(hatched):
    krita = hatched
    krita.set_brush(size=9)
    krita.until(lambda: set(krita.ghost_styles()) == {(9, (0, 0, 0))})
    krita.set_brush(color=(200, 30, 10))
    krita.until(lambda: set(krita.ghost_styles()) == {(9, (200, 30, 10))})
    krita.key("a")
    assert set(krita.ghost_styles()) == {(9, (200, 30, 10))}
    krita.key("n")
    gesture(krita, through(BOX))
    krita.set_brush(size=3)
    krita.until(lambda: set(krita.ghost_styles()) == {(3, (200, 30, 10))})


def test_a_spread_takes_the_tone_of_a_photo(hatched, tmp_path):
    krita = hatched
    Image.linear_gradient("L").rotate(90).resize((800, 600)).save(tmp_path / "ramp.png")
    krita.choose("photo", "From a file…", tmp_path / "ramp.png")
    krita.settle()
    krita.key("n")
    gesture(krita, through([(60, 250), (740, 250), (740, 550), (60, 550), (60, 255)]))
    dark, light = np.histogram(places(krita)[:, 0], [60, 400, 740])[0]
    assert dark > 3 * light > 10
    krita.click("Follow the photo")
    dark, light = np.histogram(places(krita)[:, 0], [60, 400, 740])[0]
    assert 0.85 < dark / light < 1.15


def test_a_kept_texture_is_spread_in_another_document_at_the_brushs_scale(hatched):
    krita = hatched
    krita.answer("Keep…", name="Rain")
    krita.until(lambda: krita.thumbnails("textures") == ["Mine 1", "Rain"])
    krita.answer("Texture/Export…", krita.home / "shared.json")
    stored = json.loads((krita.home / "shared.json").read_text())
    assert (stored["version"], len(stored["textures"][0]["strokes"])) == (2, 6)
    krita.thumbnails("textures", "Rain")
    krita.answer("Texture/Remove")
    krita.until(lambda: krita.thumbnails("textures") == ["Mine 1"])

    krita.configure(enabled=False)
    krita.new_document()
    krita.look_at(400, 300)
    krita.hover(10, 10)
    krita.set_brush(size=2, color=(0, 90, 0))
    krita.answer("Texture/Import…", krita.home / "shared.json")
    krita.until(lambda: "Rain" in krita.thumbnails("textures"))
    krita.thumbnails("textures", "Rain")
    krita.settle()
    gesture(krita, through(BOX))
    assert (
        set(krita.ghost_styles()) == {(2, (0, 90, 0))} and krita.slider_text("scale") == "Scale 50%"
    )
    small = len(krita.ghosts())
    krita.slide("scale", 1)
    krita.settle()
    assert 3 < small / len(krita.ghosts()) < 5
    accept_exactly(krita)


@pytest.mark.every_krita
def test_an_earlier_texture_and_a_starter_one_are_a_click_away(hatched):
    krita = hatched
    krita.key("a")
    for number in range(8):
        gesture(krita, [(90 + 31 * number % 70, 400 + 17 * number % 50, 0.9)] * 2)
    krita.key("n")
    gesture(krita, through(BOX))
    assert max(np.ptp(ghost, 0)[1] for ghost in krita.ghosts()) < 3
    krita.until(lambda: krita.thumbnails("textures")[:3] == ["Mine 2", "Mine 1", "Hatch"])
    krita.choose_thumbnail("textures", 1)
    krita.settle()
    # Hatches are 80 px high and the box 190, so its edges cut the first row and the last. Wherever
    # the rows begin, the median is at least (80 + 15) / 2, and more than a quarter are whole.
    heights = [np.ptp(ghost, 0)[1] for ghost in krita.ghosts()]
    assert np.median(heights) > 45 and np.percentile(heights, 75) > 60
    krita.thumbnails("textures", "Scales")
    krita.settle()
    assert 35 < np.median([np.ptp(ghost, 0)[0] for ghost in krita.ghosts()]) < 45


def test_a_damaged_set_gets_a_message_and_is_left_alone(hatched):
    krita, damaged = hatched, b'{"version": 1, "name": "Torn", "textures": [{"na'
    file = krita.resources / "reprise/textures/torn.json"
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(damaged)
    krita.choose("textures", "torn.json (unreadable)")
    assert krita.status().startswith("torn.json: not a texture set")
    krita.answer("Keep…", name="Rain")
    krita.until(lambda: krita.status().startswith("Nothing was changed. torn.json"))
    assert file.read_bytes() == damaged
    file.unlink()


def test_with_no_texture_the_status_says_what_to_do_and_the_pen_still_draws(krita):
    krita.hover(10, 10)
    krita.key("n")
    assert "Draw a zigzag or a few similar" in krita.status() and not krita.is_ticked("Spread")
    gesture(krita, hatch(0))
    assert alpha(krita).any()
