"""Decides when to ask for suggestions, and says how they stand."""

from typing import Protocol

from ..history.layer_record import LayerRecord
from ..host.application import shortcut
from ..native import Options
from ..pen.state import Mode
from ..shared.services import Services

ACCEPT = "reprise_accept"


class Filler(Protocol):
    """Fills a region with ghosts, in place of the plain suggestions."""

    def is_in_charge(self) -> bool: ...

    def is_batch(self) -> bool:
        """Whether the artist has asked for this fill, which then shows with autocomplete off."""

    def end_batch(self) -> None: ...

    def ask(self, record: LayerRecord, options: Options) -> None: ...


class AutocompleteController:
    def __init__(self, services: Services, filler: Filler) -> None:
        self._services, self._filler = services, filler
        self._recorder, self._ghosts = services.recorder, services.ghosts
        self._is_dismissed = self._is_interrupted = False

        services.restarted.connect(self._restart)
        services.settings.watch("enabled", self._switch)
        services.settings.watch("eagerness", self._suggest_anew)
        self._ghosts.outdated.connect(self._suggest_anew)
        self._recorder.drew.connect(self._take_strokes)
        self._recorder.synced.connect(self._suggest)
        self._recorder.watcher.pressed.connect(self._interrupt_fill)
        self._recorder.watcher.lifted.connect(self._resume_fill)
        self._recorder.watcher.abandoned.connect(self._resume_fill)
        self._recorder.set_needed(self, self._is_enabled())

    def is_current(self) -> bool:
        """Whether the ghosts answer the drawing as it is now."""
        is_waiting = self._ghosts.are_awaited() or self._is_interrupted
        return self._recorder.is_settled() and not is_waiting

    def can_dismiss(self) -> bool:
        pen = self._services.pen
        return self._ghosts.are_shown() or pen.is_on(Mode.SPREAD) or pen.dismissible() is not None

    def dismiss(self) -> None:
        """Ends a preview or a gesture, or else hides the ghosts until the next stroke."""
        pen = self._services.pen
        if pen.is_busy:
            return
        if (mode := pen.dismissible()) is not None:
            pen.end(mode)
            return
        self._is_dismissed = True
        self._filler.end_batch()
        self._ghosts.release()
        self._ghosts.stop_asking()
        self._ghosts.show(())

    def status(self, remark: str = "") -> str:
        """The `remark` comes after the count."""
        if not (count := len(self._ghosts.strokes)):
            return ""
        suggestions = ("1 suggestion" if count == 1 else f"{count} suggestions") + remark
        return f"{suggestions}: {key} accepts" if (key := shortcut(ACCEPT)) else suggestions

    def advice(self) -> str:
        """What to do to get suggestions."""
        if not self._is_enabled():
            return "Tick Autocomplete, then draw a few similar strokes"
        if self._recorder.canvas is None:
            return "Open a document to draw in"
        if self._recorder.stack is None:
            return "Reprise needs Krita's Undo History docker, which this Krita lacks"
        layer = self._recorder.layer()
        if layer is None:
            return "Choose a paint layer or a vector layer"
        tool = " with the Freehand Path tool" if layer.is_vector else ""
        return f"Draw a few similar strokes{tool}. Then accept the ghosts, or press Spread."

    def _is_enabled(self) -> bool:
        return self._services.settings.current.enabled

    def _switch(self) -> None:
        self._recorder.set_needed(self, self._is_enabled())
        self._services.restart()

    def _restart(self) -> None:
        self._is_dismissed = False
        self._suggest()

    def _take_strokes(self) -> None:
        self._filler.end_batch()
        self._suggest_anew()

    def _interrupt_fill(self) -> None:
        """A fill takes every core, which Krita needs while the pen is down."""
        if self._ghosts.are_awaited() and self._filler.is_in_charge():
            self._ghosts.stop_asking()
            self._is_interrupted = True

    def _resume_fill(self) -> None:
        if self._is_interrupted:
            self._suggest()

    def _suggest_anew(self) -> None:
        self._is_dismissed = False
        self._suggest()
        self._services.notices.clear()

    def _suggest(self) -> None:
        if self._ghosts.is_steered:
            return
        record, options = self._recorder.record, self._recorder.options()
        self._ghosts.stop_asking()
        self._is_interrupted = False
        is_wanted = (self._is_enabled() or self._filler.is_batch()) and not self._is_dismissed
        if not (is_wanted and record and options) or record.is_stale:
            self._ghosts.show(())
        elif self._filler.is_in_charge():
            self._filler.ask(record, options)
        else:
            self._ghosts.ask(lambda: (record.engine.suggest(options), None), "No suggestions")
