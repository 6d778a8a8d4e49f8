"""Style sets: lifting strokes from a painting, and painting paths with them."""

import ctypes
import enum
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..language import tr_engine
from . import abi
from .handle import Owned, Task, fetch
from .library import Library
from .picture import Picture, Pixels, fetch_pixels
from .strokes import Stroke, pack

LIKEST = -1


class InkColor(enum.IntEnum):
    LIFTED = 0
    PATH = 1
    PHOTO = 2


class InkStyle(NamedTuple):
    canvas_width: float
    canvas_height: float
    width: float = 1
    uses_pressure: bool = False
    choice: int = LIKEST
    color: int = InkColor.LIFTED
    # In pixels. With none, a longer stroke is wider.
    brush_size: float | None = None
    is_varied: bool = False

    def native(self) -> abi.InkStyle:
        *plain, choice, color, size, is_varied = self
        # The library counts from 1, and takes 0 for the likest.
        rest = (choice + 1, color, size is not None, is_varied)
        return abi.InkStyle(ctypes.sizeof(abi.InkStyle), *plain, *rest)

    def sized(self, paths: Sequence[Stroke]) -> list[Stroke]:
        return [path._replace(size=self.brush_size or path.size) for path in paths]


class InkSet(Owned):
    # Of a name. Those that artists give are never translated.
    _shown: Callable[[str], str] = str

    @classmethod
    def empty(cls, library: Library, name: str) -> "InkSet":
        return cls(library, "ink_set", "ink_set_new", name.encode())

    @classmethod
    def starter(cls, library: Library) -> "InkSet":
        starter = cls(library, "ink_set", "ink_set_starter")
        starter._shown = tr_engine
        return starter

    @classmethod
    def decode(cls, library: Library, file: bytes) -> "InkSet":
        return cls(library, "ink_set", "ink_set_decode", file, len(file))

    def encode(self) -> bytes:
        return self.read("ink_set_encode")

    def name(self) -> str:
        return self._shown(self.read("ink_set_name").decode())

    def count(self) -> int:
        count = ctypes.c_size_t()
        self.library.call("ink_set_count", self, count)
        return count.value

    def name_of(self, index: int) -> str:
        return self._shown(self.read("ink_set_name_of", index).decode())

    def thumbnail(self, index: int) -> Pixels:
        return fetch_pixels(self.library, "ink_set_thumbnail", self, index)

    def lift(
        self, painting: Picture, marks: Sequence[Stroke], is_object: bool, task: Task | None = None
    ) -> Stroke:
        """Returns the corrected outline."""
        return self.fetch("ink_set_lift_with", painting, pack(marks), is_object, task)[0]

    def remove(self, index: int) -> None:
        self.library.call("ink_set_remove", self, index)

    def outlines(self, paths: Sequence[Stroke], style: InkStyle) -> list[Stroke]:
        """Of the ink that each path would get."""
        return self.fetch("ink_set_outlines", pack(style.sized(paths)), style.native())

    def paint(
        self, paths: Sequence[Stroke], style: InkStyle, photo: Picture | None, task: Task | None
    ) -> tuple[Pixels, int, int]:
        """The ink, and the place of its corner."""
        x, y = ctypes.c_uint32(), ctypes.c_uint32()
        arguments = (self, pack(style.sized(paths)), style.native(), photo, task, x, y)
        return fetch_pixels(self.library, "ink_set_paint", *arguments), x.value, y.value


def svg_paths(library: Library, file: bytes, dpi: float, task: Task | None = None) -> list[Stroke]:
    return fetch(library, "strokes_from_svg_with", file, len(file), dpi, task)
