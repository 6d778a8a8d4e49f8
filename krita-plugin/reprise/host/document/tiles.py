"""Reads a whole image a tile a step, so that the pen can always cut in."""

import math
from collections.abc import Callable, Generator

from ...qt import QRect, Qt, QtGui
from .document import Document

LONGEST_SIDE = 2048  # pixels; a larger image is read at a fraction of its size
TILE = 384  # pixels a side: about a millisecond of reading


# Makes a tile so many times smaller.
Reducer = Callable[[QtGui.QImage, int], QtGui.QImage]


def reduction_of(document: Document, longest: int = LONGEST_SIDE) -> int:
    """How many times smaller the image is read."""
    return math.ceil(max(document.size()) / longest)


def by_mean(tile: QtGui.QImage, scale: int) -> QtGui.QImage:
    return _scaled(tile, scale, Qt.TransformationMode.SmoothTransformation)


def by_nearest(tile: QtGui.QImage, scale: int) -> QtGui.QImage:
    return _scaled(tile, scale, Qt.TransformationMode.FastTransformation)


def _scaled(tile: QtGui.QImage, scale: int, mode: Qt.TransformationMode) -> QtGui.QImage:
    size = (math.ceil(tile.width() / scale), math.ceil(tile.height() / scale))
    return tile.scaled(*size, Qt.AspectRatioMode.IgnoreAspectRatio, mode)


def read_reduced(
    document: Document,
    tile_of: Callable[[QRect], QtGui.QImage],
    kind: QtGui.QImage.Format,
    backing: Qt.GlobalColor,
    reduce: Reducer = by_mean,
    span: float = 1.0,
    longest: int = LONGEST_SIDE,
) -> Generator[float, None, tuple[QtGui.QImage, int]]:
    """The tiles as one picture, and how many times smaller it is. Yields from 0 up to `span`."""
    whole = QRect(0, 0, *document.size())
    scale = reduction_of(document, longest)
    # Rows of a multiple of four bytes have no padding.
    width, height = math.ceil(whole.width() / scale / 4) * 4, math.ceil(whole.height() / scale)
    picture = QtGui.QImage(width, height, kind)
    picture.fill(backing)
    side = max(TILE // scale, 1) * scale
    for top in range(0, whole.height(), side):
        for left in range(0, whole.width(), side):
            tile = tile_of(QRect(left, top, side, side).intersected(whole))
            if scale > 1:
                tile = reduce(tile, scale)
            painter = QtGui.QPainter(picture)
            painter.drawImage(left // scale, top // scale, tile)
            painter.end()
            yield span * top / whole.height()
    return picture, scale
