"""The state machine that owns the pen.

The pen is in one `Mode` at a time. Each mode interrupts those before it, and gives the pen back
to them when it ends: an artist who picks some ghosts while inking is inking again afterwards.
"""

import enum
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from ..native import Marking
from ..qt import QtCore
from .tool import Tool


class Mode(enum.IntEnum):
    DRAWING = enum.auto()  # with Krita's own tools
    PREVIEW = enum.auto()  # the same, beneath a preview of the layer
    INK = enum.auto()  # paths become strokes of ink
    SPREAD = enum.auto()  # drags and taps say where a texture goes
    GESTURE = enum.auto()  # the next markings are for a `Gesture`, and paint nothing
    BUSY = enum.auto()  # the plugin itself works the canvas


class Gesture(NamedTuple):
    """Something that the artist says with the pen."""

    tool: Tool
    # What the status line asks for: one prompt for each marking.
    prompts: tuple[str | Callable[[], str], ...]
    # Takes the markings, as that many arguments.
    finish: Callable[..., None]
    # Whether the brush is being set up for it, and so should leave the ghosts alone.
    needs_brush: bool = False


class PenState(QtCore.QObject):
    # A mode has begun, moved on or ended. BUSY shows nowhere, and is not announced.
    switched = QtCore.pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        # The modes that have begun, each with the tool that takes the pen for it, if any does.
        self._modes: dict[Mode, Tool | None] = {Mode.DRAWING: None}
        self.gesture: Gesture | None = None
        self.markings: list[Marking] = []

    @property
    def mode(self) -> Mode:
        return max(self._modes)

    @property
    def is_busy(self) -> bool:
        return self.mode == Mode.BUSY

    @property
    def tool(self) -> Tool | None:
        """What takes the pen's events in place of Krita. It stays while the plugin is busy."""
        tools = (self._modes[mode] for mode in sorted(self._modes, reverse=True))
        return next((tool for tool in tools if tool is not None), None)

    def is_on(self, mode: Mode) -> bool:
        """Whether a mode has begun, though another may interrupt it."""
        return mode in self._modes

    def prompt(self) -> str:
        prompt = self.gesture.prompts[len(self.markings)] if self.gesture else ""
        return prompt if isinstance(prompt, str) else prompt()

    def begin(self, mode: Mode, tool: Tool | None = None) -> None:
        self._modes[mode] = tool
        self.switched.emit(mode)

    def end(self, mode: Mode) -> None:
        if mode == Mode.GESTURE:
            self.gesture, self.markings = None, []
        if self.is_on(mode):
            del self._modes[mode]
            self.switched.emit(mode)

    def toggle(self, mode: Mode, tool: Tool | None = None) -> None:
        if self.is_on(mode):
            self.end(mode)
        else:
            self.begin(mode, tool)

    def toggle_gesture(self, gesture: Gesture) -> None:
        """Waits for a gesture, in place of any other; or, if it is awaited, no longer."""
        if gesture is self.gesture:
            self.end(Mode.GESTURE)
        else:
            self.gesture, self.markings = gesture, []
            self.begin(Mode.GESTURE, gesture.tool)

    def take(self, marking: Marking) -> None:
        """Adds a marking to the gesture, and finishes that with its last one."""
        gesture, markings = self.gesture, [*self.markings, marking]
        if gesture and len(markings) < len(gesture.prompts):
            self.markings = markings
            self.switched.emit(Mode.GESTURE)
        elif gesture:
            self.end(Mode.GESTURE)
            gesture.finish(*markings)

    def dismissible(self) -> Mode | None:
        """The mode that Dismiss would end."""
        return next(filter(self.is_on, (Mode.PREVIEW, Mode.GESTURE)), None)

    @contextmanager
    def busy(self) -> Iterator[None]:
        if self.is_busy:
            raise RuntimeError("the plugin is busy already")
        self._modes[Mode.BUSY] = None
        try:
            yield
        finally:
            del self._modes[Mode.BUSY]
