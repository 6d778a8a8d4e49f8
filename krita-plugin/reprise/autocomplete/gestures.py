"""Picking and dropping ghosts with the pen, and cloning strokes."""

from ..native import Marking
from ..pen.state import Gesture, Mode
from ..shared.services import Services
from .accepting import Accepter


class AutocompleteGestures:
    def __init__(self, services: Services, accepter: Accepter) -> None:
        self._services = services
        tool = services.marking_tool
        self.pick = Gesture(
            tool, ("Brush over the suggestions to paint, or lasso them",), accepter.accept_marked
        )
        self.drop = Gesture(
            tool, ("Brush over the suggestions to discard, or lasso them",), self._drop
        )
        self.clone = Gesture(
            tool,
            (
                "Brush along the strokes to clone, or lasso them",
                "Now draw a path for them, or lasso an area",
            ),
            self._clone,
        )
        services.ghosts.changed.connect(self._end_if_pointless)

    def _drop(self, marking: Marking) -> None:
        ghosts = self._services.ghosts
        _, rest = marking.split(self._services.library, ghosts.strokes)
        ghosts.revise(rest)
        ghosts.dropped.emit(marking)

    def _clone(self, source: Marking, target: Marking) -> None:
        record, options = self._services.recorder.record, self._services.recorder.options()
        if record and options:
            self._services.ghosts.ask(
                lambda: (record.engine.clone(source, target, options), None), "Nothing to clone"
            )

    def _end_if_pointless(self) -> None:
        pen = self._services.pen
        if pen.gesture in (self.pick, self.drop) and not self._services.ghosts.are_shown():
            pen.end(Mode.GESTURE)
