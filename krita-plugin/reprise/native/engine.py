"""One layer's engine. Calls release the GIL, and may come from any thread."""

import ctypes
import enum
from collections.abc import Sequence
from typing import NamedTuple

from . import abi
from .handle import Owned, borrowed, read
from .library import Library
from .strokes import Stroke, ends_with_accepted, last_drawn, pack, pack_origins


class Options(NamedTuple):
    width: float
    height: float
    seed: int = 0
    eagerness: float = 0.0

    def native(self) -> abi.Options:
        return abi.Options(ctypes.sizeof(abi.Options), *self)


class Mask(NamedTuple):
    """The last byte of each pixel in a rectangle of the canvas. Zero means empty.

    Krita's pixels end with the most significant byte of their alpha, at every depth.
    """

    pixels: bytes
    x: int
    y: int
    width: int
    height: int
    scale: float = 1.0  # pixels of the canvas to one of these

    def native(self) -> abi.Mask:
        """A view that lasts as long as this mask."""
        stride = len(self.pixels) // max(self.width * self.height, 1)
        skipped = max(stride - 1, 0)
        first = (ctypes.cast(ctypes.c_char_p(self.pixels), ctypes.c_void_p).value or 0) + skipped
        memory = (first, len(self.pixels) - skipped, stride, stride * self.width)
        place = (self.x, self.y, self.width, self.height, self.scale)
        return abi.Mask(ctypes.sizeof(abi.Mask), *memory, *place)


class AssistantKind(enum.IntEnum):
    GRID, POINT, RULER, ELLIPSE = range(1, 5)


class Guide(NamedTuple):
    """An assistant as the engine takes it. `RepriseAssistant` says what its points mean."""

    kind: AssistantKind
    points: Sequence[tuple[float, float]]

    def native(self) -> abi.Assistant:
        values = (value for point in self.points for value in point)
        return abi.Assistant(self.kind, (ctypes.c_float * 8)(*values))


class Engine(Owned):
    def __init__(self, library: Library) -> None:
        super().__init__(library, "engine", "engine_new")

    def add(self, strokes: Sequence[Stroke]) -> None:
        """Records strokes as one undo step."""
        self.library.call("engine_add_with_origins", self, pack(strokes), pack_origins(strokes))

    def undo(self) -> None:
        self.library.call("engine_undo", self)

    def redo(self) -> None:
        self.library.call("engine_redo", self)

    def encode(self) -> bytes:
        return self.read("engine_encode")

    def restore(self, file: bytes) -> None:
        self.library.call("engine_restore", self, file, len(file))

    def check_ink(self, alpha: Mask) -> None:
        """Sets aside the strokes whose ink is gone, and brings back those whose ink is there."""
        self.library.call("engine_check_ink", self, alpha.native())

    def set_line_art(self, lightness: Mask | None) -> None:
        self.library.call("engine_set_line_art", self, lightness and lightness.native())

    def refine_line_art(self, lightness: Mask) -> None:
        """A part of the same picture at full size. It holds until the next `set_line_art`."""
        self.library.call("engine_refine_line_art", self, lightness.native())

    def set_selection(self, selected: Mask | None) -> None:
        self.library.call("engine_set_selection", self, selected and selected.native())

    def set_assistants(self, guides: Sequence[Guide]) -> None:
        native = (abi.Assistant * len(guides))(*(guide.native() for guide in guides))
        self.library.call("engine_set_assistants", self, native, len(guides))

    def set_wrapping(self, wraps: bool) -> None:
        self.library.call("engine_set_wrapping", self, wraps)

    def strokes(self) -> list[Stroke]:
        """The strokes that are neither undone nor erased."""
        return self.fetch("engine_strokes")

    def last_drawn(self) -> float | None:
        """When the latest of those began that was no suggestion."""
        with borrowed(self.library, "engine_strokes", self) as (batch, origins):
            return last_drawn(batch, origins)

    def ends_with_accepted(self) -> bool:
        with borrowed(self.library, "engine_strokes", self) as (batch, origins):
            return ends_with_accepted(batch, origins)

    def suggest(self, options: Options) -> list[Stroke]:
        return self.fetch("engine_suggest", options.native())


def encode_strokes(library: Library, strokes: Sequence[Stroke], canvas: tuple[int, int]) -> bytes:
    """A drawing's JSON."""
    return read(library, "batch_encode", pack(strokes), *canvas, False)


def plot_strokes(
    library: Library,
    strokes: Sequence[Stroke],
    canvas: tuple[int, int],
    dpi: float,
    pens: int,
    is_sorted: bool,
) -> bytes:
    """SVG for a pen plotter."""
    return read(library, "batch_plot", pack(strokes), *canvas, dpi, pens, is_sorted)
