"""The suggestions on show, whichever feature asked for them."""

from collections.abc import Callable, Sequence

from ..native import Cancelled, EngineError, Fill, Stroke, Task
from ..notices import Notices
from ..qt import QtCore
from ..worker import Worker

Answer = tuple[Sequence[Stroke], Fill | None]


class Ghosts(QtCore.QObject):
    changed = QtCore.pyqtSignal()
    # A feature has changed something that they rest on, and wants new ones.
    outdated = QtCore.pyqtSignal()

    def __init__(self, worker: Worker, notices: Notices) -> None:
        super().__init__()
        self._worker, self._notices = worker, notices
        self.strokes: Sequence[Stroke] = ()
        # What they rest on, if they fill a region.
        self.fill: Fill | None = None

    def are_shown(self) -> bool:
        return bool(self.strokes)

    def are_awaited(self) -> bool:
        return self._worker.is_asking

    def show(self, strokes: Sequence[Stroke], fill: Fill | None = None) -> None:
        self.strokes, self.fill = strokes, fill
        self.changed.emit()

    def revise(self, strokes: Sequence[Stroke]) -> None:
        """Shows other strokes for the same fill."""
        self.show(strokes, self.fill)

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
                self.show(*outcome)

        self._worker.ask(answer, receive, task)

    def stop_asking(self) -> None:
        self._worker.forget()
