"""Reads what the engine cannot know from strokes: the line art on show, and the selection."""

from collections.abc import Callable, Generator

from ...native import Mask
from ...qt import QRect, Qt, QtGui
from ...qt.images import image_bytes
from .layer import Layer, box
from .tiles import read_reduced

Reading = Generator[float, None, Mask | None]


def read_line_art(layer: Layer) -> Reading:
    """The lightness of all visible layers together, over white."""
    projection = layer.document._handle.projection
    return _read(layer, lambda tile: projection(*box(tile)), Qt.GlobalColor.white)


def read_selection(layer: Layer) -> Reading:
    selection = layer.selection()
    if selection is None:
        return None

    def tile_of(tile: QRect) -> QtGui.QImage:
        pixels, grey = selection.coverage(tile), QtGui.QImage.Format.Format_Grayscale8
        return QtGui.QImage(pixels, tile.width(), tile.height(), tile.width(), grey).copy()

    return (yield from _read(layer, tile_of, Qt.GlobalColor.black))


def _read(
    layer: Layer, tile_of: Callable[[QRect], QtGui.QImage], backing: Qt.GlobalColor
) -> Reading:
    grey = QtGui.QImage.Format.Format_Grayscale8
    picture, scale = yield from read_reduced(layer.document, tile_of, grey, backing)
    return Mask(image_bytes(picture), 0, 0, picture.width(), picture.height(), scale)
