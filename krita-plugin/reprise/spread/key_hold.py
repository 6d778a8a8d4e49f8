"""Gives the pen back when the Spread key is let go, if it was held and not just tapped."""

import time
from collections.abc import Callable

from ..host.pen_watcher import PenWatcher
from ..native import Target
from ..qt import Qt
from ..qt.event_loop import call_soon
from .tool import SpreadTool

_LONG = 0.8  # seconds: a key that is down for longer is held, though the pen did nothing
_MODIFIERS = {Qt.Key.Key_Shift, Qt.Key.Key_Control, Qt.Key.Key_Alt, Qt.Key.Key_Meta}


class KeyHold:
    def __init__(self, watcher: PenWatcher, tool: SpreadTool, end: Callable[[], None]) -> None:
        self._watcher, self._tool, self._end = watcher, tool, end
        self._keys: set[int] = set()
        self._pressed_at, self._was_used, self._is_let_go = 0.0, False, False
        watcher.key_released.connect(self._let_go)
        tool.pointed.connect(self._use)

    def begin(self) -> None:
        """Call this as the tool takes the pen. After a click on the button, no key is down."""
        self._keys = self._watcher.held_keys - _MODIFIERS
        self._pressed_at, self._was_used, self._is_let_go = time.monotonic(), False, False

    def _let_go(self, key: int) -> None:
        if key in self._keys:
            self._keys = set()
            if self._tool.is_down():
                self._is_let_go = True
            elif self._was_used or time.monotonic() - self._pressed_at > _LONG:
                self._end()

    def _use(self, target: Target) -> None:
        self._was_used = True
        if self._is_let_go and not target.is_unfinished:
            self._is_let_go = False
            # Not at once: Qt has yet to echo the pen's release, which Krita should not get.
            call_soon(self._end)
