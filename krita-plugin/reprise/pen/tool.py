"""What takes the pen's events in place of Krita's tools."""

import enum
from typing import NamedTuple

from ..language import tr
from ..qt import QPointF, QtCore, QtGui


class Phase(enum.Enum):
    """Of the pen's tip, or of the mouse's left button."""

    PRESS = enum.auto()
    MOVE = enum.auto()
    RELEASE = enum.auto()


class PenEvent(NamedTuple):
    phase: Phase
    at: QPointF  # in the canvas's widget
    pressure: float
    time: float  # milliseconds
    is_tablet: bool
    # Whether only other buttons are involved, with which Krita pans and picks.
    is_other_button: bool


class Tool(QtCore.QObject):
    """Each `view` maps the image's pixels to the canvas's widget."""

    # What it shows has changed, for another reason than an event.
    changed = QtCore.pyqtSignal()
    # Stands at the top of the canvas, since the pen does not do what it usually does.
    banner = tr("The pen points, and does not paint. Esc stops.")

    def take(self, event: PenEvent, view: QtGui.QTransform) -> bool:
        """Returns whether the event is used up. If not, it goes on to Krita."""
        raise NotImplementedError

    def draw(self, painter: QtGui.QPainter, view: QtGui.QTransform, color: QtGui.QColor) -> None:
        raise NotImplementedError

    def take_dirty_area(self) -> QtCore.QRect | None:
        """What the events since the last call have changed on the widget, if not all of it."""
        return None

    def leave(self) -> None:
        """The pointer has left the canvas."""

    def reset(self) -> None:
        """Forgets what is half done."""
        raise NotImplementedError
