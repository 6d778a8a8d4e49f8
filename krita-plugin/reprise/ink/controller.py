"""Turns plain paths into strokes of ink: from the pen, from a vector layer, or accepted ones."""

from collections import deque
from collections.abc import Callable, Sequence
from functools import partial

from ..files.names import quoted
from ..history.steps import StrokeStep
from ..host.document.canvas import Canvas
from ..host.document.layer import Layer
from ..host.paint.brush import Brush
from ..host.paint.patch import Patch, add_as_layer
from ..host.paint.vector_shapes import layer_svg
from ..host.pen.pressure_curve import with_pressure_curve
from ..host.refusal import Refusal
from ..language import tr
from ..native import InkColor, InkStyle, Picture, Stroke, Task, svg_paths
from ..pen.state import Mode
from ..qt import QtGui
from ..qt.event_loop import call_soon
from ..qt.images import from_qt
from ..shared.services import Services
from ..ui.progress import wait_for
from .style_choice import StyleChoice
from .tool import InkTool

_NO_PHOTO = tr("To paint in a photo's colours, choose one on the Photo page.")


class InkController:
    def __init__(self, services: Services, photo: Callable[[], QtGui.QImage | None]) -> None:
        """`photo` gives the picture whose tone or colours the ink may take."""
        self._services, self._photo = services, photo
        self._converted: tuple[QtGui.QImage, Picture] | None = None
        self._paths: deque[Stroke] = deque()
        self.style = StyleChoice(services)
        self.tool = InkTool(services.recorder.watcher)
        # Not at once, so that no painting runs inside the path's last event.
        self.tool.drawn.connect(lambda path: call_soon(partial(self.draw, path)))

    def is_on(self) -> bool:
        """Whether the pen draws ink, in place of Krita's tool."""
        return self._services.pen.is_on(Mode.INK)

    def toggle(self) -> None:
        self._services.pen.toggle(Mode.INK, self.tool)
        self._services.recorder.set_needed(self, self.is_on())

    def status(self) -> str:
        return tr("Draw a path: it becomes ink as you lift the pen") if self.is_on() else ""

    def draw(self, path: Stroke) -> None:
        """Paints a path, as one undo step. Paths that end meanwhile arrive within, and wait."""
        self._paths.append(path)
        if len(self._paths) > 1:
            return
        try:
            while self._paths:
                self._services.editor.attempt(tr("No stroke"), partial(self._draw, self._paths[0]))
                self._paths.popleft()
        finally:
            self._paths.clear()
            self.tool.show_pending(None)

    def ink_layer(self) -> None:
        """Paints every path of the current vector layer, on a new layer above it."""
        self._services.editor.attempt(tr("Nothing was inked"), self._ink_layer)

    def render(self, paths: Sequence[Stroke], layer: Layer) -> Patch:
        return self._paint(paths, self.style.style_for(layer.document))

    def _paint(self, paths: Sequence[Stroke], style: InkStyle) -> Patch:
        task = Task(self._services.library)
        if style.uses_pressure:
            paths = with_pressure_curve(paths)
        paint = partial(self.style.sets.current().paint, paths, style, self._guide(), task)
        return Patch.of(*wait_for(paint, tr("Painting in ink…"), task))

    def _draw(self, path: Stroke, canvas: Canvas) -> str:
        recorder = self._services.recorder
        layer = recorder.layer()
        record = recorder.record_of(layer)
        if not (layer and record and layer.is_paint):
            raise Refusal(tr("Choose a paint layer for ink."))
        painter = self._services.editor.painter(layer)
        path = path._replace(color=Brush(canvas).color())
        patch = self.render(painter.symmetry.with_copies([path]), layer)
        self.tool.show_pending(patch)
        painted = painter.lay([path], [patch])
        recorder.expect(StrokeStep(record, painted.strokes))
        self._services.ghosts.release()
        lacks_photo = (
            self._services.settings.current.ink_color == InkColor.PHOTO and not self._photo()
        )
        return painted.remark or (_NO_PHOTO if lacks_photo else "")

    def _ink_layer(self, canvas: Canvas) -> str:
        layer, document = canvas.layer(), canvas.document
        if layer is None or not layer.is_vector:
            raise Refusal(tr("Choose a vector layer to ink its paths."))
        library, svg = self._services.library, layer_svg(layer, False)[1]
        task = Task(library)
        paths = wait_for(
            partial(svg_paths, library, svg, document.dpi(), task), tr("Reading…"), task
        )
        style = self.style.style_for(document)._replace(brush_size=None)
        name = tr("{name} in ink", name=layer.name())
        result = add_as_layer([self._paint(paths, style)], layer, name)
        canvas.stay_on(layer, result)
        hint = self._services.hidden_sources.hide(layer, result)
        return tr("Painted on {name}. {hint}", name=quoted(name), hint=hint).strip()

    def _guide(self) -> Picture | None:
        settings = self._services.settings.current
        is_wanted = settings.ink_follows_photo or settings.ink_color == InkColor.PHOTO
        image = self._photo() if is_wanted else None
        if image is None:
            self._converted = None
        elif self._converted is None or self._converted[0] is not image:
            self._converted = (image, from_qt(self._services.library, image))
        return self._converted[1] if self._converted else None
