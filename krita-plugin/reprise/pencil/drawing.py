"""From a layer and the settings to pixels in pencil: what a preview and a result share."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from ..files.names import quoted
from ..host.document.canvas import Canvas
from ..host.document.document import Document
from ..host.document.layer import Layer
from ..host.document.layer_picture import read_whole
from ..host.paint.vector_shapes import layer_svg
from ..host.refusal import Refusal
from ..language import tr
from ..native import Library, Pencil, PencilStyle, Pixels, Shading, Sketch, Task
from ..qt.images import from_qt
from ..settings import Settings
from .result_layers import ResultLayers

# By the setting: in radians, clockwise from the top.
_LIGHTS = {1: -0.85, 2: 0.0, 3: 0.85}


class Subject(NamedTuple):
    # Which of the layer's shapes are meant.
    shapes: str
    # For any thread to call.
    sketch: Callable[[], Sketch]


class PencilDrawing(NamedTuple):
    pixels: Pixels
    # What the pencil had to leave out.
    warnings: str


def source_layer(canvas: Canvas) -> Layer:
    """The current layer, or the one that it was drawn from."""
    layer = canvas.layer()
    if layer is None or not layer.is_picture:
        raise Refusal(tr("Choose a vector layer to draw in pencil, or a paint layer to trace."))
    return ResultLayers(canvas.document).source_of(layer)


def read_subject(library: Library, source: Layer, settings: Settings, task: Task) -> Subject:
    if source.is_vector:
        numbers, svg = layer_svg(source, settings.pencil_selected)
        if not numbers and settings.pencil_selected:
            raise Refusal(tr("{name} has no selected shapes to draw.", name=quoted(source.name())))
        if not numbers:
            raise Refusal(tr("{name} has no shapes to draw.", name=quoted(source.name())))
        shapes = str(numbers) if settings.pencil_selected else "all"
        return Subject(shapes, partial(Sketch.of_svg, library, svg, task))
    image = read_whole(source)
    scale = round(source.document.size()[0] / image.width())
    tracing = (source.document.dpi() / scale, settings.pencil_detail, settings.pencil_tone)
    return Subject("all", lambda: Sketch.trace(from_qt(library, image), *tracing, task))


def style_of(settings: Settings, document: Document, dpi: float | None = None) -> PencilStyle:
    light = _LIGHTS.get(settings.pencil_light)
    return PencilStyle(
        dpi or document.dpi(),
        seed=settings.pencil_seed,
        width=settings.pencil_width,
        wobble=settings.pencil_wobble,
        dash=settings.pencil_dash,
        shading=settings.pencil_shading or (Shading.NONE if light is None else Shading.FORM),
        light=light,
        is_colored=settings.pencil_colored,
        is_on_dark_paper=settings.pencil_colored and document.is_dark(),
    )


def warnings_of(sketch: Sketch) -> str:
    return " ".join(f"{line[0].upper()}{line[1:]}." for line in sketch.warnings())


def draw(
    sketch: Callable[[], Sketch],
    pencil: Callable[[], Pencil],
    style: PencilStyle,
    task: Task | None = None,
) -> PencilDrawing:
    """Any thread may call this."""
    lines = sketch()
    return PencilDrawing(lines.draw(pencil(), style, task), warnings_of(lines))
