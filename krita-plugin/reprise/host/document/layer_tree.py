"""Finds the layers of a document that have pixels."""

from collections.abc import Iterator

from ..ownership import children
from .document import Document
from .layer import Layer


def root_layer(document: Document) -> Layer:
    """The group that holds all others, and so shows the whole image."""
    return Layer(document, document._handle.rootNode())


def picture_layers(document: Document, group: str = "") -> Iterator[Layer]:
    """The layers that have pixels of their own, from the top as the Layers docker lists them.

    With the key of a `group`, only those in that.
    """
    return _pictures_in((group and find_layer(document, group)) or root_layer(document))


def _pictures_in(parent: Layer) -> Iterator[Layer]:
    for node in reversed(children(parent._node)):
        if (layer := Layer(parent.document, node)).is_picture:
            yield layer
            yield from _pictures_in(layer)


def has_vector_layer(document: Document) -> bool:
    return any(layer.is_vector for layer in picture_layers(document))


def find_layer(document: Document, key: str) -> Layer | None:
    return next((layer for layer in picture_layers(document) if layer.key == key), None)


def set_layer_visible(document: Document, key: str, is_visible: bool) -> bool:
    """Returns whether that changed anything."""
    layer = find_layer(document, key)
    if layer is None or layer.is_visible() == is_visible:
        return False
    layer._node.setVisible(is_visible)
    document._handle.refreshProjection()
    return True
