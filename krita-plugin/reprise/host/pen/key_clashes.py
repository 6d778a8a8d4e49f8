"""Finds keys that the plugin shares with another action. Qt then fires neither of the two."""

from collections.abc import Sequence

from krita import Krita

from ...language import tr
from ...qt import QAction, QtGui


def key_clash(own: Sequence[QAction]) -> str:
    """What to tell the artist of the first clash, if there is one."""
    ours = {keys.toString(): action for action in own for keys in action.shortcuts()}
    for other in Krita.instance().actions():
        for keys in other.shortcuts():
            action = ours.get(keys.toString()) if not keys.isEmpty() else None
            if action is not None and other.objectName() != action.objectName():
                return tr(
                    "{key} is the key of both “{name}” and “{other}”. Change one in Settings >"
                    " Configure Krita > Keyboard Shortcuts.",
                    key=keys.toString(QtGui.QKeySequence.SequenceFormat.NativeText),
                    name=_name(action),
                    other=_name(other),
                )
    return ""


def _name(action: QAction) -> str:
    return action.iconText()
