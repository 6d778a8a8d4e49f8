"""Ghosts become ink where they were, as one step of an intact undo history."""

import math

import numpy as np
import pytest
from sketching import (
    PixelHistory,
    alpha,
    assert_same_place,
    darkness,
    draw_hatches,
    hatch,
    layer,
    miss,
    pen_hatches,
    screen,
)


def hatch_and_accept(krita, draw):
    """Returns the history of the hatches and the accept, and the ghosts that were accepted."""
    pixel_history = PixelHistory(krita)
    for number in range(7):
        draw(hatch(number))
        krita.settle()
        pixel_history.add()
    ghosts = krita.ghosts()
    assert len(ghosts) >= 5
    assert krita.status() == f"{len(ghosts)} suggestions: A accepts"
    steps, done = krita.undo_steps()
    krita.key("a")
    pixel_history.add()
    assert krita.undo_steps() == ([*steps, steps[-1]], done + 1)
    return pixel_history, ghosts


@pytest.mark.parametrize(
    "view",
    [
        {},
        {"zoom": 1.7, "rotation": 33},
        pytest.param(
            {"zoom": 0.8, "rotation": -110, "mirror": True}, marks=pytest.mark.every_krita
        ),
    ],
    ids=["plain", "zoomed and rotated", "mirrored"],
)
def test_ink_lands_where_the_ghosts_were(krita, view):
    krita.look_at(400, 300, **view)
    pixel_history = PixelHistory(krita)
    for number in range(7):
        krita.drag(hatch(number))
        pixel_history.add()
    assert max(miss(alpha(krita), stroke) for stroke in krita.recorded()) < 1

    ghosts, haunted, pixels = krita.ghosts(), screen(krita), krita.pixels()
    krita.key("a")
    pixel_history.add()
    krita.key("Escape")
    inked = screen(krita)
    assert len(ghosts) >= 5
    assert max(miss(alpha(krita), ghost) for ghost in ghosts) < 1

    krita.undo()
    assert krita.ghosts() == ghosts
    krita.key("Escape")
    bare = screen(krita)
    assert krita.pixels() == pixels
    # The glow has all the blue of the paper.
    assert_same_place((bare - haunted)[..., 2], (bare - inked)[..., 2])
    krita.redo()
    pixel_history.assert_undo_and_redo_are_exact()


@pytest.mark.every_krita
def test_an_accept_leaves_the_workplace_as_it_was(krita):
    krita.set_brush("c) Pencil-2", size=6.5, color=(20, 90, 160))
    krita.set_clipboard("kept")
    before = krita.workplace()
    pixel_history, _ = hatch_and_accept(krita, krita.drag)
    assert krita.workplace() == before
    krita.drag(hatch(0, top=400))
    pixel_history.add()
    pixel_history.assert_undo_and_redo_are_exact()
    krita.trigger("previous_preset")
    assert krita.workplace()["preset"] == "b) Basic-5 Size Opacity"


@pytest.mark.parametrize("zoom", [0.02, 30])
def test_an_accept_works_at_any_zoom(krita, zoom):
    draw_hatches(krita, 5)
    krita.look_at(400, 300, zoom=zoom)
    ghosts, pixel_history = krita.ghosts(), PixelHistory(krita)
    krita.key("a")
    pixel_history.add()
    assert krita.layer_names() == ["Background", "ink"]
    assert max(miss(alpha(krita), ghost) for ghost in ghosts) < 1
    pixel_history.assert_undo_and_redo_are_exact()


@pytest.mark.parametrize("medium", ["brush", "pencil"])
@pytest.mark.parametrize("preset", ["b) Basic-5 Size Opacity", "d) Ink-1 Precision"])
def test_the_carriers_preset_may_be_set_broad(krita, preset, medium):
    draw_hatches(krita, 5)
    krita.configure(medium=medium)
    # Otherwise the ghosts would take the brush's size.
    krita.trigger("reprise_restyle")
    krita.set_brush("d) Ink-1 Precision")
    usual = krita.workplace()["brush"][0]
    krita.set_brush(size=300)
    krita.set_brush(preset)
    before = alpha(krita)
    krita.key("shift+a")
    krita.set_brush("d) Ink-1 Precision")
    size = krita.workplace()["brush"][0]
    krita.set_brush(size=usual)
    assert size == pytest.approx(300)
    assert 80 < np.count_nonzero(alpha(krita) - before) < 1000


