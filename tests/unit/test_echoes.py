"""Each order in which a system repeats the pen's events as the mouse's."""

import pytest

from reprise.host.pen.pen_watcher import PenWatcher
from reprise.host.pen.poses import Poses
from reprise.qt import QEvent, QPointF, Qt, QtGui
from reprise.qt.input_events import Pose

LEFT, NONE = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton
PLAIN, KIND = Qt.KeyboardModifier.NoModifier, QEvent.Type


def pen(kind, x, button=NONE, held=LEFT):
    at, device = QPointF(x, 5), (QtGui.QTabletEvent.Stylus, QtGui.QTabletEvent.Pen)
    readings = (0.5 if held else 0, x % 60, -20, 0, x, 0)
    return QtGui.QTabletEvent(kind, at, at, *device, *readings, PLAIN, 1, button, held)


def mouse(kind, x, button=NONE, held=LEFT):
    return QtGui.QMouseEvent(kind, QPointF(x, 5), button, held, PLAIN)


def stroke(left):
    moves = [pen(KIND.TabletMove, left + 5 * step) for step in range(1, 20)]
    return [
        pen(KIND.TabletPress, left, LEFT),
        *moves,
        pen(KIND.TabletRelease, left + 95, LEFT, NONE),
    ]


def echo(left):
    moves = [mouse(KIND.MouseMove, left + 5 * step) for step in range(1, 20)]
    press, release = KIND.MouseButtonPress, KIND.MouseButtonRelease
    return [mouse(press, left, LEFT), *moves, mouse(release, left + 95, LEFT, NONE)]


def by_turns(first, second):
    return [event for pair in zip(first, second, strict=True) for event in pair]


ORDERS = {
    "in step": lambda: by_turns(stroke(0) + stroke(200), echo(0) + echo(200)),
    "early": lambda: by_turns(echo(0) + echo(200), stroke(0) + stroke(200)),
    "after the stroke": lambda: stroke(0) + echo(0) + stroke(200) + echo(200),
    "a late release": lambda: [
        *stroke(0),
        *echo(0)[:-1],
        *stroke(200)[:2],
        echo(0)[-1],
        *stroke(200)[2:],
    ],
    "in the next stroke": lambda: stroke(0) + by_turns(stroke(200), echo(0)) + echo(200),
}


@pytest.fixture
def watcher(monkeypatch):
    monkeypatch.setattr("reprise.host.pen.echoes.clock", lambda: 0)
    watcher = PenWatcher(None, is_muted=lambda: False)
    watcher.drags = []
    watcher.lifted.connect(watcher.drags.append)
    return watcher


@pytest.mark.parametrize("order", ORDERS)
def test_two_strokes_are_two_whole_drags_with_their_pressure(watcher, order):
    assert not any(watcher.eventFilter(None, event) for event in ORDERS[order]())
    assert [[force for _, force, _ in drag.readings] for drag in watcher.drags] == [[0.5] * 20] * 2


def test_the_mouse_itself_is_heard_right_after_the_pen(watcher):
    for event in stroke(0) + echo(300):
        watcher.eventFilter(None, event)
    assert [drag.readings[0][1] for drag in watcher.drags] == [0.5, 1]


def test_the_late_echo_of_a_tools_drag_does_not_reach_krita(watcher):
    watcher.is_tools_drag = True
    for event in stroke(0):
        watcher.echoes.is_echo(event)
    assert all(watcher.eventFilter(None, event) for event in echo(0))
    assert not any(watcher.eventFilter(None, event) for event in echo(300))


def test_a_copy_is_held_as_its_model_was_and_any_other_stroke_as_the_last(watcher):
    for event in stroke(0) + stroke(200):
        watcher.eventFilter(None, event)
    poses = Poses()
    assert poses.along(1000, 2) == [Pose()] * 2
    for began, drag in zip((1000, 2000), watcher.drags, strict=True):
        poses.add(began, began + 100, drag.poses)
    assert poses.along(1000, 3) == [Pose(x % 60, -20, 0, x) for x in (0, 50, 95)]
    assert poses.along(1500, 1) == poses.along(0, 1) == [Pose(250 % 60, -20, 0, 250)]
