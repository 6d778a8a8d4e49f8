"""Turns a plan into strokes, on the engine's thread. Only what the plan has gained is laid."""

from collections.abc import Sequence
from typing import NamedTuple

from ..native import (
    Adjustment,
    Engine,
    EngineError,
    Marking,
    Options,
    Reference,
    Spread,
    Stroke,
    Target,
    TargetKind,
)
from ..shared.ghosts import GhostStyle
from .plan import Plan, Step
from .textures import Texture

_MOST_STROKES = 20_000  # about two minutes of painting


class Ground(NamedTuple):
    """All but the plan that the strokes depend on."""

    engine: Engine
    options: Options
    texture: Texture
    scale: float
    photo: Reference | None


class Laid(NamedTuple):
    strokes: Sequence[Stroke]
    # Why a step that was new gave nothing.
    error: EngineError | None = None


class Layout:
    def __init__(self) -> None:
        self._spread: Spread | None = None
        self._basis: object = None
        # Whether suggestions that the plan took over stay as they are, until they are adjusted.
        self._is_plain = False
        self._steps: list[Step] = []
        # For each layer: a marking that was copied to a crossing layer discards only there.
        self._layers: list[list[Stroke]] = []
        self._style, self._styled = GhostStyle(), list[Stroke]()

    def advance(self, plan: Plan, ground: Ground, style: GhostStyle) -> Laid:
        basis = (ground, plan.seed, plan.adjustments)
        if self._spread is None or basis != self._basis or not self._leads_to(plan):
            try:
                self._spread, self._basis = self._begin(ground, plan), basis
            except EngineError as error:
                return Laid((), error)
        if style != self._style:
            self._style = style
            self._gather()
        failure, done = None, len(self._steps)
        given: Step | None = None
        if self._steps and self._steps[-1].is_unfinished():
            done, given = done - 1, self._steps.pop()
        for step in plan.steps[done:]:
            try:
                self._take(self._spread, step, given, plan, ground.engine)
            except EngineError as error:
                failure = error
            self._steps.append(step)
            given = None
        return Laid(list(self._styled), failure)

    def _leads_to(self, plan: Plan) -> bool:
        """Whether the plan has only gained steps, or more of a path."""
        if len(plan.steps) < len(self._steps):
            return False
        pairs = zip(self._steps, plan.steps, strict=False)
        return all(old is new or _goes_on(old, new) for old, new in pairs)

    def _begin(self, ground: Ground, plan: Plan) -> Spread:
        self._basis, self._steps, self._styled = None, [], []
        self._layers = [[] for _ in plan.adjustments]
        self._is_plain = (plan.seed, ground.scale, bool(ground.texture.drawn)) == (0, 1, True)
        spread = ground.texture.spread(ground.scale, ground.options._replace(seed=plan.seed))
        if ground.photo is not None:
            spread.follow(ground.photo, ground.engine)
        return spread

    def _take(
        self, spread: Spread, step: Step, given: Step | None, plan: Plan, engine: Engine
    ) -> None:
        """The start of the step's path may have been `given` before."""
        place = step.place
        if isinstance(place, Marking):
            is_copy = any(place is other.place for other in self._steps)
            for layer in [step.layer] if is_copy else range(step.layer + 1):
                _, self._layers[layer] = place.split(engine.library, self._layers[layer])
            self._gather()
            return
        if given is not None and isinstance(given.place, Target):
            # A path that has gained nothing but its end still needs a point.
            place = place._replace(dabs=place.dabs[len(given.place.dabs) :] or place.dabs[-1:])
        adjustment = plan.adjustments[step.layer]
        if place.kind == TargetKind.UNDER and self._is_plain and adjustment == Adjustment():
            strokes = place.strokes
        else:
            strokes = spread.add(engine, place, adjustment)
        if (count := len(self._styled) + len(strokes)) > _MOST_STROKES:
            raise EngineError(f"that makes {count} strokes, and the limit is {_MOST_STROKES}")
        self._layers[step.layer] += strokes
        self._styled += self._style.apply(strokes)

    def _gather(self) -> None:
        self._styled = [each for layer in self._layers for each in self._style.apply(layer)]


def _goes_on(old: Step, new: Step) -> bool:
    """Whether the new step is the old one's unfinished path, drawn further."""
    before, now = old.place, new.place
    if isinstance(before, Marking) or isinstance(now, Marking):
        return False
    return before.is_unfinished and now.kind == TargetKind.PATH and now.dabs[0] is before.dabs[0]
