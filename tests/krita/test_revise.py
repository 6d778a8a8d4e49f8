"""Changing accepted work afterwards."""

import json
import shutil
import time
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from conftest import cases
from sketching import PixelHistory, darkness, pen_hatches, screen

FIXTURES = Path(__file__).parents[1] / "fixtures"
LEFT = [(80, 330), (380, 330), (380, 560), (80, 560), (80, 334)]
RIGHT = [(x + 360, y) for x, y in LEFT]
ON_LEFT, ON_RIGHT = (200, 400), (600, 400)
ACROSS = [(40 + 20 * step, 420 + 3 * step, 1) for step in range(19)]
DEEP = ("RGBA", "U16", "sRGB-elle-V2-srgbtrc.icc")


def around(corners):
    return [
        (a + (c - a) * step / 10, b + (d - b) * step / 10, 0.5)
        for (a, b), (c, d) in pairwise(corners)
        for step in range(11)
    ]


def point(krita, path):
    krita.pen(path)
    krita.settle()


def run(krita, *actions):
    for action in actions:
        krita.trigger(f"reprise_{action}")
        krita.settle()


def spread(krita, corners, *actions):
    run(krita, "spread")
    point(krita, around(corners))
    run(krita, *actions)
    count = len(krita.ghosts())
    run(krita, "accept")
    assert count > 20 and not krita.ghosts(), krita.status()
    return count


def revise(krita, place=ON_LEFT):
    run(krita, "revise")
    point(krita, [(*place, 0.5)])
    return len(krita.ghosts())


def finished(krita):
    """Krita draws a vector layer a moment after it has changed."""
    last = None
    while not np.array_equal(last, last := darkness(krita)):
        time.sleep(0.5)
        krita.settle()
    return last


def ink_in(krita, corners):
    (left, top), _, (right, bottom), *_ = corners
    return darkness(krita)[top:bottom, left:right].sum()


@pytest.fixture
def hatched(krita):
    """With a few hatches to spread."""
    krita.set_brush("d) Ink-3 Gpen", size=4)
    pen_hatches(krita, top=100)
    return krita


def begin_on(krita, kind):
    """A layer of this kind, and a texture."""
    if kind == "16-bit":
        krita.new_document(space=DEEP)
        krita.look_at(400, 300)
    krita.set_brush("d) Ink-3 Gpen", size=4)
    if kind == "vector":
        krita.new_layer("paths", "vectorlayer")
        krita.thumbnails("textures", choose="Hatch")
        run(krita, "dismiss")
    else:
        pen_hatches(krita, top=100)


@pytest.mark.every_krita
@pytest.mark.parametrize("kind", ["8-bit", "16-bit", "vector"])
def test_a_revision_replaces_the_old_strokes_as_one_exact_step(krita, kind):
    begin_on(krita, kind)
    count = spread(krita, LEFT)
    spread(krita, RIGHT)
    before, names, (_, steps) = finished(krita), krita.layer_names(), krita.undo_steps()
    old = ink_in(krita, LEFT)

    assert revise(krita) == count and "A replaces" in krita.status()
    run(krita, "sparser", "dismiss")
    assert (darkness(krita) == before).all() and krita.undo_steps()[1] == steps

    revise(krita)
    run(krita, "sparser", "sparser", "sparser", "accept")
    after = finished(krita)
    assert (krita.undo_steps()[1], krita.layer_names()) == (steps + 1, names), krita.status()
    assert 0.35 < ink_in(krita, LEFT) / old < 0.65
    assert (after[:, 410:] == before[:, 410:]).all() and (after[:300] == before[:300]).all()
    for step, wanted in ((krita.undo, before), (krita.redo, after), (krita.undo, before)):
        step()
        krita.until(lambda wanted=wanted: (darkness(krita) == wanted).all())
    assert revise(krita) == count


