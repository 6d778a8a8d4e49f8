"""Restyle replaces vector strokes in two steps, and never leaves one there twice."""

import pytest

pytestmark = pytest.mark.every_krita

LINE = '<path d="M300 120L500 420" fill="none" stroke="#000" stroke-width="3"/>'
# Runs a line of code when the new shapes are there, and the old ones have not yet gone.
BETWEEN_THE_STEPS = """
from reprise.host.paint import vector_shapes

def meanwhile(run_timers=vector_shapes.run_timers):
    vector_shapes.run_timers = run_timers
    {}
    run_timers()

vector_shapes.run_timers = meanwhile
"""


@pytest.fixture
def lined(krita):
    krita.drag([(100, 100), (150, 150), (200, 200)])
    krita.new_layer("art", "vectorlayer")
    krita.add_svg(LINE)
    krita.set_brush(size=8, color=(0, 255, 0))
    return krita


def restyle(krita):
    krita.click("Restyle")
    krita.drag([(x, 150) for x in range(260, 400, 20)])


def are_green(krita):
    shapes = krita.evaluate("result = [shape.toSvg() for shape in _layer('art').shapes()]")
    return sorted("#00ff00" in svg for svg in shapes)


def test_the_plugin_is_busy_until_the_old_strokes_have_gone(lined):
    look = "sys.halfway = len(_layer().shapes()), services().pen.is_busy"
    lined.evaluate(BETWEEN_THE_STEPS.format(look))
    restyle(lined)
    assert lined.evaluate("result = sys.halfway") == (2, True)
    assert are_green(lined) == [True]


def test_a_stroke_that_krita_would_not_delete_is_left_alone(lined):
    lined.add_svg(3 * LINE)
    lined.evaluate(
        "hidden, unselectable, protected, _ = _layer().shapes()\n"
        "hidden.setVisible(False)\n"
        "unselectable.setSelectable(False)\n"
        "protected.setGeometryProtected(True)"
    )
    restyle(lined)
    assert are_green(lined) == [False, False, False, True]


def test_a_turn_to_another_layer_halfway_changes_nothing(lined):
    lined.make_current("ink")
    ink, steps = lined.pixels()[1], lined.undo_steps()[1]
    lined.make_current("art")
    lined.evaluate(BETWEEN_THE_STEPS.format("choose_layer('ink')"))
    restyle(lined)
    assert are_green(lined) == [False]
    assert lined.status() == "Krita would not replace these strokes, so they stay as they were."
    is_untouched = (lined.pixels()[1], lined.undo_steps()[1]) == (ink, steps)
    assert is_untouched
