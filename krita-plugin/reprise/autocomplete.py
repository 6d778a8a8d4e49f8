"""The plugin's state and commands. Every window's docker and actions share the one instance."""

import dataclasses
import enum
import logging
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from functools import partial
from typing import Any

from . import settings
from .host.painter import Painter, Refusal
from .native import EngineError, Library, Marking, Options, Stroke
from .qt import QtCore, QtWidgets, run_timers
from .recorder import Recorder
from .records import Drawn
from .worker import Worker

log = logging.getLogger(__name__)

Progress = Callable[[QtWidgets.QWidget, int], AbstractContextManager[Callable[[float], None]]]


class Intent(enum.Enum):
    """What the next gesture on the canvas is for."""

    DRAW = enum.auto()
    PICK = enum.auto()
    DROP = enum.auto()
    CLONE = enum.auto()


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
        self.intent = Intent.DRAW
        # The first of a clone's two markings, while the second is awaited.
        self.source: Marking | None = None
        self._library, self._progress = library, progress
        self._is_dismissed = False

        self._worker = Worker(self)
        self._worker.failed.connect(self._fail)
        self.recorder = Recorder(self, library, self._worker)
        self.recorder.moved.connect(self._start_afresh)
        self.recorder.drew.connect(self._suggest_anew)
        self.recorder.surveyed.connect(self._suggest)
        self.recorder.set_recording(self.settings.enabled)

    def configure(self, **changes: Any) -> None:
        before, self.settings = self.settings, dataclasses.replace(self.settings, **changes)
        settings.save(self.settings)
        if self.settings.enabled != before.enabled:
            self.recorder.set_recording(self.settings.enabled)
            self._start_afresh()
        elif self.settings.eagerness != before.eagerness:
            self._suggest_anew()
        self.changed.emit()

    def is_current(self) -> bool:
        """Whether the ghosts answer the drawing as it is now."""
        return self.recorder.is_settled() and not self._worker.is_asking

    def accept_all(self) -> None:
        self._accept(lambda ghosts: (ghosts, ()))

    def accept_next(self) -> None:
        self._accept(lambda ghosts: (ghosts[:1], ghosts[1:]))

    def dismiss(self) -> None:
        """Gives back the pen if a gesture is awaited, or else hides the ghosts until a stroke."""
        if self.recorder.pen.is_muted:
            return
        if self.intent != Intent.DRAW:
            self.intend(Intent.DRAW)
            return
        self._is_dismissed = True
        self._worker.forget()
        self._show(())

    def intend(self, intent: Intent) -> None:
        """Takes the next gesture for `intent`; or, if it was taken for that, gives it back."""
        self.intent = Intent.DRAW if intent == self.intent else intent
        self.source, self.notice = None, ""
        self.changed.emit()

    def mark(self, marking: Marking) -> None:
        """Carries out the intent with a finished gesture."""
        intent, source = self.intent, self.source
        if intent == Intent.CLONE and source is None:
            self.source = marking
            self.changed.emit()
            return
        self.intend(Intent.DRAW)
        if source is not None:
            self._clone(source, marking)
        elif intent == Intent.PICK:
            self._accept(partial(marking.split, self._library))
        elif intent == Intent.DROP:
            self._show(marking.split(self._library, self.ghosts)[1])

    def _clone(self, source: Marking, target: Marking) -> None:
        record, options = self.recorder.record, self._options()
        if record is None or options is None:
            return

        def clone() -> tuple[Sequence[Stroke], str]:
            try:
                return record.engine.clone(source, target, options), ""
            except EngineError as error:
                return (), f"Nothing to clone: {error}."

        def show(answer: tuple[Sequence[Stroke], str]) -> None:
            ghosts, self.notice = answer
            self._show(ghosts)

        self._worker.ask(clone, show)

    def _options(self) -> Options | None:
        canvas = self.recorder.canvas
        if canvas is None:
            return None
        size = (canvas.document.width(), canvas.document.height())
        return Options(*size, eagerness=max(-1, min(self.settings.eagerness / 100, 1)))

    def _start_afresh(self) -> None:
        self._is_dismissed, self.ghosts = False, ()
        self.intend(Intent.DRAW)
        self._suggest()

    def _suggest_anew(self) -> None:
        self._is_dismissed, self.notice, self.remark = False, "", ""
        self._suggest()

    def _suggest(self) -> None:
        record, options = self.recorder.record, self._options()
        self._worker.forget()
        if (
            record
            and options
            and self.settings.enabled
            and not (self._is_dismissed or record.is_stale)
        ):
            self._worker.ask(partial(record.engine.suggest, options), self._show)
        else:
            self._show(())

    def _show(self, ghosts: Sequence[Stroke]) -> None:
        self.ghosts = ghosts
        if not ghosts and self.intent in (Intent.PICK, Intent.DROP):
            self.intent = Intent.DRAW
        self.changed.emit()

    def _accept(
        self, split: Callable[[Sequence[Stroke]], tuple[Sequence[Stroke], Sequence[Stroke]]]
    ) -> None:
        self.recorder.update()
        if self.recorder.pen.is_muted or not (self.ghosts and self.is_current()):
            return
        chosen, rest = split(self.ghosts)
        if not chosen:
            return
        self.intend(Intent.DRAW)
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
