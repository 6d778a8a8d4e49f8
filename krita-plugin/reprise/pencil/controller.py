"""Draws the current layer, or accepted strokes, in pencil; and adds the artist's own pencils."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from ..files.names import quoted, wrong_ending
from ..files.storage import UserFolder, cause_of, write_atomically
from ..host.document.canvas import Canvas
from ..host.document.importer import picture_reader
from ..host.document.layer import Layer
from ..host.paint.areas import area_around
from ..host.paint.patch import Patch, add_as_layer
from ..host.paint.vector_shapes import add_as_vector_layer
from ..host.pen.pressure_curve import with_pressure_curve
from ..host.refusal import Refusal
from ..language import tr
from ..native import EngineError, Pencil, Sketch, Stroke, Task, plot_strokes
from ..pen.state import Mode
from ..qt import QtCore
from ..shared.services import Services
from ..ui.progress import wait_for
from .drawing import draw, read_subject, source_layer, style_of, warnings_of
from .pencils import Pencils
from .preview import PencilPreview
from .result_layers import ResultLayers

_DRAWING = tr("Drawing in pencil…")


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
            task = Task(self._services.library)
            read = picture_reader(self._services.library, scan, task)
            key = wait_for(
                partial(self.pencils.calibrate, read, name, task), tr("Measuring…"), task
            )
        except (EngineError, OSError, Refusal) as error:
            self._services.notices.tell(f"{scan.name}: {cause_of(error)}")
            return
        self._settings.change(pencil=key)
        self._services.notices.tell(tr("{name} is now among the pencils.", name=quoted(name)))
        self.pencils_changed.emit()

    def apply(self) -> None:
        """Makes a layer above the source, or refreshes the paint layer that it made before."""
        apply = self._apply_as_paths if self._settings.current.pencil_vector else self._apply
        self._services.editor.attempt(tr("No pencil drawing"), apply)

    def save_for_plotter(self, file: Path) -> None:
        def save(canvas: Canvas) -> str:
            if complaint := wrong_ending(file, ".svg"):
                raise Refusal(complaint)
            paths, warnings = self._paths(source_layer(canvas))
            page = (canvas.document.size(), canvas.document.dpi())
            pens = self._settings.current.plot_pens
            try:
                write_atomically(
                    file, plot_strokes(self._services.library, paths, *page, pens, True)
                )
            except OSError as error:
                raise Refusal(f"{file.name}: {cause_of(error)}.") from error
            return tr(
                "Saved {count} lines in {name}. {warnings}",
                count=len(paths),
                name=file.name,
                warnings=warnings,
            ).strip()

        self._services.editor.attempt(tr("Nothing was saved"), save)

    def render(self, strokes: Sequence[Stroke], layer: Layer) -> Patch:
        """Some accepted strokes."""
        area, dpi = area_around(strokes), layer.document.dpi()
        moved = [stroke.moved(-area.x(), -area.y()) for stroke in with_pressure_curve(strokes)]
        size = (area.width(), area.height())
        sketch = partial(Sketch.of_strokes, self._services.library, moved, size, dpi)
        solid = style_of(self._settings.current, layer.document)._replace(dash=0, light=None)
        task = Task(self._services.library)
        drawing = wait_for(partial(draw, sketch, self._pencil, solid, task), _DRAWING, task)
        return Patch.of(drawing.pixels, area.x(), area.y())

    def _pencil(self) -> Pencil:
        return self.pencils.get(self._settings.current.pencil)

    def _paths(self, source: Layer) -> tuple[list[Stroke], str]:
        """With what the pencil had to leave out."""
        library, settings = self._services.library, self._settings.current
        task, style = Task(library), style_of(settings, source.document)
        subject = read_subject(library, source, settings, task)

        def follow() -> tuple[list[Stroke], str]:
            sketch = subject.sketch()
            return sketch.paths(self._pencil(), style, task), warnings_of(sketch)

        paths, warnings = wait_for(follow, _DRAWING, task)
        if not paths:
            raise Refusal(tr("There is nothing to draw. {warnings}", warnings=warnings).strip())
        return paths, warnings

    def _apply_as_paths(self, canvas: Canvas) -> str:
        source = source_layer(canvas)
        paths, warnings = self._paths(source)
        self._services.pen.end(Mode.PREVIEW)
        result = add_as_vector_layer(paths, source, tr("{name} in pencil", name=source.name()))
        canvas.stay_on(source, result)
        return self._conclude(tr("Drawn on {name}."), source, result, warnings)

    def _conclude(self, outcome: str, source: Layer, result: Layer, warnings: str) -> str:
        # The other shapes would vanish with the selected ones.
        is_partial = self._settings.current.pencil_selected
        hint = "" if is_partial else self._services.hidden_sources.hide(source, result)
        return f"{outcome.format(name=quoted(result.name()))} {warnings or hint}".strip()

    def _apply(self, canvas: Canvas) -> str:
        services, settings = self._services, self._settings.current
        document, source = canvas.document, source_layer(canvas)
        task = Task(services.library)
        subject = read_subject(services.library, source, settings, task)
        job = partial(draw, subject.sketch, self._pencil, style_of(settings, document), task)
        pixels, warnings = wait_for(job, _DRAWING, task)
        services.pen.end(Mode.PREVIEW)
        results, patch = ResultLayers(document), Patch.of(pixels)
        result, outcome = results.untouched(source, subject.shapes), tr("Refreshed {name}.")
        if not (result and services.editor.painter(result).replace(patch)):
            result, outcome = (
                add_as_layer([patch], source, tr("{name} in pencil", name=source.name())),
                tr("Drawn on {name}."),
            )
            canvas.stay_on(source, result)
        canvas.activate(source)
        results.note(result, source, subject.shapes)
        return self._conclude(outcome, source, result, warnings)
