"""Accepted vector shapes that new ones are to replace.

Krita makes an undo step of each removal, and another of the new shapes. To have one step, the old
shapes are only hidden, which makes none, and are shown again if that step is undone.

A shape's name tells which accept made it, and how it looked. One that the artist has changed since
is theirs, and stays.
"""

import re
from collections.abc import Collection, Iterator
from typing import Any

from ...native import Stroke
from ..document.layer import POINTS_PER_INCH, Layer
from ..ownership import owned

_MOVED = 1.5  # pixels


def shape_name(key: str, number: int, stroke: Stroke) -> str:
    left, top, right, bottom = stroke.bounds()
    place = (round((left + right) / 2), round((top + bottom) / 2))
    length = round(right - left + bottom - top + 2 * stroke.size)
    return "_".join(map(str, ("reprise", key, number, bytes(stroke.color).hex(), *place, length)))


class OldShapes:
    def __init__(self, layer: Layer, key: str, shift: tuple[int, int]) -> None:
        """The selected ones of the accept with this `key`. The layer has moved by a `shift`."""
        self._layer, self._shift, selection = layer, shift, layer.selection()
        prefix = f"reprise_{key}_"
        own = [it for it in _shapes(layer) if it.name().startswith(prefix) and it.visible()]
        unchanged = [(shape, place) for shape in own if (place := self._place_if_unchanged(shape))]
        chosen = [it for it, place in unchanged if selection is None or selection.reaches(*place)]
        self.is_sure = 2 * len(unchanged) > len(own)
        self.depth = min((shape.zIndex() for shape in chosen), default=None)
        self._names = {shape.name() for shape in chosen}

    def show(self, are_shown: bool) -> None:
        self._layer.document.wait_until_idle()
        _show(self._layer, self._names, are_shown)

    def remove_from(self, twin: Layer) -> None:
        _show(twin, self._names, False)

    def _place_if_unchanged(self, shape: Any) -> tuple[float, float] | None:
        then = re.fullmatch(r"reprise_\w+_\d+_(\w{6})_(-?\d+)_(-?\d+)_(\d+)", shape.name())
        scale, bounds = self._layer.document.dpi() / POINTS_PER_INCH, shape.boundingBox()
        x, y = scale * bounds.center().x(), scale * bounds.center().y()
        if then is None or f'stroke="#{then[1]}"' not in shape.toSvg():
            return None
        now = (x - self._shift[0], y - self._shift[1], scale * (bounds.width() + bounds.height()))
        misses = (abs(own - int(old)) for own, old in zip(now, then.groups()[1:], strict=True))
        return (x, y) if max(misses) < _MOVED else None


def _shapes(layer: Layer) -> Iterator[Any]:
    return iter(owned(layer._node.shapes()))


def _show(layer: Layer, names: Collection[str], are_shown: bool) -> None:
    for shape in _shapes(layer):
        if shape.name() in names:
            shape.setVisible(are_shown)
            shape.update()
