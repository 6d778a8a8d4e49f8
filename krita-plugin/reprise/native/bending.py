"""Strokes in the artist's brush, from a few straight models that it has painted."""

import ctypes
import struct
from collections.abc import Iterator, Sequence

from . import abi
from .handle import Owned
from .picture import Picture, Pixels
from .strokes import Stroke, pack

_CORNER = struct.Struct("2i")
_TILE_BYTES = 4 * abi.TILE_SIDE**2


def bend_models(
    models: Sequence[Stroke], painted: Picture, strokes: Sequence[Stroke]
) -> Iterator[tuple[int, int, Pixels]]:
    """The left, the top and the pixels of each tile that the `strokes` reach."""
    library, start, count = painted.library, ctypes.c_void_p(), ctypes.c_size_t()
    tiles = Owned(library, "bytes", "models_bend", pack(models), painted, pack(strokes))
    library.call("bytes_view", tiles, start, count)
    first = start.value or 0
    for address in range(first, first + count.value, _CORNER.size + _TILE_BYTES):
        left, top = _CORNER.unpack(ctypes.string_at(address, _CORNER.size))
        pixels = ctypes.string_at(address + _CORNER.size, _TILE_BYTES)
        yield left, top, Pixels(pixels, abi.TILE_SIDE, abi.TILE_SIDE)
