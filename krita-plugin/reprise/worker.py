"""A thread that calls the engine, so that the pen never waits for it."""

import queue
import threading
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from typing import Any, TypeVar

from .native import Cancelled, Task
from .qt import QtCore
from .turns import in_turn

Result = TypeVar("Result")


def fulfil(future: "Future[Result]", job: Callable[[], Result]) -> None:
    try:
        future.set_result(job())
    except Exception as error:
        future.set_exception(error)


class Worker(QtCore.QObject):
    """Runs jobs in the order given, and reports on the GUI thread."""

    failed = QtCore.pyqtSignal(Exception)
    _answered = QtCore.pyqtSignal(int, object, object)

    def __init__(self, parent: QtCore.QObject) -> None:
        super().__init__(parent)
        self._jobs: queue.SimpleQueue[Callable[[], Any]] = queue.SimpleQueue()
        self._ticket = 0
        self._task: Task | None = None
        self.is_asking = False
        self._answered.connect(self._deliver)
        threading.Thread(target=self._run, name="Reprise", daemon=True).start()

    def do(self, job: Callable[..., Any], *arguments: Any) -> None:
        self._jobs.put(partial(job, *arguments))

    def promise(self, job: Callable[[], Result]) -> "Future[Result]":
        future: Future[Result] = Future()
        self.do(fulfil, future, job)
        return future

    def ask(
        self, question: Callable[[], Any], then: Callable[[Any], None], task: Task | None = None
    ) -> None:
        """Passes the answer to `then`, unless a later question has made it out of date."""
        self.forget()
        self.is_asking, self._task = True, task
        self.do(self._answer, self._ticket, question, then)

    def forget(self) -> None:
        """Drops the answer that is on its way, and cancels the question's task."""
        if self._task is not None:
            self._task.cancel()
        self._ticket += 1
        self.is_asking = False

    def _run(self) -> None:
        while True:
            try:
                self._jobs.get()()
            except Cancelled:
                pass
            except Exception as error:
                self.failed.emit(error)

    def _answer(self, ticket: int, question: Callable[[], Any], then: object) -> None:
        if ticket == self._ticket:
            self._answered.emit(ticket, then, question())

    @in_turn
    def _deliver(self, ticket: int, then: Callable[[Any], None], answer: Any) -> None:
        if ticket == self._ticket:
            self.is_asking = False
            then(answer)
