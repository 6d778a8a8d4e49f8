"""Draws the current layer in pencil: as a preview, and then for good."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from .host.canvas import Canvas
from .host.easel import area_around
from .host.home import home
from .host.layer import Layer, is_idle
from .host.lists import owned
from .host.painter import Refusal
from .host.patch import Patch
from .host.photo import glimpse, is_picture, read_whole
from .host.results import Results
from .host.shapes import layer_svg
from .native import EngineError, PencilStyle, Pixels, Sketch, Stroke, Task
from .pencils import Pencils
from .pictures import from_qt, image_of
from .qt import QtCore, QtGui
from .shelf import Shelf
from .turns import in_turn

if TYPE_CHECKING:
    from .desk import Desk

_PREVIEW_SIDE = 3072  # pixels
_WATCH_MS = 300  # between looks at the source of a preview


class Penciller(QtCore.QObject):
    pencils_changed = QtCore.pyqtSignal()

    def __init__(self, desk: "Desk") -> None:
        super().__init__(desk)
        self._desk = desk
        self.pencils = Pencils(desk.library, Shelf(home() / "pencils"))
        self.is_previewing: bool = False
        self.preview: QtGui.QImage | None = None
        self._seen: object = None
        self._watch = QtCore.QTimer(self)
        self._watch.setInterval(_WATCH_MS)
        self._watch.timeout.connect(self.follow)

    def toggle_preview(self) -> None:
        self.is_previewing, self.preview, self._seen = not self.is_previewing, None, None
        self._desk.sketcher.forget()
        (self._watch.start if self.is_previewing else self._watch.stop)()
        self._desk.follow_as_needed()
        self._desk.tell("")
        self.follow()

    def reroll(self) -> None:
        self._desk.configure(pencil_seed=self._desk.settings.pencil_seed + 1)
        if not self.is_previewing:
            self.toggle_preview()

    def calibrate(self, scan: Path, name: str) -> None:
        try:
            key = self._desk.wait_for(partial(self.pencils.calibrate, scan, name), "Measuring…")
        except (EngineError, OSError, Refusal) as error:
            self._desk.tell(f"{scan.name}: {getattr(error, 'strerror', error)}")
            return
        self._desk.configure(pencil=key)
        self._desk.tell(f"“{name}” is now among the pencils.")
        self.pencils_changed.emit()

    @in_turn
    def follow(self) -> None:
        """Draws the preview anew if the settings or the source have changed."""
        canvas, stack = self._desk.recorder.canvas, self._desk.recorder.stack
        if not (self.is_previewing and canvas and stack and canvas.is_open()):
            return
        if self._desk.recorder.pen.is_down or not is_idle(canvas.document):
            return
        try:
            source = self._source(canvas)
            if source.is_vector:
                shapes = owned(source.node.shapes()) if self._desk.settings.pencil_selected else ()
                state: object = (stack.revision, [shape.isSelected() for shape in shapes])
            else:
                state = glimpse(source.node)
            if self._seen == (seen := (self._desk.settings, source.key, state)):
                return
            self._seen, read = seen, self._read(source)[1]
        except Refusal as refusal:
            self.toggle_preview()
            self._desk.tell(str(refusal))
            return
        document, task = canvas.document, Task(self._desk.library)
        share = min(_PREVIEW_SIDE / max(document.width(), document.height()), 1)
        draw = partial(self._draw, read, self._style(share * document.xRes()), task)
        self._desk.sketcher.ask(partial(_or_cause, draw), self._show, task)

    def apply(self) -> None:
        """Makes a paint layer above the source, or refreshes the one that it made before."""
        self._desk.attempt("No pencil drawing", self._apply)

    def render(self, strokes: Sequence[Stroke], layer: Layer) -> Patch:
        """Some accepted strokes."""
        area, dpi = area_around(strokes), layer.document.xRes()
        moved = [stroke.moved(-area.x(), -area.y()) for stroke in strokes]
        read = partial(Sketch.of_strokes, self._desk.library, moved, (area.width(), area.height()))
        draw = partial(self._draw, partial(read, dpi), self._style(dpi)._replace(dash=0))
        return Patch.of(self._desk.wait_for(draw, "Drawing in pencil…")[0], area.x(), area.y())

    def _apply(self, canvas: Canvas) -> str:
        document, source = canvas.document, self._source(canvas)
        shapes, read = self._read(source)
        task = Task(self._desk.library)
        draw = partial(self._draw, read, self._style(document.xRes()), task)
        pixels, warnings = self._desk.wait_for(draw, "Drawing in pencil…", task)
        if self.is_previewing:
            self.toggle_preview()
        results, patch = Results(document), Patch.of(pixels)
        result, outcome = results.untouched(source, shapes), "Refreshed"
        if not (result and self._desk.painter(result).replace(patch)):
            node = patch.add_as_layer(document, f"{source.node.name()} in pencil", source.node)
            result, outcome = Layer(document, node), "Drawn on"
            canvas.stay_on(source, result)
        canvas.activate(source)
        results.note(result, source, shapes)
        hint = "Hide the source to see it alone." if source.node.visible() else ""
        return f"{outcome} “{result.node.name()}”. {warnings or hint}".strip()

    def _source(self, canvas: Canvas) -> Layer:
        layer = canvas.layer()
        if layer is None or not is_picture(layer.node):
            raise Refusal("Choose a vector layer to draw in pencil, or a paint layer to trace.")
        return Results(canvas.document).source_of(layer)

    def _read(self, source: Layer) -> tuple[str, Callable[[], Sketch]]:
        """Which of the shapes are meant, and a function for another thread that sketches them."""
        library, settings = self._desk.library, self._desk.settings
        if source.is_vector:
            numbers, svg = layer_svg(source, settings.pencil_selected)
            if not numbers:
                lack = "selected shapes" if settings.pencil_selected else "shapes"
                raise Refusal(f"“{source.node.name()}” has no {lack} to draw.")
            shapes = str(numbers) if settings.pencil_selected else "all"
            return shapes, partial(Sketch.of_svg, library, svg)
        image = read_whole(source.document, source.node)
        scale = round(source.document.width() / image.width())
        dpi, detail = source.document.xRes() / scale, settings.pencil_detail
        return "all", lambda: Sketch.trace(from_qt(library, image), dpi, detail)

    def _style(self, dpi: float) -> PencilStyle:
        own = self._desk.settings
        hand = (own.pencil_seed, own.pencil_width, own.pencil_wobble)
        return PencilStyle(dpi, *hand, own.pencil_dash, own.pencil_shading, own.pencil_colored)

    def _draw(
        self, read: Callable[[], Sketch], style: PencilStyle, task: Task | None = None
    ) -> tuple[Pixels, str]:
        sketch = read()
        warnings = " ".join(f"{line[0].upper()}{line[1:]}." for line in sketch.warnings())
        return sketch.draw(self.pencils.get(self._desk.settings.pencil), style, task), warnings

    def _show(self, outcome: tuple[Pixels | None, str]) -> None:
        self.preview = None if outcome[0] is None else image_of(outcome[0])
        self._desk.tell(outcome[1])


def _or_cause(draw: Callable[[], tuple[Pixels, str]]) -> tuple[Pixels | None, str]:
    try:
        return draw()
    except EngineError as error:
        return None, f"No preview: {error}."
