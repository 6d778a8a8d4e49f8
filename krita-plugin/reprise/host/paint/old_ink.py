"""Accepted pixels that new strokes are to replace."""

from collections.abc import Sequence
from functools import partial

from ...native import Replaced, Replacement
from ...qt import QRect, QtCore
from ..document.layer import Layer, box
from ..document.sheets import selection_sheet, sheet_of, tile_rows
from .undoable_write import Change


class OldInk:
    def __init__(self, layer: Layer, areas: Sequence[QRect], replacement: Replacement) -> None:
        """It lies within the `areas`. Only what is selected now is replaced."""
        self._layer, self.rows = layer, tile_rows(areas, layer.origin())
        self._replacement = replacement._replace(selection=selection_sheet(layer, self.rows))
        # After `changes`: those of the ink that stays, of the new ink, and of each later accept.
        self.footprints: list[bytes] = []

    def removal(self) -> "partial[Replaced]":
        """Works out the rows without this ink. Any thread may call the result."""
        return partial(self._replacement.replace, sheet_of(self._layer, self.rows))

    def remove_from(self, twin: Layer, removed: Replaced) -> None:
        """Only for a layer with no undo history."""
        for row, pixels in zip(self.rows, removed.pixels, strict=True):
            twin._node.setPixelData(QtCore.QByteArray(pixels), *box(row))

    def beneath(self, areas: Sequence[QRect]) -> list[bytes]:
        """What the new strokes are painted on."""
        return self._replacement.beneath(sheet_of(self._layer, areas))

    def changes(self, areas: Sequence[QRect], painted: Sequence[bytes]) -> list[Change]:
        """What becomes of the layer, once the new strokes are `painted` on what was beneath."""
        layer = self._layer
        rows = tile_rows([*self.rows, *areas], layer.origin())
        now = sheet_of(layer, rows)
        afters, _, self.footprints = self._replacement.replace(now, sheet_of(layer, areas, painted))
        return list(map(Change, rows, (pixels for _, pixels in now.patches), afters))
