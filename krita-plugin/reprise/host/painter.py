"""Puts accepted strokes on the current layer: with the artist's brush, as one undo step."""

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from typing import NamedTuple

from krita import Resource

from ..native import Stroke
from ..qt import QRect, QtCore
from .blend import confine, lay_over
from .brush import Brush, stabilizer_off
from .canvas import BRUSH_TOOL, Canvas
from .carrier import Carrier
from .easel import Easel, area_around
from .layer import SRGB, Layer, box, color_space
from .shapes import add_shapes
from .undo import UndoStack

_SIGNATURE = (4.0, (0, 0, 0))  # size and colour
_POLL = 0.005  # seconds
_QUEUED_SHARE = 0.9  # of the progress bar; the rest is the wait for Krita to catch up


class Refusal(Exception):
    """Nothing was painted. The message tells the artist why."""


class Painted(NamedTuple):
    strokes: Sequence[Stroke]
    # What the artist should know, if all did not go the usual way.
    remark: str = ""


@dataclass
class Painter:
    canvas: Canvas
    layer: Layer
    stack: UndoStack
    # Takes the share that is done, lets timers run, and raises a Refusal to cancel.
    report: Callable[[float], None]
    held_keys: Iterable[int]
    tilt: tuple[int, int]
    previous_preset: Resource | None

    def paint(self, strokes: Sequence[Stroke]) -> Painted:
        if obstacle := self.layer.obstacle():
            raise Refusal(obstacle)
        if self.layer.is_vector:
            return self._add_shapes(strokes)
        brush = Brush(self.canvas.view)
        if brush.is_eraser():
            raise Refusal("The eraser is on. Switch back to a brush to accept.")
        with self.canvas.using_tool(BRUSH_TOOL), brush.borrowed(), stabilizer_off():
            self.layer.document.waitForDone()
            area = area_around(strokes)
            if self._paint_in_place(strokes, area):
                return Painted(strokes)
            self._paint_on_new_layer(strokes, area)
            return Painted(
                strokes, "Krita would not paint these in place, so they have a new layer."
            )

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
        layer, view = self.layer, self.canvas.view
        space, mode, locked = (
            color_space(layer.node),
            view.currentBlendingMode(),
            layer.node.alphaLocked(),
        )
        before = layer.pixels(area)
        # Best, and all that suits a smudging brush, is to paint on a copy of the layer itself.
        is_direct = space == SRGB and not locked and layer.selection() is None
        with self._rendered(strokes, area, before if is_direct else None) as (after, has_carrier):
            if not is_direct:
                after = lay_over(self._selected(after, area), before, area, space, mode, locked)
            if after == before:
                raise Refusal("Nothing would show. Check the selection, alpha lock and brush.")
            carrier = Carrier(self.canvas, layer, self.stack, self.held_keys)
            return has_carrier and carrier.write(area, before, after)

    def _paint_on_new_layer(self, strokes: Sequence[Stroke], area: QRect) -> None:
        layer, document = self.layer, self.layer.document
        with self._rendered(strokes, area, None) as (ink, _):
            ink = self._selected(ink, area)
        if layer.node.alphaLocked():
            ink = confine(ink, layer.coverage(area))
        node = document.createNode("Reprise", "paintlayer")
        # A layer that is not yet in the image has no history to corrupt.
        node.setPixelData(
            QtCore.QByteArray(lay_over(ink, None, area, color_space(document))), *box(area)
        )
        layer.node.parentNode().addChildNode(node, layer.node)

    @contextmanager
    def _rendered(
        self, strokes: Sequence[Stroke], area: QRect, beneath: bytes | None
    ) -> Iterator[tuple[bytes, bool]]:
        """Yields the painted area, and whether a plain preset is current meanwhile."""
        brush, easel = Brush(self.canvas.view), Easel(self.canvas.view, area, beneath)
        with ExitStack() as stack:
            try:
                for done, stroke in enumerate(strokes):
                    self.report(_QUEUED_SHARE * done / len(strokes))
                    brush.dip(stroke.size, stroke.color)
                    easel.paint(stroke, self.tilt)
            finally:
                is_plain = stack.enter_context(brush.plain(self.previous_preset))
                if not is_plain:
                    brush.dip(*_SIGNATURE)
                easel.sign()
                stack.callback(easel.close)
            while (pixels := easel.finished()) is None:
                self.report(_QUEUED_SHARE)
                time.sleep(_POLL)
            self.report(1.0)
            yield pixels, is_plain

    def _selected(self, ink: bytes, area: QRect) -> bytes:
        selection = self.layer.selection()
        return ink if selection is None else confine(ink, bytes(selection.pixelData(*box(area))))
