"""Follows the artist from view to view and layer to layer, and keeps each layer's engine true."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from krita import Document, Resource

from .archive import Archive
from .host.brush import Brush
from .host.canvas import BRUSH_TOOL, VECTOR_TOOLS, Canvas
from .host.layer import Layer, is_idle
from .host.lists import open_documents
from .host.pen import Gesture, PenWatcher
from .host.undo import UndoStack, is_cumulative
from .ledger import Step
from .native import Library, Stroke
from .qt import QtCore, QtWidgets, is_alive, run_timers, single_shot
from .records import Disturbed, DocumentRecord, Drawn, LayerRecord, tiles_under
from .survey import survey
from .turns import in_turn
from .worker import Worker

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
    surveyed = QtCore.pyqtSignal()
    failed = QtCore.pyqtSignal(str)

    def __init__(self, parent: QtCore.QObject, library: Library, worker: Worker) -> None:
        super().__init__(parent)
        self._library, self._worker = library, worker
        self._documents: list[tuple[Document, DocumentRecord]] = []
        self._presets: list[Resource] = []
        self._stack_revision = self._layer_revision = -1
        self._rendered_by = 0.0
        self._is_recording = False
        self._has_line_art = self._remembers = True

        self.canvas: Canvas | None = None
        self.stack: UndoStack | None = None
        self.document: DocumentRecord | None = None
        self.record: LayerRecord | None = None
        self.tilt = (0, 0)
        self.pen = PenWatcher(self)
        self.pen.lifted.connect(self._take_gesture)

        self._soon = single_shot(self, 0, self.update)
        self._poll = single_shot(self, _POLL_MS, self.update)
        application: Any = QtWidgets.QApplication.instance()
        application.focusChanged.connect(self._refocus)

    def set_recording(self, is_recording: bool) -> None:
        """While not recording, documents that have records are still followed through undo."""
        self._is_recording = is_recording
        self.update()

    def set_remembering(self, remembers: bool) -> None:
        """Whether the history is kept in the open documents, or else taken out of them."""
        self._remembers = remembers
        for _, record in self._documents:
            record.archive.is_wanted = remembers
            record.archive.renew_soon(is_everything=True)

    def set_has_line_art(self, has_line_art: bool) -> None:
        """Whether the lines on show are outlines. Those of a photo are not."""
        if has_line_art != self._has_line_art and self.record is not None:
            self.record.outdate()
            self.update_soon()
        self._has_line_art = has_line_art

    def layer(self) -> Layer | None:
        """The current layer, if it is of a kind that has strokes."""
        layer = self.canvas.layer() if self.canvas and self.canvas.is_open() else None
        return layer if layer and (layer.is_paint or layer.is_vector) else None

    def record_of(self, layer: Layer | None) -> LayerRecord | None:
        return self.document.layer(layer.place()) if self.document and layer else None

    def previous_preset(self) -> Resource | None:
        return self._presets[0] if len(self._presets) > 1 else None

    def is_settled(self) -> bool:
        """Whether the current layer's engine knows of all that has happened."""
        waiting = self.document is not None and self.document.ledger.is_expecting()
        return not (waiting or self.pen.is_down or self.is_surveying())

    def is_surveying(self) -> bool:
        return self._is_recording and self.record is not None and self.record.is_stale

    def expect(self, step: Step, patience: float = _SURE) -> None:
        if self.document is not None:
            self.document.ledger.expect(step, patience)

    @contextmanager
    def muted(self) -> Iterator[None]:
        """While the plugin itself works the canvas."""
        self.pen.is_muted = True
        try:
            yield
            run_timers()
        finally:
            self.pen.is_muted = False

    def update_soon(self) -> None:
        self._soon.start()

    @in_turn
    def update(self) -> None:
        """Looks at Krita, and catches up with whatever has changed."""
        if self._is_recording or self._documents:
            self._poll.start()
        # A turn to an added layer and back is not the artist's.
        if self.pen.is_muted or (self.canvas and self.canvas.is_turning):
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
                self.failed.emit(self.document.archive.complaint())
        elif drew:
            self.drew.emit()
        self._survey()

    def _refocus(self, _: QtWidgets.QWidget, focused: QtWidgets.QWidget) -> None:
        # At once: the press that brought the focus is about to be delivered.
        if self.canvas and focused is self.canvas.widget:
            self.pen.watch(focused)
        self.update_soon()

    def _find_place(self) -> None:
        still_open = open_documents() if self._documents else []
        self._documents = [entry for entry in self._documents if entry[0] in still_open]
        canvas = Canvas.active(self.canvas) if self._is_recording or self._documents else None
        if canvas is not self.canvas:
            self._move_to(canvas)
        self.pen.watch(canvas.widget if canvas else None)
        layer = self.layer()
        self.record = self.record_of(layer)
        if layer and self.record and self.record.outward_state != (state := layer.outward_state()):
            self.record.outward_state = state
            self.record.outdate()
        preset = canvas.view.currentBrushPreset() if canvas else None
        if preset and not (self._presets and self._presets[-1].name() == preset.name()):
            self._presets = [*self._presets[-1:], preset]

    def _move_to(self, canvas: Canvas | None) -> None:
        if self.stack is not None and is_alive(self.stack):
            self.stack.changed.disconnect(self.update_soon)
        self.canvas, self.document, self._stack_revision = canvas, None, -1
        self.stack = UndoStack.of(canvas.widget.window()) if canvas else None
        if canvas is None or self.stack is None:
            return
        self.stack.changed.connect(self.update_soon)
        known = (record for document, record in self._documents if document == canvas.document)
        self.document = next(known, None)
        if self.document is None:
            archive = Archive(canvas.document, self._worker, self.is_settled)
            archive.is_wanted = self._remembers
            archive.failed.connect(self.failed)
            self.document = DocumentRecord(self._library, self._worker, archive, self.stack.read())
            self._documents.append((canvas.document, self.document))

    def _follow_stack(self) -> None:
        if self.document and self.stack and self.stack.revision != self._stack_revision:
            self._stack_revision = self.stack.revision
            self.document.ledger.follow(*self.stack.read(), is_cumulative())
            self.document.archive.renew_soon()
            if (layer := self.layer()) and layer.is_vector:
                self._rendered_by = time.monotonic() + _VECTOR_PAUSE

    def _survey(self) -> None:
        """Works for a moment only, and not while Krita is, so that the pen can always cut in."""
        record, layer = self.record, self.layer()
        if not (record and layer and self.document and self.is_surveying()):
            return
        is_due = time.monotonic() > self._rendered_by and not self.document.ledger.is_expecting()
        if self.pen.is_down or not is_due or not is_idle(layer.document):
            return
        record.survey = record.survey or survey(record, layer, self._has_line_art)
        deadline = time.perf_counter() + _SLICE
        for _ in record.survey:
            if time.perf_counter() > deadline:
                self.update_soon()
                return
        record.is_stale, record.survey = False, None
        self.surveyed.emit()

    def _take_gesture(self, gesture: Gesture) -> None:
        """Claims the undo step that a gesture is about to make. No step, no stroke."""
        canvas, layer = self.canvas, self.layer()
        if not (canvas and self.document):
            return
        tool, brush = canvas.tool(), Brush(canvas.view)
        if layer and layer.is_vector and tool in VECTOR_TOOLS and len(gesture.readings) > 1:
            patience = _UNSURE
        elif tool == BRUSH_TOOL and not is_idle(canvas.document):
            patience = _SURE
        else:
            return
        if layer is None:
            # On a mask. The ledger must still hear of it: its step has the name of ours.
            self.expect(Disturbed([]))
            return
        record = self.document.layer(layer.place())
        samples = gesture.samples(canvas.image_to_widget().inverted()[0])
        strokes = [Stroke.of(samples, brush.size(), brush.color(), gesture.readings[0][2])]
        if self._is_recording and not (layer.is_paint and brush.is_eraser()):
            self.tilt = gesture.tilt
            self.expect(Drawn(record, strokes), patience)
            self.stroked.emit(strokes[0])
        else:
            self.expect(Disturbed([record], tiles_under(strokes)), patience)
