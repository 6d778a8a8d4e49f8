"""The shapes that the ghosts would have in ink, which are far broader than their paths."""

from collections.abc import Sequence
from typing import NamedTuple

from ..native import EngineError, InkColor, InkSet, InkStyle, Stroke, begins_with
from ..pen.state import Mode
from ..shared.services import Services
from .style_choice import StyleChoice

_INK = (32, 32, 32)


class _Request(NamedTuple):
    paths: Sequence[Stroke]
    strokes: InkSet
    style: InkStyle


class GhostOutlines:
    def __init__(self, services: Services, choice: StyleChoice) -> None:
        self._services, self._choice = services, choice
        self._answered: _Request | None = None
        self._outlines: Sequence[Stroke] = ()
        self.is_asking = False

    def current(self) -> Sequence[Stroke] | None:
        """None unless the ghosts would be accepted in ink. It may lag a moment behind them."""
        request = self._request()
        if request is None:
            self._answered, self._outlines = None, ()
            return None
        if request != self._answered and not self.is_asking:
            self._ask(request)
        return self._outlines

    def _request(self) -> _Request | None:
        services, canvas = self._services, self._services.recorder.canvas
        is_ink = services.pen.is_on(Mode.INK) or services.settings.current.medium == "ink"
        if not (is_ink and canvas and canvas.is_open() and services.ghosts.strokes):
            return None
        try:
            strokes = self._choice.sets.current()
        except EngineError:
            return None
        return _Request(services.ghosts.strokes, strokes, self._choice.style_for(canvas.document))

    def _ask(self, request: _Request) -> None:
        (paths, strokes, style), before = request, self._answered
        goes_on = before and before[1:] == request[1:] and begins_with(paths, before.paths)
        known = self._outlines if goes_on else ()

        def find() -> list[Stroke]:
            new = paths[len(known) :]
            try:
                new = strokes.outlines(new, style)
            except EngineError:
                # Accepting them will tell the artist what is wrong.
                return [*known, *new]
            is_own = style.color == InkColor.PATH
            colors = (path.color if is_own else _INK for path in paths[len(known) :])
            return [*known, *(it._replace(color=own) for it, own in zip(new, colors, strict=True))]

        def receive(outlines: list[Stroke]) -> None:
            self._answered, self._outlines, self.is_asking = request, outlines, False
            self._services.ghosts.grown.emit()

        self.is_asking = True
        self._services.preview_worker.fetch(find, receive)
