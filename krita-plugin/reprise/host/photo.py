"""Reads a layer of any colour space as a picture in sRGB, a tile a step."""

from collections.abc import Generator, Iterator
from contextlib import ExitStack

from krita import Document, Node

from ..qt import QRect, Qt, QtCore, QtGui, image_bytes
from .backdrop import LONGEST_SIDE, TILE, read_reduced
from .blend import hidden_document
from .layer import SRGB, box, color_space
from .lists import children

_PICTURES = ("paintlayer", "grouplayer", "filelayer", "vectorlayer", "clonelayer", "filllayer")
_GLIMPSE = 48  # pixels a side


def is_picture(node: Node) -> bool:
    return node.type() in _PICTURES


def picture_layers(parent: Node) -> Iterator[Node]:
    """The layers that have pixels of their own, from the top as the Layers docker lists them."""
    for node in reversed(children(parent)):
        if is_picture(node):
            yield node
            yield from picture_layers(node)


def find_layer(document: Document, key: str) -> Node | None:
    layers = picture_layers(document.rootNode())
    return next((node for node in layers if node.uniqueId().toString() == key), None)


def glimpse(node: Node) -> tuple[QRect, bytes]:
    """Changes when the layer is moved or repainted."""
    thumbnail = node.thumbnail(_GLIMPSE, _GLIMPSE)
    return node.bounds(), b"" if thumbnail.isNull() else image_bytes(thumbnail)


def read_layer(
    document: Document, node: Node, is_flat: bool, span: float, longest: int = LONGEST_SIDE
) -> Generator[float, None, QtGui.QImage]:
    """Yields from 0 up to `span`. Flat colours, such as labels, are never mixed."""
    space = color_space(node)
    with ExitStack() as stack:
        # Only a whole document can be had as sRGB.
        developer = (
            None if space == SRGB else stack.enter_context(hidden_document(TILE, TILE, space))
        )

        def tile_of(tile: QRect) -> QtGui.QImage:
            pixels, size = node.projectionPixelData(*box(tile)), (tile.width(), tile.height())
            if developer is None:
                return QtGui.QImage(bytes(pixels), *size, QtGui.QImage.Format.Format_ARGB32).copy()
            children(developer.rootNode())[0].setPixelData(QtCore.QByteArray(pixels), 0, 0, *size)
            developer.refreshProjection()
            return QtGui.QImage(developer.projection(0, 0, *size))

        kind = QtGui.QImage.Format.Format_RGBA8888
        picture, scale = yield from read_reduced(
            document, tile_of, kind, Qt.GlobalColor.transparent, is_flat, span, longest
        )
    return picture.copy(0, 0, -(-document.width() // scale), picture.height())


def read_whole(document: Document, node: Node, longest: int = LONGEST_SIDE) -> QtGui.QImage:
    """As `read_layer`, at once."""
    reading = read_layer(document, node, False, 1, longest)
    while True:
        try:
            next(reading)
        except StopIteration as end:
            return QtGui.QImage(end.value)
