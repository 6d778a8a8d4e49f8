"""Reads a picture's file: with the library, or else with one of Krita's own importers."""

import re
from collections.abc import Callable
from pathlib import Path

from krita import Krita

from ...files.names import legible
from ...files.storage import read_bytes
from ...native import Library, Picture, Task
from ...qt import QtGui
from ...qt.images import from_qt
from .tile_pool import hold_tiles

# How PNG, JPEG, TIFF, WebP, GIF, BMP and zip files begin. The library tells if one of those is cut
# off, where Krita would make up the rest.
_OURS = re.compile(rb"\x89PNG|\xff\xd8|II[*+]\0(?!\x10\0\0\0CR)|MM\0[*+]|RIFF|GIF8|BM|PK")


def picture_reader(library: Library, path: Path, task: Task) -> Callable[[], Picture]:
    """Call this on the GUI thread, and its result on any."""
    with path.open("rb") as file:
        is_ours = _OURS.match(file.read(16))
    image = None if is_ours else _imported(path)
    if image is not None:
        return lambda: from_qt(library, image)
    return lambda: Picture(library, read_bytes(path), task)


def _imported(path: Path) -> QtGui.QImage | None:
    """In batch mode, Krita asks nothing and shows no error."""
    krita = Krita.instance()
    was_batch = krita.batchmode()
    krita.setBatchmode(True)
    try:
        document = krita.openDocument(legible(str(path)))
    finally:
        krita.setBatchmode(was_batch)
    if document is None:
        return None
    try:
        document.waitForDone()
        image = QtGui.QImage(document.projection(0, 0, document.width(), document.height()))
    finally:
        hold_tiles(document)
        document.close()
    return None if image.isNull() else image
