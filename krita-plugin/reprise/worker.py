"""Threads that call the engine, so that the pen never waits for it."""

import queue
import threading
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from typing import Any, TypeVar

from .native import Cancelled, Task
from .qt.event_loop import call_soon

Result = TypeVar("Result")


def run_on_own_thread(job: Callable[[], Result]) -> "Future[Result]":
    future: Future[Result] = Future()
    threading.Thread(target=_fulfil, args=(future, job), daemon=True).start()
    return future


def fulfilled(result: Result) -> "Future[Result]":
    future: Future[Result] = Future()
    future.set_result(result)
    return future


def _fulfil(future: "Future[Result]", job: Callable[[], Result]) -> None:
    try:
        future.set_result(job())
    except Exception as error:
        future.set_exception(error)


class Worker:
    """Runs jobs in the order given, and reports on the GUI thread."""

    def __init__(self, report_failure: Callable[[Exception], None]) -> None:
        self._report_failure = report_failure
        self._jobs: queue.SimpleQueue[Callable[[], Any]] = queue.SimpleQueue()
        self._ticket = 0
        self._task: Task | None = None
        self.is_asking = False
        threading.Thread(target=self._run, name="Reprise", daemon=True).start()

    def do(self, job: Callable[..., Any], *arguments: Any) -> None:
        self._jobs.put(partial(job, *arguments))

    def fetch(self, job: Callable[[], Result], receive: Callable[[Result], None]) -> None:
        self.do(lambda: call_soon(partial(receive, job())))

    def promise(self, job: Callable[[], Result]) -> "Future[Result]":
        future: Future[Result] = Future()
        self.do(_fulfil, future, job)
        return future

    def ask(
        self,
        question: Callable[[], Result],
        receive: Callable[[Result], None],
        task: Task | None = None,
    ) -> None:
        """As `fetch`, unless a later question has made the answer out of date."""
        self.forget()
        self.is_asking, self._task, ticket = True, task, self._ticket

        def answer() -> None:
            if ticket == self._ticket:
                call_soon(partial(deliver, question()))

        def deliver(result: Result) -> None:
            if ticket == self._ticket:
                self.is_asking = False
                receive(result)

        self.do(answer)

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
                call_soon(partial(self._fail, error))

    def _fail(self, error: Exception) -> None:
        self.forget()
        self._report_failure(error)
