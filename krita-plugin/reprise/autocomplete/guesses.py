"""Steps through the engine's other guesses."""

from collections.abc import Sequence

from ..native import Stroke
from ..shared.services import Services

_NONE = "Nothing to guess from. Draw three or more similar strokes side by side."
_NO_OTHER = "There is no other guess. Press Spread to say where the strokes go."


class Guesses:
    def __init__(self, services: Services) -> None:
        self._services, self._ghosts = services, services.ghosts
        self._guesses: list[Sequence[Stroke]] = []
        self._index = 0

    def remark(self) -> str:
        """Which of them is on show, if any is."""
        return f" ({self._index + 1} of {len(self._guesses)})" if self._is_on_show() else ""

    def show_next(self) -> None:
        services, recorder = self._services, self._services.recorder
        recorder.update()
        record, options = recorder.record, recorder.options()
        if services.pen.is_busy or not (record and options):
            return
        self._ghosts.release()
        if self._is_on_show():
            self._show((self._index + 1) % len(self._guesses))
        else:
            services.engine_worker.ask(lambda: record.engine.guesses(options), self._take)

    def _is_on_show(self) -> bool:
        return bool(self._guesses) and _are_alike(self._ghosts.strokes, self._guesses[self._index])

    def _take(self, guesses: list[list[Stroke]]) -> None:
        """Ghosts that are on show count as the first, wherever they came from."""
        shown = self._ghosts.strokes
        others = [guess for guess in guesses if not _are_alike(guess, shown)]
        self._guesses, self._index = [shown, *others] if shown else [*others], 0
        if self._guesses:
            self._show(1 if shown and others else 0)
        else:
            self._services.notices.tell(_NONE)

    def _show(self, index: int) -> None:
        is_stuck = len(self._guesses) == 1 and self._ghosts.are_shown()
        self._index = index
        self._services.notices.tell(_NO_OTHER if is_stuck else "")
        self._ghosts.show(self._ghosts.style.apply(self._guesses[index]))


def _are_alike(one: Sequence[Stroke], other: Sequence[Stroke]) -> bool:
    """Whatever their size and colour."""
    return len(one) == len(other) > 0 and all(one[i].packed == other[i].packed for i in (0, -1))
