"""Puts accepted strokes on the current layer: with the artist's brush, as one undo step."""

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

from ..native import Stroke
from ..qt import QRect
from .blend import confine, lay_over
from .brush import Brush, Preset, mirrors_in_use, stabilizer_off
from .canvas import BRUSH_TOOL, Canvas
from .layer import SRGB, Layer, box, color_space
from .patch import Patch
from .scratchpad import HiddenScratchpad, area_around
from .undo_stack import UndoStack
from .undoable_write import UndoableWrite
from .vector_shapes import add_shapes

_NOT_IN_PLACE = "Krita would not paint these in place, so they have a new layer."
_NOTHING_SHOWS = "Nothing would show. Check the selection, alpha lock and brush."
_POLL = 0.005  # seconds
_QUEUED_SHARE = 0.9  # of the progress bar; the rest is the wait for Krita to catch up


class Refusal(Exception):
    """Nothing was painted. The message tells the artist why."""

    def __init__(self, message: str, still_holds: Callable[[], bool] | None = None) -> None:
        """`still_holds` tells whether a cause that the artist can remove is still there."""
        super().__init__(message)
        self.still_holds = still_holds


class Painted(NamedTuple):
    strokes: Sequence[Stroke]
    # What the artist should know, if all did not go the usual way.
    remark: str = ""


@dataclass
class Painter:
    canvas: Canvas
    layer: Layer
    stack: UndoStack
    held_keys: Iterable[int]
    tilt: tuple[int, int]
    previous_preset: Preset | None
    # Takes the share that is done, lets timers run, and raises a Refusal to cancel.
    report: Callable[[float], None] = field(default=lambda _: None)

    def paint(self, strokes: Sequence[Stroke]) -> Painted:
        self._check_layer()
        if self.layer.is_vector:
            return self._add_shapes(strokes)
        caveat = _mirror_caveat()
        with self._brush_in_hand():
            area = area_around(strokes)
            if self._paint_in_place(strokes, area):
                return Painted(strokes, caveat)
            with self._rendered(strokes, area, None) as (ink, _):
                patch = Patch(area, ink)
        return self._on_new_layer(strokes, patch, _NOT_IN_PLACE)

    def stamp(self, strokes: Sequence[Stroke], patch: Patch) -> Painted:
        """Lays down strokes that are in pixels already."""
        self._check_layer()
        if self.layer.is_vector:
            return self._on_new_layer(strokes, patch, "These are pixels, so they have a new layer.")
        self.layer.document.waitForDone()
        before = self.layer.pixels(patch.area)
        if self._write(patch.area, before, self._laid(patch, before, "normal")):
            return Painted(strokes, _mirror_caveat())
        return self._on_new_layer(strokes, patch, _NOT_IN_PLACE)

    def replace(self, patch: Patch) -> bool:
        """Makes the patch all that the layer has there, if that can be done in one step."""
        layer = self.layer
        # The undoable write's dab might not show.
        if layer.obstacle() or layer.is_confined() or Brush(self.canvas.view).is_eraser():
            return False
        before, after = layer.pixels(patch.area), patch.in_space(color_space(layer.node))
        return before == after or (
            self.canvas.activate(layer) and self._write(patch.area, before, after)
        )

    def _check_layer(self) -> None:
        if obstacle := self.layer.obstacle():
            raise Refusal(obstacle, lambda: self.layer.obstacle() == obstacle)

    @contextmanager
    def _brush_in_hand(self) -> Iterator[Brush]:
        brush = Brush(self.canvas.view)
        if brush.is_eraser():
            raise Refusal("The eraser is on. Switch back to a brush to accept.", brush.is_eraser)
        with self.canvas.using_tool(BRUSH_TOOL), brush.borrowed(), stabilizer_off():
            self.layer.document.waitForDone()
            yield brush

    def _write(self, area: QRect, before: bytes, after: bytes) -> bool:
        if after == before:
            raise Refusal(_NOTHING_SHOWS)
        with self._brush_in_hand() as brush, brush.plain(self.previous_preset) as is_plain:
            writer = UndoableWrite(self.canvas, self.layer, self.stack, self.held_keys)
            return is_plain and writer.write(area, before, after)

    def _laid(self, patch: Patch, before: bytes, mode: str) -> bytes:
        ink, node = self._selected(patch.ink, patch.area), self.layer.node
        return lay_over(ink, before, patch.area, color_space(node), mode, node.alphaLocked())

    def _add_shapes(self, strokes: Sequence[Stroke]) -> Painted:
        if (selection := self.layer.selection()) is not None:
            strokes = [
                each
                for each in strokes
                if any(bytes(selection.pixelData(*map(int, each.middle()), 1, 1)))
            ]
        if not strokes:
            raise Refusal("The suggestions lie outside the selection.")
        add_shapes(self.layer, strokes)
        return Painted(strokes)

    def _paint_in_place(self, strokes: Sequence[Stroke], area: QRect) -> bool:
        layer, mode = self.layer, self.canvas.view.currentBlendingMode()
        before = layer.pixels(area)
        # Best, and all that suits a smudging brush, is to paint on a copy of the layer itself.
        is_direct = color_space(layer.node) == SRGB and not layer.is_confined()
        with self._rendered(strokes, area, before if is_direct else None) as (after, is_plain):
            if not is_direct:
                after = self._laid(Patch(area, after), before, mode)
            if after == before:
                raise Refusal(_NOTHING_SHOWS)
            writer = UndoableWrite(self.canvas, layer, self.stack, self.held_keys)
            return is_plain and writer.write(area, before, after)

    def _on_new_layer(self, strokes: Sequence[Stroke], patch: Patch, remark: str) -> Painted:
        self._check_layer()
        layer, ink = self.layer, self._selected(patch.ink, patch.area)
        if layer.is_paint and layer.node.alphaLocked():
            ink = confine(ink, layer.coverage(patch.area))
        patch._replace(ink=ink).add_as_layer(layer.document, "Reprise", layer.node)
        return Painted(strokes, remark)

    @contextmanager
    def _rendered(
        self, strokes: Sequence[Stroke], area: QRect, beneath: bytes | None
    ) -> Iterator[tuple[bytes, bool]]:
        """Yields the painted area, and whether a plain preset is current meanwhile."""
        brush, pad = Brush(self.canvas.view), HiddenScratchpad(self.canvas.view, area, beneath)
        with ExitStack() as stack:
            try:
                for done, stroke in enumerate(strokes):
                    self.report(_QUEUED_SHARE * done / len(strokes))
                    brush.set_style(stroke.size, stroke.color)
                    pad.paint(stroke, self.tilt)
            finally:
                is_plain = stack.enter_context(brush.plain(self.previous_preset))
                pad.mark_end()
                stack.callback(pad.close)
            while (pixels := pad.finished()) is None:
                self.report(_QUEUED_SHARE)
                time.sleep(_POLL)
            self.report(1.0)
            yield pixels, is_plain

    def _selected(self, ink: bytes, area: QRect) -> bytes:
        selection = self.layer.selection()
        return ink if selection is None else confine(ink, bytes(selection.pixelData(*box(area))))


def _mirror_caveat() -> str:
    """Python cannot learn where the mirror's axis is."""
    return "Mirror painting does not copy Reprise's strokes." if mirrors_in_use() else ""
