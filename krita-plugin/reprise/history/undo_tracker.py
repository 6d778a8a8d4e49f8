"""Keeps our records in step with one document's undo stack.

Krita shows the stack only as a list of names and a position. The tracker compares each look with
the last one, and tells the steps that are ours when they are pushed, undone and redone.
"""

import time
from collections import deque
from collections.abc import Sequence
from typing import Protocol


class Step(Protocol):
    def do(self) -> None: ...
    def undo(self) -> None: ...
    def redo(self) -> None: ...


class UndoTracker:
    def __init__(self, names: Sequence[str], done: int, foreign: Step) -> None:
        """Starts from a stack with `done` steps in force. `foreign` stands for all not ours."""
        self._foreign = foreign
        self._names = list(names)
        self._steps = [foreign] * len(names)
        self._done = done
        self._expected: deque[tuple[Step, float]] = deque()

    def expect(self, step: Step, patience: float) -> None:
        """Claims the next step that Krita pushes, if it comes within `patience` seconds."""
        self._expected.append((step, time.perf_counter() + patience))

    def is_expecting(self) -> bool:
        now = time.perf_counter()
        self._expected = deque(claim for claim in self._expected if claim[1] > now)
        return bool(self._expected)

    def follow(self, names: Sequence[str], done: int, is_cumulative: bool = False) -> None:
        """Takes in the stack as it is after a change.

        The list does not show what a cumulative stack has merged, so any step may hold others.
        """
        names = list(names)
        claims = len(self._expected) if self.is_expecting() else 0
        if names != self._names:
            self._push(names, self._surviving(names))
        elif claims and done == len(names) == self._done:
            # A full stack of like names looks the same after a push.
            self._push(names, max(done - claims, 0))
        elif claims and done == len(names):
            # So does one whose undone steps were replaced by like ones.
            self._push(names, self._done)

        if is_cumulative and done != self._done:
            self._foreign.do()
        while self._done > done:
            self._done -= 1
            self._steps[self._done].undo()
        while self._done < done:
            self._steps[self._done].redo()
            self._done += 1

    def _surviving(self, names: list[str]) -> int:
        """How many of the steps in force are still there, once the oldest have dropped off."""
        for kept in range(min(self._done, len(names) - 1), 0, -1):
            if names[:kept] == self._names[self._done - kept : self._done]:
                return kept
        return 0

    def _push(self, names: list[str], kept: int) -> None:
        claimed = min(len(self._expected), len(names) - kept)
        pushed = [self._foreign] * (len(names) - kept - claimed)
        pushed += [self._expected.popleft()[0] for _ in range(claimed)]
        self._steps = self._steps[self._done - kept : self._done] + pushed
        self._names, self._done = names, len(names)
        for step in pushed:
            step.do()
