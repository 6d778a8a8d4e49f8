"""Decides when to ask for suggestions, and says how they stand."""

from collections.abc import Callable
from typing import Protocol

from ..host.application import shortcut
from ..host.document.canvas import BRUSH_TOOL, VECTOR_TOOLS
from ..language import tr
from ..native import ChangeKind, Form
from ..pen.state import Mode
from ..shared.ghosts import FORM_NAMES
from ..shared.services import Services

ACCEPT = "reprise_accept"
_NO_ROOM = (tr("No room in this shape"), tr("No room along this line"))
_OTHER_SIDE = tr("Along a line. Another gives the other side.")
_OTHER_SHAPES = tr("Another gives a larger or smaller shape.")
_OTHER_FORMS = tr("Another gives other forms and shapes.")


class Filler(Protocol):
    """Fills a region with ghosts, in place of the plain suggestions."""

    def is_in_charge(self) -> bool: ...

    def is_batch(self) -> bool:
        """Whether the artist has asked for this fill, which then shows with autocomplete off."""

    def end_batch(self) -> None: ...

    def ask(self) -> None: ...

    def show_next_region(self) -> bool:
        """Returns whether there is another to show."""


class AutocompleteController:
    def __init__(self, services: Services, filler: Filler, step_back: Callable[[], bool]) -> None:
        """`step_back` turns to an earlier texture, and returns whether it is the time for that."""
        self._services, self._filler, self._step_back = services, filler, step_back
        self._recorder, self._ghosts = services.recorder, services.ghosts
        self._is_dismissed = False

        services.restarted.connect(self._restart)
        services.settings.watch("enabled", self._switch)
        services.settings.watch("eagerness", self._suggest_anew)
        self._ghosts.outdated.connect(self._suggest_anew)
        self._ghosts.expired.connect(self._take_strokes)
        self._recorder.synced.connect(self._follow_canvas)
        self._recorder.set_needed(self, self._is_enabled())

    def is_current(self) -> bool:
        """Whether the ghosts answer the drawing as it is now."""
        return self._recorder.is_settled() and not self._ghosts.are_awaited()

    def show_another(self) -> None:
        self._recorder.update()
        if not (self._services.pen.is_busy or self._step_back() or self._filler.show_next_region()):
            self._ghosts.another()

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
        self._ghosts.clear()

    def end_spread(self) -> None:
        self.dismiss()
        self._ghosts.clear()
        self._services.notices.tell(tr("There was nothing to accept. The pen paints again."))

    def status(self) -> str:
        ghosts, form = self._ghosts, Form(self._ghosts.state.form)
        is_chosen = ghosts.last_applied(ChangeKind.FORM) or (
            ghosts.is_steered and ghosts.last_applied(ChangeKind.ANOTHER)
        )
        parts = [self._count() or (_NO_ROOM[ghosts.state.is_along] if ghosts.outline() else "")]
        if ghosts.are_shown() and (form != Form.FLAT or is_chosen):
            parts.append(FORM_NAMES[form])
        if ghosts.outline() and ghosts.state.is_along:
            parts.append(_OTHER_SIDE)
        elif ghosts.outline():
            parts.append(_OTHER_SHAPES if form == Form.FLAT else _OTHER_FORMS)
        return tr(". ").join(parts)

    def _count(self) -> str:
        if not self._ghosts.are_shown():
            return ""
        suggestions, state = self._ghosts.count(), self._ghosts.state
        if state.readings > 1 and not state.is_steered:
            suggestions = tr(
                "{suggestions} ({number} of {count})",
                suggestions=suggestions,
                number=state.reading + 1,
                count=state.readings,
            )
        return (
            tr("{suggestions}: {key} accepts", suggestions=suggestions, key=key)
            if (key := shortcut(ACCEPT))
            else suggestions
        )

    def advice(self) -> str:
        """What to do to get suggestions."""
        if not self._is_enabled():
            return tr("Tick Autocomplete, then draw a few similar strokes")
        if self._recorder.canvas is None:
            return tr("Open a document to draw in")
        if self._recorder.stack is None:
            return tr("Reprise needs Krita's Undo History docker, which this Krita lacks")
        layer = self._recorder.layer()
        if layer is None:
            return tr("Choose a paint layer or a vector layer")
        if layer.is_vector and self._recorder.tool not in VECTOR_TOOLS:
            return tr(
                "On a vector layer, Reprise learns from the Freehand Path tool. Choose that tool."
            )
        if layer.is_paint and self._recorder.tool != BRUSH_TOOL:
            return tr(
                "Reprise learns only from the Freehand Brush tool. Choose that, or a texture below."
            )
        return tr("Draw a few similar strokes. Then accept the ghosts, or press Spread.")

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

    def _follow_canvas(self) -> None:
        if self._ghosts.is_steered:
            self._ghosts.refresh()
        else:
            self._suggest()

    def _suggest_anew(self) -> None:
        self._is_dismissed = False
        self._suggest()
        self._services.notices.clear()

    def _suggest(self) -> None:
        if self._ghosts.is_steered:
            return
        record, is_on = self._recorder.record, self._is_enabled() and not self._is_dismissed
        # A soft brush's strokes are no texture.
        is_on = is_on and not self._recorder.is_on_greys()
        is_on = is_on and not (record and record.is_finished)
        if not (record and (is_on or self._filler.is_batch())) or record.is_stale:
            self._ghosts.clear()
        elif self._filler.is_in_charge():
            self._filler.ask()
        else:
            self._ghosts.guess()
