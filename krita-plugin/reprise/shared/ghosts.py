"""The one owner of the ghosts on show. Features send it changes, and it alone sets the strokes.

One request is with the engine at a time. Those that come meanwhile are joined where they can be,
so a fast pen or a dragged slider makes larger requests, and no queue.
"""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple, Protocol

from ..history.layer_record import LayerRecord
from ..language import tr, tr_count
from ..native import (
    Adjustment,
    Cancelled,
    Change,
    ChangeKind,
    Color,
    Fill,
    Form,
    Marking,
    Options,
    Overlap,
    Recipe,
    Shade,
    Stroke,
    Target,
    Task,
    abi,
)
from ..notices import Notices
from ..pen.state import PenState
from ..qt import QtCore
from ..qt.event_loop import Timer
from ..worker import Worker
from .ghost_requests import GhostSet, Outcome, Request
from .ghost_style import GhostStyle

_COUNT_MS = 150  # between updates of the docker, while ghosts come with every move of the pen
_SCALES = (0.05, 20.0)  # that the engine takes
_GESTURES = (ChangeKind.COVER, ChangeKind.COMB, ChangeKind.CROSS, ChangeKind.PLANE)
FORM_NAMES = {
    Form.FLAT: tr("Flat"),
    Form.AROUND: tr("Around the shape"),
    Form.ALONG: tr("Along the shape"),
    Form.PERSPECTIVE: tr("In perspective"),
    Form.FOCUS: tr("Towards one point"),
    Form.BLEND: tr("Blending your strokes"),
    Form.ASSISTANT: tr("Along the assistant"),
}


class Drawing(Protocol):
    """What the ghosts need of the recorder."""

    record: LayerRecord | None

    def options(self) -> Options | None: ...

    def is_settled(self) -> bool: ...

    def refine_line_art(self, x: float, y: float) -> None: ...


class _Waiting(NamedTuple):
    ghosts: GhostSet
    strokes: Sequence[Stroke]
    fill: Fill | None
    style: GhostStyle
    shade: Shade


