"""Reads a whole image a tile a step, so that the pen can always cut in."""

import math
from collections.abc import Callable, Generator

from ...qt import QRect, Qt, QtGui
from .document import Document

LONGEST_SIDE = 2048  # pixels; a larger image is read at a fraction of its size
TILE = 384  # pixels a side: about a millisecond of reading


def read_reduced(
    document: Document,
    tile_of: Callable[[QRect], QtGui.QImage],
    kind: QtGui.QImage.Format,
    backing: Qt.GlobalColor,
    is_flat: bool = False,
    span: float = 1.0,
    longest: int = LONGEST_SIDE,
) -> Generator[float, None, tuple[QtGui.QImage, int]]:
    """The tiles as one picture, and how many times smaller it is. Yields from 0 up to `span`."""
    whole = QRect(0, 0, *document.size())
    scale = math.ceil(max(whole.width(), whole.height()) / longest)
    # Rows of a multiple of four bytes have no padding.
    width, height = math.ceil(whole.width() / scale / 4) * 4, math.ceil(whole.height() / scale)
    picture = QtGui.QImage(width, height, kind)
    picture.fill(backing)
    modes = Qt.TransformationMode
    mode = modes.FastTransformation if is_flat else modes.SmoothTransformation
    side = max(TILE // scale, 1) * scale
    for top in range(0, whole.height(), side):
        for left in range(0, whole.width(), side):
            tile = tile_of(QRect(left, top, side, side).intersected(whole))
            if scale > 1:
                size = (math.ceil(tile.width() / scale), math.ceil(tile.height() / scale))
                tile = tile.scaled(*size, Qt.AspectRatioMode.IgnoreAspectRatio, mode)
            painter = QtGui.QPainter(picture)
            painter.drawImage(left // scale, top // scale, tile)
            painter.end()
            yield span * top / whole.height()
    return picture, scale
