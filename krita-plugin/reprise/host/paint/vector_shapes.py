"""Strokes on a vector layer, as paths."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from krita import Krita

from ...language import tr
from ...native import Color, Library, Marking, Stroke, svg_paths
from ...qt.event_loop import run_timers
from ..document.canvas import Canvas
from ..document.layer import POINTS_PER_INCH, Layer
from ..ownership import owned
from ..refusal import Refusal

_SHAPE_TOOL = "InteractionTool"
_MOST_SHAPES = 1000
_ALIKE = 32  # levels of 255


def add_shapes(
    layer: Layer, strokes: Sequence[Stroke], names: Iterable[str], depth: int | None = None
) -> None:
    """In one undo step: on top, or at a `depth` among the others."""
    elements = (_element([each], name) for each, name in zip(strokes, names, strict=True))
    for shape in _add(layer, layer.document.size(), "".join(elements)):
        if depth is not None:
            shape.setZIndex(depth)


def add_vector_layer(above: Layer, name: str) -> Layer:
    layer = Layer(above.document, above.document._handle.createVectorLayer(name))
    above._node.parentNode().addChildNode(layer._node, above._node)
    above.document.wait_until_idle()
    return layer


def add_as_vector_layer(strokes: Sequence[Stroke], above: Layer, name: str) -> Layer:
    """In two undo steps: the layer, and its shapes."""
    document, layer = above.document, add_vector_layer(above, name)
    shapes: dict[object, list[Stroke]] = {}
    for number, stroke in enumerate(strokes):
        # Krita crawls with many shapes, so then those that look alike become one.
        look = (round(stroke.size, 1), *(channel // _ALIKE for channel in stroke.color))
        shapes.setdefault(number if len(strokes) <= _MOST_SHAPES else look, []).append(stroke)
    _add(layer, document.size(), "".join(map(_element, shapes.values())))
    return layer


def restyle_shapes(
    library: Library, canvas: Canvas, layer: Layer, marking: Marking, size: float, color: Color
) -> int:
    """Redraws the marked paths in a size and a colour, and returns how many there were.

    Python cannot change a shape's outline, so new ones replace the old: two undo steps. They come
    out on top, so filled shapes are left alone. Krita runs its event loop between the two steps,
    so the pen must be busy.
    """
    scale = layer.document.dpi() / POINTS_PER_INCH

    def is_marked(shape: Any) -> bool:
        svg = shape.toSvg() if shape.type() == "KoPathShape" else ""
        if not (' stroke-width="' in svg and ' fill="none"' in svg and _can_delete(shape)):
            return False
        lines = svg_paths(library, _image_svg(layer, svg), layer.document.dpi())
        middle = scale * shape.boundingBox().center()
        dot = Stroke.of([(middle.x(), middle.y(), 1, 0)], 1, color)
        return any(marking.covers(library, lines or [dot]))

    shapes = owned(layer._node.shapes())
    chosen = list(filter(is_marked, shapes))
    if not chosen:
        return 0
    _add(layer, _page(layer), "".join(_restyled(path, size / scale, color) for path in chosen))
    _delete(canvas, layer, chosen)
    if len(owned(layer._node.shapes())) == len(shapes) + len(chosen):
        # Krita drops an undo that comes while it is busy.
        layer.document.wait_until_idle()
        Krita.instance().action("edit_undo").trigger()
        layer.document.wait_until_idle()
        raise Refusal(tr("Krita would not replace these strokes, so they stay as they were."))
    return len(chosen)


def _can_delete(shape: Any) -> bool:
    return bool(shape.visible() and shape.selectable() and not shape.geometryProtected())


def _delete(canvas: Canvas, layer: Layer, shapes: Sequence[Any]) -> None:
    """In one undo step, or not at all."""
    with canvas.using_tool(_SHAPE_TOOL):
        run_timers()
        # With another layer or tool, Clear would act on something else.
        if canvas.is_current(layer) and canvas.tool() == _SHAPE_TOOL:
            for shape in owned(layer._node.shapes()):
                shape.deselect()
            for shape in shapes:
                shape.select()
            Krita.instance().action("clear").trigger()
            layer.document.wait_until_idle()


def selected_shapes(layer: Layer) -> list[bool]:
    """For each of the layer's shapes, whether it is selected."""
    return [shape.isSelected() for shape in owned(layer._node.shapes())]


def layer_svg(layer: Layer, is_selected_only: bool) -> tuple[list[int], bytes]:
    """The places in the stack of the layer's shapes, and an SVG of them that covers the image."""
    stack = sorted(owned(layer._node.shapes()), key=lambda shape: shape.zIndex())
    numbers = [n for n, shape in enumerate(stack) if shape.isSelected() or not is_selected_only]
    if is_selected_only:
        elements = "".join(stack[number].toSvg(True) for number in numbers)
    else:
        # Within the root element, which gives the page in whole points.
        whole = re.search(r"<svg\b[^>]*>(.*)</svg>", layer._node.toSvg(), re.DOTALL)
        elements = whole[1] if whole else ""
    return numbers, _image_svg(layer, elements)


def _image_svg(layer: Layer, elements: str) -> bytes:
    document = layer.document
    # At the horizontal resolution, this size gives the image's own pixels.
    size = [side * POINTS_PER_INCH / document.dpi() for side in document.size()]
    return _svg(size, _page(layer), elements).encode()


def _page(layer: Layer) -> tuple[float, float]:
    """The image's size in points."""
    document = layer.document._handle
    return (
        document.width() * POINTS_PER_INCH / document.xRes(),
        document.height() * POINTS_PER_INCH / document.yRes(),
    )


def _add(layer: Layer, extent: tuple[float, float], elements: str) -> list[Any]:
    return owned(layer._node.addShapesFromSvg(_svg(_page(layer), extent, elements)))


def _svg(points: Sequence[float], extent: Sequence[float], elements: str) -> str:
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
        ' xmlns:sodipodi="http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd"'
        ' xmlns:krita="http://krita.org/namespaces/svg/krita"'
        f' width="{points[0]}pt" height="{points[1]}pt"'
        f' viewBox="0 0 {extent[0]} {extent[1]}" preserveAspectRatio="none">{elements}</svg>'
    )


def _restyled(path: Any, points: float, color: Color) -> str:
    width = points / (abs(path.transformation().determinant()) ** 0.5 or 1)
    svg = re.sub(r' stroke="[^"]*"', f' stroke="#{bytes(color).hex()}"', path.toSvg(True))
    return re.sub(r' stroke-width="[^"]*"', f' stroke-width="{width:.4f}"', svg)


def _element(strokes: Sequence[Stroke], name: str = "") -> str:
    """One path, in the style of the first."""
    size, color = strokes[0].size, bytes(strokes[0].color).hex()
    return (
        f'<path id="{name}" d="{"".join(map(_subpath, strokes))}" fill="none" stroke="#{color}"'
        f' stroke-width="{size:.3f}" stroke-linecap="round" stroke-linejoin="round"/>'
    )


def _subpath(stroke: Stroke) -> str:
    left, top, right, bottom = stroke.bounds()
    path = " L".join(f"{x:.2f} {y:.2f}" for x, y, _, _ in stroke.samples())
    # A path of no length would not show.
    return f"M{path} h0.02" if max(right - left, bottom - top) < 0.02 else f"M{path}"
