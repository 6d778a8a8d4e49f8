"""Shows the current layer as it would be in pencil, and keeps that up to date."""

from functools import partial

from ..host.document.canvas import Canvas
from ..host.document.layer import Layer
from ..host.document.layer_picture import fingerprint
from ..host.paint.vector_shapes import selected_shapes
from ..host.refusal import Refusal
from ..language import tr
from ..native import EngineError, Task
from ..pen.state import Mode
from ..qt import QtCore, QtGui
from ..qt.event_loop import Timer
from ..qt.images import image_of
from ..shared.services import Services
from .drawing import PencilDrawing, Subject, draw, read_subject, source_layer, style_of
from .pencils import Pencils

_LONGEST_SIDE = 3072  # pixels
_WATCH_MS = 300  # between looks at the source


class PencilPreview(QtCore.QObject):
    def __init__(self, services: Services, pencils: Pencils) -> None:
        super().__init__()
        self._services, self._pencils = services, pencils
        self.image: QtGui.QImage | None = None
        # The settings and the source that the image is of.
        self._seen: object = None
        self._next_look = Timer(self, _WATCH_MS, self._follow)
        services.pen.switched.connect(self._switch)
        services.settings.changed.connect(self._follow)

    def is_on(self) -> bool:
        return self._services.pen.is_on(Mode.PREVIEW)

    def toggle(self) -> None:
        self._services.pen.toggle(Mode.PREVIEW)

    def status(self) -> str:
        return tr("This is a preview. Apply draws it on a layer.") if self.is_on() else ""

    def _switch(self, mode: Mode) -> None:
        if mode == Mode.PREVIEW:
            self.image = self._seen = None
            self._services.preview_worker.forget()
            self._services.recorder.set_needed(self, self.is_on())
            self._services.changed.emit()
            self._follow()

    def _follow(self) -> None:
        """Draws the preview anew if the settings or the source have changed."""
        if not self.is_on():
            return
        self._next_look.start()
        services, recorder = self._services, self._services.recorder
        canvas, stack, settings = recorder.canvas, recorder.stack, services.settings.current
        if not (canvas and stack and canvas.is_open()):
            return
        if recorder.watcher.is_down or not canvas.document.is_idle():
            return
        try:
            source = source_layer(canvas)
            seen = (settings, source.key, self._state_of(source, stack.revision))
            if seen != self._seen:
                self._seen = seen
                task = Task(services.library)
                self._ask(canvas, read_subject(services.library, source, settings, task), task)
        except Refusal as refusal:
            services.pen.end(Mode.PREVIEW)
            services.notices.tell(str(refusal))

    def _state_of(self, source: Layer, undo_revision: int) -> object:
        if not source.is_vector:
            return fingerprint(source)
        is_selective = self._services.settings.current.pencil_selected
        return undo_revision, selected_shapes(source) if is_selective else []

    def _ask(self, canvas: Canvas, subject: Subject, task: Task) -> None:
        document, settings = canvas.document, self._services.settings.current
        dpi = min(_LONGEST_SIDE / max(document.size()), 1) * document.dpi()

        style, pencil = (
            style_of(settings, document, dpi),
            partial(self._pencils.get, settings.pencil),
        )

        def drawing() -> PencilDrawing | EngineError:
            try:
                return draw(subject.sketch, pencil, style, task)
            except EngineError as error:
                return error

        self._services.preview_worker.ask(drawing, self._show, task)

    def _show(self, outcome: PencilDrawing | EngineError) -> None:
        if isinstance(outcome, EngineError):
            self.image = None
            self._services.notices.explain(tr("No preview"), outcome)
        else:
            self.image = image_of(outcome.pixels)
            self._services.notices.tell(outcome.warnings)
