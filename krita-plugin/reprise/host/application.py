"""Krita as a whole: its version, settings, actions and icons."""

from krita import Krita

from ..qt import QAction, QtGui


def krita_version() -> str:
    return str(Krita.instance().version())


def read_setting(group: str, name: str) -> str:
    """Empty if it is not set."""
    return str(Krita.instance().readSetting(group, name, ""))


def write_setting(group: str, name: str, value: str) -> None:
    Krita.instance().writeSetting(group, name, value)


def shortcut(action_id: str) -> str:
    """The keys of an action, as the artist's system writes them; empty if it has none."""
    action: QAction | None = Krita.instance().action(action_id)
    native = QtGui.QKeySequence.SequenceFormat.NativeText
    return action.shortcut().toString(native) if action else ""


def undo_keys() -> list[QtGui.QKeySequence]:
    return list(Krita.instance().action("edit_undo").shortcuts())


def icon(name: str) -> QtGui.QIcon:
    """In the colours of the present theme."""
    return QtGui.QIcon(Krita.instance().icon(name))
