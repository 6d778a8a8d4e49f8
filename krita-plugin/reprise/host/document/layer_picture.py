"""Reads a layer of any colour space as a picture in sRGB, a tile a step."""

from collections.abc import Generator
from contextlib import ExitStack

from ...qt import QRect, Qt, QtCore, QtGui
from ...qt.images import image_bytes
from ..ownership import children
from .hidden_document import hidden_document
from .layer import SRGB, Layer, box
from .tiles import LONGEST_SIDE, TILE, by_mean, by_nearest, read_reduced

_FINGERPRINT_SIDE = 48  # pixels


def fingerprint(layer: Layer) -> tuple[QRect, bytes]:
    """Changes when the layer is moved or repainted."""
    thumbnail = layer._node.thumbnail(_FINGERPRINT_SIDE, _FINGERPRINT_SIDE)
    return layer.bounds(), b"" if thumbnail.isNull() else image_bytes(thumbnail)


def read_layer(
    layer: Layer, is_flat: bool, span: float, longest: int = LONGEST_SIDE
) -> Generator[float, None, QtGui.QImage]:
    """Yields from 0 up to `span`. Flat colours, such as labels, are never mixed."""
    document, node, space = layer.document, layer._node, layer.color_space()
    with ExitStack() as stack:
        # Only a whole document can be had as sRGB.
        converter = (
            None if space == SRGB else stack.enter_context(hidden_document(TILE, TILE, space))
        )

        def tile_of(tile: QRect) -> QtGui.QImage:
            pixels, size = node.projectionPixelData(*box(tile)), (tile.width(), tile.height())
            if converter is None:
                return QtGui.QImage(bytes(pixels), *size, QtGui.QImage.Format.Format_ARGB32).copy()
            children(converter.rootNode())[0].setPixelData(QtCore.QByteArray(pixels), 0, 0, *size)
            converter.refreshProjection()
            return QtGui.QImage(converter.projection(0, 0, *size))

        kind, reduce = QtGui.QImage.Format.Format_RGBA8888, by_nearest if is_flat else by_mean
        picture, scale = yield from read_reduced(
            document, tile_of, kind, Qt.GlobalColor.transparent, reduce, span, longest
        )
    return picture.copy(0, 0, -(-document.size()[0] // scale), picture.height())


def read_whole(layer: Layer, longest: int = LONGEST_SIDE) -> QtGui.QImage:
    """As `read_layer`, at once."""
    reading = read_layer(layer, False, 1, longest)
    while True:
        try:
            next(reading)
        except StopIteration as end:
            return QtGui.QImage(end.value)
