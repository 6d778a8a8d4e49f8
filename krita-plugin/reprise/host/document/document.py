"""The open documents, and the layers in them that have pixels."""

from collections.abc import Iterator

from krita import Document, Krita, Node

from ..ownership import children, owned

__all__ = ["Document", "Node"]

_PICTURES = ("paintlayer", "grouplayer", "filelayer", "vectorlayer", "clonelayer", "filllayer")

_GLANCE = 12  # pixels


def active_document() -> Document | None:
    return Krita.instance().activeDocument()


def open_documents() -> list[Document]:
    return owned(Krita.instance().documents())


def size_of(document: Document) -> tuple[int, int]:
    return document.width(), document.height()


def is_idle(document: Document) -> bool:
    """Whether Krita has no stroke open and no work queued on this image."""
    if not document.tryBarrierLock():
        return False
    document.unlock()
    return True


def key_of(node: Node) -> str:
    """Names a layer for good, also in a saved file."""
    return str(node.uniqueId().toString())


def is_picture(node: Node) -> bool:
    return node.type() in _PICTURES


def picture_layers(parent: Node) -> Iterator[Node]:
    """The layers that have pixels of their own, from the top as the Layers docker lists them."""
    for node in reversed(children(parent)):
        if is_picture(node):
            yield node
            yield from picture_layers(node)


def has_vector_layer(document: Document) -> bool:
    return any(node.type() == "vectorlayer" for node in picture_layers(document.rootNode()))


def find_layer(document: Document, key: str) -> Node | None:
    layers = picture_layers(document.rootNode())
    return next((node for node in layers if key_of(node) == key), None)


def set_layer_visible(document: Document, key: str, is_visible: bool) -> bool:
    """Returns whether that changed anything."""
    node = find_layer(document, key)
    if node is None or node.visible() == is_visible:
        return False
    node.setVisible(is_visible)
    document.refreshProjection()
    return True


def is_dark(document: Document) -> bool:
    """Whether most of the image is."""
    small, side = document.thumbnail(_GLANCE, _GLANCE), range(_GLANCE)
    colors = [small.pixelColor(x, y) for x in side for y in side if small.valid(x, y)]
    return 2 * sum(each.alphaF() > 0.5 > each.lightnessF() for each in colors) > len(colors)
