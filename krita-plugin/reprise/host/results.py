"""Which pencil layer was drawn from which source. The document keeps this, in an annotation."""

import json
import zlib
from typing import Any

from krita import Document, Node

from ..qt import QtCore
from .layer import Layer, box
from .photo import find_layer

KEY = "reprise-pencil"
VERSION = 1
_REMEMBERED = 32  # drawings on each layer, since undo brings earlier ones back


class Results:
    def __init__(self, document: Document) -> None:
        self._document = document
        # By the result's key: its source's key, which shapes, and checksums of what we drew.
        self._layers: dict[str, Any] = {}
        self._is_foreign = False
        if KEY in document.annotationTypes():
            try:
                stored = json.loads(bytes(document.annotation(KEY)))
                self._is_foreign = stored["version"] != VERSION
                for key, (source, shapes, checksums) in stored["layers"].items():
                    self._layers[key] = (str(source), str(shapes), list(checksums))
            except (ValueError, LookupError, TypeError, AttributeError):
                self._is_foreign = True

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
        """A damaged or newer annotation is left as it is, and results are then always new."""
        if self._is_foreign:
            return
        earlier = self._layers.get(result.key, ("", "", []))[2][-_REMEMBERED:]
        self._layers[result.key] = (source.key, shapes, [*earlier, _checksum(result.node)])
        stored = json.dumps({"version": VERSION, "layers": self._layers}).encode()
        self._document.setAnnotation(KEY, "Reprise's pencil layers", QtCore.QByteArray(stored))


def _checksum(node: Node) -> int:
    """Of what shows. Saving and loading may change the colour of clear pixels, but no alpha."""
    area = node.bounds()
    if area.isEmpty():
        return 0
    return zlib.crc32(bytes(node.pixelData(*box(area))), zlib.crc32(repr(box(area)).encode()))
