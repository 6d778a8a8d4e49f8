"""Reads a layer's pixels in the tiles that footprints are made of."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from ...native import Sheet, abi
from ...qt import QRect
from .layer import Layer, box

_TILE = abi.FOOTPRINT_TILE


def tile_rows(areas: Iterable[QRect], origin: tuple[int, int]) -> list[QRect]:
    """Runs of the whole tiles that some areas reach. The tiles begin at the `origin`."""

    def span(first: int, last: int) -> range:
        return range(first // _TILE, last // _TILE + 1)

    (left, top), runs = origin, []
    tiles = {
        (row, column)
        for area in (each.translated(-left, -top) for each in areas)
        for row in span(area.top(), area.bottom())
        for column in span(area.left(), area.right())
    }
    for _, run in groupby(enumerate(sorted(tiles)), lambda it: (it[1][0], it[1][1] - it[0])):
        (_, (row, column)), *others = run
        runs.append(
            QRect(left + column * _TILE, top + row * _TILE, (1 + len(others)) * _TILE, _TILE)
        )
    return runs


def sheet_of(layer: Layer, areas: Sequence[QRect], pixels: Iterable[bytes] | None = None) -> Sheet:
    """Of the layer's own pixels, or of others in its colour space."""
    patches = zip(
        map(box, areas), map(layer.pixels, areas) if pixels is None else pixels, strict=True
    )
    return Sheet(layer.color_space().depth, layer.origin(), list(patches), layer.pixel_size())


def selection_sheet(layer: Layer, areas: Sequence[QRect]) -> Sheet | None:
    if (selection := layer.selection()) is None:
        return None
    return Sheet("U8", layer.origin(), [(box(it), selection.coverage(it)) for it in areas], 1)
