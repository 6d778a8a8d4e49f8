"""One set of ghosts in the engine, and the changes that it takes."""

import ctypes
import enum
from collections.abc import Sequence
from typing import Any, NamedTuple, Protocol

from . import abi
from .engine import Engine, Options
from .guided import Fill, Guidance, Reference, pointer_to, read_fill
from .handle import Owned, Task
from .marking import Marking
from .shade import Shade
from .spread import Spread, Target
from .strokes import Color, Stroke, pack, pack_origins


class ChangeKind(enum.IntEnum):
    GUESS, ANOTHER, COVER, DROP, RESTYLE, COMB = range(1, 7)
    CROSS, UNDO, ADJUST, SCALE, TEXTURE, REFRESH, FORM, PLANE, SHADE, OVERLAP = range(7, 17)


class Form(enum.IntEnum):
    FLAT, AROUND, ALONG, PERSPECTIVE, FOCUS, BLEND, ASSISTANT = range(7)


class Overlap(enum.IntEnum):
    APART, HIDE, THROUGH = range(1, 4)


class Adjustment(NamedTuple):
    density: float = 1.0
    turn: float = 0.0  # radians, clockwise
    looseness: float = 0.0
    length: float = 1.0


class Spreadable(Protocol):
    def spread(self, scale: float, options: Options) -> Spread: ...


class Change(NamedTuple):
    """Its kind says which of the other fields count: see `RepriseChange`."""

    kind: ChangeKind
    # What guides a fill, or what a texture follows. A fill with none is on white paper.
    photo: Reference | None = None
    guidance: Guidance | None = None
    target: Target | None = None
    marking: Marking | None = None
    texture: Spreadable | None = None
    # A brush's diameter, or a scale.
    size: float = 0.0
    color: Color | None = None
    adjustment: Adjustment = Adjustment()
    form: Form = Form.FLAT
    shade: Shade = Shade()
    overlap: Overlap = Overlap.APART


class StoredRecipe(NamedTuple):
    file: bytes
    # How far its layer has moved since, in pixels.
    right: float = 0
    down: float = 0


class Recipe(Owned):
    def __init__(
        self,
        engine: Engine,
        options: Options,
        cloned: tuple[Marking, ...] = (),
        stored: StoredRecipe | None = None,
    ) -> None:
        """With no ghosts yet, unless it is `stored`, or the two markings of a clone are given."""
        start: tuple[Any, ...] = ("ghosts_new",)
        if stored:
            start = ("ghosts_decode", engine, stored.file, len(stored.file), *stored[1:])
        elif cloned:
            start = ("ghosts_cloned", engine, *(marking.native() for marking in cloned))
        super().__init__(engine.library, "ghosts", *start, options.native())
        self.engine, self.options = engine, options

    def encode(self, accepted: Sequence[Stroke]) -> bytes:
        return self.read("ghosts_encode", self.engine, pack(accepted), pack_origins(accepted))

    def encode_rest(self) -> bytes:
        """The stored recipe for what lies outside the selection, or empty."""
        return self.read("ghosts_encode_rest", self.engine)

    def replace(self, accepted: Sequence[Stroke]) -> None:
        """Records strokes in place of those of the stored recipe, as one undo step."""
        self.library.call(
            "engine_replace", self.engine, self, pack(accepted), pack_origins(accepted)
        )

    def change(self, change: Change, task: Task | None = None) -> None:
        kind, photo, guidance, target, marking, texture, size, color, adjustment, form, *_ = change
        spread = texture.spread(size, self.options) if texture else None
        if spread and photo:
            spread.follow(photo, self.engine)
        if guidance and not photo:
            canvas = (int(self.options.width), int(self.options.height))
            photo = Reference(self.library, None, None, canvas, task)
        shade = change.shade.native() if kind == ChangeKind.SHADE else None
        native = abi.Change(
            *(ctypes.sizeof(abi.Change), kind, form, photo and photo._as_parameter_),
            *(pointer_to(part and part.native()) for part in (guidance, target, marking)),
            *(spread and spread._as_parameter_, pointer_to(color and (ctypes.c_uint8 * 3)(*color))),
            *(size, *adjustment, pointer_to(shade), change.overlap),
        )
        self.library.call("ghosts_change", self, self.engine, native, task)

    def state(self) -> abi.GhostsState:
        state = abi.GhostsState(ctypes.sizeof(abi.GhostsState))
        self.library.call("ghosts_state", self, state)
        return state

    def strokes(self, skipped: int = 0) -> list[Stroke]:
        return self.fetch("ghosts_strokes", skipped)

    def outline(self) -> list[Stroke]:
        """Closed paths around the shape of the last gesture, if that was a tap; or its line."""
        return self.fetch("ghosts_outline")

    def fill(self) -> Fill | None:
        return read_fill(Owned(self.library, "proposal", "ghosts_fill", self))
