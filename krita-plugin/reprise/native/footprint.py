"""What an accept did to a layer's pixels, and the replacing of that ink beneath later work."""

import ctypes
from collections.abc import Sequence
from typing import NamedTuple

from . import abi
from .engine import Engine
from .handle import read, take_bytes
from .library import Library

Box = tuple[int, int, int, int]  # left, top, width and height

_DEPTHS = {"U8": (1, 1), "U16": (2, 2), "F16": (3, 2), "F32": (4, 4)}  # the number, and the bytes


class Sheet(NamedTuple):
    """Rectangles of a layer's own pixels."""

    depth: str
    # Where the layer's origin is on the canvas.
    origin: tuple[int, int]
    patches: Sequence[tuple[Box, bytes]]
    pixel_size: int

    def native(self) -> tuple[abi.Sheet, list[bytearray]]:
        """With its own copy of each patch's pixels, which the library may write to."""
        copies = [bytearray(pixels) for _, pixels in self.patches]
        patches = (abi.Patch * len(copies))()
        for number, ((box, _), own) in enumerate(zip(self.patches, copies, strict=True)):
            first = ctypes.pointer(ctypes.c_uint8.from_buffer(own))
            patches[number] = abi.Patch(*box, first, len(own))
        depth, size = _DEPTHS[self.depth]
        head = (ctypes.sizeof(abi.Sheet), self.pixel_size // size, depth, *self.origin)
        return abi.Sheet(*head, patches, len(copies)), copies


class Replaced(NamedTuple):
    # For each of the layer's patches.
    pixels: list[bytes]
    # False if the old ink seems to have been filtered or moved.
    is_sure: bool
    # Of the old ink outside the selection, of the new ink, and of each later accept.
    footprints: list[bytes]


def footprint_of(library: Library, before: Sheet, after: Sheet, earlier: bytes = b"") -> bytes:
    """`after` has whole tiles. It may go on from an `earlier` footprint."""
    sheets = before.native()[0], after.native()[0]
    return read(library, "footprint_new", *sheets, earlier, len(earlier))


class Replacement(NamedTuple):
    # It has the strokes that may have been drawn over the old ink.
    engine: Engine
    recipe: int
    # Of the old ink, and of each later accept that it may meet.
    footprints: Sequence[bytes]
    selection: Sheet | None = None

    def beneath(self, layer: Sheet) -> list[bytes]:
        """What the layer's patches had beneath the old ink."""
        sheet, pixels = layer.native()
        self.engine.library.call("footprint_beneath", self.native(), sheet)
        return list(map(bytes, pixels))

    def replace(self, layer: Sheet, painted: Sheet | None = None) -> Replaced:
        """With nothing `painted`, it only shows the layer without the old ink."""
        library, (sheet, pixels), is_sure = self.engine.library, layer.native(), ctypes.c_bool()
        new = (painted or layer._replace(patches=())).native()[0]
        files = (abi.Handle * (len(self.footprints) + 1))() if painted else None
        arguments = (self.native(), new, sheet, self.engine, self.recipe, is_sure, files)
        library.call("footprint_replace", *arguments)
        footprints = [take_bytes(library, file) for file in files or ()]
        return Replaced(list(map(bytes, pixels)), is_sure.value, footprints)

    def native(self) -> abi.Replacement:
        count = len(self.footprints)
        return abi.Replacement(
            ctypes.sizeof(abi.Replacement),
            (ctypes.c_char_p * count)(*self.footprints),
            (ctypes.c_size_t * count)(*map(len, self.footprints)),
            count,
            self.selection and ctypes.pointer(self.selection.native()[0]),
        )
