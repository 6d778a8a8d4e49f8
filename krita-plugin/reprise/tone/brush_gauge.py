"""Knows how much ink the brush gives, so that a grey of 40% inks 40% of the paper."""

from collections.abc import Sequence
from contextlib import suppress

from ..host.paint.brush import Brush
from ..host.refusal import Refusal
from ..native import ChangeKind, Stroke
from ..shared.services import Services

_WIDEST = 100  # pixels of brush. A broader one is slow to measure, and is no pen.
_SAMPLE = 15  # ghosts, of which a long one is measured

Widths = tuple[float, ...]


class BrushGauge:
    def __init__(self, services: Services) -> None:
        self._services = services
        # What was last measured, and what came of it.
        self._measured: object = None
        self._widths: Widths = ()
        # The ghosts' size, and what the artist had set it by.
        self._size = 0.0
        self._sized_by: object = None

    def widths(self, ghosts: Sequence[Stroke]) -> Widths | None:
        """`None` if there is no answer just now, or the pen would have to wait for it."""
        services, recorder = self._services, self._services.recorder
        canvas, layer, size = recorder.canvas, recorder.layer(), ghosts[0].size
        # On the greys, the brush in hand is for those.
        if services.ghosts.home or not (canvas and layer):
            return None
        brush = Brush(canvas)
        if size > _WIDEST or brush.is_eraser() or (preset := brush.preset()) is None:
            return None
        if not layer.is_paint or services.settings.current.medium != "brush":
            return ()
        source = services.ghosts.last_applied(ChangeKind.TEXTURE)
        wanted = (preset.name(), brush.strength(), self._size_of(ghosts), source and source.texture)
        if wanted != self._measured:
            if (
                not recorder.is_settled()
                or services.ghosts.are_awaited()
                or services.ghosts.is_sweeping()
            ):
                return None
            some = sorted(ghosts[:: len(ghosts) // _SAMPLE + 1], key=Stroke.sample_count)
            self._measured, self._widths = wanted, ()
            with suppress(Refusal), services.editor.editing():
                self._widths = services.editor.painter(layer).ink_widths(some[3 * len(some) // 4])
        return self._widths

    def _size_of(self, ghosts: Sequence[Stroke]) -> float:
        """New widths can bring ghosts of another size, and measuring those would never end."""
        own = self._services.ghosts
        sized_by = (own.recipe(), own.style, own.last_applied(ChangeKind.TEXTURE), own.scale())
        if sized_by != self._sized_by and not own.are_awaited():
            self._size, self._sized_by = round(ghosts[0].size, 1), sized_by
        return self._size
