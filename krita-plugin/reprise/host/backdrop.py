"""Reads what the engine cannot know from strokes: the line art on show, and the selection.

Each is read a tile a step, so that the pen can always cut in.
"""

import math
from collections.abc import Callable, Generator

from krita import Document

from ..native import Mask
from ..qt import QRect, Qt, QtGui, image_bytes
from .layer import Layer, box

LONGEST_SIDE = 2048  # pixels; a larger image is read at a fraction of its size
TILE = 384  # pixels a side: about a millisecond of reading

Reading = Generator[float, None, Mask | None]


def read_line_art(layer: Layer) -> Reading:
    """The lightness of all visible layers together, over white."""
    return _read(layer, lambda tile: layer.document.projection(*box(tile)), Qt.GlobalColor.white)


def read_selection(layer: Layer) -> Reading:
    selection = layer.selection()
    if selection is None:
        return None

    def tile_of(tile: QRect) -> QtGui.QImage:
        pixels, grey = bytes(selection.pixelData(*box(tile))), QtGui.QImage.Format.Format_Grayscale8
        return QtGui.QImage(pixels, tile.width(), tile.height(), tile.width(), grey).copy()

    return (yield from _read(layer, tile_of, Qt.GlobalColor.black))


def _read(
    layer: Layer, tile_of: Callable[[QRect], QtGui.QImage], backing: Qt.GlobalColor
) -> Reading:
    grey = QtGui.QImage.Format.Format_Grayscale8
    picture, scale = yield from read_reduced(layer.document, tile_of, grey, backing)
    return Mask(image_bytes(picture), 0, 0, picture.width(), picture.height(), scale)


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
    whole = QRect(0, 0, document.width(), document.height())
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
