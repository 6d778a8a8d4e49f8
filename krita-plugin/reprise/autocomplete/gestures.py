"""Picking and dropping ghosts with the pen, and cloning strokes."""

from ..language import tr
from ..pen.state import Gesture, Mode
from ..shared.services import Services
from .accepting import Accepter


class AutocompleteGestures:
    def __init__(self, services: Services, accepter: Accepter) -> None:
        self._services = services
        tool = services.marking_tool
        self.pick = Gesture(
            tool,
            (tr("Brush over the suggestions to paint, or lasso them"),),
            accepter.accept_marked,
        )
        self.drop = Gesture(
            tool,
            (tr("Brush over the suggestions to discard or trim, or lasso them"),),
            services.ghosts.drop,
        )
        self.clone = Gesture(
            tool,
            (
                tr("Brush along the strokes to clone, or lasso them"),
                tr("Now draw a path for them, or lasso an area"),
            ),
            services.ghosts.clone,
        )
        services.ghosts.changed.connect(self._end_if_pointless)

    def _end_if_pointless(self) -> None:
        pen = self._services.pen
        if pen.gesture in (self.pick, self.drop) and not self._services.ghosts.are_shown():
            pen.end(Mode.GESTURE)