class Ghosts(QtCore.QObject):
    changed = QtCore.pyqtSignal()
    # There are more of them. `changed` follows, but not for each time.
    grown = QtCore.pyqtSignal()
    # A feature has changed something that they rest on, and wants new ones.
    outdated = QtCore.pyqtSignal()
    # Strokes came or went, and these ghosts do not answer that.
    expired = QtCore.pyqtSignal()
    # They are steered no longer.
    released = QtCore.pyqtSignal()
    # Steered ones that waited on a layer are on show again.
    resumed = QtCore.pyqtSignal()
    # Some have been painted. The rest are still on show.
    accepted = QtCore.pyqtSignal()
    # The artist's last change of this kind came to nothing.
    refused = QtCore.pyqtSignal(object)

    def __init__(self, drawing: Drawing, pen: PenState, worker: Worker, notices: Notices) -> None:
        super().__init__()
        self._drawing, self._pen, self._worker, self._notices = drawing, pen, worker, notices
        self._after_growth = Timer(self, _COUNT_MS, self.changed.emit)
        self.strokes: Sequence[Stroke] = ()
        # What they rest on, if they fill a region.
        self.fill: Fill | None = None
        self.style = GhostStyle()
        # Whether the artist is saying where they go, or how, so that no guess may replace them.
        self.is_steered = False
        # The sources of tone for the areas that the artist points at.
        self.shade = Shade()
        # While the artist paints their greys, the record of the layer that they are for.
        self.home: LayerRecord | None = None
        # What the status was last told of a change that was refused.
        self._refusal = ""
        self._start_over()

    def _start_over(self, painted: GhostSet | None = None) -> None:
        """Forgets the recipe and all requests. The strokes stay on show."""
        self._worker.forget()
        # The texture whose sliders these are, until the artist moves one.
        self._adjusted_for: Change | None = None
        self._set = GhostSet()
        # The last steered set that was all accepted. It can still be crossed, or brought back.
        self._painted = painted
        self._queue: list[Request] = []
        self._running: tuple[Request, Task] | None = None
        # How many of the first strokes on show are known to be the recipe's.
        self._known = 0
        self._expects_own_step = self._ignores_drag = self.awaits_texture = False

    # How they stand

    @property
    def state(self) -> abi.GhostsState:
        return self._set.state

    def are_shown(self) -> bool:
        return bool(self.strokes)

    def count(self) -> str:
        return tr_count("{count} suggestion", "{count} suggestions", len(self.strokes))

    def recipe(self) -> Recipe | None:
        return self._set.recipe

    def revision(self) -> object:
        """If they are to replace accepted strokes, what was given with them."""
        return self._set.revision

    def applied_shade(self) -> Shade:
        last = self._last(ChangeKind.SHADE)
        return last.shade if last else Shade()

    def are_awaited(self) -> bool:
        return bool(self._pending()) or self.awaits_texture

    def has_area(self) -> bool:
        """Whether there is something to adjust, though it may give no ghosts just now."""
        return self.are_shown() or self.can_undo() or self._set.stored is not None

    def are_shaded(self) -> bool:
        """Whether their tone has a source."""
        return any(self.state.shaded) and self.has_area()

    def can_undo(self) -> bool:
        return self._set.unpainted_gestures() > 0 or bool(self._pending(*_GESTURES))

    def is_sweeping(self) -> bool:
        pieces = self._pending(ChangeKind.COVER)
        is_open = bool(self.state.is_sweeping or self._ignores_drag)
        return pieces[-1].is_unfinished() if pieces else is_open

    def outline(self) -> Sequence[Stroke]:
        """Around the shape that was just tapped, until its ghosts are painted."""
        return self._set.outline if self._set.unpainted_gestures() > 0 else ()

    def last_applied(self, kind: ChangeKind) -> Change | None:
        return self._set.applied.get(kind)

    def adjustment(self) -> Adjustment:
        """As it will be if no request is refused. So is `scale`."""
        return self._adjusted(self._pending(ChangeKind.ADJUST))

    def scale(self) -> float:
        return self._size(ChangeKind.TEXTURE) * self._factor()

    # New sets

    def guess(self, fill: Change | None = None) -> None:
        """Asks for the ghosts that come by themselves, which may be a `fill`."""
        self.release()
        self._start_over()
        excuse = tr("No fill") if fill else tr("No suggestions")
        self._queue.append(Request(fill or Change(ChangeKind.GUESS), excuse, is_unasked=True))
        self.send_next()

    def clone(self, source: Marking, target: Marking) -> None:
        clones = GhostSet(cloned=(source, target))
        self._ask(Request(Change(ChangeKind.REFRESH), tr("Nothing to clone"), into=clones))

    def begin_spread(self) -> None:
        """Changes then wait for `retexture`. The texture just accepted keeps its sliders."""
        usual = self.adjustment() if self.is_steered and self.state.layers == 1 else Adjustment()
        accepted = self.last_applied(ChangeKind.TEXTURE)
        self._start_over(self._painted)
        self.is_steered = self.awaits_texture = self._set.is_steered = True
        self.show(())
        if usual != Adjustment():
            self.adjust(lambda _: usual)
            self._adjusted_for = accepted

    def reopen(self, ghosts: GhostSet) -> None:
        """Shows those of a stored recipe, which has the present `shade`."""
        ghosts.applied[ChangeKind.SHADE] = Change(ChangeKind.SHADE, shade=self.shade)
        self._take_over(ghosts, ())
        self._ask(Request(Change(ChangeKind.REFRESH), tr("This cannot be revised"), steers=True))

    def leave_on(self, record: LayerRecord | None) -> bool:
        """Has them wait on a layer if they are the artist's work. Returns whether so."""
        record = self.home or record
        if record is None or not (self.is_steered and self.are_shown()):
            return False
        record.waiting_ghosts = _Waiting(self._set, self.strokes, self.fill, self.style, self.shade)
        return True

    def resume_on(self, record: LayerRecord | None) -> None:
        if record is not None and isinstance(waiting := record.waiting_ghosts, _Waiting):
            record.waiting_ghosts, self.style, self.shade = None, waiting.style, waiting.shade
            self._take_over(waiting.ghosts, waiting.strokes, waiting.fill)
            self.resumed.emit()

    def _take_over(
        self, ghosts: GhostSet, strokes: Sequence[Stroke], fill: Fill | None = None
    ) -> None:
        self._start_over()
        self._set = ghosts
        self.is_steered = ghosts.is_steered = True
        self.show(strokes, fill)

    def release(self) -> None:
        """Leaves them to the guesses again. Those that were steered go."""
        self._expects_own_step, self.home = False, None
        if self.is_steered:
            self._start_over()
            self.is_steered = False
            self.show((), self.fill)
            self.released.emit()

    def clear(self) -> None:
        self.release()
        self._start_over()
        self.show(())

    # Changes

    def refill(self, fill: Change, is_new: bool = False) -> None:
        """Edits a fill. What the artist has done to its ghosts holds, unless it `is_new`."""
        is_new |= self._is_painted() and not self._pending(ChangeKind.GUESS)
        if self._running and self._running[0].change.guidance and not self._queue:
            self.pause()
        self._ask(Request(fill, into=GhostSet() if is_new else None))

    def another(self) -> None:
        self._ask(Request(Change(ChangeKind.ANOTHER), "", into=self._unless_area(GhostSet())))

    def cover(self, target: Target) -> None:
        if not self.is_sweeping():
            self._send_shade()
        self._ask(Request(Change(ChangeKind.COVER, target=target), tr("Nothing was added"), True))

    def drop(self, marking: Marking) -> None:
        self._ask(Request(Change(ChangeKind.DROP, marking=marking)))

    def restyle(self, marking: Marking, size: float, color: Color) -> None:
        self._ask(Request(Change(ChangeKind.RESTYLE, marking=marking, size=size, color=color)))

    def comb(self, path: Marking) -> None:
        self._ask(Request(Change(ChangeKind.COMB, marking=path), steers=True))

    def set_form(self, form: Form) -> None:
        self._ask(Request(Change(ChangeKind.FORM, form=form), steers=True))

    def set_overlap(self, overlap: Overlap) -> None:
        self._ask(Request(Change(ChangeKind.OVERLAP, overlap=overlap), steers=True))

    def set_plane(self, corners: Sequence[tuple[float, float]]) -> None:
        self._ask(Request(Change(ChangeKind.PLANE, marking=Marking(corners, 0)), steers=True))

    def set_shade(self, shade: Shade, steers: bool = False) -> None:
        """For those on show too, unless they are plain suggestions that it need not steer."""
        self.shade = shade
        if self.has_area() and (self.is_steered or self.fill or steers):
            self._send_shade(steers or shade.has_source())

    def _send_shade(self, steers: bool = True) -> None:
        if self.shade != self.applied_shade():
            self._ask(Request(Change(ChangeKind.SHADE, shade=self.shade), steers=steers))

    def cross(self) -> None:
        """Over the ghosts, or else what was last accepted, or else what the artist has drawn."""
        into = self._unless_area(self._painted or GhostSet())
        self._ask(Request(Change(ChangeKind.CROSS), "", True, into))

    def undo(self) -> None:
        self._ask(Request(Change(ChangeKind.UNDO)))

    def adjust(self, adjuster: Callable[[Adjustment], Adjustment]) -> None:
        self._adjusted_for = None
        self._ask(Request(Change(ChangeKind.ADJUST), steers=True, adjusters=(adjuster,)))

    def rescale(self, scale: float) -> None:
        factor = _within_scales(scale / self._size(ChangeKind.TEXTURE))
        self._ask(Request(Change(ChangeKind.SCALE, size=factor), steers=True))

    def retexture(self, change: Change, brush: GhostStyle) -> None:
        """The change's size is what `scale` is to give. The strokes are made with `brush`."""
        change = change._replace(size=_within_scales(change.size / self._factor()))
        place, self.awaits_texture = 0 if self.awaits_texture else len(self._queue), False
        self._queue.insert(place, Request(change, steers=True, brush=brush))
        if self._adjusted_for and self._adjusted_for.texture != change.texture:
            self.adjust(lambda _: Adjustment())
        self.send_next()

    def refresh(self) -> None:
        """Lays them anew, since the canvas has changed."""
        recipe, options = self._set.recipe, self._drawing.options()
        is_fill = self.fill and not self.last_applied(ChangeKind.TEXTURE)
        fill = self.last_applied(ChangeKind.GUESS) if is_fill else None
        if recipe and options and recipe.options[:2] != options[:2]:
            self.release()
            self.outdated.emit()
        elif not (self.home or self._is_painted() or self._pending(ChangeKind.GUESS)):
            self._queue.append(Request(fill or Change(ChangeKind.REFRESH)))
            self.send_next()

    def follow_brush(self, change: GhostStyle) -> None:
        """Changes those on show, and those to come."""
        self.style = change.over(self.style)
        self._set.follow_brush(change)
        if self.strokes:
            self.show(change.apply(self.strokes), self.fill)

    def restyle_anew(self) -> None:
        """Shows them in the `style` as it is now, whatever the brush has been meanwhile."""
        self._known = 0
        self._ask(Request(Change(ChangeKind.SHADE, shade=self.shade)))

    # Accepting, and undoing that

    def take_accepted(self, rest: Sequence[Stroke]) -> None:
        """The artist has approved of the `rest` so far, so those stay as they are."""
        self._known, self._expects_own_step = 0, bool(rest) or self.is_steered
        if self.is_steered and not rest:
            self._painted, self.state.is_sweeping = self._set, False
            self._set.painted.append(self.state.gestures)
        self.show(rest, self.fill)
        self.accepted.emit()

    def end_accepted(self, is_on_this_layer: bool) -> None:
        """They are all painted, and an undo does not bring them back."""
        self.accepted.emit()
        self.clear()
        self._expects_own_step = is_on_this_layer

    def follow_history(self) -> None:
        """Undoing an accept brings its steered ghosts back. Any other change ends a set."""
        if self._expects_own_step:
            self._expects_own_step = False
        elif self._painted and not self.has_area():
            painted = self._painted
            painted.painted.pop()
            self._start_over()
            self._ask(Request(Change(ChangeKind.REFRESH), steers=True, into=painted))
        else:
            self.release()
            self.expired.emit()

    def show(self, strokes: Sequence[Stroke], fill: Fill | None = None) -> None:
        self.strokes, self.fill = strokes, fill
        self._after_growth.stop()
        self.changed.emit()

    # The requests

    def pause(self) -> None:
        """A fill takes every core, which Krita needs while the pen is down. It is sent again."""
        if self._running and not (self._running[0].change.target or self._running[0].is_quick()):
            self._running[1].cancel()

    def send_next(self) -> None:
        record, options = self.home or self._drawing.record, self._drawing.options()
        if not (self._queue and record and options) or self._worker.is_asking:
            return
        request = self._queue[0]
        is_ready = request.is_quick() or self._drawing.is_settled()
        if self.awaits_texture or self._pen.is_busy or not is_ready:
            return
        del self._queue[0]
        if self._is_void(request):
            self.send_next()
            return
        ghosts, task = request.into or self._set, Task(record.engine.library)
        # The canvas has been read anew before a refresh, and so has lost its detail.
        for tap in ghosts.taps if request.change.kind == ChangeKind.REFRESH else request.taps():
            self._drawing.refine_line_art(tap.x, tap.y)
        self._running, known = (request, task), self._known if ghosts is self._set else 0
        due = request._replace(change=request.change._replace(adjustment=self._adjusted([request])))
        run = partial(due.run, ghosts, record.engine, options, known, task)
        self._worker.ask(run, partial(self._receive, request, ghosts), task)

    def _ask(self, request: Request) -> None:
        if not (self.home or self._drawing.record):
            return
        is_news = not (request.change.target and self.is_sweeping())
        self.is_steered |= request.steers
        self._enqueue(request)
        self.send_next()
        if is_news:
            self._notices.clear()
            self.changed.emit()

    def _enqueue(self, request: Request) -> None:
        joined = self._queue[-1].joined(request) if self._queue else None
        self._queue[len(self._queue) - bool(joined) :] = [joined or request]

    def _is_void(self, request: Request) -> bool:
        """The rest of a drag that was refused is, and so is an undo of what is painted."""
        if request.change.target and self._ignores_drag:
            self._ignores_drag = request.is_unfinished()
            return True
        return request.change.kind == ChangeKind.UNDO and self._set.unpainted_gestures() <= 0

    def _receive(self, request: Request, ghosts: GhostSet, outcome: Outcome) -> None:
        self._running, error = None, outcome.error
        if isinstance(error, Cancelled):
            later, self._queue = self._queue, [request]
            for each in later:
                self._enqueue(each)
        elif error is None:
            ghosts.note(request)
            self._withdraw_refusal(request)
            self._set, self._painted = ghosts, self._painted if ghosts.is_steered else None
        if outcome.state is not None:
            self._set.state, self._set.outline = outcome.state, outcome.outline
            self._take(outcome)
        if self.is_steered and not (self._set.is_steered or any(it.steers for it in self._queue)):
            self.is_steered = False
            self.released.emit()
        if error and not isinstance(error, Cancelled):
            self._refuse(request, error)
        self.send_next()

    def _take(self, outcome: Outcome) -> None:
        self.strokes = [*self.strokes[: outcome.kept], *self._set.styled(outcome.new, self.style)]
        self._known, self.fill = len(self.strokes), outcome.fill
        if not self.state.is_sweeping:
            self.show(self.strokes, self.fill)
            return
        self.grown.emit()
        if not self._after_growth.is_active():
            self._after_growth.start()

    def _refuse(self, request: Request, error: Exception) -> None:
        self._ignores_drag |= request.is_unfinished()
        if self._set.stored and not self._set.recipe:
            self.release()
        elif request.is_unasked:
            # A fill's sliders stay, since they may be the way out.
            self.show((), self.fill if request.change.guidance else None)
        elif not self._pending(request.change.kind):
            self.refused.emit(request.change.kind)
        self._notices.explain(request.excuse, error)
        self._refusal = self._notices.text()

    def _withdraw_refusal(self, succeeded: Request) -> None:
        """It may have come after the artist asked for this."""
        is_asked = not succeeded.is_unasked and succeeded.change.kind != ChangeKind.REFRESH
        if is_asked and self._refusal and self._refusal == self._notices.text():
            self._notices.tell("")

    def _pending(self, *kinds: ChangeKind) -> list[Request]:
        """In order. With no `kinds`, of any kind."""
        running = self._running[:1] if self._running and self._worker.is_asking else ()
        return [each for each in (*running, *self._queue) if not kinds or each.change.kind in kinds]

    def _adjusted(self, requests: Sequence[Request]) -> Adjustment:
        state = self.state
        now = Adjustment(state.density, state.turn, state.looseness, state.length)
        for adjuster in (each for request in requests for each in request.adjusters):
            now = adjuster(now)
        return now._replace(turn=math.remainder(now.turn, math.tau))

    def _last(self, kind: ChangeKind) -> Change | None:
        """It may be on its way."""
        return asked[-1].change if (asked := self._pending(kind)) else self.last_applied(kind)

    def _size(self, kind: ChangeKind) -> float:
        return change.size if (change := self._last(kind)) else 1

    def _factor(self) -> float:
        """By which the texture is scaled, as it will be if no request is refused."""
        asked = self._pending(ChangeKind.SCALE)
        return asked[-1].change.size if asked else float(self.state.scale)

    def _is_painted(self) -> bool:
        return self._set is self._painted and not self.has_area()

    def _unless_area(self, other: GhostSet) -> GhostSet | None:
        return None if self.has_area() or self._pending(ChangeKind.ANOTHER) else other


def _within_scales(scale: float) -> float:
    return max(_SCALES[0], min(scale, _SCALES[1]))
