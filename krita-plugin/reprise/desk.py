"""Autocomplete with the pencil and the ink beside it: all the state that the docker shows."""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Future, wait
from pathlib import Path
from typing import Any, TypeVar

from .autocomplete import Autocomplete, Progress
from .host.canvas import Canvas
from .host.layer import Layer
from .host.painter import Painted, Refusal
from .inker import Inker
from .intent import Intent
from .native import EngineError, Library, Stroke, Task, encode_strokes
from .penciller import Penciller
from .qt import QtWidgets
from .shelf import write_atomically
from .worker import Worker, fulfil

Result = TypeVar("Result")

_POLL = 0.01  # seconds


class Desk(Autocomplete):
    def __init__(self, library: Library, progress: Progress) -> None:
        super().__init__(library, progress)
        self._is_busy = False
        # Draws previews and thumbnails, so that suggestions do not wait for them.
        self.sketcher = Worker(self)
        self.sketcher.failed.connect(self.fail)
        self.pencil: Penciller = Penciller(self)
        self.ink: Inker = Inker(self)

    def configure(self, **changes: Any) -> None:
        super().configure(**changes)
        self.pencil.follow()

    def has_something_to_dismiss(self) -> bool:
        return bool(self.ghosts) or self.intent != Intent.DRAW or self.pencil.is_previewing

    def dismiss(self) -> None:
        if self.pencil.is_previewing:
            self.pencil.toggle_preview()
        else:
            super().dismiss()

    def is_current(self) -> bool:
        canvas = self.recorder.canvas
        is_waiting = self.sketcher.is_asking or (canvas is not None and canvas.is_turning)
        return super().is_current() and not is_waiting

    def export_strokes(self, file: Path) -> None:
        """Writes the current layer's strokes as SVG or JSON, by the file's name."""
        record, canvas = self.recorder.record, self.recorder.canvas
        if not (record and canvas):
            return
        strokes = self._worker.promise(record.engine.strokes).result()
        size = (canvas.document.width(), canvas.document.height())
        try:
            write_atomically(
                file, encode_strokes(self.library, strokes, size, file.suffix.lower() == ".svg")
            )
        except OSError as error:
            self.tell(f"{file.name}: {error.strerror}.")
        else:
            self.tell(f"Saved {len(strokes)} strokes in {file.name}.")

    def attempt(self, excuse: str, work: Callable[[Canvas], str]) -> None:
        """Changes the document with the pen held off, and tells the artist what `work` says."""
        if self.recorder.pen.is_muted or self.recorder.pen.is_down:
            return
        self._is_busy = True
        self.follow_as_needed()
        try:
            if self.recorder.canvas is None or self.recorder.stack is None:
                raise Refusal("Open a document first.")
            with self.recorder.muted():
                notice = work(self.recorder.canvas)
        except Refusal as refusal:
            notice = str(refusal)
        except EngineError as error:
            notice = f"{excuse}: {error}."
        except Exception as error:
            self.fail(error)
            return
        finally:
            self._is_busy = False
            self.follow_as_needed()
        self.tell(notice)

    def wait_for(self, job: Callable[[], Result], label: str, task: Task | None = None) -> Result:
        """Runs `job` on a thread. If it lasts, a dialog shows, whose Cancel raises a Refusal."""
        future: Future[Result] = Future()
        threading.Thread(target=fulfil, args=(future, job), daemon=True).start()
        try:
            with self._progress(QtWidgets.QApplication.activeWindow(), label) as report:
                while not wait([future], _POLL).done:
                    report(min(task.progress(), 0.99) if task else 0)
        finally:
            if task is not None:
                task.cancel()
        return future.result()

    def _needs_canvas(self) -> bool:
        is_in_use = self._is_busy or self.pencil.is_previewing or self.ink.is_on
        return is_in_use or super()._needs_canvas()

    def _put(self, strokes: Sequence[Stroke], layer: Layer) -> Painted:
        if self.settings.medium == "ink" or self.ink.is_on:
            return self.painter(layer).stamp(strokes, self.ink.render(strokes, layer))
        if self.settings.medium == "pencil":
            return self.painter(layer).stamp(strokes, self.pencil.render(strokes, layer))
        return super()._put(strokes, layer)
