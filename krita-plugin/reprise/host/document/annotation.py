"""Versioned JSON in a document's annotations, which a .kra keeps and other Kritas ignore."""

import json
from typing import Any

from ...language import tr
from ...qt import QtCore
from .document import Document

NEWER, DAMAGED = tr("it is from a later release"), tr("it is damaged")


class Annotation:
    """Something for each of some layers. If it is damaged or newer, it is never written over."""

    def __init__(self, document: Document, key: str, version: int, description: str) -> None:
        self._handle, self._key, self._version = document._handle, key, version
        self._description = description
        self.layers: dict[str, Any] = {}
        # Why it cannot be read, if so.
        self.fault = ""
        if key in self._handle.annotationTypes():
            try:
                stored = json.loads(bytes(self._handle.annotation(key)))
                if stored["version"] > version:
                    self.fault = NEWER
                else:
                    self.layers = dict(stored["layers"])
            except (ValueError, LookupError, TypeError, RecursionError):
                self.fault = DAMAGED

    def write(self, layers: dict[str, Any]) -> None:
        """Writing marks the document as modified, so only a change is written."""
        if self.fault or layers == self.layers:
            return
        self.layers = layers
        if layers:
            stored = json.dumps({"version": self._version, "layers": layers}).encode()
            self._handle.setAnnotation(self._key, self._description, QtCore.QByteArray(stored))
        else:
            self._handle.removeAnnotation(self._key)
