"""Keeps the plan of a spread, and the ghosts true to it."""

from collections.abc import Callable, Sequence
from functools import partial

from ..host.application import undo_keys
from ..native import Adjustment, Marking, Reference, Stroke, Target, TargetKind
from ..pen.state import Mode
from ..qt import QtGui
from ..qt.event_loop import call_soon
from ..shared.ghosts import GhostStyle
from ..shared.services import Services
from .key_hold import KeyHold
from .layout import Ground, Laid, Layout
from .plan import Plan, Step
from .texture_choice import NO_TEXTURE, TextureChoice
from .textures import Texture
from .tool import SpreadTool

_PROMPT = "Brush over an area, draw a lasso, or tap inside a shape"
_NO_LAYER = "Choose a paint layer or a vector layer to spread on."


class SpreadController:
    def __init__(self, services: Services, photo: Callable[[], Reference | None]) -> None:
        """`photo` gives the picture whose tone and flow the texture may follow."""
        self._services, self._photo = services, photo
        self._ghosts, self._recorder = services.ghosts, services.recorder
        self.choice, self.plan = TextureChoice(services), Plan()
        self.tool = SpreadTool(self._recorder.watcher, services.settings)
        self._hold = KeyHold(self._recorder.watcher, self.tool, self._give_pen_back)
        self._layout = Layout()
        # Whether the ghosts lag behind the plan.
        self._is_behind = False
        # What has been accepted since the artist's last stroke: the last plan, and unasked ghosts.
        self._accepted_plan: Plan | None = None
        self._accepted_strokes: list[Stroke] = []
        self._expects_own_step = self._can_restore = False

        self.tool.pointed.connect(self._point)
        self._recorder.watcher.claimed_keys = self._claimed_keys
        self._recorder.watcher.claimed_key_pressed.connect(self.undo)
        self._recorder.drew.connect(self._follow_history)
        self._recorder.looked.connect(self._catch_up)
        self._ghosts.released.connect(self._end)
        self._ghosts.accepted.connect(self._take_accepted)
        self._ghosts.dropped.connect(self._take_drop)
        for signal in (self._recorder.stroked, self._recorder.moved):
            signal.connect(self._forget_accepted)
        for signal in (self._recorder.synced, self._ghosts.outdated):
            signal.connect(self._start_over)
        services.settings.watch("spread_follows_photo", self._start_over)

    def is_on(self) -> bool:
        """Whether the pen spreads, in place of Krita's tool."""
        return self._services.pen.is_on(Mode.SPREAD)

    def has_plan(self) -> bool:
        return bool(self.plan.steps)

    def is_behind(self) -> bool:
        return self._is_behind and self._ghosts.is_steered

    def can_adjust(self) -> bool:
        return self.is_on() or self.has_plan() or self._ghosts.are_shown()

    def source(self) -> Sequence[Stroke]:
        """The strokes to point out as those that are being repeated."""
        texture, is_active = self.choice.texture, self.is_on() or self.has_plan()
        is_known = self.choice.is_settled() and self.choice.is_from_here()
        return texture.drawn if texture and is_active and is_known else ()

    def status(self) -> str:
        return _PROMPT if self.is_on() else ""

    def toggle(self) -> None:
        if self._hold.is_bouncing() and self.is_on():
            return
        if self.is_on():
            self._give_pen_back()
        elif self._steer():
            self._services.pen.end(Mode.GESTURE)
            self._services.pen.begin(Mode.SPREAD, self.tool)
            self._hold.begin()
            self._follow(self.plan)

    def choose(self, texture: Texture) -> None:
        """Lays the plan anew in another texture, or takes the pen to begin one."""
        if self._steer():
            self.choice.choose(texture)
            self._follow(self.plan)
            if not (self.is_on() or self.has_plan()):
                self.toggle()

    def adjust(self, change: Callable[[Adjustment], Adjustment]) -> None:
        if self._steer_ghosts():
            self._follow(self.plan.adjusted(change(self.plan.adjustments[-1])))

    def rescale(self, scale: float) -> None:
        if self._steer_ghosts():
            self.choice.rescale(scale)
            self._follow(self.plan)

    def reseed(self) -> None:
        self._follow(self.plan._replace(seed=self.plan.seed + 1))

    def undo(self) -> None:
        """Takes back the last gesture."""
        if self.has_plan() and not (self.tool.is_down() or self._services.pen.is_busy):
            self._follow(self.plan.undone())

    def cross(self) -> None:
        """Over the ghosts, or else what was last accepted, or else what the artist has drawn."""
        unasked = () if self.has_plan() else self._ghosts.strokes
        if not self._steer():
            return
        if not self.choice.is_settled():
            self.choice.settle(partial(self._cross, unasked))
        else:
            self._cross(unasked)

    def _cross(self, unasked: Sequence[Stroke]) -> None:
        plan = self.plan.with_step(_as_they_are(unasked)) if unasked else self.plan
        fill, texture = plan if plan.steps else self._accepted_plan, self.choice.texture
        # Ghosts that came unasked go on from the artist's own strokes, which belong to the fill.
        taken_over = fill.taken_over() if fill else ()
        if fill is None or taken_over:
            drawn = texture.drawn if texture and self.choice.is_from_here() else ()
            strokes = [*drawn, *self._accepted_strokes, *taken_over]
            fill = (
                (fill or Plan())._replace(steps=(Step(0, _as_they_are(strokes)),))
                if strokes
                else None
            )
        if fill is None:
            self._refuse("There is nothing to cross. Draw or spread some hatches first.")
        else:
            self._follow(plan.crossed(fill))

    def _steer(self) -> bool:
        """Takes the ghosts over, if there is a layer to put them on."""
        if self._services.pen.is_busy or self._recorder.watcher.is_down:
            return False
        self._recorder.set_needed(self, True)
        if self._recorder.record is None:
            self._refuse(_NO_LAYER)
            return False
        self._ghosts.steer()
        return True

    def _steer_ghosts(self) -> bool:
        """The same, with the place of any unasked ghosts as the plan."""
        unasked = () if self._ghosts.is_steered else self._ghosts.strokes
        if is_steering := self._steer():
            self.plan = self.plan.with_step(_as_they_are(unasked)) if unasked else self.plan
        return is_steering

    def _refuse(self, notice: str) -> None:
        self._ghosts.release()
        self._recorder.set_needed(self, False)
        self._ghosts.outdated.emit()
        self._services.notices.tell(notice)

    def _give_pen_back(self) -> None:
        if self.is_on():
            self._services.pen.end(Mode.SPREAD)
            if not self.has_plan():
                self._ghosts.release()
                self._ghosts.outdated.emit()

    def _end(self) -> None:
        self._services.pen.end(Mode.SPREAD)
        self.plan, self._layout, self._can_restore = Plan(), Layout(), False
        self._is_behind = self._expects_own_step = False
        call_soon(lambda: self._recorder.set_needed(self, self._ghosts.is_steered))
        self._services.changed.emit()

    def _claimed_keys(self) -> Sequence[QtGui.QKeySequence]:
        """While the pen spreads, Krita's undo key takes back a gesture, and no paint."""
        return undo_keys() if self.is_on() and self.has_plan() else ()

    def _point(self, target: Target) -> None:
        # The tool also ends a path that was cut short by an accept.
        if self._ghosts.is_steered and (self.is_on() or self.plan.is_sweeping()):
            if not self.plan.is_sweeping():
                self._services.notices.clear()
            self._follow(self.plan.with_step(target))

    def _take_drop(self, marking: Marking) -> None:
        if self.has_plan():
            self._follow(self.plan.with_step(marking))

    def _take_accepted(self, strokes: Sequence[Stroke]) -> None:
        if not self._ghosts.is_steered:
            self._accepted_plan = None
            self._accepted_strokes += strokes
            self.choice.note_latest()
            return
        # From now on the painted strokes keep their places, as kin on the canvas.
        self._layout, self._expects_own_step = Layout(), True
        if not self._ghosts.are_shown():
            plan = self.plan
            self.plan = Plan(
                adjustments=plan.adjustments[:1] if not plan.crossings else Plan().adjustments
            )
            self._accepted_plan, self._can_restore = plan, True
            self._services.pen.end(Mode.SPREAD)

    def _forget_accepted(self) -> None:
        self._accepted_plan, self._accepted_strokes = None, []

    def _follow_history(self) -> None:
        """Undoing an accept brings its plan back, to be adjusted. Any other change ends a plan."""
        if self._expects_own_step:
            self._expects_own_step = False
        elif self._can_restore and self._accepted_plan and not self.has_plan():
            plan, self._accepted_plan, self._can_restore = self._accepted_plan, None, False
            self._follow(plan)
        elif self._ghosts.is_steered:
            self._forget_accepted()
            self._ghosts.release()
            self._ghosts.outdated.emit()

    def _start_over(self) -> None:
        if self.has_plan():
            self._layout = Layout()
            self._follow(self.plan)

    def _follow(self, plan: Plan) -> None:
        self.plan, self._is_behind = plan, True
        if not plan.is_sweeping():
            self._services.changed.emit()
        self._catch_up()

    def _catch_up(self) -> None:
        """One request at a time, so that a fast pen makes larger ones and no queue."""
        record, options = self._recorder.record, self._recorder.options()
        if not (self.is_behind() and record and options) or self._ghosts.are_awaited():
            return
        if not self._recorder.is_settled():
            return
        if not self.choice.is_settled():
            self.choice.settle(self._catch_up)
            return
        if self.choice.texture is None:
            self._refuse(NO_TEXTURE)
            return
        photo = self._photo() if self._services.settings.current.spread_follows_photo else None
        ground = Ground(record.engine, options, self.choice.texture, self.choice.scale, photo)
        advance = partial(self._layout.advance, self.plan, ground, self.choice.style())
        self._is_behind = False
        self._services.engine_worker.ask(advance, partial(self._show, self.choice.style()))

    def _show(self, style: GhostStyle, laid: Laid) -> None:
        self._is_behind |= style != self.choice.style()
        (self._ghosts.grow if self.plan.is_sweeping() else self._ghosts.show)(laid.strokes)
        if laid.error is not None:
            self._services.notices.explain("Nothing was added", laid.error)
        self._catch_up()


def _as_they_are(ghosts: Sequence[Stroke]) -> Target:
    return Target(TargetKind.UNDER, strokes=ghosts)
