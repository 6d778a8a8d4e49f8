"""Pictures in colour, held by the library."""

import ctypes
from typing import NamedTuple

from . import abi
from .handle import Owned, Task
from .library import Library


class Pixels(NamedTuple):
    """Red, green, blue and an alpha that is not premultiplied, in 8-bit sRGB."""

    data: bytes
    width: int
    height: int


class Picture(Owned):
    def __init__(self, library: Library, source: Pixels | bytes, task: Task | None = None) -> None:
        """From pixels, or from the contents of an image file."""
        if isinstance(source, Pixels):
            address = ctypes.cast(ctypes.c_char_p(source.data), ctypes.c_void_p)
            pixels = abi.Pixels(address, len(source.data), source.width, source.height)
            super().__init__(library, "picture", "picture_new", pixels)
        else:
            super().__init__(library, "picture", "picture_decode_with", source, len(source), task)

    def view(self) -> abi.Pixels:
        """The library's own memory, which lasts as long as this picture."""
        view = abi.Pixels()
        self.library.call("picture_view", self, view)
        return view


def fetch_pixels(library: Library, function: str, *arguments: object) -> Pixels:
    """A copy of the picture that a function gives."""
    picture, view = Owned(library, "picture", function, *arguments), abi.Pixels()
    library.call("picture_view", picture, view)
    return Pixels(ctypes.string_at(view.bytes, view.byte_count), view.width, view.height)