def test_ghosts_are_painted_in_their_own_colour_and_size_where_the_brush_has_others(krita):
    krita.set_brush(color=(200, 30, 10))
    draw_hatches(krita)
    drawn = alpha(krita).sum() / 7
    count = len(krita.ghosts())
    krita.trigger("reprise_restyle")
    krita.set_brush(size=12, color=(0, 0, 255))
    krita.trigger("KisToolSelectRectangular")
    before = krita.workplace()
    krita.key("a")
    assert krita.workplace() == before
    assert alpha(krita).sum() / (7 + count) == pytest.approx(drawn, rel=0.05)
    assert np.unique(layer(krita)[alpha(krita) == 1], axis=0).tolist() == [[10, 30, 200, 255]]


@pytest.mark.every_krita
def test_accept_next_takes_one_and_keeps_the_rest(krita):
    draw_hatches(krita)
    ghosts, pixel_history = krita.ghosts(), PixelHistory(krita)
    krita.key("shift+a")
    pixel_history.add()
    assert krita.ghosts() == ghosts[1:]
    krita.click("Next")
    pixel_history.add()
    assert krita.ghosts() == ghosts[2:]
    assert krita.recorded()[7:] == ghosts[:2]
    assert krita.workplace()["layers"] == ["Background", "ink"]
    pixel_history.assert_undo_and_redo_are_exact()


def test_accepting_again_goes_further(krita):
    draw_hatches(krita, 5, left=100)
    first = krita.ghosts()
    krita.click("Accept")
    assert len(krita.ghosts()) > len(first)
    assert krita.ghosts()[0][0][0] == pytest.approx(first[-1][0][0] + 14, abs=1)


ANSWER_WITHIN_THE_ACCEPT = """
def wait_for_answer(ghosts=services().ghosts, application=QtWidgets.QApplication):
    while ghosts.are_awaited():
        application.processEvents()

services().recorder.drew.connect(wait_for_answer)
trigger("reprise_accept")
services().recorder.drew.disconnect(wait_for_answer)
"""


@pytest.mark.every_krita
def test_suggestions_that_arrive_before_an_accept_has_ended_are_kept(krita):
    """From 5.3 on, Krita runs its event loop within calls as plain as `activeNode`."""
    draw_hatches(krita, 5, left=100)
    first = krita.ghosts()
    krita.evaluate(ANSWER_WITHIN_THE_ACCEPT)
    krita.settle()
    assert len(krita.ghosts()) > len(first)


@pytest.mark.every_krita
def test_the_selection_confines_the_ink(krita):
    draw_hatches(krita)
    krita.select(0, 0, 800, 280)
    krita.settle()
    before, pixel_history = alpha(krita), PixelHistory(krita)
    krita.key("a")
    pixel_history.add()
    added = alpha(krita) - before
    assert added[:280].sum() > 500
    assert not added[280:].any()
    pixel_history.assert_undo_and_redo_are_exact()


@pytest.mark.every_krita
def test_alpha_lock_changes_colour_alone(krita):
    krita.set_brush(size=30, color=(255, 200, 0))
    krita.drag([(250, 280), (400, 280), (550, 280)])
    krita.set_brush(size=4, color=(0, 0, 0))
    krita.layer_call("setAlphaLocked", True)
    draw_hatches(krita)
    before, pixel_history = layer(krita), PixelHistory(krita)
    krita.key("a")
    pixel_history.add()
    after = layer(krita)
    assert np.array_equal(after[..., 3], before[..., 3])
    assert before[280, 385:500, 2].min() == 255
    assert after[280, 385:500, 2].min() < 30
    pixel_history.assert_undo_and_redo_are_exact()


@pytest.mark.parametrize(
    ("method", "value", "word"), [("setLocked", True, "locked"), ("setVisible", False, "hidden")]
)
def test_a_locked_or_hidden_layer_is_left_alone(krita, method, value, word):
    draw_hatches(krita)
    krita.layer_call(method, value)
    krita.settle()
    before = krita.pixels()[1], krita.undo_steps()
    krita.key("a")
    assert krita.status().startswith(f"The layer “ink” is {word}.")
    assert (krita.pixels()[1], krita.undo_steps()) == before


