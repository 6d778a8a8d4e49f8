"""One layer's engine. Calls release the GIL, and may come from any thread."""

import ctypes
import weakref
from collections.abc import Sequence
from typing import Any, NamedTuple

from . import abi
from .library import Library
from .marking import Marking
from .strokes import Stroke, pack, unpack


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


class Engine:
    def __init__(self, library: Library) -> None:
        self._call = library.call
        self._handle = abi.Handle()
        self._call("engine_new", self._handle)
        # Not at exit, when another thread may still be using it.
        finalizer: Any = weakref.finalize(self, self._call, "engine_free", self._handle)
        finalizer.atexit = False

    def add(self, strokes: Sequence[Stroke]) -> None:
        """Records strokes as one undo step."""
        self._call("engine_add", self._handle, pack(strokes))

    def undo(self) -> None:
        self._call("engine_undo", self._handle)

    def redo(self) -> None:
        self._call("engine_redo", self._handle)

    def check_ink(self, alpha: Mask) -> None:
        """Sets aside the strokes whose ink is gone, and brings back those whose ink is there."""
        self._call("engine_check_ink", self._handle, alpha.native())

    def set_line_art(self, lightness: Mask | None) -> None:
        self._call("engine_set_line_art", self._handle, lightness and lightness.native())

    def set_selection(self, selected: Mask | None) -> None:
        self._call("engine_set_selection", self._handle, selected and selected.native())

    def strokes(self) -> list[Stroke]:
        """The strokes that are neither undone nor erased."""
        return self._fetch("engine_strokes")

    def suggest(self, options: Options) -> list[Stroke]:
        return self._fetch("engine_suggest", options.native())

    def clone(self, source: Marking, target: Marking, options: Options) -> list[Stroke]:
        return self._fetch(
            "engine_clone_strokes", source.native(), target.native(), options.native()
        )

    def _fetch(self, function: str, *arguments: Any) -> list[Stroke]:
        owned, batch = abi.Handle(), abi.Batch()
        self._call(function, self._handle, *arguments, owned)
        try:
            self._call("strokes_view", owned, batch)
            return unpack(batch)
        finally:
            self._call("strokes_free", owned)
