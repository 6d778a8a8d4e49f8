"""A photo that guides a fill, what the artist says of the fill, and what is inferred."""

import ctypes
import enum
from collections.abc import Sequence
from typing import Any, NamedTuple

from . import abi
from .handle import Owned, Task
from .library import Library
from .marking import Marking
from .picture import Picture
from .strokes import Stroke, unpack

Point = tuple[float, float]


class Reference(Owned):
    def __init__(
        self,
        library: Library,
        photo: Picture | None,
        labels: Picture | None,
        canvas: tuple[int, int],
        task: Task | None = None,
        model: Owned | None = None,
    ) -> None:
        """Analyses the photo, fitted to the canvas. With none, it is white paper."""
        function = "reference_new_with_model" if model else "reference_new"
        arguments = (photo, labels, *([model] if model else []), *canvas, task)
        super().__init__(library, "reference", function, *arguments)
        self.canvas, self.knows_things = canvas, model is not None

    def trace(self, start: Point, end: Point) -> list[Point]:
        """The live wire, along the photo's edges."""
        [wire] = self.fetch("reference_trace", *start, *end)
        return [(x, y) for x, y, _, _ in wire.samples()]


class EditKind(enum.IntEnum):
    REPLACE = 1
    ADD = 2
    SUBTRACT = 3
    SELECTION = 4
    GROW = 5
    COMB = 6
    GUESS = 7
    ADD_THING = 8
    SUBTRACT_THING = 9


class Edit(NamedTuple):
    kind: EditKind
    marking: Marking | None = None
    width: float = 0.0


def pointer_to(value: Any) -> Any:
    return None if value is None else ctypes.pointer(value)


class Guidance(NamedTuple):
    """The artist's changes to what would be inferred. An exemplar makes a batch fill."""

    exemplar: Marking | None = None
    edits: tuple[Edit, ...] = ()
    spacing: float | None = None
    lightness: float | None = None
    gradient: float | None = None
    follows_flow: bool | None = None
    takes_color: bool = False

    def native(self) -> abi.Guidance:
        edits = (
            abi.Edit(kind, pointer_to(marking and marking.native()), width)
            for kind, marking, width in self.edits
        )
        numbers = (self.spacing, self.lightness, self.gradient)
        return abi.Guidance(
            ctypes.sizeof(abi.Guidance),
            pointer_to(self.exemplar and self.exemplar.native()),
            (abi.Edit * len(self.edits))(*edits),
            len(self.edits),
            *(None if value is None else pointer_to(ctypes.c_double(value)) for value in numbers),
            {None: 0, True: 1, False: -1}[self.follows_flow],
            self.takes_color,
        )


class Fill(NamedTuple):
    """What a fill rests on."""

    exemplar: Sequence[Stroke]
    outlines: Sequence[Stroke]
    spacing: float
    lightness: float
    gradient: float
    follows_flow: bool
    # How many regions the marks might mean.
    guesses: int


def read_fill(proposal: Owned) -> Fill | None:
    view, guesses = abi.Fill(), ctypes.c_size_t()
    proposal.library.call("proposal_guesses", proposal, guesses)
    proposal.library.call("proposal_view", proposal, view)
    values = (view.spacing, view.lightness, view.gradient, view.follows_flow, guesses.value)
    fill = Fill(unpack(view.exemplar), unpack(view.outlines), *values)
    return fill if fill.exemplar else None
