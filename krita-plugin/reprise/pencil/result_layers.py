"""Which pencil layer was drawn from which source. The document keeps this, in an annotation."""

import zlib
from typing import Any

from ..host.document.annotation import DAMAGED, Annotation
from ..host.document.document import Document
from ..host.document.layer import Layer, box
from ..host.document.layer_tree import find_layer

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
            self._annotation.fault = DAMAGED

    def source_of(self, layer: Layer) -> Layer:
        """The layer that this one was drawn from, or else itself."""
        entry = self._layers.get(layer.key)
        return (entry and find_layer(self._document, entry[0])) or layer

    def untouched(self, source: Layer, shapes: str) -> Layer | None:
        """The latest result of these shapes on which the artist has not painted."""
        for key, (*origin, checksums) in reversed(self._layers.items()):
            result = find_layer(self._document, key) if origin == [source.key, shapes] else None
            if result is not None and _checksum(result) in checksums:
                return result
        return None

    def note(self, result: Layer, source: Layer, shapes: str) -> None:
        earlier = self._layers.get(result.key, ("", "", []))[2][-_REMEMBERED:]
        self._layers[result.key] = (source.key, shapes, [*earlier, _checksum(result)])
        self._annotation.write(dict(self._layers))


def _checksum(layer: Layer) -> int:
    area = layer.bounds()
    if area.isEmpty():
        return 0
    return zlib.crc32(layer.pixels(area), zlib.crc32(repr(box(area)).encode()))
