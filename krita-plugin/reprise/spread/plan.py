"""All that the artist has said of where a texture goes, and how. A plan never changes."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..native import Adjustment, Marking, Stroke, Target

# From each layer to the next that crosses it. Inkers avoid a right angle, which looks like cloth.
_CROSSINGS = tuple(map(math.radians, (72, 54, 90)))


class Step(NamedTuple):
    layer: int
    # A marking discards the ghosts that it covers.
    place: Target | Marking

    def is_unfinished(self) -> bool:
        return isinstance(self.place, Target) and self.place.is_unfinished


class Plan(NamedTuple):
    steps: tuple[Step, ...] = ()
    # For each layer. New steps and adjustments go to the last.
    adjustments: tuple[Adjustment, ...] = (Adjustment(),)
    seed: int = 0
    # How many crossing layers have been laid, here or in the accepted plans before it.
    crossings: int = 0
    # The plan before the last gesture.
    earlier: "Plan | None" = None

    def is_sweeping(self) -> bool:
        return bool(self.steps) and self.steps[-1].is_unfinished()

    def taken_over(self) -> Sequence[Stroke]:
        """The unasked ghosts that it lays anew, if that is all that it does."""
        place = self.steps[0].place if len(self.steps) == 1 and not self.crossings else None
        return place.strokes if isinstance(place, Target) else ()

    def with_step(self, place: Target | Marking) -> "Plan":
        """It takes the place of a path that is unfinished."""
        before = self.undone() if self.is_sweeping() else self
        step = Step(len(self.adjustments) - 1, place)
        return before._replace(steps=(*before.steps, step), earlier=before)

    def undone(self) -> "Plan":
        """Without the last gesture, but adjusted as it is now."""
        before = self.earlier or self._replace(steps=())
        adjustments = self.adjustments[: len(before.adjustments)]
        return before._replace(adjustments=adjustments, seed=self.seed)

    def adjusted(self, adjustment: Adjustment) -> "Plan":
        turned = adjustment._replace(turn=math.remainder(adjustment.turn, math.tau))
        return self._replace(adjustments=(*self.adjustments[:-1], turned))

    def crossed(self, fill: "Plan") -> "Plan":
        """With a layer that crosses the last one of `fill`, which may be painted already."""
        last, under = len(fill.adjustments) - 1, fill.adjustments[-1]
        layer = len(self.adjustments) if self.steps else 0
        steps = (Step(layer, step.place) for step in fill.steps if step.layer == last)
        plan = self._replace(
            steps=(*self.steps, *steps),
            adjustments=(*self.adjustments[:layer], under),
            crossings=fill.crossings + 1,
            earlier=self,
        )
        turn = under.turn + _CROSSINGS[fill.crossings % len(_CROSSINGS)]
        return plan.adjusted(under._replace(turn=turn))
