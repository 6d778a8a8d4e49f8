"""Reads a photo and has it analysed, in steps so short that the pen never waits."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ..host.document.document import Document
from ..host.document.importer import picture_reader
from ..host.document.layer_picture import read_layer
from ..host.document.layer_tree import find_layer
from ..native import Library, Reference, Task
from ..qt import QtGui
from ..qt.images import from_qt, with_preview
from ..worker import Worker
from .analyser import Analyser

READING_SHARE = 0.4  # of the progress bar; the rest is the analysis


@dataclass(eq=False)
class Photo:
    document: Document
    # A file, or the key of a layer.
    source: Path | str
    # The key of a layer with a flat colour for each thing in the photo.
    labels: str | None = None
    # What the two looked like when the loading began, and what came of it.
    fingerprint: object = None
    analysis: Reference | None = None
    image: QtGui.QImage | None = None
    # What the artist should know of that.
    notice: str = ""

    def layer_key(self) -> str | None:
        return self.source if isinstance(self.source, str) else None


def load(photo: Photo, library: Library, worker: Worker, analyser: Analyser) -> Iterator[float]:
    """Yields the share that is done. Layers are read here, and the rest is left to the worker."""
    document, images = photo.document, []
    for key, is_flat in ((photo.layer_key(), False), (photo.labels, True)):
        layer = find_layer(document, key) if key else None
        images.append((yield from read_layer(layer, is_flat, READING_SHARE)) if layer else None)
    task, size = Task(library), document.size()
    read = picture_reader(library, photo.source, task) if isinstance(photo.source, Path) else None

    def analyse() -> tuple[QtGui.QImage | None, tuple[Reference, str]]:
        picture, labels = (None if image is None else from_qt(library, image) for image in images)
        shown = images[0]
        if read is not None:
            picture, shown = with_preview(read())
        return shown, analyser.analyse(picture, labels, size, task)

    outcome = worker.promise(analyse)
    try:
        while not outcome.done():
            yield READING_SHARE + (1 - READING_SHARE) * task.progress()
    finally:
        task.cancel()
    photo.image, (photo.analysis, photo.notice) = outcome.result()
