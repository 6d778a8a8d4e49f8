"""The sources of tone, and the drawing of strokes as plain ink."""

import ctypes
from collections.abc import Sequence
from typing import NamedTuple

from . import abi
from .handle import Owned
from .library import Library
from .picture import Picture
from .strokes import Color, Stroke, pack


class Greys(Owned):
    def __init__(
        self, library: Library, picture: Picture | None = None, width: float = 1, height: float = 1
    ) -> None:
        """Stretched over a canvas of this size. With no picture, all the paper stays bare."""
        super().__init__(library, "greys", "greys_new", picture, width, height)


class Shade(NamedTuple):
    greys: Greys | None = None
    light: float | None = None  # radians, clockwise from the top
    is_painted: bool = False
    indication: float = 0.0
    # Of the brush's ink, in pixels, from no pressure to full.
    widths: tuple[float, ...] = ()

    def has_source(self) -> bool:
        return self._replace(widths=()) != Shade()

    def native(self) -> abi.Shade:
        return abi.Shade(
            struct_size=ctypes.sizeof(abi.Shade),
            greys=self.greys and self.greys._as_parameter_,
            widths=(ctypes.c_float * len(self.widths))(*self.widths),
            width_count=len(self.widths),
            light=self.light or 0,
            indication=self.indication,
            is_lit=self.light is not None,
            is_painted=self.is_painted,
        )


class PlainInk(NamedTuple):
    """Draws strokes with the tone that they will have."""

    library: Library
    widths: tuple[float, ...] = ()
    # In place of their own.
    color: Color | None = None

    def draw(
        self, strokes: Sequence[Stroke], address: int, size: tuple[int, int], view: Sequence[float]
    ) -> None:
        """On premultiplied pixels: see `RepriseScreen`."""
        (width, height), parts = size, (ctypes.c_double * 6)(*view)
        screen = abi.Screen(ctypes.sizeof(abi.Screen), address, width * height, width, parts)
        color = self.color and (ctypes.c_uint8 * 3)(*self.color)
        shade = Shade(widths=self.widths).native()
        self.library.call("batch_draw", pack(strokes), shade, color, screen)
