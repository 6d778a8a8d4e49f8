"""Which paths of the pen are lassos."""

import cmath
import math
from itertools import pairwise

import pytest

from reprise.qt import QPointF
from reprise.spread.loop import Loop


def is_lasso(points):
    loop = Loop()
    for point in points:
        loop.add(QPointF(point.real, point.imag))
    return loop.is_closed


def arc(turns, radius=100):
    return [cmath.rect(radius, math.tau * turns * step / 90) for step in range(91)]


@pytest.mark.parametrize("turns", [0.93, 1, 1.15])
def test_a_loop_that_falls_short_or_overshoots_is_a_lasso(turns):
    assert is_lasso(arc(turns))


@pytest.mark.parametrize("corner", [520 + 30j, 12 + 43j])
def test_a_thin_or_small_loop_that_closes_is_a_lasso(corner):
    corners = [0, corner.real, corner, 1j * corner.imag, 0]
    assert is_lasso([a + (b - a) * t / 20 for a, b in pairwise(corners) for t in range(21)])


def test_a_sweep_that_comes_back_beside_itself_is_no_lasso():
    out = [complex(x, 0) for x in range(0, 600, 5)]
    assert not is_lasso(out + [point + 25j for point in reversed(out)])


def test_an_arc_a_scribble_and_a_sweep_out_and_back_are_no_lassos():
    out = [complex(x, 0) for x in range(0, 600, 5)]
    assert not is_lasso(arc(0.75)) and not is_lasso(arc(1, radius=8))
    assert not is_lasso(out + [point + 6j for point in reversed(out)])
    assert not is_lasso(out + [point + 80j for point in reversed(out)])