@pytest.mark.every_krita
def test_a_vector_layer_gets_real_shapes(krita):
    krita.new_layer("lines", "vectorlayer")
    krita.trigger("KisToolPencil")
    krita.settle()
    draw_hatches(krita)
    ghosts, (_, done) = krita.ghosts(), krita.undo_steps()
    krita.key("a")
    assert len(ghosts) >= 5
    assert krita.undo_steps()[1] == done + 1
    centres = sorted(np.reshape(box, (2, 2)).mean(0).tolist() for box in krita.shape_bounds())
    assert np.allclose(
        centres[7:], [np.mean([ghost[0][:2], ghost[-1][:2]], 0) for ghost in ghosts], atol=1
    )
    krita.undo()
    assert len(krita.shape_bounds()) == len(krita.recorded()) == 7


@pytest.mark.parametrize("presets", [(), ("b) Basic-5 Size Opacity",)], ids=["none", "wash"])
def test_without_a_safe_carrier_the_ink_gets_a_new_layer(krita, presets):
    draw_hatches(krita)
    before, (_, done) = krita.pixels(), krita.undo_steps()
    patch = (
        "from reprise.host.paint import presets as p\nresult, p.PLAIN_PRESETS = p.PLAIN_PRESETS, {}"
    )
    usual = krita.evaluate(patch.format(presets))
    try:
        krita.key("a")
    finally:
        krita.evaluate(patch.format(usual))
    assert "new layer" in krita.status()
    assert krita.layer_names() == ["Background", "ink", "Reprise"]
    assert krita.undo_steps()[1] == done + 1
    assert krita.pixels()[2] != before[2]
    krita.undo()
    krita.choose_layer("ink")
    is_restored = krita.pixels() == before
    assert is_restored


@pytest.mark.every_krita
def test_the_pen_paints_with_its_pressure(krita):
    pen_hatches(krita, 0)
    krita.set_brush("b) Basic-5 Size Opacity", size=8)
    pixel_history, ghosts = hatch_and_accept(krita, krita.pen)
    ink = alpha(krita)
    assert max(miss(ink, ghost) for ghost in ghosts) < 1
    drawn = ink[230:330, 270:400] * (np.arange(270, 400) + np.arange(-10, 90)[:, None] / 4 < 391)
    by_row, by_hand = ink[230:330].sum(1) / (7 + len(ghosts)), drawn.sum(1) / 7
    assert by_hand[50] > 3 * by_hand[14]
    assert np.allclose(by_row, by_hand, atol=0.25)
    pixel_history.assert_undo_and_redo_are_exact()


@pytest.mark.every_krita
def test_it_works_after_a_switch_of_documents_and_back(krita):
    pen_hatches(krita, 4, top=400)
    ghosts = krita.ghosts()
    krita.new_document()
    krita.settle()
    assert krita.ghosts() == krita.recorded() == []
    krita.show_document(0)
    krita.settle()
    assert krita.ghosts() == ghosts != []
    for draw in (krita.pen, krita.drag):
        krita.trigger("clear")
        krita.until(lambda: not alpha(krita).any())
        krita.point_away()
        krita.xdotool("mousemove", *krita.to_screen([(9, 9)])[0])
        krita.settle()
        pixel_history, accepted = hatch_and_accept(krita, draw)
        assert max(miss(alpha(krita), ghost) for ghost in accepted) < 1
        pixel_history.assert_undo_and_redo_are_exact()


def accept_until_there_are_500(krita):
    krita.new_document(width=7000, height=200)
    krita.look_at(200, 100)
    krita.set_brush(size=2)
    pixel_history = PixelHistory(krita)
    for number in range(6):
        krita.drag([(50 + 6 * number, 60 + 10 * i) for i in range(8)])
        pixel_history.add()
    while 0 < len(krita.ghosts()) < 500:
        krita.key("a")
        pixel_history.add()
    return pixel_history


def test_500_strokes_are_one_step(krita):
    pixel_history = accept_until_there_are_500(krita)
    ghosts, (steps, done) = krita.ghosts(), krita.undo_steps()
    krita.key("a")
    pixel_history.add()
    assert len(ghosts) >= 500
    assert krita.undo_steps() == ([*steps, steps[-1]], done + 1)
    ink = alpha(krita)
    assert max(miss(ink, ghost, reach=3) for ghost in ghosts[::25]) < 1
    pixel_history.assert_undo_and_redo_are_exact()


@pytest.mark.every_krita
def test_a_long_accept_shows_progress_and_can_be_cancelled(krita):
    pixel_history = accept_until_there_are_500(krita)
    before = krita.pixels(), krita.undo_steps(), krita.workplace(), krita.ghosts()
    assert krita.accept_slowly_and_cancel()
    krita.settle()
    assert krita.status() == "Cancelled. Nothing was painted."
    is_untouched = (krita.pixels(), krita.undo_steps(), krita.workplace(), krita.ghosts()) == before
    assert is_untouched
    pixel_history.assert_undo_and_redo_are_exact()


