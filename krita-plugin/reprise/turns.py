"""Keeps the plugin's callbacks out of each other's way.

From Krita 5.3 on, asking for the current layer runs the event loop. A timer or an answer that
arrived there would change the state under the feet of whoever asked, so it waits its turn.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial, wraps
from typing import ParamSpec

from .qt import QtCore

Arguments = ParamSpec("Arguments")

# For each `undisturbed` block that is open, the calls that wait for its end.
_waiting: list[list[Callable[[], None]]] = []


def is_held() -> bool:
    return bool(_waiting)


@contextmanager
def undisturbed() -> Iterator[None]:
    """Within, calls to `in_turn` functions are left to a later round of the event loop."""
    _waiting.append([])
    try:
        yield
    finally:
        for call in _waiting.pop():
            QtCore.QTimer.singleShot(0, call)


def in_turn(callback: Callable[Arguments, None]) -> Callable[Arguments, None]:
    """For what the event loop calls, if it changes the plugin's state."""

    @wraps(callback)
    def call(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> None:
        if is_held():
            _waiting[-1].append(partial(call, *arguments, **keywords))
        else:
            callback(*arguments, **keywords)

    return call
