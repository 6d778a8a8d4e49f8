"""The plugin's state and commands. Every window's docker and actions share the one instance."""

import dataclasses
import logging
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from functools import partial
from typing import Any

from . import settings
from .guide import Guide
from .host.brush import Brush
from .host.layer import Layer
from .host.painter import Painted, Painter, Refusal
from .host.shapes import restyle_shapes
from .intent import CUTS, SEQUELS, Intent
from .native import (
    Cancelled,
    Edit,
    EditKind,
    EngineError,
    Fill,
    Library,
    Marking,
    Options,
    Reference,
    Stroke,
    Task,
)
from .pictures import region_of
from .qt import QPointF, QtCore, QtWidgets
from .recorder import Recorder
from .records import Drawn, LayerRecord
from .turns import in_turn
from .worker import Worker

log = logging.getLogger(__name__)

Progress = Callable[[QtWidgets.QWidget, str], AbstractContextManager[Callable[[float], None]]]
Answer = tuple[Sequence[Stroke], Fill | None]

_COMB = 20.0  # pixels: the width of a comb that closed on itself, and so came as a lasso
_TAP = 3  # a gesture of fewer points is a tap


class Autocomplete(QtCore.QObject):
    changed = QtCore.pyqtSignal()

    def __init__(self, library: Library, progress: Progress) -> None:
        super().__init__(QtWidgets.QApplication.instance())
        self.settings = settings.load()
        self.ghosts: Sequence[Stroke] = ()
        # What the ghosts rest on, if they fill a region.
        self.fill: Fill | None = None
        # Why the last command did nothing. It lasts until the next stroke, layer or document.
        self.notice = ""
        # How the last accept departed from the usual. It outlasts the move to a new layer.
        self.remark = ""
        self.intent = Intent.DRAW
        # The first of two markings, while the second is awaited.
        self.source: Marking | None = None
        self.library, self._progress = library, progress
        self._is_dismissed = self._is_interrupted = False

        self._worker = Worker(self)
        self._worker.failed.connect(self.fail)
        self.recorder = Recorder(self, library, self._worker)
        self.guide: Guide = Guide(self, library, self._worker, lambda: self.recorder.pen.is_down)
        self.guide.outdated.connect(self._take_guidance)
        self.guide.changed.connect(self.changed)
        self.guide.failed.connect(self.tell)
        self.recorder.failed.connect(self.tell)
        self.recorder.moved.connect(self._start_afresh)
        self.recorder.drew.connect(self._take_strokes)
        self.recorder.surveyed.connect(self.guide.follow)
        self.recorder.surveyed.connect(self._suggest)
        self.recorder.stroked.connect(self._note_stroke)
        self.recorder.pen.pressed.connect(self._make_way)
        self.recorder.pen.lifted.connect(self._resume)
        self.recorder.set_remembering(self.settings.remembers)
        self.recorder.set_recording(self.settings.enabled)

    def configure(self, **changes: Any) -> None:
        before, self.settings = self.settings, dataclasses.replace(self.settings, **changes)
        settings.save(before, self.settings)
        if self.settings.remembers != before.remembers:
            self.recorder.set_remembering(self.settings.remembers)
        if self.settings.enabled != before.enabled:
            self.follow_as_needed()
            self._start_afresh()
        elif {"eagerness", "photo_color"} & changes.keys():
            self._suggest_anew()
        self.changed.emit()

    def is_current(self) -> bool:
        """Whether the ghosts answer the drawing as it is now."""
        is_waiting = (
            self._worker.is_asking or self._is_interrupted or self.guide.progress is not None
        )
        return self.recorder.is_settled() and not is_waiting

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
        self._end_batch()
        self._worker.forget()
        self._show(())

    def intend(self, intent: Intent) -> None:
        """Takes the next gesture for `intent`; or, if it was taken for that, gives it back."""
        self.intent = Intent.DRAW if intent == self.intent else intent
        self.source, self.notice = None, ""
        self.changed.emit()

    @in_turn
    def mark(self, marking: Marking) -> None:
        """Carries out the intent with a finished gesture."""
        intent, source = self.intent, self.source
        if intent in SEQUELS and source is None:
            self.source = marking
            self.changed.emit()
            return
        self.intend(Intent.DRAW)
        if intent == Intent.PICK:
            self._accept(partial(marking.split, self.library))
        elif intent == Intent.DROP:
            self._show(marking.split(self.library, self.ghosts)[1], self.fill)
        elif intent == Intent.RESTYLE:
            self._restyle(marking)
        elif intent == Intent.COMB:
            self.guide.edit(Edit(EditKind.COMB, marking._replace(width=marking.width or _COMB)))
        elif intent in CUTS:
            self.guide.edit(Edit(CUTS[intent], marking))
        elif intent == Intent.BATCH:
            self.guide.move_on()
            self.guide.guidance = self.guide.guidance._replace(exemplar=source)
            self.guide.edit(
                Edit(EditKind.SELECTION)
                if len(marking.points) < _TAP
                else Edit(EditKind.REPLACE, marking)
            )
        elif source and (record := self.recorder.record) and (options := self._options()):
            self._ask(
                lambda: (record.engine.clone(source, marking, options), None), "Nothing to clone"
            )

    def _restyle(self, marking: Marking) -> None:
        canvas, layer = self.recorder.canvas, self.recorder.layer()
        if canvas is None or layer is None:
            return
        brush, covered = Brush(canvas.view), marking.covers(self.library, self.ghosts)
        size, color = brush.size(), brush.color()
        if any(covered):
            pairs = zip(self.ghosts, covered, strict=True)
            self._show(
                [each._replace(size=size, color=color) if is_in else each for each, is_in in pairs],
                self.fill,
            )
        elif layer.is_vector and (obstacle := layer.obstacle()):
            self.tell(obstacle)
        elif not (
            layer.is_vector and restyle_shapes(self.library, canvas, layer, marking, size, color)
        ):
            self.tell("That covered no suggestion and no vector stroke.")

    def _options(self) -> Options | None:
        canvas = self.recorder.canvas
        if canvas is None:
            return None
        size = (canvas.document.width(), canvas.document.height())
        return Options(*size, eagerness=max(-1, min(self.settings.eagerness / 100, 1)))

    def follow_as_needed(self) -> None:
        photo = self.guide.photo
        self.recorder.set_has_line_art(not (photo and isinstance(photo.source, str)))
        self.recorder.set_recording(self._needs_canvas())

    def _needs_canvas(self) -> bool:
        """A batch fill over a photo needs strokes too, with autocomplete off."""
        return self.settings.enabled or self.guide.photo is not None

    def _start_afresh(self) -> None:
        self._is_dismissed, self.ghosts, self.fill = False, (), None
        self.intend(Intent.DRAW)
        self.guide.move_on()
        self.guide.follow()
        self._suggest()

    def _take_guidance(self) -> None:
        self.follow_as_needed()
        self._suggest_anew()

    def _take_strokes(self) -> None:
        self._end_batch()
        self._suggest_anew()

    def _end_batch(self) -> None:
        if self.guide.guidance.exemplar is not None:
            self.guide.move_on()

    def _note_stroke(self, stroke: Stroke) -> None:
        """Edits last for as long as the artist draws in their region."""
        if not (self.fill and region_of(self.fill).contains(QPointF(*stroke.middle()))):
            self.guide.move_on()

    def _make_way(self) -> None:
        """A fill takes every core, which Krita needs while the pen is down."""
        if self._worker.is_asking and self.guide.photo is not None:
            self._worker.forget()
            self._is_interrupted = True

    def _resume(self) -> None:
        if self._is_interrupted:
            self._suggest()

    def _suggest_anew(self) -> None:
        self._is_dismissed, self.notice, self.remark = False, "", ""
        self._suggest()

    def _suggest(self) -> None:
        record, options, photo = self.recorder.record, self._options(), self.guide.photo
        guidance = self.guide.guidance._replace(
            takes_color=bool(photo) and self.settings.photo_color
        )
        self._worker.forget()
        self._is_interrupted = False
        is_wanted = (self.settings.enabled or guidance.exemplar) and not self._is_dismissed
        if not (is_wanted and record and options) or record.is_stale:
            self._show(())
        elif photo is None and guidance.exemplar is None:
            self._ask(lambda: (record.engine.suggest(options), None), "No suggestions")
        elif photo is None or (photo.reference and photo.reference.canvas == options[:2]):
            task, canvas = Task(self.library), (int(options.width), int(options.height))
            reference = photo and photo.reference

            def fill() -> Answer:
                ground = reference or Reference(self.library, None, None, canvas, task)
                return record.engine.suggest_guided(ground, guidance, options, task)

            self._ask(fill, "No fill", task)
        else:
            self._show(())

    def _ask(self, question: Callable[[], Answer], excuse: str, task: Task | None = None) -> None:
        def answer() -> tuple[Answer, str]:
            try:
                return question(), ""
            except Cancelled:
                raise
            except EngineError as error:
                # The sliders stay, since they may be the way out.
                return ((), self.fill if task else None), f"{excuse}: {error}."

        def show(outcome: tuple[Answer, str]) -> None:
            self.notice = outcome[1] or self.notice
            self._show(*outcome[0])

        self._worker.ask(answer, show, task)

    def _show(self, ghosts: Sequence[Stroke], fill: Fill | None = None) -> None:
        self.ghosts, self.fill = ghosts, fill
        if not ghosts and self.intent in (Intent.PICK, Intent.DROP):
            self.intent = Intent.DRAW
        self.changed.emit()

    def tell(self, notice: str) -> None:
        self.notice = notice
        self.changed.emit()

    def _accept(
        self, split: Callable[[Sequence[Stroke]], tuple[Sequence[Stroke], Sequence[Stroke]]]
    ) -> None:
        self.recorder.update()
        if self.recorder.pen.is_muted or not (self.ghosts and self.is_current()):
            return
        record, (chosen, rest) = self.recorder.record, split(self.ghosts)
        if not (record and chosen):
            return
        self.intend(Intent.DRAW)
        try:
            remark = self._paint(chosen, record)
        except Refusal as refusal:
            self.notice = str(refusal)
        except EngineError as error:
            self.notice = f"Nothing was painted: {error}."
        except Exception as error:
            self.fail(error)
        else:
            self.ghosts = ()
            self.recorder.update()
            if rest:
                # The artist has approved of these so far, so they stay as they are.
                self._worker.forget()
                self.ghosts = rest
            self.remark = remark
        self.changed.emit()

    def _paint(self, strokes: Sequence[Stroke], record: LayerRecord) -> str:
        recorder, layer = self.recorder, self.recorder.layer()
        # Krita may turn to another layer whenever it is asked for the current one.
        if not (layer and recorder.record_of(layer) is record):
            raise Refusal("Those suggestions were for another layer.")
        with recorder.muted():
            painted = self._put(strokes, layer)
            recorder.expect(Drawn(record, painted.strokes))
        return painted.remark

    def _put(self, strokes: Sequence[Stroke], layer: Layer) -> Painted:
        painter = self.painter(layer)
        label = "Painting a stroke…" if len(strokes) == 1 else f"Painting {len(strokes)} strokes…"
        with self._progress(painter.canvas.widget.window(), label) as painter.report:
            return painter.paint(strokes)

    def painter(self, layer: Layer) -> Painter:
        recorder = self.recorder
        if not (recorder.canvas and recorder.stack):
            raise Refusal("Open a document first.")
        hand = (tuple(recorder.pen.held_keys), recorder.tilt, recorder.previous_preset())
        return Painter(recorder.canvas, layer, recorder.stack, *hand)

    @in_turn
    def fail(self, error: Exception) -> None:
        log.error("Reprise: %s", error, exc_info=error)
        self._worker.forget()
        self.tell(f"Something went wrong: {error}")
