"""All that a feature may use. There is one instance, for all of Krita's windows."""

from collections.abc import Callable
from functools import partial

from ..history.recorder import Recorder
from ..host.document.document import active_document
from ..language import tr
from ..native import Library
from ..notices import Notices
from ..pen.marking_tool import MarkingTool
from ..pen.state import Gesture, Mode, PenState
from ..qt import QtCore
from ..settings import SettingsStore
from ..ui.command import Command
from ..worker import Worker
from .assistant_follower import AssistantFollower
from .brush_follower import BrushFollower
from .editor import Editor
from .ghosts import Ghosts
from .hidden_sources import HiddenSources

_WAITING = tr("Your ghosts wait on the layer that you left. Go back to it to accept them.")


class Services(QtCore.QObject):
    # Something that the docker or the overlay shows has changed.
    changed = QtCore.pyqtSignal()
    # What was said of the last layer no longer holds.
    restarted = QtCore.pyqtSignal()

    def __init__(self, library: Library) -> None:
        super().__init__()
        self.library = library
        self.settings = SettingsStore()
        self.notices = Notices()
        self.pen = PenState()
        self.marking_tool = MarkingTool(self.pen)
        # All calls to a layer's engine go here, and so stay in order.
        self.engine_worker = Worker(self.notices.report_bug)
        # Draws previews and thumbnails, so that suggestions do not wait for them.
        self.preview_worker = Worker(self.notices.report_bug)
        self.recorder = Recorder(library, self.engine_worker, self.pen, self.settings)
        self.ghosts = Ghosts(self.recorder, self.pen, self.engine_worker, self.notices)
        self.editor = Editor(self.recorder, self.pen, self.notices)
        self.brush = BrushFollower(self.recorder, self.pen, self.ghosts)
        self.assistants = AssistantFollower(self.recorder, self.pen)
        self.hidden_sources = HiddenSources(self.recorder, self.settings)

        for part in (self.settings, self.notices, self.ghosts):
            part.changed.connect(self.changed)
        self.pen.switched.connect(lambda _: self.notices.tell(""))
        self.recorder.changed_tool.connect(self.changed)
        self.recorder.failed.connect(self.notices.tell)
        self.recorder.looked.connect(self.notices.recheck)
        self.recorder.stroked.connect(self._unless_away(self.ghosts.release))
        self.recorder.drew.connect(self._unless_away(self.ghosts.follow_history))
        self.recorder.looked.connect(self.ghosts.send_next)
        self.recorder.watcher.pressed.connect(self.ghosts.pause)
        self.recorder.moved.connect(self._move)
        self._record = self.recorder.record

    def _unless_away(self, slot: Callable[[], None]) -> Callable[..., None]:
        """Strokes on the greys are none of the ghosts' business."""
        return lambda *_: None if self.ghosts.home else slot()

    def _move(self) -> None:
        """Steered ghosts wait for the artist to come back. From the greys, they stay on show."""
        ghosts, is_on_greys = self.ghosts, self.recorder.is_on_greys()
        left, self._record = self._record, self.recorder.record
        if ghosts.home and ghosts.home is self._record:
            ghosts.home = None
        elif is_on_greys and ghosts.is_steered and ghosts.has_area() and not ghosts.home:
            ghosts.home = left
            self.pen.end(Mode.GESTURE)
            self.pen.end(Mode.SPREAD)
            # The soft brush may have been taken up first.
            ghosts.restyle_anew()
        else:
            are_waiting = ghosts.leave_on(left)
            self.restart()
            ghosts.resume_on(self._record)
            if are_waiting and not ghosts.is_steered:
                self.notices.tell(_WAITING)
        self.changed.emit()

    def restart(self) -> None:
        self.ghosts.clear()
        self.pen.end(Mode.GESTURE)
        self.notices.tell("")
        self.restarted.emit()

    def has_document(self) -> bool:
        return active_document() is not None

    def has_layer(self) -> bool:
        """Whether the current layer has a record of its strokes."""
        return self.recorder.record is not None

    def gesture_command(
        self,
        action: str,
        label: str,
        tip: str,
        gesture: Gesture,
        is_available: Callable[[], bool],
        icon: str = "",
    ) -> Command:
        """A command that takes the pen for a gesture, or gives it back."""
        toggle = partial(self.pen.toggle_gesture, gesture)
        return Command(
            action, label, tip, toggle, is_available, lambda: self.pen.gesture is gesture, icon
        )
