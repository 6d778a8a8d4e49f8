"""The actions of a window, which artists can rebind."""

from collections.abc import Callable, Sequence

from ..host.pen.key_clashes import key_clash
from ..language import tr
from ..qt import QAction, QtCore, QtGui, QtWidgets, keep
from ..settings import SettingsStore
from .command import Command

_TOGGLE = "reprise_toggle"
_ESCAPE = QtGui.QKeySequence("Esc")


class Actions(QtCore.QObject):
    # One of the keys is another action's too. It is told once, in words for the artist.
    clashed = QtCore.pyqtSignal(str)

    def __init__(
        self,
        window: QtWidgets.QWidget,
        create: Callable[[str], QAction],
        commands: Sequence[Command],
        settings: SettingsStore,
    ) -> None:
        super().__init__(window)
        keep(self)
        self._window, self._settings, self._told = window, settings, ""
        self._toggle = create(_TOGGLE)
        self._toggle.setCheckable(True)
        self._actions = {command: create(command.action) for command in commands}
        for command, action in self._actions.items():
            action.setAutoRepeat(False)
            action.triggered.connect(lambda _=False, run=command.run: run())
            action.setToolTip(command.tip)
        # Krita takes the texts from reprise.action, and looks them up in its own catalogue alone.
        for action in (self._toggle, *self._actions.values()):
            action.setText(tr(action.text()))
        self.refresh()
        self._toggle.toggled.connect(self._switch)

    def refresh(self) -> None:
        self._toggle.setChecked(self._settings.current.enabled)
        # A disabled action leaves its key to Krita.
        for command, action in self._actions.items():
            action.setEnabled(command.is_available())

    def check_keys(self) -> None:
        clash = key_clash([self._toggle, *self._actions.values()])
        if clash != self._told:
            self._told = clash
            self.clashed.emit(clash)

    def take_canvas_key(self, keys: QtGui.QKeySequence) -> None:
        """The canvas keeps Esc for its tools, so no action would ever get it."""
        if keys == _ESCAPE and self._is_in_front():
            for action in self._actions.values():
                if keys in action.shortcuts():
                    action.trigger()

    def _is_in_front(self) -> bool:
        """A detached canvas has a window of its own."""
        front = QtWidgets.QApplication.activeWindow()
        return front is not None and self._window in (front, front.parentWidget())

    def _switch(self, enabled: bool) -> None:
        self._settings.change(enabled=enabled)
