"""Krita as a whole: its version, settings, actions and icons."""

from collections.abc import Iterator
from contextlib import contextmanager

from krita import Krita

from ..qt import QAction, QtGui


def krita_version() -> str:
    return str(Krita.instance().version())


def read_setting(group: str, name: str) -> str:
    """Empty if it is not set."""
    return str(Krita.instance().readSetting(group, name, ""))


def write_setting(group: str, name: str, value: str) -> None:
    Krita.instance().writeSetting(group, name, value)


def read_number(name: str, default: float) -> float:
    """One of Krita's own settings."""
    try:
        return float(read_setting("", name))
    except ValueError:
        return default


def read_switch(name: str, default: bool) -> bool:
    return {"true": True, "false": False}.get(read_setting("", name), default)


@contextmanager
def setting_changed(name: str, value: str, default: str) -> Iterator[None]:
    """A setting cannot be removed, so one that was absent is left at Krita's `default`."""
    before = read_setting("", name) or default
    if before != value:
        write_setting("", name, value)
    try:
        yield
    finally:
        if before != value:
            write_setting("", name, before)


def find_action(action_id: str) -> QAction | None:
    action: QAction | None = Krita.instance().action(action_id)
    return action


def is_checked(action_id: str) -> bool:
    action = find_action(action_id)
    return action is not None and action.isChecked()


def shortcut(action_id: str) -> str:
    """The keys of an action, as the artist's system writes them; empty if it has none."""
    action = find_action(action_id)
    native = QtGui.QKeySequence.SequenceFormat.NativeText
    return action.shortcut().toString(native) if action else ""


def undo_keys() -> list[QtGui.QKeySequence]:
    return list(Krita.instance().action("edit_undo").shortcuts())


def icon(name: str) -> QtGui.QIcon:
    """In the colours of the present theme."""
    return QtGui.QIcon(Krita.instance().icon(name))
