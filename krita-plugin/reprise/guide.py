"""The photo that guides each document's fills, and the artist's edits of the fill at hand."""

import enum
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from krita import Document, Krita

from .host.layer import is_idle
from .host.lists import open_documents
from .host.photo import find_layer, glimpse, read_layer
from .native import Edit, EditKind, EngineError, Guidance, Library, Reference, Task
from .pictures import from_qt, read_file
from .qt import QtCore, QtGui, single_shot
from .turns import in_turn
from .worker import Worker

_READING = 0.7  # of the progress bar; the rest is the analysis
_BUSY_MS = 100
_MOST_STROKES = 20_000  # about two minutes of painting


class View(enum.Enum):
    CANVAS = enum.auto()
    REFERENCE = enum.auto()
    DRAWING = enum.auto()


@dataclass(eq=False)
class Photo:
    document: Document
    # A file, or the key of a layer.
    source: Path | str
    labels: str | None = None
    # What the two looked like when the reading began, and what came of it.
    seen: object = None
    reference: Reference | None = None
    image: QtGui.QImage | None = None


class Guide(QtCore.QObject):
    # The suggestions are out of date.
    outdated = QtCore.pyqtSignal()
    # Something else that the docker shows has changed.
    changed = QtCore.pyqtSignal()
    failed = QtCore.pyqtSignal(str)

    def __init__(
        self,
        parent: QtCore.QObject,
        library: Library,
        worker: Worker,
        is_drawing: Callable[[], bool],
    ) -> None:
        super().__init__(parent)
        self._library, self._worker, self._is_drawing = library, worker, is_drawing
        self._photos: list[Photo] = []
        self._loading: Iterator[float] | None = None
        self._hidden: tuple[Document, str] | None = None
        self._timer = single_shot(self, 0, self._load_some)
        # For when Krita is too busy to be read from.
        self._later = single_shot(self, _BUSY_MS, self.follow)

        self.photo: Photo | None = None
        self.guidance = Guidance(most=_MOST_STROKES)
        self.view = View.CANVAS
        # The share of the photo that is read and analysed, while that goes on.
        self.progress: float | None = None

    def choose(self, source: Path | str | None, labels: str | None) -> None:
        """Sets the active document's photo."""
        document = Krita.instance().activeDocument()
        self._photos = [photo for photo in self._photos if photo is not self.photo]
        if document is not None and source is not None:
            self._photos.append(Photo(document, source, labels))
        self.follow()

    @in_turn
    def follow(self) -> None:
        """Catches up with a change of document, or in the photo's layers."""
        still_open, active = open_documents(), Krita.instance().activeDocument()
        self._photos = [photo for photo in self._photos if photo.document in still_open]
        photo = next((each for each in self._photos if active and each.document == active), None)
        if photo is not self.photo:
            self._stop_loading()
            self.show(View.CANVAS)
            self.photo = photo
            self.reset()
        if photo is not None and is_idle(photo.document):
            self._check(photo)
        elif photo is not None:
            if photo.seen is None:
                self.progress = 0.0
            self._later.start()

    def edit(self, edit: Edit) -> None:
        self.adjust(edits=(*self.guidance.edits, edit))

    def adjust(self, **changes: Any) -> None:
        self.guidance = self.guidance._replace(**changes)
        self.outdated.emit()

    def reset(self) -> None:
        self.guidance = Guidance(most=_MOST_STROKES)
        self.outdated.emit()

    def move_on(self) -> None:
        """Forgets what was said of one fill. Combing belongs to the photo, and stays."""
        combs = tuple(edit for edit in self.guidance.edits if edit.kind == EditKind.COMB)
        self.guidance = Guidance(edits=combs, most=_MOST_STROKES)

    def show(self, view: View) -> None:
        """For the drawing alone, a photo that is a layer is hidden until the next view."""
        if self._hidden is not None and self._hidden[0] in open_documents():
            _set_visible(*self._hidden, True)
        self._hidden, self.view, photo = None, view, self.photo
        if (
            view == View.DRAWING
            and photo
            and isinstance(photo.source, str)
            and _set_visible(photo.document, photo.source, False)
        ):
            self._hidden = (photo.document, photo.source)
        self.changed.emit()

    def next_view(self) -> None:
        self.show(View(self.view.value % len(View) + 1))

    def _check(self, photo: Photo) -> None:
        keys = [key for key in (photo.source, photo.labels) if isinstance(key, str)]
        nodes = [find_layer(photo.document, key) for key in keys]
        if any(node is None for node in nodes):
            self.choose(None, None)
            self.failed.emit("The photo's layer is gone. Choose another.")
            return
        seen = (photo.document.width(), photo.document.height(), *map(glimpse, nodes))
        if seen != photo.seen:
            self._stop_loading()
            photo.seen, photo.reference = seen, None
            self._loading, self.progress = self._load(photo), 0.0
            self._timer.start(0)
            self.reset()

    def _stop_loading(self) -> None:
        if self._loading is not None and self.photo is not None:
            self.photo.seen = None
        self._loading = self.progress = None
        self._timer.stop()

    @in_turn
    def _load_some(self) -> None:
        if self._loading is None:
            return
        if self._is_drawing():
            self._timer.start(30)
            return
        try:
            self.progress = next(self._loading, None)
        except (EngineError, OSError) as error:
            source = self.photo and self.photo.source
            self.choose(None, None)
            cause = getattr(error, "strerror", None) or error
            self.failed.emit(f"{source.name if isinstance(source, Path) else 'The photo'}: {cause}")
            return
        if self.progress is None:
            self._loading = None
            self.outdated.emit()
        else:
            self._timer.start(0 if self.progress < _READING else 20)
        self.changed.emit()

    def _load(self, photo: Photo) -> Iterator[float]:
        """Reads layers here, in short steps, and leaves the rest to the worker."""
        document, images = photo.document, []
        for key, is_flat in ((photo.source, False), (photo.labels, True)):
            node = find_layer(document, key) if isinstance(key, str) else None
            images.append(
                (yield from read_layer(document, node, is_flat, _READING)) if node else None
            )
        task, canvas = Task(self._library), (document.width(), document.height())
        analysis = self._worker.promise(partial(self._analyse, photo.source, images, canvas, task))
        try:
            while not analysis.done():
                yield _READING + (1 - _READING) * task.progress()
        finally:
            task.cancel()
        photo.reference, photo.image = analysis.result()

    def _analyse(
        self,
        source: Path | str,
        images: list[QtGui.QImage | None],
        canvas: tuple[int, int],
        task: Task,
    ) -> tuple[Reference, QtGui.QImage | None]:
        photo, labels = (
            None if image is None else from_qt(self._library, image) for image in images
        )
        photo, shown = (
            read_file(self._library, source) if isinstance(source, Path) else (photo, images[0])
        )
        return Reference(self._library, photo, labels, canvas, task), shown


def _set_visible(document: Document, key: str, is_visible: bool) -> bool:
    """Returns whether that changed anything."""
    node = find_layer(document, key)
    if node is None or node.visible() == is_visible:
        return False
    node.setVisible(is_visible)
    document.refreshProjection()
    return True