@pytest.mark.parametrize("kind", cases(["8-bit", "vector"], every_krita=["8-bit"]))
def test_work_is_revised_after_reopening_with_autocomplete_off(krita, kind):
    begin_on(krita, kind)
    count, file = spread(krita, LEFT), str(krita.home / "revised.kra")
    for _ in range(2):
        krita.until(krita.is_history_saved)
        krita.save(file)
        krita.close_documents()
        krita.configure(enabled=False)
        krita.open_file(file)
        krita.make_current("Background")
        krita.look_at(400, 300)
        old = ink_in(krita, LEFT)
        assert revise(krita) == count and "A replaces" in krita.status()
        run(krita, "sparser", "sparser")
        count = len(krita.ghosts())
        run(krita, "accept")
        # Krita draws a vector layer a moment after it has changed.
        krita.until(lambda old=old: 0.5 < ink_in(krita, LEFT) / old < 0.8)
        assert len(krita.layer_names()) == 2 + (kind == "vector")


def test_work_of_the_first_version_of_the_recipes_is_revised(krita, tmp_path):
    krita.open_file(str(shutil.copy(FIXTURES / "recipes-1.kra", tmp_path)))
    krita.set_brush("d) Ink-3 Gpen", size=4)
    krita.look_at(400, 300)
    for place, corners, count in ((ON_LEFT, LEFT, 66), (ON_RIGHT, RIGHT, 103)):
        old = ink_in(krita, corners)
        assert revise(krita, place) == count and "A replaces" in krita.status()
        run(krita, "sparser", "sparser", "accept")
        krita.until(lambda at=corners, old=old: 0.4 < ink_in(krita, at) / old < 0.8)


@pytest.mark.parametrize("is_recorded", [True, False])
def test_what_was_beneath_returns_and_what_was_drawn_or_erased_since_stays(hatched, is_recorded):
    krita = hatched
    krita.set_brush(size=14, color=(200, 30, 10))
    point(krita, [(x, y + 70, p) for x, y, p in ACROSS])
    krita.set_brush(size=4, color=(0, 0, 0))
    bare = darkness(krita)
    spread(krita, LEFT)
    krita.configure(enabled=is_recorded)
    krita.set_brush(size=8)
    point(krita, ACROSS)
    krita.trigger("erase_action")
    krita.set_brush(size=50)
    point(krita, [(x, 370, 1) for x in range(40, 420, 20)])
    krita.trigger("erase_action")
    history = PixelHistory(krita)

    revise(krita)
    run(krita, "turn_left", "turn_left", "turn_left", "accept")
    history.add()
    middle = [(round(420 + 0.15 * (x - 40)), x) for x in range(60, 380)]
    assert min(darkness(krita)[place] for place in middle) > 0.95
    assert darkness(krita)[360:380, 100:360].mean() < 0.01

    revise(krita, (200, 470))
    run(krita, "drop")
    point(krita, around([(60, 465), (400, 505), (400, 590), (60, 590), (60, 468)]))
    run(krita, "accept")
    history.add()
    assert (darkness(krita)[520:, :390] == bare[520:, :390]).all()
    history.assert_undo_and_redo_are_exact()


def test_the_old_strokes_are_out_of_sight_while_their_ghosts_show(hatched):
    spread(hatched, LEFT)

    def black():
        return (screen(hatched).max(2) < 60).sum()

    before = black()
    revise(hatched)
    assert black() < before / 4
    run(hatched, "dismiss")
    assert black() == before


def test_with_a_selection_only_that_part_changes(hatched):
    krita = hatched
    spread(krita, LEFT)
    before = darkness(krita)
    krita.select(230, 300, 200, 300)
    revise(krita, (300, 450))
    run(krita, "denser", "denser", "denser", "accept")
    after = darkness(krita)
    assert (after[:, :230] == before[:, :230]).all()
    assert after[:, 240:].sum() - before[:, 240:].sum() > 0.5 * before[300:, 240:].sum()
    krita.trigger("deselect")
    revise(krita, (120, 450))
    run(krita, "sparser", "sparser", "accept")
    assert (darkness(krita)[:, 234:] == after[:, 234:]).all()
    assert darkness(krita)[300:, :230].sum() < 0.8 * before[300:, :230].sum()


