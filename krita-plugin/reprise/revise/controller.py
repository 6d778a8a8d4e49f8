"""Finds the work that the artist points at, and brings its ghosts back."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ..files.names import quoted
from ..history.work import Work
from ..host.application import shortcut
from ..host.document.layer import Layer
from ..host.document.layer_tree import find_layer, picture_layers
from ..language import tr
from ..native import Change, ChangeKind, Marking, Shade, StoredRecipe, Stroke
from ..pen.state import Gesture
from ..qt import QPointF, Qt, QtGui
from ..qt.event_loop import call_soon
from ..shared.ghost_requests import GhostSet
from ..shared.ghost_style import GhostStyle
from ..shared.services import Services
from ..ui.underlay import Backdrop
from .revision import Revision, brush_name, outline_of, shift_of

_PROMPT = tr("Tap or brush over strokes that Reprise painted. They have a red outline.")
_NONE = tr(
    "There is nothing to revise. Revise changes ghosts that you have accepted on a visible layer."
)
_MISSED = tr("Reprise painted nothing there. Tap inside a red outline.")
_NOT_SURE = tr(
    "These strokes were moved, filtered or erased. So they stay, and {key} paints on a new layer."
)
_PROBES = 40  # points of a marking that are looked at

# Gives the docker the tone of a work, with greys from a layer. The result gives the old tone back.
LendTone = Callable[[Shade, Layer | None], Callable[[], None]]


class _Found(NamedTuple):
    work: Work
    layer: Layer


class ReviseController:
    def __init__(self, services: Services, lend_tone: LendTone, spread: Callable[[], None]) -> None:
        """`spread` takes the pen to point at areas."""
        self._services, self._lend_tone, self._spread = services, lend_tone, spread
        self._recorder, self._ghosts = services.recorder, services.ghosts
        self.gesture = Gesture(
            services.marking_tool, (lambda: services.notices.text() or _PROMPT,), self._choose
        )
        self._outlines: list[Stroke] = []
        # It is opened once its layer is the current one, and has been read.
        self._wanted: _Found | None = None
        self._return_tone: Callable[[], None] | None = None
        self._recorder.looked.connect(self._look)
        self._ghosts.changed.connect(self._end_if_over)
        services.pen.switched.connect(lambda _: self._end_if_over())

    def is_on(self) -> bool:
        return self._services.pen.gesture is self.gesture

    def is_revising(self) -> bool:
        return self.is_on() or self._current() is not None

    def is_working(self) -> bool:
        revision = self._current()
        return self._wanted is not None or bool(revision and not revision.has_backdrop())

    def toggle(self) -> None:
        pen = self._services.pen
        if pen.is_busy or self._recorder.watcher.is_down:
            return
        if not self.is_on():
            self._recorder.set_needed(self, True)
            rims = (rim for found in self._works() for rim in outline_of(*found))
            self._outlines = [_stroke_of(rim) for rim in rims]
        if self._outlines:
            if not self._ghosts.is_steered:
                self._ghosts.clear()
            pen.toggle_gesture(self.gesture)
        else:
            self._end_if_over()
            self._services.notices.tell(_NONE)

    def revision(self) -> Revision | None:
        """The one that is open, true to the layer as it is now."""
        revision, stack = self._current(), self._recorder.stack
        if revision and stack and not self._services.pen.is_busy:
            revision.look((stack.revision, revision.layer.size_and_selection()))
        return revision

    def outlines(self) -> Sequence[Stroke]:
        """Around each work that can be chosen."""
        return self._outlines if self.is_on() else ()

    def backdrop(self) -> Backdrop | None:
        revision = self._current()
        return revision.backdrop if revision else None

    def status(self) -> str:
        revision, canvas = self._current(), self._recorder.canvas
        if not (revision and canvas and canvas.is_open() and self._ghosts.are_shown()):
            return ""
        count, key = self._ghosts.count(), shortcut("reprise_accept") or tr("Accept")
        if revision.is_known() and not revision.is_sure():
            return f"{count}. {_NOT_SURE.format(key=key)}"
        old = revision.work.controls.brush
        is_same = old == brush_name(canvas, self._services.settings.current.medium)
        hint = (
            ""
            if is_same or revision.layer.is_vector
            else tr("They were painted with {name}.", name=quoted(old))
        )
        return tr(
            "{count}: {key} replaces the old strokes. {hint}", count=count, key=key, hint=hint
        ).strip()

    def _current(self) -> Revision | None:
        revision = self._ghosts.revision()
        return revision if isinstance(revision, Revision) else None

    def _works(self) -> Iterator[_Found]:
        """Those of the current layer first, and then from the top."""
        canvas, document = self._recorder.canvas, self._recorder.document
        if not (canvas and document):
            return
        current = canvas.layer()
        shown = filter(Layer.is_shown, picture_layers(canvas.document))
        for layer in sorted(shown, key=lambda it: not (current and it.key == current.key)):
            works = reversed(document.works.on(layer.frame()))
            yield from (_Found(work, layer) for work in works if work.summary[1])

    def _choose(self, marking: Marking) -> None:
        """Where works lie on one another, a second tap goes on to the next."""
        canvas, open_now = self._recorder.canvas, self._current()
        counts = [(_points_on(found, marking), found) for found in self._works()]
        most = max((count for count, _ in counts), default=0)
        best = [found for count, found in counts if count == most > 0]
        if not (best and canvas):
            self.toggle()
            self._services.notices.tell(_MISSED)
            return
        works = [found.work for found in best]
        after = works.index(open_now.work) + 1 if open_now and open_now.work in works else 0
        found = best[after % len(best)]
        self._ghosts.clear()
        self._end_if_over()
        self._wanted = work, layer = found
        with self._services.pen.busy():
            canvas.activate(layer)
        self._recorder.set_needed(self, True)
        if self._wanted is found:
            greys = find_layer(layer.document, work.controls.greys_key)
            self._return_tone = self._lend_tone(work.controls.shade, greys)
            self._look()

    def _look(self) -> None:
        recorder = self._recorder
        if not (recorder.is_settled() and recorder.canvas and recorder.canvas.is_open()):
            return
        if self._wanted and self._return_tone:
            self._open(*self._wanted)
        elif self._current() and not self._ghosts.are_awaited():
            self._show_backdrop()

    def _open(self, work: Work, layer: Layer) -> None:
        record, document, controls = self._recorder.record, self._recorder.document, work.controls
        if record and document and record is self._recorder.record_of(layer):
            self._services.brush.forget()
            ghosts = GhostSet(
                stored=StoredRecipe(work.recipe.result(), *shift_of(work, layer)),
                revision=Revision(work, layer, record, document.works),
                brush=GhostStyle(controls.size, controls.color),
            )
            ghosts.applied[ChangeKind.TEXTURE] = Change(ChangeKind.TEXTURE, size=controls.scale)
            self._ghosts.reopen(ghosts)
            call_soon(self._take_pen)
        self._wanted = None
        self._end_if_over()

    def _take_pen(self) -> None:
        """A stray stroke would end the revision."""
        if self._current():
            self._spread()

    def _show_backdrop(self) -> None:
        revision = self._current()
        if not (revision and revision.layer.document.is_idle()) or self._ghosts.is_sweeping():
            return
        self.revision()
        if revision.is_known() and not revision.has_backdrop():
            with self._services.pen.busy():
                revision.make_backdrop()
            self._services.changed.emit()

    def _end_if_over(self) -> None:
        if self._wanted or self._current():
            return
        if (return_tone := self._return_tone) is not None:
            self._return_tone = None
            return_tone()
        call_soon(self._follow_need)

    def _follow_need(self) -> None:
        is_needed = bool(self.is_on() or self._wanted or self._current())
        if is_needed != self._recorder.is_needed_by(self):
            self._recorder.set_needed(self, is_needed)


def _stroke_of(rim: QtGui.QPolygonF) -> Stroke:
    points = map(rim.at, range(len(rim)))
    return Stroke.of(((point.x(), point.y(), 1, 0) for point in points), 1, (0, 0, 0))


def _points_on(found: _Found, marking: Marking) -> int:
    """How many of a marking's points are on a work or beside it. A lasso has its middle too."""
    shape = QtGui.QPainterPath()
    shape.setFillRule(Qt.FillRule.WindingFill)
    for rim in outline_of(*found):
        shape.addPolygon(rim)
    points = [QPointF(*at) for at in marking.points[:: len(marking.points) // _PROBES + 1]]
    if not marking.width:
        points.append(QtGui.QPolygonF(points).boundingRect().center())
    steps = [QPointF(x, y) * marking.width / 2 for x, y in ((1, 0), (0, 1), (-1, 0), (0, -1))]
    return sum(
        2 if shape.contains(at) else any(shape.contains(at + it) for it in steps) for at in points
    )
