"""Shows how the image would look after a change to one layer. The document is not touched."""

from collections.abc import Callable

from ...qt import QRect, QtGui
from .clone import clone_of
from .document import Document
from .layer import Layer, box
from .layer_tree import find_layer


def image_after(change: Callable[[Layer], None], layer: Layer, area: QRect) -> QtGui.QImage | None:
    """The `change` gets the layer's twin in a clone, which has no history to corrupt."""
    with clone_of(layer.document) as copy:
        if copy is None:
            return None
        if (twin := find_layer(Document(copy), layer.key)) is None:
            return None
        change(twin)
        # A script can refresh only the whole image.
        copy.resizeImage(*box(area))
        copy.waitForDone()
        copy.refreshProjection()
        return QtGui.QImage(copy.projection(0, 0, area.width(), area.height()))
