"""Knows how much ink the brush gives, so that a grey of 40% inks 40% of the paper."""

from ..host.paint.brush import Brush
from ..host.refusal import Refusal
from ..shared.services import Services

_WIDEST = 100  # pixels of brush. A broader one is slow to measure, and is no pen.
_MOST_KNOWN = 32

Widths = tuple[float, ...]


class BrushGauge:
    def __init__(self, services: Services) -> None:
        self._services = services
        # By the preset, its strength, the size and whether of dots; the last used last.
        self._known: dict[tuple[str, tuple[float, float], float, bool], Widths] = {}

    def widths(self, size: float, of_dots: bool) -> Widths | None:
        """`None` if the pen would have to wait for the answer just now."""
        services, recorder = self._services, self._services.recorder
        canvas, layer, size = recorder.canvas, recorder.layer(), round(size, 1)
        if services.ghosts.home:
            # The brush in hand is for the greys.
            return next((it for key, it in reversed(self._known.items()) if key[2] == size), ())
        if not (canvas and layer and (preset := (brush := Brush(canvas)).preset())):
            return None
        is_brushed = layer.is_paint and services.settings.current.medium == "brush"
        if size > _WIDEST or not is_brushed or brush.is_eraser():
            return ()
        key = (preset.name(), brush.strength(), size, of_dots)
        if key not in self._known:
            if not recorder.is_settled() or services.pen.is_busy or services.ghosts.is_sweeping():
                return None
            try:
                with services.editor.editing():
                    self._known[key] = services.editor.painter(layer).ink_widths(size, of_dots)
            except Refusal:
                self._known[key] = ()
        widths = self._known.pop(key)
        self._known = {**dict(list(self._known.items())[-_MOST_KNOWN:]), key: widths}
        return widths
