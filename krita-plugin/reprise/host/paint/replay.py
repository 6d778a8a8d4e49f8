"""Runs the replays of several scratchpads side by side, at once or in real time."""

import heapq
from collections.abc import Callable, Generator, Sequence
from contextlib import ExitStack, closing

from ...qt.input_events import clock

# Sends the events of strokes. Between two, it yields how many milliseconds the hand took.
Replay = Generator[float, None, None]

_LONGEST_PAUSE_MS = 500  # between two events; so Cancel is heard, and a resting pen costs little


def run_together(replays: Sequence[Replay], pace: float, wait: Callable[[float], None]) -> None:
    """Each takes `pace` times as long as it did to draw. If one raises, all are closed.

    `wait` passes so many seconds. It comes before each timed event, also before one that is late.
    """
    with ExitStack() as stack:
        for replay in replays:
            stack.enter_context(closing(replay))
        # When each is due, on the hand's clock.
        due, began = [(0.0, number) for number in range(len(replays))], clock()
        while due:
            moment, number = heapq.heappop(due)
            if pace:
                wait(max(began + pace * moment - clock(), 0) / 1000)
            if (pause := next(replays[number], None)) is not None:
                heapq.heappush(due, (moment + min(pause, _LONGEST_PAUSE_MS), number))
