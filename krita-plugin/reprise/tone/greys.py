"""Keeps the engine's greys true to the layer that the artist has chosen."""

import time
from collections.abc import Iterator

from ..host.document.document import Document
from ..host.document.layer import Layer
from ..host.document.layer_picture import read_layer
from ..host.document.layer_tree import find_layer
from ..language import tr
from ..native import EngineError, Greys
from ..qt import QtCore, QtGui
from ..qt.event_loop import Timer
from ..qt.images import from_qt
from ..shared.services import Services

_SLICE = 0.002  # seconds
_GONE = tr("The layer with your greys is gone. Choose another on the Tone page.")


class GreysLayer(QtCore.QObject):
    changed = QtCore.pyqtSignal()

    def __init__(self, services: Services) -> None:
        super().__init__()
        self._services, self._recorder = services, services.recorder
        self._document: Document | None = None
        self._reading: Iterator[object] | None = None
        # What the layer looked like, and how the document stood when that was read.
        self._image: QtGui.QImage | None = None
        self._analysed: QtGui.QImage | None = None
        self._stamp: object = None
        self._next_step = Timer(self, 0, self._read_some)
        # While a layer is chosen that gives none, they are white.
        self.greys: Greys | None = None
        self._white = Greys(services.library)
        # Why the layer gives none, in words for the artist.
        self.fault = ""

    def is_reading(self) -> bool:
        return self._reading is not None or self._analysed is not self._image

    def choose(self, layer: Layer | None) -> None:
        self._document = layer.document if layer else None
        self._reading = self._image = self._analysed = self._stamp = None
        self._recorder.set_greys(layer.key if layer else "")
        self._take(self._white if layer else None)

    def follow(self) -> None:
        """Reads the layer again if anything may have changed it."""
        recorder, canvas = self._recorder, self._recorder.canvas
        if not (self._document and canvas and canvas.is_open() and recorder.stack):
            return
        layer = find_layer(canvas.document, recorder.greys_key)
        if canvas.document != self._document:
            self.choose(None)
        elif layer is None:
            # It stays chosen, since undo may bring it back.
            self._reading = self._image = self._analysed = self._stamp = None
            if self.fault != _GONE:
                self._take(self._white, _GONE)
        elif recorder.is_settled() and layer.document.is_idle():
            stamp = (recorder.stack.revision, layer.place(), layer.bounds())
            if stamp != self._stamp:
                self._stamp, self._reading = stamp, self._read(layer)
                self._next_step.start()

    def _read_some(self) -> None:
        canvas, deadline = self._recorder.canvas, time.perf_counter() + _SLICE
        is_here = canvas and canvas.is_open() and canvas.document == self._document
        if self._recorder.watcher.is_down or self._services.pen.is_busy or not is_here:
            self._reading = self._stamp = None
        for _ in self._reading or ():
            if time.perf_counter() > deadline:
                self._next_step.start()
                return
        self._reading = None

    def _read(self, layer: Layer) -> Iterator[object]:
        image = yield from read_layer(layer, False, 1)
        if self._image is not None and image == self._image:
            return
        self._image, size, name = image, layer.document.size(), layer.name()
        library = self._services.library

        def analyse() -> tuple[Greys, str]:
            try:
                return Greys(library, from_qt(library, image), *size), ""
            except EngineError as error:
                return self._white, tr("In the layer “{name}”, {cause}.", name=name, cause=error)

        def receive(result: tuple[Greys, str]) -> None:
            if self._image is image:
                self._analysed = image
                self._take(*result)

        self._services.engine_worker.fetch(analyse, receive)

    def _take(self, greys: Greys | None, fault: str = "") -> None:
        self.greys, self.fault = greys, fault
        self.changed.emit()
