"""Pencils, and the sketches that they draw."""

import ctypes
import enum
from collections.abc import Sequence
from typing import NamedTuple

from ..language import tr_engine
from . import abi
from .handle import Owned, Task
from .library import Library
from .picture import Picture, Pixels
from .strokes import Stroke, pack

GRADES = ("2H", "H", "F", "HB", "B", "3B", "6B", "8B")
_COLORED_ON_DARK = 2


class Shading(enum.IntEnum):
    NONE = 0
    HATCH = 1
    CROSS_HATCH = 2
    ZIGZAG = 3
    FORM = 4


class PencilStyle(NamedTuple):
    dpi: float = 96
    seed: int = 1
    width: float = 1
    wobble: float = 1
    dash: int = 0
    shading: int = Shading.NONE
    is_colored: bool = False
    # Otherwise pale colours are deepened, to show.
    is_on_dark_paper: bool = False
    # In radians, clockwise from the top.
    light: float | None = None

    def native(self) -> abi.PencilStyle:
        *plain, is_colored, is_on_dark, light = self
        colored = _COLORED_ON_DARK if is_colored and is_on_dark else is_colored
        lit = (0, light or 0, light is not None)
        return abi.PencilStyle(ctypes.sizeof(abi.PencilStyle), *plain, colored, *lit)


class Pencil(Owned):
    @classmethod
    def of_grade(cls, library: Library, grade: str) -> "Pencil":
        return cls(library, "pencil", "pencil_new", grade.encode())

    @classmethod
    def decode(cls, library: Library, file: bytes) -> "Pencil":
        return cls(library, "pencil", "pencil_decode", file, len(file))

    @classmethod
    def calibrate(
        cls, scan: Picture, name: str, dpi: float = 0, task: Task | None = None
    ) -> "Pencil":
        return cls(scan.library, "pencil", "pencil_calibrate_with", scan, name.encode(), dpi, task)

    def name(self) -> str:
        return self.read("pencil_name").decode()

    def encode(self) -> bytes:
        return self.read("pencil_encode")


class Sketch(Owned):
    @classmethod
    def of_svg(cls, library: Library, file: bytes, task: Task | None = None) -> "Sketch":
        return cls(library, "sketch", "sketch_from_svg_with", file, len(file), task)

    @classmethod
    def of_strokes(
        cls, library: Library, strokes: Sequence[Stroke], size: tuple[int, int], dpi: float
    ) -> "Sketch":
        return cls(library, "sketch", "sketch_from_strokes", pack(strokes), *size, dpi)

    @classmethod
    def trace(
        cls,
        picture: Picture,
        dpi: float,
        detail: float,
        has_tone: bool = False,
        task: Task | None = None,
    ) -> "Sketch":
        arguments = (picture, dpi, detail, has_tone, task)
        return cls(picture.library, "sketch", "sketch_trace_with", *arguments)

    def warnings(self) -> list[str]:
        return list(map(tr_engine, self.read("sketch_warnings").decode().splitlines()))

    def paths(self, pencil: Pencil, style: PencilStyle, task: Task | None = None) -> list[Stroke]:
        """Those that the hand takes in `draw`."""
        return self.fetch("sketch_paths", pencil, style.native(), task)

    def draw(self, pencil: Pencil, style: PencilStyle, task: Task | None = None) -> Pixels:
        width, height = ctypes.c_uint32(), ctypes.c_uint32()
        self.library.call("sketch_size", self, style.dpi, width, height)
        room = ctypes.create_string_buffer(4 * width.value * height.value)
        self.library.call("sketch_draw", self, pencil, style.native(), task, room, len(room))
        return Pixels(room.raw, width.value, height.value)
