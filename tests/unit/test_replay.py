"""Strokes are divided among scratchpads, and replayed side by side."""

import time
from itertools import accumulate

import pytest

from reprise.host.paint import replay
from reprise.host.paint.areas import areas_around
from reprise.host.paint.batches import Batch, by_area, in_runs, pad_count
from reprise.native import Stroke


def hatch(x, milliseconds=100):
    return Stroke.of([(x, 0, 1, 0), (x, 50, 1, milliseconds)], 4, (0, 0, 0))


@pytest.mark.parametrize("pace", [0, 0.5, 1])
def test_each_replay_keeps_its_own_time(monkeypatch, pace):
    pauses, times, waits = ([10, 10, 30], [25, 40]), ([], []), []
    monkeypatch.setattr(replay, "clock", lambda: 1000 * sum(waits))

    def hand(number):
        for pause in pauses[number]:
            yield pause
            times[number].append(replay.clock())

    replay.run_together([hand(0), hand(1)], pace, waits.append)
    for own, seen in zip(pauses, times, strict=True):
        assert seen == pytest.approx([pace * due for due in accumulate(own)])


def test_every_pen_is_lifted_when_one_replay_fails():
    lifted = []

    def hand(name):
        try:
            yield 5
            raise KeyError(name)
        finally:
            lifted.append(name)

    hands = [hand("one"), hand("other")]
    with pytest.raises(KeyError, match="one"):
        replay.run_together(hands, 0, time.sleep)
    assert lifted == ["one", "other"]


def test_runs_have_every_stroke_in_its_order():
    strokes = [hatch(10 * number) for number in range(11)]
    runs = [batch.strokes for batch in in_runs(strokes, 3)]
    assert list(map(len, runs)) == [3, 4, 4]
    assert [stroke for run in runs for stroke in run] == strokes


def test_strokes_that_touch_stay_on_one_scratchpad_with_their_pixels():
    strokes = [hatch(x) for x in (0, 1000, 2000, 10, 1010)]
    first, second = by_area(Batch(strokes, areas_around(strokes), [b"a", b"b", b"c"]), 2)
    assert (first.strokes, first.beneath) == ([hatch(0), hatch(2000), hatch(10)], [b"a", b"c"])
    assert (second.strokes, second.beneath) == ([hatch(1000), hatch(1010)], [b"b"])


def test_no_scratchpad_is_left_without_a_stroke():
    assert pad_count([hatch(0, 60_000), hatch(9)], is_timed=True) == 2
    assert pad_count([hatch(0, 0)], is_timed=True) == 1
