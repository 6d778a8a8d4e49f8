"""Keeps each document's photo loaded and up to date, and shows it."""

import enum
from collections.abc import Iterator
from pathlib import Path

from ..edition import HAS_MODEL
from ..files.storage import cause_of
from ..host.document.document import Document, active_document, open_documents
from ..host.document.layer_picture import fingerprint
from ..host.document.layer_tree import find_layer, set_layer_visible
from ..language import tr
from ..native import EngineError, Reference
from ..qt import QtCore, QtGui
from ..qt.event_loop import Timer
from ..shared.services import Services
from ..ui.underlay import Underlay
from .analyser import Analyser
from .loading import READING_SHARE, Photo, load

# Between looks at a Krita that is too busy to be read, at a pen that is down, and at the analysis.
_BUSY_MS, _DRAWING_MS, _ANALYSING_MS = 100, 30, 20
_TRACING_OPACITY = 0.35  # of a photo from a file, over the drawing


class View(enum.Enum):
    CANVAS = enum.auto()
    PHOTO = enum.auto()
    DRAWING = enum.auto()


def _analyser(services: Services) -> Analyser:
    if not HAS_MODEL:
        return Analyser(services)
    from .model.analyser import ModelAnalyser

    return ModelAnalyser(services)


class PhotoController(QtCore.QObject):
    # There is another photo, or none, or this one has changed.
    replaced = QtCore.pyqtSignal()

    def __init__(self, services: Services) -> None:
        super().__init__()
        self._services = services
        self._photos: list[Photo] = []
        self._loading: Iterator[float] | None = None
        self._hidden: tuple[Document, str] | None = None
        self._view = View.CANVAS
        self._next_step = Timer(self, 0, self._load_some)
        self._next_look = Timer(self, _BUSY_MS, self.follow)

        self.current: Photo | None = None
        # The share of the photo that is read and analysed, while that goes on.
        self.progress: float | None = None
        self.analyser = _analyser(services)
        self.analyser.replaced.connect(self._reload_all)
        services.restarted.connect(self.follow)
        services.recorder.synced.connect(self.follow)

    def image(self) -> QtGui.QImage | None:
        return self.current.image if self.current else None

    def analysis(self) -> Reference | None:
        return self.current.analysis if self.current else None

    def choose(self, source: Path | str | None, labels: str | None) -> None:
        """Sets the active document's photo."""
        document = active_document()
        self._photos = [photo for photo in self._photos if photo is not self.current]
        if document is not None and source is not None:
            self._photos.append(Photo(document, source, labels))
        self.follow()

    def follow(self) -> None:
        """Catches up with a change of document, or in the photo's layers."""
        still_open, active = open_documents(), active_document()
        self._photos = [photo for photo in self._photos if photo.document in still_open]
        photo = next((each for each in self._photos if active and each.document == active), None)
        if photo is not self.current:
            self._turn_to(photo)
        if photo is not None and photo.document.is_idle():
            self._reload_if_changed(photo)
        elif photo is not None:
            if photo.fingerprint is None:
                self.progress = 0.0
            self._next_look.start()

    def is_working(self) -> bool:
        return self.progress is not None or self.analyser.is_coming()

    def cancel(self) -> None:
        """Stops what the analyser waits for, or else lets go of the photo that is being studied."""
        if self.analyser.is_coming():
            self.analyser.cancel()
        elif self.progress is not None:
            self.choose(None, None)

    def next_view(self) -> None:
        self._show(View(self._view.value % len(View) + 1))

    def cover(self) -> QtGui.QImage | None:
        """What to show in place of the drawing."""
        return self.image() if self._view == View.PHOTO else None

    def underlay(self) -> Underlay:
        """What to show beneath the ghosts."""
        if self._view != View.CANVAS:
            return Underlay()
        ghosts, is_file = self._services.ghosts, self.current and not self.current.layer_key()
        fill = ghosts.fill if ghosts.are_shown() else None
        return Underlay(fill, self.image() if is_file else None, _TRACING_OPACITY)

    def status(self) -> str:
        if self.progress is not None:
            return tr("Studying the photo… {share:.0%}", share=self.progress)
        return tr("Showing the photo alone") if self._view == View.PHOTO else self.analyser.status()

    def advice(self) -> str:
        """What to do to get a fill."""
        if self.current is None:
            return ""
        if not self._services.settings.current.enabled:
            return tr("Draw a few strokes, then press Spread")
        recorder = self._services.recorder
        is_ready = recorder.stack and (layer := recorder.layer()) and layer.is_paint
        return tr("Draw a dozen marks on a part of the photo") if is_ready else ""

    def _turn_to(self, photo: Photo | None) -> None:
        self._stop_loading()
        self._show(View.CANVAS)
        self.current = photo
        recorder = self._services.recorder
        recorder.set_has_line_art(not (photo and photo.layer_key()))
        self.replaced.emit()
        # A batch fill over a photo needs strokes too, with autocomplete off.
        recorder.set_needed(self, photo is not None)

    def _show(self, view: View) -> None:
        """For the drawing alone, a photo that is a layer is hidden until the next view."""
        if self._hidden is not None and self._hidden[0] in open_documents():
            set_layer_visible(*self._hidden, True)
        self._hidden, self._view, photo = None, view, self.current
        key = photo.layer_key() if photo and view == View.DRAWING else None
        if photo and key and set_layer_visible(photo.document, key, False):
            self._hidden = (photo.document, key)
        self._services.changed.emit()

    def _give_up(self, notice: str) -> None:
        self.choose(None, None)
        self._services.notices.tell(notice)

    def _reload_all(self) -> None:
        for photo in self._photos:
            photo.fingerprint = None
        self.follow()
        self._services.changed.emit()

    def _reload_if_changed(self, photo: Photo) -> None:
        keys = filter(None, (photo.layer_key(), photo.labels))
        layers = [find_layer(photo.document, key) for key in keys]
        if any(layer is None for layer in layers):
            self._give_up(tr("The photo's layer is gone. Choose another."))
            return
        now = (photo.document.size(), *map(fingerprint, filter(None, layers)))
        if now != photo.fingerprint:
            self._stop_loading()
            photo.fingerprint, photo.analysis = now, None
            services = self._services
            self._loading = load(photo, services.library, services.engine_worker, self.analyser)
            self.progress = 0.0
            self._next_step.start()
            self.replaced.emit()

    def _stop_loading(self) -> None:
        if self._loading is not None and self.current is not None:
            self.current.fingerprint = None
        self._loading = self.progress = None
        self._next_step.stop()

    def _load_some(self) -> None:
        if self._loading is None:
            return
        if self._services.recorder.watcher.is_down:
            self._next_step.start(_DRAWING_MS)
            return
        try:
            self.progress = next(self._loading, None)
        except (EngineError, OSError) as error:
            source = self.current and self.current.source
            name = source.name if isinstance(source, Path) else tr("The photo")
            self._give_up(f"{name}: {cause_of(error)}")
            return
        if self.progress is None:
            self._loading = None
            self._services.ghosts.outdated.emit()
            if self.current and self.current.notice:
                self._services.notices.tell(self.current.notice)
        else:
            self._next_step.start(0 if self.progress < READING_SHARE else _ANALYSING_MS)
        self._services.changed.emit()
