"""Adds strokes to a vector layer as paths, in one undo step."""

from collections.abc import Sequence

from ..native import Stroke
from .layer import Layer

_POINTS_PER_INCH = 72


def add_shapes(layer: Layer, strokes: Sequence[Stroke]) -> None:
    document = layer.document
    width, height = document.width(), document.height()
    page = (width * _POINTS_PER_INCH / document.xRes(), height * _POINTS_PER_INCH / document.yRes())
    layer.node.addShapesFromSvg(
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{page[0]}pt" height="{page[1]}pt"'
        f' viewBox="0 0 {width} {height}" preserveAspectRatio="none">'
        f"{''.join(map(_element, strokes))}</svg>"
    )


def _element(stroke: Stroke) -> str:
    color = "#" + bytes(stroke.color).hex()
    left, top, right, bottom = stroke.bounds()
    if (left, top) == (right, bottom):
        return f'<circle cx="{left:.2f}" cy="{top:.2f}" r="{stroke.size / 2:.3f}" fill="{color}"/>'
    path = " L".join(f"{x:.2f} {y:.2f}" for x, y, _, _ in stroke.samples())
    return (
        f'<path d="M{path}" fill="none" stroke="{color}" stroke-width="{stroke.size:.3f}"'
        ' stroke-linecap="round" stroke-linejoin="round"/>'
    )
