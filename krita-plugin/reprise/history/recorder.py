"""Follows the artist from view to view and layer to layer, and keeps each layer's engine true."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..host.document.canvas import BRUSH_TOOL, VECTOR_TOOLS, Canvas, is_wrapping
from ..host.document.document import Document, open_documents
from ..host.document.layer import Layer
from ..host.document.layer_tree import has_vector_layer
from ..host.document.line_art import isolation, without_greys
from ..host.document.undo_stack import UndoStack, is_cumulative
from ..host.paint.brush import Brush
from ..host.paint.presets import Preset
from ..host.pen.pen_watcher import Drag, PenWatcher
from ..native import Library, Options, Stroke
from ..pen.state import PenState
from ..qt import QtCore, QtWidgets, is_alive
from ..qt.event_loop import Timer, run_signals
from ..settings import SettingsStore
from ..worker import Worker
from .document_record import DocumentRecord
from .drag_reader import DragReader
from .layer_record import LayerRecord, tiles_under
from .layer_sync import sync_layer
from .persistence import SavedHistory
from .saved_works import SavedWorks
from .steps import OtherStep
from .undo_tracker import Step

_SLICE = 0.002  # seconds
_POLL_MS = 150  # Krita has no signal for a change of layer, tool or preset
# Seconds to wait for the undo step of a stroke that Krita is known to have begun, and of one that
# it may have.
_SURE, _UNSURE = 60.0, 0.5
# Krita starts to render a changed vector layer only after a pause, and seems idle until then.
_VECTOR_PAUSE = 0.25  # seconds


class Recorder(QtCore.QObject):
    # The artist moved to another canvas or layer.
    moved = QtCore.pyqtSignal()
    # Strokes came or went on the current layer.
    drew = QtCore.pyqtSignal()
    # The artist has lifted the pen from a stroke.
    stroked = QtCore.pyqtSignal(Stroke)
    # The current layer's engine has caught up with some other change.
    synced = QtCore.pyqtSignal()
    # It has looked at Krita, as it does several times a second, and the brush is the artist's.
    looked = QtCore.pyqtSignal()
    # The artist took another of Krita's tools.
    changed_tool = QtCore.pyqtSignal()
    failed = QtCore.pyqtSignal(str)

    def __init__(
        self, library: Library, worker: Worker, pen: PenState, settings: SettingsStore
    ) -> None:
        super().__init__()
        self._library, self._worker, self._pen, self._settings = library, worker, pen, settings
        self._clients: set[object] = set()
        self._documents: list[tuple[Document, DocumentRecord]] = []
        self._presets: list[Preset] = []
        self._stack_revision = self._layer_revision = -1
        self._rendered_by = 0.0
        self._has_line_art = True
        # As of the last look. Asking Krita may run its event loop, which a press cannot wait for.
        self._seen_layer: Layer | None = None

        # Of the layer whose greys give the tone. They are no outlines.
        self.greys_key = ""
        # The id of Krita's tool, as of the last look.
        self.tool = ""
        self.canvas: Canvas | None = None
        self.stack: UndoStack | None = None
        self.document: DocumentRecord | None = None
        self.record: LayerRecord | None = None
        self.drags = DragReader()
        self.watcher = PenWatcher(self, is_muted=lambda: pen.is_busy)
        self.watcher.has_tool = lambda: pen.tool is not None
        self.watcher.pressed.connect(self._begin_drag)
        self.watcher.dragged.connect(self.drags.pass_by)
        self.watcher.lifted.connect(self._take_drag)

        self._soon = Timer(self, 0, self.update)
        self._poll = Timer(self, _POLL_MS, self.update)
        application: Any = QtWidgets.QApplication.instance()
        application.focusChanged.connect(self._refocus)
        settings.watch("remembers", self._renew_saved_histories)
        settings.watch("outline_layers", self._read_anew)

    def set_needed(self, client: object, is_needed: bool) -> None:
        """It records while any client needs it. Otherwise it only follows undo in its records."""
        (self._clients.add if is_needed else self._clients.discard)(client)
        self.update()

    def is_needed_by(self, client: object) -> bool:
        return client in self._clients

    @contextmanager
    def needed(self) -> Iterator[None]:
        client = object()
        self.set_needed(client, True)
        try:
            yield
        finally:
            self.set_needed(client, False)

    def set_has_line_art(self, has_line_art: bool) -> None:
        """Whether the lines on show are outlines. Those of a photo are not."""
        if has_line_art != self._has_line_art:
            self._read_anew()
        self._has_line_art = has_line_art

    def set_greys(self, key: str) -> None:
        if key != self.greys_key:
            self.greys_key = key
            self._read_anew()

    def is_on_greys(self) -> bool:
        layer = self.layer() if self.greys_key else None
        return layer is not None and layer.key == self.greys_key

    def refine_line_art(self, x: float, y: float) -> None:
        """Gives the engine the line art around a place at full size, if it has less."""
        record = self.record
        if record and record.read_detail and (detail := record.read_detail(x, y)):
            self._worker.do(record.engine.refine_line_art, detail)

    def layer(self) -> Layer | None:
        """The current layer, if it is of a kind that has strokes."""
        layer = self.canvas.layer() if self.canvas and self.canvas.is_open() else None
        return layer if layer and (layer.is_paint or layer.is_vector) else None

    def record_of(self, layer: Layer | None) -> LayerRecord | None:
        return self.document.layer(layer.place()) if self.document and layer else None

    def options(self) -> Options | None:
        """For a request to the current layer's engine."""
        if self.canvas is None:
            return None
        eagerness = max(-1, min(self._settings.current.eagerness / 100, 1))
        return Options(*self.canvas.document.size(), eagerness=eagerness)

    def previous_preset(self) -> Preset | None:
        return self._presets[0] if len(self._presets) > 1 else None

    def is_settled(self) -> bool:
        """Whether the current layer's engine knows of all that has happened."""
        waiting = self.document is not None and self.document.undo_tracker.is_expecting()
        turning = self.canvas is not None and self.canvas.is_turning
        return not (waiting or turning or self.watcher.is_down or self._is_syncing())

    def _is_syncing(self) -> bool:
        return bool(self._clients) and self.record is not None and self.record.is_stale

    def expect(self, step: Step, patience: float = _SURE) -> None:
        if self.document is not None:
            self.document.undo_tracker.expect(step, patience)

    def update_soon(self) -> None:
        self._soon.start()

    def update(self) -> None:
        """Looks at Krita, and catches up with whatever has changed."""
        if self._clients or self._documents:
            self._poll.start()
        # A turn to an added layer and back is not the artist's.
        if self._pen.is_busy or (self.canvas and self.canvas.is_turning):
            return
        before = (self.canvas, self.record)
        self._find_place()
        if before[1] is not None and before[1] is not self.record:
            before[1].leave()
        self._follow_stack()
        revision = self.record.revision if self.record else -1
        drew, self._layer_revision = revision != self._layer_revision, revision
        if before != (self.canvas, self.record):
            self.moved.emit()
            if before[0] is not self.canvas and self.document:
                self.failed.emit(self.document.complaint())
        elif drew:
            self.drew.emit()
        if self.canvas and self.tool != (tool := self.canvas.tool()):
            self.tool = tool
            self.changed_tool.emit()
        self._sync_some()
        self.looked.emit()

    def flush(self) -> None:
        """Puts all strokes into the document now, since it is about to be saved."""
        if (
            self.canvas
            and self.canvas.is_open()
            and not (self._pen.is_busy or self.watcher.is_down)
        ):
            if self.document and self.document.undo_tracker.is_expecting():
                self.canvas.document.wait_until_idle()
                run_signals()
            self.update()
            if self.document:
                self.document.saved.renew_now()
                self.document.works.renew_now()

    def _read_anew(self) -> None:
        if self.record is not None:
            self.record.outdate()
            self.update_soon()

    def _renew_saved_histories(self) -> None:
        """Puts the history into the open documents, or takes it out of them."""
        for _, record in self._documents:
            record.keep_in_file(self._settings.current.remembers)
            record.works.renew_soon()
            record.saved.renew_soon(is_everything=True)

    def _refocus(self, _: QtWidgets.QWidget, focused: QtWidgets.QWidget) -> None:
        # At once: the press that brought the focus is about to be delivered.
        if self.canvas and focused is self.canvas.widget:
            self.watcher.watch(focused)
        self.update_soon()

    def _find_place(self) -> None:
        still_open = open_documents() if self._documents else []
        self._documents = [entry for entry in self._documents if entry[0] in still_open]
        canvas = Canvas.active(self.canvas) if self._clients or self._documents else None
        if canvas is not self.canvas:
            self._move_to(canvas)
        self.watcher.watch(canvas.widget if canvas else None)
        layer = self._seen_layer = self.layer()
        self.record = self.record_of(layer)
        if layer and self.record and self.record.size_and_selection != layer.size_and_selection():
            self.record.size_and_selection = layer.size_and_selection()
            self.record.outdate()
        if self.record and self.record.wraps != is_wrapping():
            self.record.wraps = is_wrapping()
            self._worker.do(self.record.engine.set_wrapping, self.record.wraps)
            self.record.outdate()
        if self.record and self.record.isolation != isolation():
            self.record.isolation = isolation()
            self.record.outdate()
        preset = Brush(canvas).preset() if canvas else None
        if preset and not (self._presets and self._presets[-1].name() == preset.name()):
            self._presets = [*self._presets[-1:], preset]

    def _move_to(self, canvas: Canvas | None) -> None:
        if self.stack is not None and is_alive(self.stack):
            self.stack.changed.disconnect(self.update_soon)
        self.canvas, self.document, self._stack_revision = canvas, None, -1
        self.stack = UndoStack.of(canvas.window) if canvas else None
        if canvas is None or self.stack is None:
            return
        self.stack.changed.connect(self.update_soon)
        known = (record for document, record in self._documents if document == canvas.document)
        self.document = next(known, None)
        if self.document is None:
            saved = SavedHistory(canvas.document, self._worker, self.is_settled)
            works = SavedWorks(canvas.document, self.is_settled)
            saved.failed.connect(self.failed)
            self.document = DocumentRecord(
                self._library, self._worker, saved, works, self.stack.read()
            )
            self.document.keep_in_file(self._settings.current.remembers)
            self._documents.append((canvas.document, self.document))

    def _follow_stack(self) -> None:
        if self.document and self.stack and self.stack.revision != self._stack_revision:
            self._stack_revision = self.stack.revision
            is_ours = self.document.undo_tracker.is_expecting()
            self.document.undo_tracker.follow(*self.stack.read(), is_cumulative())
            self.document.saved.renew_soon()
            # Another step than ours, such as an undo, may be on any layer.
            layer = self.layer()
            if layer and (layer.is_vector if is_ours else has_vector_layer(layer.document)):
                self._rendered_by = time.perf_counter() + _VECTOR_PAUSE

    def _sync_some(self) -> None:
        """Works for a moment only, and not while Krita is, so that the pen can always cut in."""
        record, layer = self.record, self.layer()
        if not (record and layer and self.document and self._is_syncing()):
            return
        is_due = (
            time.perf_counter() > self._rendered_by
            and not self.document.undo_tracker.is_expecting()
        )
        if self.watcher.is_down or not is_due or not layer.document.is_idle():
            return
        outline_keys = self._settings.current.outline_layers.split()
        if self._has_line_art and not record.sync:
            outline_keys = without_greys(layer.document, outline_keys, self.greys_key)
        record.sync = record.sync or sync_layer(record, layer, self._has_line_art, outline_keys)
        deadline = time.perf_counter() + _SLICE
        for _ in record.sync:
            if time.perf_counter() > deadline:
                self.update_soon()
                return
        record.is_stale, record.sync = False, None
        self.synced.emit()

    def _begin_drag(self) -> None:
        if self._clients and self.canvas:
            self.drags.begin(self.canvas, self._seen_layer)

    def _take_drag(self, drag: Drag) -> None:
        """Claims the undo step that a drag is about to make. No step, no stroke."""
        canvas, layer = self.canvas, self.layer()
        if not (canvas and self.document):
            return
        tool, brush = canvas.tool(), Brush(canvas)
        if layer and layer.is_vector and tool in VECTOR_TOOLS and len(drag.readings) > 1:
            patience = _UNSURE
        elif tool == BRUSH_TOOL and not canvas.document.is_idle():
            patience = _SURE
        else:
            return
        if layer is None:
            # On a mask. The tracker must still hear of it: its step has the name of ours.
            self.expect(OtherStep([]))
            return
        record = self.document.layer(layer.place())
        path = self.drags.pen_path(drag, canvas)
        if self._clients and not (layer.is_paint and brush.is_eraser()):
            self.expect(self.drags.step(drag, path, canvas, record), patience)
            self.stroked.emit(path)
        else:
            self.expect(
                OtherStep([record], None if record.wraps else tiles_under([path])), patience
            )
