"""Keeps Krita from emptying its pool of tiles when one of the plugin's own documents goes.

Krita does that a moment after any document has gone, if fewer than 100 tiles are in use. A tile
that another thread makes or frees just then points to freed memory, which later shows as stripes
in some layer, or as a crash. The artist's image is busy at that moment, so we keep tiles in use.
"""

from krita import Document

from ...qt import QtCore
from ...qt.event_loop import call_later

_ROW = 128 * 64  # pixels, through so many tiles
_LARGEST_PIXEL = 20  # bytes
_HOLD_MS = 10_000


def hold_tiles(document: Document) -> None:
    """Call this just before the document is closed or dropped."""
    layer = document.createNode("held", "paintlayer")
    layer.setPixelData(QtCore.QByteArray(bytes(_ROW * _LARGEST_PIXEL)), 0, 0, _ROW, 1)
    call_later(_HOLD_MS, lambda: layer)
