"""Gathers a tool's events into drags, from press to release."""

from ..qt import QPointF
from .tool import PenEvent, Phase

_STEP = 2  # widget pixels between the events that are kept


class DragCollector:
    def __init__(self) -> None:
        # Of the drag that is under way.
        self.events: list[PenEvent] = []

    def points(self) -> list[QPointF]:
        return [event.at for event in self.events]

    def wants(self, event: PenEvent) -> bool:
        return bool(self.events) or not event.is_other_button

    def take(self, event: PenEvent) -> list[PenEvent]:
        """The whole drag, if this event ends it."""
        if not self.events:
            self.events = [event] if event.phase == Phase.PRESS else []
        # The mouse may be nudged while the pen is down, and a pen may hover while it drags.
        elif event.is_tablet == self.events[0].is_tablet:
            if event.phase == Phase.RELEASE:
                drag, self.events = self.events, []
                return drag
            if (event.at - self.events[-1].at).manhattanLength() >= _STEP:
                self.events.append(event)
        return []

    def reset(self) -> None:
        self.events = []
