"""Gives the pen back when the Spread key is let go, if it was held and not just tapped."""

import time
from collections.abc import Callable

from ..host.pen.pen_watcher import PenWatcher
from ..native import Target
from ..qt import Qt
from ..qt.event_loop import Timer, call_soon
from .tool import SpreadTool

_LONG = 0.8  # seconds: a key that is down for longer is held, though the pen did nothing
# A held key repeats, and Qt may take that for a release and a press. No finger is this quick.
_BOUNCE_MS = 30
_MODIFIERS = {Qt.Key.Key_Shift, Qt.Key.Key_Control, Qt.Key.Key_Alt, Qt.Key.Key_Meta}


class KeyHold:
    def __init__(self, watcher: PenWatcher, tool: SpreadTool, end: Callable[[], None]) -> None:
        self._watcher, self._tool, self._end = watcher, tool, end
        self._keys: set[int] = set()
        self._pressed_at, self._was_used, self._is_let_go = 0.0, False, False
        self._after_release = Timer(tool, _BOUNCE_MS, self._let_go)
        watcher.key_released.connect(self._release)
        tool.pointed.connect(self._use)

    def begin(self) -> None:
        """Call this as the tool takes the pen. After a click on the button, no key is down."""
        self._keys = self._watcher.held_keys - _MODIFIERS
        self._pressed_at, self._was_used, self._is_let_go = time.perf_counter(), False, False

    def is_bouncing(self) -> bool:
        """Whether a press that comes now is only the held key repeating."""
        return self._after_release.is_active()

    def _release(self, key: int) -> None:
        if key in self._keys:
            self._after_release.start()

    def _let_go(self) -> None:
        if self._keys <= self._watcher.held_keys:
            return
        self._keys = set()
        if self._tool.is_down():
            self._is_let_go = True
        elif self._was_used or time.perf_counter() - self._pressed_at > _LONG:
            self._end()

    def _use(self, target: Target) -> None:
        self._was_used = True
        if self._is_let_go and not target.is_unfinished:
            self._is_let_go = False
            # Not at once: Qt has yet to echo the pen's release, which Krita should not get.
            call_soon(self._end)
