"""The actions of a window, which artists can rebind. reprise.action has their texts and keys."""

from collections.abc import Callable
from typing import NamedTuple

from krita import Window

from ..autocomplete import Autocomplete, Intent
from ..qt import QAction, QtCore, QtGui, keep

TOGGLE = "reprise_toggle"
_ESCAPE = QtGui.QKeySequence("Esc")


class Command(NamedTuple):
    """Each has an action, and a button for those who draw without a keyboard."""

    action: str
    label: str
    icon: str
    tip: str
    # What it does at once, or what it takes the next gesture for.
    effect: Callable[[Autocomplete], None] | Intent

    def run(self, autocomplete: Autocomplete) -> None:
        if isinstance(self.effect, Intent):
            autocomplete.intend(self.effect)
        else:
            self.effect(autocomplete)

    def is_available(self, autocomplete: Autocomplete) -> bool:
        if self.effect == Intent.CLONE:
            return autocomplete.settings.enabled and autocomplete.recorder.record is not None
        return bool(autocomplete.ghosts) or (self is DISMISS and autocomplete.intent != Intent.DRAW)


ACCEPT = Command(
    "reprise_accept",
    "Accept",
    "dialog-ok",
    "Paint all the suggestions with your brush",
    Autocomplete.accept_all,
)
ACCEPT_NEXT = Command(
    "reprise_accept_next",
    "Next",
    "arrow-right",
    "Paint only the next suggestion",
    Autocomplete.accept_next,
)
DISMISS = Command(
    "reprise_dismiss",
    "Dismiss",
    "dialog-cancel",
    "Hide the suggestions until your next stroke",
    Autocomplete.dismiss,
)
PICK = Command(
    "reprise_pick",
    "Pick",
    "tool_outline_selection",
    "Brush over some suggestions, or lasso them, to paint only those",
    Intent.PICK,
)
DROP = Command(
    "reprise_drop",
    "Drop",
    "draw-eraser",
    "Brush over some suggestions, or lasso them, to discard them",
    Intent.DROP,
)
CLONE = Command(
    "reprise_clone",
    "Clone",
    "duplicatelayer",
    "Mark some of your strokes, and then a path or an area to draw them anew in",
    Intent.CLONE,
)
COMMANDS = (ACCEPT, ACCEPT_NEXT, DISMISS, PICK, DROP, CLONE)


def shortcut(action: QAction | None) -> str:
    native = QtGui.QKeySequence.SequenceFormat.NativeText
    return action.shortcut().toString(native) if action else ""


class Actions(QtCore.QObject):
    def __init__(self, window: Window, autocomplete: Autocomplete) -> None:
        super().__init__(window.qwindow())
        keep(self)
        self._window = window.qwindow()
        self._autocomplete = autocomplete
        self._toggle = window.createAction(TOGGLE, "", "tools/scripts")
        self._toggle.setCheckable(True)
        self._commands = {command: self._create(window, command) for command in COMMANDS}
        self._refresh()
        self._toggle.toggled.connect(self._switch)
        autocomplete.changed.connect(self._refresh)
        autocomplete.recorder.pen.key_pressed.connect(self._overhear)

    def _create(self, window: Window, command: Command) -> QAction:
        action: QAction = window.createAction(command.action, "", "tools/scripts")
        action.setAutoRepeat(False)
        action.triggered.connect(lambda: command.run(self._autocomplete))
        return action

    def _overhear(self, keys: QtGui.QKeySequence) -> None:
        """The canvas keeps Esc for its tools, so no action would ever get it."""
        if (
            self._window.isActiveWindow()
            and keys == _ESCAPE
            and keys in self._commands[DISMISS].shortcuts()
        ):
            self._commands[DISMISS].trigger()

    def _switch(self, enabled: bool) -> None:
        self._autocomplete.configure(enabled=enabled)

    def _refresh(self) -> None:
        self._toggle.setChecked(self._autocomplete.settings.enabled)
        # A disabled action leaves its key to Krita.
        for command, action in self._commands.items():
            action.setEnabled(command.is_available(self._autocomplete))
