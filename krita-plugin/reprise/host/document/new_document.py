"""Opens a new document for the artist to draw in."""

from collections.abc import Mapping

from krita import Krita

from ...qt import QtCore, QtGui
from ...qt.images import image_bytes
from .canvas import Canvas
from .hidden_document import create_document
from .layer import SRGB

_RESOLUTION = 200.0  # pixels an inch


def open_new_document(title: str, pictures: Mapping[str, QtGui.QImage], own: str) -> Canvas | None:
    """It has a locked layer for each picture, by name, and on top the artist's `own`."""
    size = next(iter(pictures.values())).size()
    document = create_document(size.width(), size.height(), title, SRGB, _RESOLUTION)
    for name, picture in pictures.items():
        node = document.createNode(name, "paintlayer")
        pixels = QtCore.QByteArray(image_bytes(picture))
        node.setPixelData(pixels, 0, 0, size.width(), size.height())
        node.setLocked(True)
        document.rootNode().addChildNode(node, None)
    document.rootNode().addChildNode(document.createNode(own, "paintlayer"), None)
    document.refreshProjection()
    Krita.instance().activeWindow().addView(document)
    document.setModified(False)
    # Krita turns to the top layer by itself. In 5.2, it is too soon to ask for that.
    return Canvas.active()
