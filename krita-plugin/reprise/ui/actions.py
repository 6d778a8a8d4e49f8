"""The actions of a window, which artists can rebind."""

from collections.abc import Callable, Sequence

from ..qt import QAction, QtCore, QtGui, QtWidgets, keep
from ..settings import SettingsStore
from .command import Command

_TOGGLE = "reprise_toggle"
_ESCAPE = QtGui.QKeySequence("Esc")


class Actions(QtCore.QObject):
    def __init__(
        self,
        window: QtWidgets.QWidget,
        create: Callable[[str], QAction],
        commands: Sequence[Command],
        settings: SettingsStore,
    ) -> None:
        super().__init__(window)
        keep(self)
        self._window, self._settings = window, settings
        self._toggle = create(_TOGGLE)
        self._toggle.setCheckable(True)
        self._actions = {command: create(command.action) for command in commands}
        for command, action in self._actions.items():
            action.setAutoRepeat(False)
            action.triggered.connect(lambda _=False, run=command.run: run())
        self.refresh()
        self._toggle.toggled.connect(self._switch)

    def refresh(self) -> None:
        self._toggle.setChecked(self._settings.current.enabled)
        # A disabled action leaves its key to Krita.
        for command, action in self._actions.items():
            action.setEnabled(command.is_available())

    def take_canvas_key(self, keys: QtGui.QKeySequence) -> None:
        """The canvas keeps Esc for its tools, so no action would ever get it."""
        if keys == _ESCAPE and self._window.isActiveWindow():
            for action in self._actions.values():
                if keys in action.shortcuts():
                    action.trigger()

    def _switch(self, enabled: bool) -> None:
        self._settings.change(enabled=enabled)
