"""What counts as a stroke, and how the history keeps in step with the document."""

import numpy as np
import pytest
from sketching import PixelHistory, alpha, draw_hatches, hatch, pen_hatches

pytestmark = pytest.mark.every_krita


@pytest.mark.parametrize(
    "gesture",
    [
        {"holding": "space"},
        {"button": 2},
        {"holding": "ctrl"},
        {"holding": "shift"},
        {"holding": "v"},
    ],
    ids=["pan", "middle button", "pick colour", "resize brush", "line"],
)
def test_other_gestures_are_not_strokes(krita, gesture):
    krita.drag(hatch(0), **gesture)
    assert krita.recorded() == []
    krita.drag(hatch(1))
    assert len(krita.recorded()) == 1


def test_other_tools_make_no_strokes(krita):
    krita.trigger("KritaShape/KisToolRectangle")
    krita.settle()
    krita.drag(hatch(0))
    assert krita.undo_steps()[0][-1] == "Draw Rectangle"
    assert krita.recorded() == []


def test_recording_does_not_change_the_stroke(krita):
    results = []
    for enabled in (False, True):
        krita.configure(enabled=enabled)
        krita.drag(hatch(0))
        results.append((krita.pixels(), len(krita.recorded())))
        krita.undo()
    assert results == [(results[0][0], 0), (results[0][0], 1)]


def test_clicks_are_stipples(krita):
    for number in range(6):
        krita.drag([(200 + 20 * number, 300)])
    assert krita.ghosts()[0][0][:2] == pytest.approx((320, 300), abs=1)
    pixel_history = PixelHistory(krita)
    krita.key("a")
    pixel_history.add()
    pixel_history.assert_undo_and_redo_are_exact()


def test_erased_strokes_are_forgotten_until_undo(krita):
    draw_hatches(krita)
    strokes, ghosts = krita.recorded(), krita.ghosts()
    krita.trigger("erase_action")
    krita.set_brush(size=14)
    krita.drag(hatch(6))
    krita.trigger("erase_action")
    assert krita.recorded() == strokes[:6]
    assert krita.ghosts()[0][0][:2] == pytest.approx(strokes[6][0][:2], abs=1)
    krita.undo()
    assert (krita.recorded(), krita.ghosts()) == (strokes, ghosts)
    krita.trigger("clear")
    krita.settle()
    assert krita.recorded() == krita.ghosts() == []


def test_each_layer_has_its_own_history_through_undo(krita):
    draw_hatches(krita, 5)
    ghosts = krita.ghosts()
    krita.choose_layer("Background")
    krita.settle()
    assert krita.ghosts() == []
    draw_hatches(krita, 2, top=400)
    for _ in range(3):
        krita.undo()
    assert krita.recorded() == []
    krita.choose_layer("ink")
    krita.settle()
    assert len(krita.recorded()) == 4
    krita.redo()
    assert krita.ghosts() == ghosts


def test_a_stroke_after_undo_replaces_the_undone_one(krita):
    draw_hatches(krita, 3)
    krita.undo()
    krita.drag(hatch(0, top=400))
    assert [round(stroke[0][1]) for stroke in krita.recorded()] == [240, 240, 400]


def test_the_history_follows_a_full_undo_stack(krita):
    krita.hover(10, 10)
    krita.settle()
    for number in range(205):
        krita.pen([(20 + 15 * (number % 50), 20 + 15 * (number // 50), 1.0)])
    krita.settle()
    pen_hatches(krita, 5)
    assert krita.undo_steps()[1] == 200
    count = len(krita.ghosts())
    krita.key("a")
    assert len(krita.recorded()) == 210 + count
    for remaining in (210, 209):
        krita.undo()
        assert len(krita.recorded()) == remaining


def test_no_hold_is_kept_on_a_node_that_has_gone(krita):
    """Krita 5.2 asserts when a selection comes back while its old mask is still held."""
    krita.trigger("select_all")
    draw_hatches(krita, 2)
    krita.until(krita.is_history_saved)
    krita.trigger("deselect")
    krita.settle()
    krita.undo()
    assert "ASSERT" not in krita.log_end()


MERGE_ALL_BUT_THE_LATEST = """
for key, value in dict(
    useCumulativeUndoRedo="{is_on}",
    # Before Krita 5.2, in seconds; then in milliseconds.
    stackT1="0",
    stackT2="60",
    stackN="2",
    cumulativeUndoMergeTimeout="0",
    cumulativeUndoMaxGroupSeparation="60000",
    cumulativeUndoMaxGroupDuration="600000",
    cumulativeUndoExcludeFromMerge="2",
).items():
    app.writeSetting("", key, value)
"""


def test_cumulative_undo_keeps_the_history_in_step(krita):
    krita.evaluate(MERGE_ALL_BUT_THE_LATEST.format(is_on="true"))
    try:
        krita.new_document()
        krita.look_at(400, 300)
        draw_hatches(krita, 8)
        steps = krita.undo_steps()[1] - 1
        assert steps < 8
        for move in [krita.undo] * steps + [krita.redo] * steps:
            move()
            lines = (np.diff((alpha(krita)[280] > 0.3).astype(int)) == 1).sum()
            assert len(krita.recorded()) == lines
    finally:
        krita.evaluate(MERGE_ALL_BUT_THE_LATEST.format(is_on="false"))
