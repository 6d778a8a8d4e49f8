"""Draws the current layer, or accepted strokes, in pencil; and adds the artist's own pencils."""

import dataclasses
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from ..files.storage import UserFolder, cause_of
from ..host.areas import area_around
from ..host.canvas import Canvas
from ..host.layer import Layer
from ..host.patch import Patch, add_as_layer
from ..host.pressure_curve import with_pressure_curve
from ..host.refusal import Refusal
from ..native import EngineError, Sketch, Stroke, Task
from ..pen.state import Mode
from ..qt import QtCore
from ..shared.services import Services
from ..ui.progress import wait_for
from .drawing import draw, read_subject, source_layer
from .pencils import Pencils
from .preview import PencilPreview
from .result_layers import ResultLayers

_DRAWING = "Drawing in pencil…"


class PencilController(QtCore.QObject):
    pencils_changed = QtCore.pyqtSignal()

    def __init__(self, services: Services) -> None:
        super().__init__()
        self._services, self._settings = services, services.settings
        self.pencils = Pencils(services.library, UserFolder("pencils"))
        self.preview = PencilPreview(services, self.pencils)

    def reroll(self) -> None:
        self._settings.change(pencil_seed=self._settings.current.pencil_seed + 1)
        if not self.preview.is_on():
            self.preview.toggle()

    def calibrate(self, scan: Path, name: str) -> None:
        try:
            key = wait_for(partial(self.pencils.calibrate, scan, name), "Measuring…")
        except (EngineError, OSError, Refusal) as error:
            self._services.notices.tell(f"{scan.name}: {cause_of(error)}")
            return
        self._settings.change(pencil=key)
        self._services.notices.tell(f"“{name}” is now among the pencils.")
        self.pencils_changed.emit()

    def apply(self) -> None:
        """Makes a paint layer above the source, or refreshes the one that it made before."""
        self._services.editor.attempt("No pencil drawing", self._apply)

    def render(self, strokes: Sequence[Stroke], layer: Layer) -> Patch:
        """Some accepted strokes."""
        area, dpi = area_around(strokes), layer.document.xRes()
        moved = [stroke.moved(-area.x(), -area.y()) for stroke in with_pressure_curve(strokes)]
        size = (area.width(), area.height())
        sketch = partial(Sketch.of_strokes, self._services.library, moved, size, dpi)
        solid = dataclasses.replace(self._settings.current, pencil_dash=0)
        drawing = wait_for(partial(draw, sketch, self.pencils, solid, dpi), _DRAWING)
        return Patch.of(drawing.pixels, area.x(), area.y())

    def _apply(self, canvas: Canvas) -> str:
        services, settings = self._services, self._settings.current
        document, source = canvas.document, source_layer(canvas)
        task = Task(services.library)
        subject = read_subject(services.library, source, settings, task)
        job = partial(draw, subject.sketch, self.pencils, settings, document.xRes(), task)
        pixels, warnings = wait_for(job, _DRAWING, task)
        services.pen.end(Mode.PREVIEW)
        results, patch = ResultLayers(document), Patch.of(pixels)
        result, outcome = results.untouched(source, subject.shapes), "Refreshed"
        if not (result and services.editor.painter(result).replace(patch)):
            node = add_as_layer([patch], document, f"{source.node.name()} in pencil", source.node)
            result, outcome = Layer(document, node), "Drawn on"
            canvas.stay_on(source, result)
        canvas.activate(source)
        results.note(result, source, subject.shapes)
        # The other shapes would vanish with the selected ones.
        hint = "" if settings.pencil_selected else services.hidden_sources.hide(source, result)
        return f"{outcome} “{result.node.name()}”. {warnings or hint}".strip()
