"""The plan of a spread, and what the pen's path and pressure mean."""

import cmath
import math

import pytest

from reprise.native import Adjustment, Dab, Target, TargetKind
from reprise.qt import QPointF
from reprise.spread.loop import Loop
from reprise.spread.plan import Plan


def tap(x):
    return Target(TargetKind.POINT, [Dab(x, 0)])


def is_lasso(points):
    loop = Loop()
    for point in points:
        loop.add(QPointF(point.real, point.imag))
    return loop.is_closed


def arc(turns, radius=100):
    return [cmath.rect(radius, math.tau * turns * step / 90) for step in range(91)]


def test_a_path_that_grows_is_one_gesture():
    path = Target(TargetKind.PATH, [Dab(1, 1)], is_unfinished=True)
    plan = Plan().with_step(tap(1)).with_step(path).with_step(path).with_step(tap(2))
    assert [step.place for step in plan.steps] == [tap(1), tap(2)]
    assert plan.undone().undone().steps == ()


def test_undo_takes_back_a_crossing_layer_and_keeps_the_adjustments():
    plan = Plan().with_step(tap(1)).with_step(tap(2)).adjusted(Adjustment(density=2))
    crossed = plan.crossed(plan)
    assert [step.layer for step in crossed.steps] == [0, 0, 1, 1]
    assert crossed.undone() == plan and plan.undone().adjustments == (Adjustment(density=2),)


def test_each_crossing_layer_has_an_angle_of_its_own():
    turns, fill = [0], Plan().with_step(tap(1))
    for _ in range(3):
        fill = Plan().crossed(fill)
        (adjustment,) = fill.adjustments
        assert all(abs(math.sin(adjustment.turn - turn)) > 0.3 for turn in turns)
        turns.append(adjustment.turn)


@pytest.mark.parametrize("turns", [0.93, 1, 1.15])
def test_a_loop_that_falls_short_or_overshoots_is_a_lasso(turns):
    assert is_lasso(arc(turns))


def test_an_arc_a_scribble_and_a_sweep_out_and_back_are_no_lassos():
    out = [complex(x, 0) for x in range(0, 600, 5)]
    assert not is_lasso(arc(0.75)) and not is_lasso(arc(1, radius=8))
    assert not is_lasso(out + [point + 6j for point in reversed(out)])
    assert not is_lasso(out + [point + 80j for point in reversed(out)])
