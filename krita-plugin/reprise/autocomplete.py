"""The plugin's state and commands. Every window's docker and actions share the one instance."""

import dataclasses
import logging
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from functools import partial
from typing import Any

from . import settings
from .host.painter import Painter, Refusal
from .native import Library, Options, Stroke
from .qt import QtCore, QtWidgets, run_timers
from .recorder import Recorder
from .records import Drawn
from .worker import Worker

log = logging.getLogger(__name__)

Progress = Callable[[QtWidgets.QWidget, int], AbstractContextManager[Callable[[float], None]]]


class Autocomplete(QtCore.QObject):
    changed = QtCore.pyqtSignal()

    def __init__(self, library: Library, progress: Progress) -> None:
        super().__init__(QtWidgets.QApplication.instance())
        self.settings = settings.load()
        self.ghosts: Sequence[Stroke] = ()
        # Why the last command did nothing. It lasts until the next stroke, layer or document.
        self.notice = ""
        # How the last accept departed from the usual. It outlasts the move to a new layer.
        self.remark = ""
        self._progress = progress
        self._is_dismissed = False

        self._worker = Worker(self)
        self._worker.failed.connect(self._fail)
        self.recorder = Recorder(self, library, self._worker)
        self.recorder.moved.connect(self._start_afresh)
        self.recorder.drew.connect(self._suggest_anew)
        self.recorder.checked.connect(self._suggest)
        self.recorder.set_recording(self.settings.enabled)

    def configure(self, **changes: Any) -> None:
        before, self.settings = self.settings, dataclasses.replace(self.settings, **changes)
        settings.save(self.settings)
        if self.settings.enabled != before.enabled:
            self.recorder.set_recording(self.settings.enabled)
            self._start_afresh()
        self.changed.emit()

    def is_current(self) -> bool:
        """Whether the ghosts answer the drawing as it is now."""
        return self.recorder.is_settled() and not self._worker.is_asking

    def accept_all(self) -> None:
        self._accept(lambda ghosts: (ghosts, ()))

    def accept_next(self) -> None:
        self._accept(lambda ghosts: (ghosts[:1], ghosts[1:]))

    def dismiss(self) -> None:
        """Hides the ghosts until the next stroke."""
        if self.recorder.pen.is_muted:
            return
        self._is_dismissed = True
        self._worker.forget()
        self._show(())

    def _start_afresh(self) -> None:
        self._is_dismissed, self.notice = False, ""
        self._show(())
        self._suggest()

    def _suggest_anew(self) -> None:
        self._is_dismissed, self.notice, self.remark = False, "", ""
        self._suggest()

    def _suggest(self) -> None:
        canvas, record = self.recorder.canvas, self.recorder.record
        self._worker.forget()
        if (
            canvas
            and record
            and self.settings.enabled
            and not (self._is_dismissed or record.doubted)
        ):
            options = Options(canvas.document.width(), canvas.document.height())
            self._worker.ask(partial(record.engine.suggest, options), self._show)
        else:
            self._show(())

    def _show(self, ghosts: Sequence[Stroke]) -> None:
        self.ghosts = ghosts
        self.changed.emit()

    def _accept(
        self, split: Callable[[Sequence[Stroke]], tuple[Sequence[Stroke], Sequence[Stroke]]]
    ) -> None:
        self.recorder.update()
        if self.recorder.pen.is_muted or not (self.ghosts and self.is_current()):
            return
        chosen, rest = split(self.ghosts)
        try:
            remark = self._paint(chosen)
        except Refusal as refusal:
            self.notice = str(refusal)
        except Exception as error:
            self._fail(error)
        else:
            self.recorder.update()
            if rest:
                # The artist has approved of these so far, so they stay as they are.
                self._worker.forget()
            self.ghosts, self.remark = rest, remark
        self.changed.emit()

    def _paint(self, strokes: Sequence[Stroke]) -> str:
        recorder, layer = self.recorder, self.recorder.layer()
        canvas, stack, record = recorder.canvas, recorder.stack, recorder.record
        if not (canvas and layer and stack and record):
            raise Refusal("Choose a paint layer or a vector layer to accept.")
        hand = (tuple(recorder.pen.held_keys), recorder.tilt, recorder.previous_preset())
        recorder.pen.is_muted = True
        try:
            with self._progress(canvas.widget.window(), len(strokes)) as report:
                painted = Painter(canvas, layer, stack, report, *hand).paint(strokes)
            recorder.expect(Drawn(record, painted.strokes))
            run_timers()
            return painted.remark
        finally:
            recorder.pen.is_muted = False

    def _fail(self, error: Exception) -> None:
        log.error("Reprise: %s", error, exc_info=error)
        self._worker.forget()
        self.notice = f"Something went wrong: {error}"
        self.changed.emit()
