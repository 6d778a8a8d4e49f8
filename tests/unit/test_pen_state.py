import pytest

from reprise.native import Marking
from reprise.pen.state import Gesture, Mode, PenState
from reprise.pen.tool import Tool

FIRST, SECOND = Marking([(0, 0)], 1), Marking([(5, 5)], 1)


def test_a_gesture_gives_the_pen_back_to_the_ink():
    pen, ink, taken = PenState(), Tool(), []
    gesture = Gesture(Tool(), ("From", "To"), lambda *markings: taken.append(markings))
    pen.begin(Mode.INK, ink)
    pen.toggle_gesture(gesture)
    assert (pen.tool, pen.prompt()) == (gesture.tool, "From")
    pen.take(FIRST)
    assert (pen.prompt(), taken) == ("To", [])
    pen.take(SECOND)
    assert (pen.mode, pen.tool, taken) == (Mode.INK, ink, [(FIRST, SECOND)])


def test_another_gesture_starts_without_the_markings_of_the_last():
    pen, taken = PenState(), []
    pen.toggle_gesture(Gesture(Tool(), ("From", "To"), print))
    pen.take(FIRST)
    pen.toggle_gesture(Gesture(Tool(), ("Here",), taken.append))
    pen.take(SECOND)
    pen.take(FIRST)
    assert (pen.mode, taken) == (Mode.DRAWING, [SECOND])


def test_the_pen_is_freed_after_a_failure():
    pen = PenState()
    with pytest.raises(RuntimeError, match="busy already"), pen.busy(), pen.busy():
        pass
    assert pen.mode == Mode.DRAWING
