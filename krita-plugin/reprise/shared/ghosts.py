"""The suggestions on show, whichever feature asked for them."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..native import Cancelled, Color, EngineError, Fill, Marking, Stroke, Task
from ..notices import Notices
from ..qt import QtCore
from ..qt.event_loop import Timer
from ..worker import Worker

Answer = tuple[Sequence[Stroke], Fill | None]

_COUNT_MS = 150  # between updates of the docker, while ghosts come with every move of the pen


class GhostStyle(NamedTuple):
    """What ghosts take from the brush, in place of the strokes that they are copies of."""

    size: float | None = None
    color: Color | None = None

    def apply(self, strokes: Sequence[Stroke]) -> Sequence[Stroke]:
        size, color = self
        if size is None and color is None:
            return strokes
        return [Stroke(own[0], size or own[1], color or own[2], own[3]) for own in strokes]


class Ghosts(QtCore.QObject):
    changed = QtCore.pyqtSignal()
    # There are more of them. `changed` follows, but not for each time.
    grown = QtCore.pyqtSignal()
    # A feature has changed something that they rest on, and wants new ones.
    outdated = QtCore.pyqtSignal()
    # They are steered no longer.
    released = QtCore.pyqtSignal()
    # These strokes have been painted. The rest are still on show.
    accepted = QtCore.pyqtSignal(object)
    # The artist has discarded those that this marking covers.
    dropped = QtCore.pyqtSignal(Marking)

    def __init__(self, worker: Worker, notices: Notices) -> None:
        super().__init__()
        self._worker, self._notices = worker, notices
        self._after_growth = Timer(self, _COUNT_MS, self.changed.emit)
        self.strokes: Sequence[Stroke] = ()
        # What they rest on, if they fill a region.
        self.fill: Fill | None = None
        self.style = GhostStyle()
        # Whether the artist is saying where they go, so that no guess may replace them.
        self.is_steered = False

    def are_shown(self) -> bool:
        return bool(self.strokes)

    def are_awaited(self) -> bool:
        return self._worker.is_asking

    def show(self, strokes: Sequence[Stroke], fill: Fill | None = None) -> None:
        self.strokes, self.fill = strokes, fill
        self._after_growth.stop()
        self.changed.emit()

    def grow(self, strokes: Sequence[Stroke]) -> None:
        """As `show`, but cheap enough for each move of the pen."""
        self.strokes, self.fill = strokes, None
        self.grown.emit()
        if not self._after_growth.is_active():
            self._after_growth.start()

    def revise(self, strokes: Sequence[Stroke]) -> None:
        """Shows other strokes for the same fill."""
        self.show(strokes, self.fill)

    def restyle(self, change: GhostStyle) -> None:
        """Changes those on show, and those to come."""
        self.style = GhostStyle(change.size or self.style.size, change.color or self.style.color)
        if self.strokes:
            self.revise(change.apply(self.strokes))

    def steer(self) -> None:
        if not self.is_steered:
            self.is_steered = True
            self.stop_asking()

    def release(self) -> None:
        """Leaves them to the guesses again. Those that were steered go."""
        if self.is_steered:
            self.is_steered = False
            self.stop_asking()
            self.show(())
            self.released.emit()

    def ask(self, question: Callable[[], Answer], excuse: str, task: Task | None = None) -> None:
        """Shows the answer when it comes, or else the `excuse` and the cause. A fill has a task."""

        def answer() -> Answer | EngineError:
            try:
                return question()
            except Cancelled:
                raise
            except EngineError as error:
                return error

        def receive(outcome: Answer | EngineError) -> None:
            if isinstance(outcome, EngineError):
                # The fill's sliders stay, since they may be the way out.
                self.show((), self.fill if task else None)
                self._notices.explain(excuse, outcome)
            else:
                self.show(self.style.apply(outcome[0]), outcome[1])

        self.release()
        self._worker.ask(answer, receive, task)

    def stop_asking(self) -> None:
        self._worker.forget()
