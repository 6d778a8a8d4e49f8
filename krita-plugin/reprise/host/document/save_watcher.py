"""Tells when the artist is about to save, for which Krita has no signal."""

from collections.abc import Callable

from ...qt import QEvent, QtCore
from ..application import find_action

_SAVES = (
    "file_save",
    "file_save_as",
    "file_export_file",
    "save_incremental_version",
    "save_incremental_backup",
    "file_close",
    "file_close_all",
    "file_quit",
)
_WATCHED = "reprise_is_watched"


class SaveWatcher(QtCore.QObject):
    """A key reaches its action as an event, and a menu's item is hovered before a click."""

    def __init__(self, prepare: Callable[[], None]) -> None:
        super().__init__()
        self._prepare = prepare

    def watch_actions(self) -> None:
        """Those of the active window."""
        for action in filter(None, map(find_action, _SAVES)):
            if not action.property(_WATCHED):
                action.setProperty(_WATCHED, True)
                action.installEventFilter(self)
                action.hovered.connect(self._hover)

    def eventFilter(self, _: QtCore.QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Shortcut:
            self._prepare()
        return False

    def _hover(self) -> None:
        self._prepare()
