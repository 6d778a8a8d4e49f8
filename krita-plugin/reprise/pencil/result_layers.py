"""Which pencil layer was drawn from which source. The document keeps this, in an annotation."""

import zlib
from typing import Any

from ..host.document.annotation import Annotation
from ..host.document.document import Document, Node, find_layer
from ..host.document.layer import Layer, box

KEY = "reprise-pencil"
VERSION = 1
_REMEMBERED = 32  # drawings on each layer, since undo brings earlier ones back


class ResultLayers:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._annotation = Annotation(document, KEY, VERSION, "Reprise's pencil layers")
        # By the result's key: its source's key, which shapes, and checksums of what we drew.
        self._layers: dict[str, Any] = {}
        try:
            for key, (source, shapes, checksums) in self._annotation.layers.items():
                self._layers[key] = (str(source), str(shapes), list(checksums))
        except (ValueError, TypeError):
            self._annotation.fault = "is damaged"

    def source_of(self, layer: Layer) -> Layer:
        """The layer that this one was drawn from, or else itself."""
        entry = self._layers.get(layer.key)
        node = entry and find_layer(self._document, entry[0])
        return Layer(self._document, node) if node else layer

    def untouched(self, source: Layer, shapes: str) -> Layer | None:
        """The latest result of these shapes on which the artist has not painted."""
        for key, (*origin, checksums) in reversed(self._layers.items()):
            node = find_layer(self._document, key) if origin == [source.key, shapes] else None
            if node is not None and _checksum(node) in checksums:
                return Layer(self._document, node)
        return None

    def note(self, result: Layer, source: Layer, shapes: str) -> None:
        earlier = self._layers.get(result.key, ("", "", []))[2][-_REMEMBERED:]
        self._layers[result.key] = (source.key, shapes, [*earlier, _checksum(result.node)])
        self._annotation.write(dict(self._layers))


def _checksum(node: Node) -> int:
    area = node.bounds()
    if area.isEmpty():
        return 0
    return zlib.crc32(bytes(node.pixelData(*box(area))), zlib.crc32(repr(box(area)).encode()))