def test_after_a_filter_the_new_version_gets_a_layer_of_its_own(hatched):
    krita = hatched
    spread(krita, LEFT)
    krita.evaluate("app.filter('invert').startFilter(_layer(), 0, 0, 800, 600)")
    krita.settle()
    old = krita.digest()[1]
    assert revise(krita) and "new layer" in krita.status()
    run(krita, "accept")
    assert krita.layer_names() == ["Background", "ink", "Reprise"] and krita.digest()[2] == old


def test_a_moved_layer_is_revised_where_it_now_lies(hatched):
    krita = hatched
    spread(krita, LEFT)
    old = ink_in(krita, LEFT)
    krita.layer_call("move", 360, 0)
    krita.document_call("refreshProjection")
    assert revise(krita, ON_RIGHT) and "A replaces" in krita.status()
    run(krita, "sparser", "sparser", "sparser", "accept")
    assert ink_in(krita, LEFT) == 0 and 0.35 < ink_in(krita, RIGHT) / old < 0.65


def test_each_spread_can_have_its_own_layer_and_is_revised_there(hatched):
    krita = hatched
    krita.click("A new layer for each spread")
    own = krita.pixels()[1]
    spread(krita, LEFT)
    spread(krita, RIGHT)
    assert krita.layer_names() == ["Background", "ink", "Reprise", "Reprise"]
    assert krita.layer_name() == "ink" and krita.pixels()[1] == own
    old = ink_in(krita, LEFT)
    revise(krita)
    run(krita, "sparser", "sparser", "accept")
    assert len(krita.layer_names()) == 4 and ink_in(krita, LEFT) < 0.8 * old


def test_recipes_leave_the_file_with_the_history_and_a_later_version_is_left_alone(hatched):
    krita = hatched
    spread(krita, LEFT)
    krita.until(krita.is_history_saved)
    stored = json.loads(krita.annotation("reprise-recipes"))
    krita.configure(remembers=False)
    krita.until(lambda: krita.annotation("reprise-recipes") is None)
    krita.configure(remembers=True)
    krita.until(krita.is_history_saved)
    later, file = json.dumps({**stored, "version": 2}).encode(), str(krita.home / "later.kra")
    krita.annotation("reprise-recipes", later)
    krita.save(file)
    krita.close_documents()
    krita.open_file(file)
    krita.until(lambda: "later release" in krita.status())
    krita.make_current("ink")
    krita.look_at(400, 300)
    spread(krita, RIGHT)
    krita.until(krita.is_history_saved)
    assert krita.annotation("reprise-recipes") == later


def test_revise_says_when_there_is_nothing_there(hatched):
    run(hatched, "dismiss", "revise")
    assert "nothing to revise" in hatched.status()
    spread(hatched, LEFT)
    assert not revise(hatched, ON_RIGHT) and "painted nothing there" in hatched.status()
    point(hatched, [(*ON_LEFT, 0.5)])
    assert hatched.ghosts()


def test_unaccepted_gestures_wait_on_their_layer(hatched):
    krita = hatched
    run(krita, "spread")
    point(krita, around(LEFT))
    ghosts = krita.ghosts()
    krita.make_current("Background")
    assert not krita.ghosts() and "wait on the layer" in krita.status()
    krita.make_current("ink")
    assert np.array_equal(*(np.concatenate(each) for each in (ghosts, krita.ghosts())))
    run(krita, "accept")
    assert ink_in(krita, LEFT) > 1000


def test_accept_with_no_ghosts_gives_the_pen_back(hatched):
    run(hatched, "spread", "accept")
    assert not hatched.is_ticked("Spread") and "paints again" in hatched.status()
    point(hatched, ACROSS)
    assert ink_in(hatched, LEFT) > 300


def test_undoing_a_revision_brings_no_ghosts_of_other_work(hatched):
    spread(hatched, LEFT)
    spread(hatched, RIGHT)
    revise(hatched)
    assert hatched.is_ticked("Revise")
    run(hatched, "sparser", "accept")
    hatched.undo()
    hatched.settle()
    assert not hatched.ghosts()
    pen_hatches(hatched, top=200)
    assert hatched.ghosts()
