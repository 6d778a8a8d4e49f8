"""The actions of a window, which artists can rebind."""

from krita import Window

from ..desk import Desk
from ..qt import QAction, QtCore, QtGui, keep
from .commands import COMMANDS, DISMISS, Command

TOGGLE = "reprise_toggle"
_ESCAPE = QtGui.QKeySequence("Esc")


def shortcut(action: QAction | None) -> str:
    native = QtGui.QKeySequence.SequenceFormat.NativeText
    return action.shortcut().toString(native) if action else ""


class Actions(QtCore.QObject):
    def __init__(self, window: Window, desk: Desk) -> None:
        super().__init__(window.qwindow())
        keep(self)
        self._window = window.qwindow()
        self._desk = desk
        self._toggle = window.createAction(TOGGLE, "", "tools/scripts")
        self._toggle.setCheckable(True)
        self._commands = {command: self._create(window, command) for command in COMMANDS}
        self._refresh()
        self._toggle.toggled.connect(self._switch)
        desk.changed.connect(self._refresh)
        desk.recorder.pen.key_pressed.connect(self._overhear)

    def _create(self, window: Window, command: Command) -> QAction:
        action: QAction = window.createAction(command.action, "", "tools/scripts")
        action.setAutoRepeat(False)
        action.triggered.connect(lambda: command.run(self._desk))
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
        self._desk.configure(enabled=enabled)

    def _refresh(self) -> None:
        self._toggle.setChecked(self._desk.settings.enabled)
        # A disabled action leaves its key to Krita.
        for command, action in self._commands.items():
            action.setEnabled(command.is_available(self._desk))
