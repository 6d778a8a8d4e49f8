"""Keeps each document's stroke history in an annotation, so that it is saved with the file.

Krita has no signal before it saves, so the annotation is renewed in each pause of the drawing, and
when the artist reaches for Save.
"""

import base64
import concurrent.futures
import contextlib
import time
from collections.abc import Callable
from functools import partial

from ..host.document.annotation import DAMAGED, NEWER, Annotation
from ..host.document.document import Document, open_documents
from ..host.document.layer_tree import picture_layers
from ..language import tr
from ..native import EngineError, NewerFormat
from ..qt import QtCore
from ..qt.event_loop import Timer, call_soon, run_signals
from ..worker import Worker
from .layer_record import TILE, LayerRecord

KEY = "reprise-history"
VERSION = 1
_PAUSE_MS = 20
_PATIENCE = 10  # seconds that a save waits for the engine's thread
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
        # The records that the engine's thread is encoding.
        self._encoding: dict[str, LayerRecord] | None = None
        self._pause = Timer(self, _PAUSE_MS, self._encode)
        self.is_wanted = True

    def complaint(self) -> str:
        if not self._annotation.fault:
            return ""
        return tr(
            "This file's stroke history is left as it is, because {cause}.",
            cause=self._annotation.fault,
        )

    def is_current(self) -> bool:
        return not (self._pause.is_active() or self._encoding is not None)

    def restore(self, place: str, record: LayerRecord) -> None:
        """Gives a new record the strokes that were stored for its place."""
        self._records[place] = record
        if place in self._stored:
            # The picture may have been edited without the plugin.
            columns, rows = (range(side // TILE + 1) for side in self._document.size())
            record.inked_tiles = {(column, row) for column in columns for row in rows}
            record.unchecked_tiles = set(record.inked_tiles)
            self._worker.do(self._restore, record, self._stored[place])

    def renew_soon(self, is_everything: bool = False) -> None:
        for record in self._records.values() if is_everything else ():
            record.is_unsaved = True
        self._pause.start()

    def renew_now(self) -> None:
        if records := {**(self._encoding or {}), **self._take_unsaved()}:
            self._encoding = records
            with contextlib.suppress(concurrent.futures.TimeoutError):
                self._worker.promise(partial(self._encode_all, records)).result(_PATIENCE)
                run_signals()

    def _restore(self, record: LayerRecord, stored: str) -> None:
        try:
            record.engine.restore(base64.b64decode(stored))
            record.is_finished = record.engine.ends_with_accepted() and not record.revision
        except (EngineError, ValueError, TypeError) as error:
            self._annotation.fault = NEWER if isinstance(error, NewerFormat) else DAMAGED
            call_soon(partial(self.failed.emit, self.complaint()))

    def _take_unsaved(self) -> dict[str, LayerRecord]:
        unsaved = {place: record for place, record in self._records.items() if record.is_unsaved}
        for record in unsaved.values():
            record.is_unsaved = False
        return unsaved

    def _encode(self) -> None:
        if self._encoding is not None or not self._is_quiet():
            self._pause.start()
        elif unsaved := self._take_unsaved():
            self._encoding = unsaved
            self._worker.do(self._encode_all, unsaved)

    def _encode_all(self, records: dict[str, LayerRecord]) -> None:
        began, wanted = time.perf_counter(), records if self.is_wanted else {}
        files = {
            place: base64.b64encode(each.engine.encode()).decode() for place, each in wanted.items()
        }
        call_soon(partial(self._write, files, time.perf_counter() - began))

    def _write(self, files: dict[str, str], seconds: float) -> None:
        self._encoding = None
        self._pause.interval = max(_PAUSE_MS, round(1000 * _PAUSE_RATIO * seconds))
        if self._document not in open_documents():
            return
        # A layer that is gone or has moved may come back by undo, but not in a saved file.
        layers = picture_layers(self._document) if self.is_wanted else ()
        placements = tuple(layer.placement() for layer in layers)
        self._stored.update(files)
        self._annotation.write(
            {place: file for place, file in self._stored.items() if place.startswith(placements)}
        )
