"""Pixels in square tiles, which exist only where there is ink."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack

from ...qt import QRect, Qt, QtCore, QtGui
from ...qt.images import image_bytes

# Pixels a side. Smaller tiles would fit the ink better, but each costs several calls to Krita.
TILE = 256
_PIXEL = 4  # bytes
_Format = QtGui.QImage.Format
_Corner = tuple[int, int]


def tiles_under(areas: Iterable[QRect]) -> list[QRect]:
    corners = {corner for area in areas for corner in _corners(*area.getRect())}
    return [QRect(*corner, TILE, TILE) for corner in sorted(corners)]


class TiledPixels:
    """Holds the bytes of some tiles exactly, which a QPainter would not. They start clear."""

    def __init__(self, tiles: Sequence[QRect], pixels: Sequence[bytes] | None) -> None:
        starts = pixels or [bytes(TILE * TILE * _PIXEL)] * len(tiles)
        self._tiles = {
            (tile.x(), tile.y()): start for tile, start in zip(tiles, starts, strict=True)
        }

    def read(self, area: QRect) -> bytes:
        pixels = bytearray(area.width() * area.height() * _PIXEL)
        for corner in _corners(*area.getRect()):
            tile = self._tiles[corner]
            for in_tile, in_area in _shared_rows(QRect(*corner, TILE, TILE), area):
                pixels[in_area] = tile[in_tile]
        return bytes(pixels)

    def write(self, area: QRect, pixels: bytes) -> None:
        for corner in _corners(*area.getRect()):
            tile = bytearray(self._tiles[corner])
            for in_tile, in_area in _shared_rows(QRect(*corner, TILE, TILE), area):
                tile[in_tile] = pixels[in_area]
            self._tiles[corner] = bytes(tile)

    def of_each_tile(self) -> list[bytes]:
        return list(self._tiles.values())


def drawn_in_tiles(
    pictures: Iterable[tuple[QtCore.QPoint, QtGui.QImage]],
) -> Iterator[tuple[QRect, bytes]]:
    """The ink in each tile that the pictures reach, with each laid over those before it."""
    sheets: dict[_Corner, QtGui.QImage] = {}
    painters: dict[_Corner, QtGui.QPainter] = {}
    with ExitStack() as stack:
        for place, picture in pictures:
            x, y = place.x(), place.y()
            for corner in _corners(x, y, picture.width(), picture.height()):
                if corner not in sheets:
                    sheets[corner] = QtGui.QImage(TILE, TILE, _Format.Format_ARGB32_Premultiplied)
                    sheets[corner].fill(Qt.GlobalColor.transparent)
                    painters[corner] = stack.enter_context(QtGui.QPainter(sheets[corner]))
                painters[corner].drawImage(x - corner[0], y - corner[1], picture)
    while sheets:
        corner, sheet = sheets.popitem()
        yield QRect(*corner, TILE, TILE), image_bytes(sheet.convertToFormat(_Format.Format_ARGB32))


def _corners(x: int, y: int, width: int, height: int) -> list[_Corner]:
    """Of the tiles that a rectangle reaches."""
    lefts = range(x - x % TILE, x + width, TILE)
    return [(left, top) for top in range(y - y % TILE, y + height, TILE) for left in lefts]


def _shared_rows(one: QRect, other: QRect) -> Iterator[tuple[slice, slice]]:
    """Where each row of their overlap lies in the bytes of each."""
    shared = one.intersected(other)
    span = shared.width() * _PIXEL

    def rows(area: QRect) -> Iterator[slice]:
        stride = area.width() * _PIXEL
        first = (shared.y() - area.y()) * stride + (shared.x() - area.x()) * _PIXEL
        return (
            slice(at, at + span) for at in range(first, first + shared.height() * stride, stride)
        )

    return zip(rows(one), rows(other), strict=True)
