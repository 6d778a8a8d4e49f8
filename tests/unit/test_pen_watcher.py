"""What the watcher takes for a drag, from events that a test cannot get Krita to make."""

from types import SimpleNamespace

import pytest

from reprise.host.pen.pen_watcher import PenWatcher
from reprise.qt import QEvent, QPointF, Qt, QtGui

LEFT, NONE, PLAIN = (
    Qt.MouseButton.LeftButton,
    Qt.MouseButton.NoButton,
    Qt.KeyboardModifier.NoModifier,
)


@pytest.fixture
def drags():
    return []


@pytest.fixture
def watcher(drags):
    watcher = PenWatcher(None, is_muted=lambda: False)
    watcher.lifted.connect(drags.append)
    return watcher


def touch(watcher, kind, *xs):
    points = [SimpleNamespace(pos=lambda x=x: QPointF(x, 5), pressure=lambda: 0.5) for x in xs]
    event = SimpleNamespace(
        type=lambda: kind, touchPoints=lambda: points, modifiers=lambda: PLAIN, accept=lambda: None
    )
    return watcher.eventFilter(None, event)


def mouse(watcher, kind, x, held):
    button = NONE if kind == QEvent.Type.MouseMove else LEFT
    watcher.eventFilter(None, QtGui.QMouseEvent(kind, QPointF(x, 5), button, held, PLAIN))


def test_one_finger_draws_and_its_echo_does_not(watcher, drags):
    touch(watcher, QEvent.Type.TouchBegin, 1)
    mouse(watcher, QEvent.Type.MouseButtonPress, 1, LEFT)
    touch(watcher, QEvent.Type.TouchUpdate, 9)
    mouse(watcher, QEvent.Type.MouseMove, 9, LEFT)
    touch(watcher, QEvent.Type.TouchEnd, 9)
    ((readings, _),) = drags
    assert [(at.x(), pressure) for at, pressure, _ in readings] == [(1, 0.5), (9, 0.5)]


def test_a_second_finger_makes_a_pan_of_it(watcher, drags):
    touch(watcher, QEvent.Type.TouchBegin, 1)
    touch(watcher, QEvent.Type.TouchUpdate, 9, 40)
    touch(watcher, QEvent.Type.TouchEnd, 9)
    assert not drags and not watcher.is_down


def test_a_press_that_never_gets_its_release_ends_when_the_pointer_moves_on(watcher, drags):
    mouse(watcher, QEvent.Type.MouseButtonPress, 1, LEFT)
    assert watcher.is_down
    mouse(watcher, QEvent.Type.MouseMove, 9, NONE)
    assert not drags and not watcher.is_down


def test_while_a_tool_has_the_pen_krita_gets_two_fingers_but_not_one_and_no_palm(watcher, drags):
    def swallowed(*xs):
        begin, end = QEvent.Type.TouchBegin, QEvent.Type.TouchEnd
        return [
            touch(watcher, *it) for it in ((begin, 1), (QEvent.Type.TouchUpdate, *xs), (end, 9))
        ]

    watcher.has_tool = lambda: True
    assert swallowed(9) == [True, True, True] and not drags
    assert swallowed(9, 40) == [True, False, False]
    watcher.echoes.is_pen_down = True
    assert swallowed(9, 40) == [True, True, True]
