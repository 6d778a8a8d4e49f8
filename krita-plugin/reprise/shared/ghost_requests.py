"""A change on its way to one set of ghosts: how it waits, and what the engine's thread does."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import compress
from typing import NamedTuple

from ..language import tr
from ..native import (
    Adjustment,
    Change,
    ChangeKind,
    Dab,
    Engine,
    EngineError,
    Fill,
    Marking,
    Options,
    Recipe,
    StoredRecipe,
    Stroke,
    TargetKind,
    Task,
    abi,
)
from .ghost_style import GhostStyle

# Of these, a later one makes an earlier one needless.
_SETTINGS = (
    ChangeKind.GUESS,
    ChangeKind.ADJUST,
    ChangeKind.SCALE,
    ChangeKind.REFRESH,
    ChangeKind.FORM,
    ChangeKind.PLANE,
    ChangeKind.SHADE,
    ChangeKind.OVERLAP,
)


@dataclass(eq=False)
class GhostSet:
    """Its recipe is made and changed on the engine's thread. The rest belongs to the GUI's."""

    cloned: tuple[Marking, ...] = ()
    # If it was accepted before: its recipe, and what the revising feature knows of that.
    stored: StoredRecipe | None = None
    revision: object = None
    recipe: Recipe | None = None
    state: abi.GhostsState = field(
        default_factory=lambda: abi.GhostsState(layers=1, density=1, scale=1, length=1)
    )
    # The last change of each kind that it took.
    applied: dict[ChangeKind, Change] = field(default_factory=dict)
    is_steered: bool = False
    # Around the shape of the last gesture, if that was a tap.
    outline: Sequence[Stroke] = ()
    taps: list[Dab] = field(default_factory=list)
    # How many gestures there were each time that all its ghosts were accepted.
    painted: list[int] = field(default_factory=list)
    # For a texture that was not drawn here, the artist's brush.
    brush: GhostStyle = field(default_factory=GhostStyle)
    # Each restyling, with the changes of the brush since then.
    restylings: list[tuple[Change, GhostStyle]] = field(default_factory=list)

    def unpainted_gestures(self) -> int:
        return int(self.state.gestures - max(self.painted, default=0))

    def note(self, request: "Request") -> None:
        """Of a request that succeeded."""
        change = self.applied[request.change.kind] = request.change
        self.is_steered |= request.steers
        self.taps += request.taps()
        if change.kind in (ChangeKind.TEXTURE, ChangeKind.GUESS):
            self.brush = request.brush
        if change.kind == ChangeKind.GUESS:
            self.applied.pop(ChangeKind.TEXTURE, None)
        elif change.kind == ChangeKind.RESTYLE:
            self.restylings.append((change, GhostStyle()))

    def follow_brush(self, change: GhostStyle) -> None:
        self.restylings = [(restyling, change.over(since)) for restyling, since in self.restylings]

    def styled(self, laid: Sequence[Stroke], style: GhostStyle) -> list[Stroke]:
        """Ghosts that the artist has restyled take only the brush's later changes."""
        texture = self.applied.get(ChangeKind.TEXTURE)
        scale = self.state.scale * (texture.size if texture else 1)
        strokes = style.over(self.brush).apply(laid, scale)
        for change, since in self.restylings:
            marking, recipe = change.marking, self.recipe
            covered = marking.covers(recipe.library, laid) if marking and recipe else ()
            for index, own in compress(enumerate(laid), covered):
                if own.color == change.color and math.isclose(own.size, change.size, rel_tol=1e-6):
                    [strokes[index]] = since.apply([own])
        return strokes


class Outcome(NamedTuple):
    error: EngineError | None
    state: abi.GhostsState | None = None
    # So many of the strokes on show stay, and the new ones come after them.
    kept: int = 0
    new: Sequence[Stroke] = ()
    fill: Fill | None = None
    outline: Sequence[Stroke] = ()


class Request(NamedTuple):
    change: Change
    # What the status says before the cause, if it is refused.
    excuse: str = tr("Nothing was changed")
    # Whether the ghosts are then the artist's, so that no guess may replace them.
    steers: bool = False
    # Another set to change, which is shown only if that succeeds.
    into: GhostSet | None = None
    is_unasked: bool = False
    # These work out an adjustment from the one in force, which an earlier request may yet change.
    adjusters: tuple[Callable[[Adjustment], Adjustment], ...] = ()
    brush: GhostStyle = GhostStyle()

    def is_quick(self) -> bool:
        """Plain suggestions follow each stroke, even when the pen is down again."""
        return self.is_unasked and not self.change.guidance

    def is_unfinished(self) -> bool:
        return self.change.target is not None and self.change.target.is_unfinished

    def taps(self) -> Sequence[Dab]:
        target = self.change.target
        return target.dabs if target and target.kind == TargetKind.POINT else ()

    def joined(self, later: "Request") -> "Request | None":
        """One request that does what both would, if there is one."""
        kind, path, piece = self.change.kind, self.change.target, later.change.target
        if kind != later.change.kind or later.into:
            return None
        if path and piece and path.is_unfinished:
            dabs = [*path.dabs, *piece.dabs] if piece.kind == TargetKind.PATH else piece.dabs
            return self._replace(change=later.change._replace(target=piece._replace(dabs=dabs)))
        both = self._replace(change=later.change, adjusters=self.adjusters + later.adjusters)
        return both if kind in _SETTINGS else None

    def run(
        self, ghosts: GhostSet, engine: Engine, options: Options, known: int, task: Task
    ) -> Outcome:
        """On the engine's thread. So many of the set's first strokes are `known` already."""
        error = None
        try:
            is_reopened = ghosts.stored is not None and ghosts.recipe is None
            ghosts.recipe = ghosts.recipe or Recipe(engine, options, ghosts.cloned, ghosts.stored)
            if not is_reopened:
                ghosts.recipe.change(self.change, task)
        except EngineError as refusal:
            error = refusal
        # Of all that is refused, only a lasso changes the ghosts: it takes its own path back.
        if ghosts.recipe is None or (error and not self.change.target):
            return Outcome(error)
        state = ghosts.recipe.state()
        kept = min(state.unchanged, known)
        new, outline = ghosts.recipe.strokes(kept), ghosts.recipe.outline()
        return Outcome(error, state, kept, new, ghosts.recipe.fill(), outline)
