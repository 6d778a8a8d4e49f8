"""Keeps each document's stroke history in an annotation, so that it is saved with the file.

Krita has no signal before it saves, so the annotation is renewed in each pause of the drawing.
"""

import base64
import time
from collections.abc import Callable
from functools import partial

from ..host.annotation import Annotation
from ..host.document import Document, open_documents, picture_layers, size_of
from ..host.layer import Layer
from ..native import EngineError, NewerFormat
from ..qt import QtCore
from ..qt.event_loop import Timer, call_soon
from ..worker import Worker
from .layer_record import TILE, LayerRecord

KEY = "reprise-history"
VERSION = 1
_PAUSE_MS = 250
_PAUSE_RATIO = 20  # a pause is at least this many times as long as the last encoding took


class SavedHistory(QtCore.QObject):
    failed = QtCore.pyqtSignal(str)

    def __init__(self, document: Document, worker: Worker, is_quiet: Callable[[], bool]) -> None:
        super().__init__()
        self._document, self._worker, self._is_quiet = document, worker, is_quiet
        self._annotation = Annotation(document, KEY, VERSION, "Reprise's stroke history")
        # Also what the annotation has shed, since undo may bring its layer back.
        self._stored = dict(self._annotation.layers)
        self._records: dict[str, LayerRecord] = {}
        self._is_encoding = False
        self._pause = Timer(self, _PAUSE_MS, self._encode)
        self.is_wanted = True

    def complaint(self) -> str:
        if not self._annotation.fault:
            return ""
        return f"This file's stroke history {self._annotation.fault}. It is left as it is."

    def is_current(self) -> bool:
        return not (self._pause.is_active() or self._is_encoding)

    def restore(self, place: str, record: LayerRecord) -> None:
        """Gives a new record the strokes that were stored for its place."""
        self._records[place] = record
        if place in self._stored:
            # The picture may have been edited without the plugin.
            columns, rows = (range(side // TILE + 1) for side in size_of(self._document))
            record.inked_tiles = {(column, row) for column in columns for row in rows}
            record.unchecked_tiles = set(record.inked_tiles)
            self._worker.do(self._restore, record, self._stored[place])

    def renew_soon(self, is_everything: bool = False) -> None:
        for record in self._records.values() if is_everything else ():
            record.is_unsaved = True
        self._pause.start()

    def _restore(self, record: LayerRecord, stored: str) -> None:
        try:
            record.engine.restore(base64.b64decode(stored))
        except (EngineError, ValueError, TypeError) as error:
            self._annotation.fault = (
                "is from a later release" if isinstance(error, NewerFormat) else "is damaged"
            )
            call_soon(partial(self.failed.emit, self.complaint()))

    def _encode(self) -> None:
        if self._is_encoding or not self._is_quiet():
            self._pause.start()
            return
        unsaved = {place: record for place, record in self._records.items() if record.is_unsaved}
        for record in unsaved.values():
            record.is_unsaved = False
        if unsaved:
            self._is_encoding = True
            self._worker.do(partial(self._encode_all, unsaved if self.is_wanted else {}))

    def _encode_all(self, records: dict[str, LayerRecord]) -> None:
        began = time.monotonic()
        files = {
            place: base64.b64encode(each.engine.encode()).decode()
            for place, each in records.items()
        }
        call_soon(partial(self._write, files, time.monotonic() - began))

    def _write(self, files: dict[str, str], seconds: float) -> None:
        self._is_encoding = False
        self._pause.interval = max(_PAUSE_MS, round(1000 * _PAUSE_RATIO * seconds))
        if self._document not in open_documents():
            return
        # A layer that is gone or has moved may come back by undo, but not in a saved file.
        nodes = picture_layers(self._document.rootNode()) if self.is_wanted else ()
        placements = tuple(Layer(self._document, node).placement() for node in nodes)
        self._stored.update(files)
        self._annotation.write(
            {place: file for place, file in self._stored.items() if place.startswith(placements)}
        )