ACCEPT_AND_COUNT = """
from reprise.host.paint import bending, rounds, scratchpad
from reprise.native import Stroke
services().brush.forget()
services().ghosts.show([Stroke.of(*each) for each in {strokes}])
pad = scratchpad.HiddenScratchpad
with (
    mock.patch.object(pad, "paint", autospec=True, side_effect=pad.paint) as paint,
    mock.patch.multiple({module}, **{constants}),
):
    trigger("reprise_accept")
result = paint.call_count, len({{call.args[0] for call in paint.call_args_list}})
"""


def accept_and_count(krita, strokes: list[tuple], module: str, **constants: float) -> list[int]:
    """How many strokes the real brush painted, and on how many scratchpads."""
    code = ACCEPT_AND_COUNT.format(strokes=strokes, module=module, constants=constants)
    counts = krita.evaluate(code)
    krita.settle()
    return counts


def assert_undo_is_exact_around(krita, pixel_history: PixelHistory) -> None:
    pixel_history.add()
    krita.drag(hatch(1))
    pixel_history.add()
    assert "Reprise" not in krita.layer_names()
    pixel_history.assert_undo_and_redo_are_exact()


def arc(number: int) -> tuple:
    """No two have the same bend, heading, size and taper."""
    x, y, radius = 70 + 60 * (number % 12), 70 + 57 * (number // 12), 25 + number % 31
    turns = [(number + (0.08 + number % 7 / 50) * step, step) for step in range(12)]
    pressures = [1 - (number % 5) * step / 80 for step in range(12)]
    samples = [
        (x + radius * math.cos(turn), y + radius * math.sin(turn), pressures[step], 8 * step)
        for turn, step in turns
    ]
    return samples, 9 - number % 9 * 0.6, (200 * (number % 2), 30, 90)


@pytest.mark.parametrize(
    ("preset", "is_bent"),
    [
        pytest.param("d) Ink-3 Gpen", True, marks=pytest.mark.every_krita),
        ("e) Marker Chisel Smooth", False),
    ],
)
def test_unlike_lines_are_bent_copies_only_where_that_looks_the_same(krita, preset, is_bent):
    krita.set_brush(preset, size=9)
    pixel_history, arcs = PixelHistory(krita), [arc(number) for number in range(108)]
    krita.drag(hatch(0))
    pixel_history.add()
    painted, _ = accept_and_count(krita, arcs, "bending", _FEWEST=100)
    assert (painted < len(arcs)) == is_bent
    if is_bent:
        copied = darkness(krita)
        krita.undo()
        accept_and_count(krita, arcs, "bending", _FEWEST=1000)
        real = darkness(krita)
        assert abs(copied - real).sum() < 0.06 * real.sum()
        krita.undo()
        accept_and_count(krita, arcs, "bending", _FEWEST=100)
        assert_undo_is_exact_around(krita, pixel_history)


@pytest.mark.every_krita
@pytest.mark.parametrize("is_selected", [False, True], ids=["free", "in a selection"])
def test_a_trail_that_is_painted_in_rounds_has_no_seams(krita, is_selected):
    krita.new_document(1300, 1300)
    krita.look_at(400, 300)
    krita.set_brush("d) Ink-3 Gpen", size=16, color=(20, 200, 90))
    if is_selected:
        krita.select(0, 0, 1300, 1100)
    pixel_history = PixelHistory(krita)
    krita.drag(hatch(0))
    pixel_history.add()
    places = [50 + 32 * (number * 7 % 38) for number in range(38)]
    trail = [([(at, at, 1, 0), (at + 40, at + 44, 1, 30)], 16, (at % 251, 0, 90)) for at in places]
    _, pads = accept_and_count(krita, trail, "rounds", _WORTHWHILE=0)
    whole = layer(krita)
    krita.undo()
    assert accept_and_count(krita, trail, "rounds", _ROUND_PIXELS=0)[1] > pads
    in_rounds = layer(krita)
    # Krita leaves any colour in a pixel that is clear.
    shows = (in_rounds[..., 3] > 0) | (whole[..., 3] > 0)
    assert shows.sum() > 10_000 and np.array_equal(in_rounds[shows], whole[shows])
    assert_undo_is_exact_around(krita, pixel_history)
