"""Which paths of the pen are scrubbed to and fro."""

import cmath
import math

import pytest

from reprise.qt import QPointF
from reprise.spread.scrub import Scrub


def is_scrubbed(corners, width=40):
    scrub = Scrub(width)
    for corner in map(complex, corners):
        scrub.add(QPointF(corner.real, corner.imag))
    return scrub.has_turned_back


def ring(radius):
    return [cmath.rect(radius, math.tau * step / 90) for step in range(91)]


@pytest.mark.parametrize("width", [8, 40, 150])
def test_going_back_is_scrubbing_however_the_drag_goes_on(width):
    assert is_scrubbed([0, 200, 15j, 15j + 900], width)


def test_short_passes_and_rounded_turns_are_scrubbing():
    assert is_scrubbed([3 * step + 20j * (step % 2) for step in range(8)])
    assert is_scrubbed([0, 200, 208 + 10j, 200 + 20j, 20j])


def test_a_loose_scrub_that_goes_on_all_the_while_is_scrubbing():
    assert is_scrubbed([10 * step + 16j * (step % 2) for step in range(12)], width=20)


def test_a_ring_a_corner_and_a_wave_are_not():
    assert not is_scrubbed(ring(35))
    assert not is_scrubbed([0, 200, 200 + 200j, 200j]) and not is_scrubbed([0, 200, 100 + 173j])
    assert not is_scrubbed([complex(x, 30 * math.sin(x / 25)) for x in range(600)])


def test_hooks_at_the_ends_and_a_trembling_pause_are_not():
    assert not is_scrubbed([12, 0, 300, 288 + 2j], width=8)
    assert not is_scrubbed([0, *[100, 101 + 1j] * 200, 300], width=8)
