"""Finds where a stroke's ink went, when an assistant has pulled it from the pen's path.

No API tells of assistants. So the layer is read around the pen just before Krita paints there, and
again after the stroke; each sample then moves sideways to the middle of the nearest change.
"""

import math
from collections.abc import Sequence

from ...native import Sample
from ...qt import QPointF, QRect
from ..document.layer import Layer

_TILE = 192  # pixels a side; ink is sought this far from the pen
_BASE = 3  # samples each way that give the path's direction
_FOUND = 0.4  # with ink for under this share of the samples, the pen's path stands
_SMOOTHING_ROUNDS = 3  # the middle of the ink is known only to half a pixel


class InkTrace:
    def __init__(self, layer: Layer) -> None:
        self._layer = layer
        self._before: dict[tuple[int, int], bytes] = {}
        self._after: dict[tuple[int, int], bytes] = {}

    def pass_by(self, point: QPointF) -> None:
        """Call this before Krita sees the pen there."""
        column, row = math.floor(point.x() / _TILE), math.floor(point.y() / _TILE)
        for tile in ((column + i, row + j) for i in (-1, 0, 1) for j in (-1, 0, 1)):
            if tile not in self._before:
                self._before[tile] = self._read(tile)

    def finish(self) -> None:
        """Call this once the stroke is on the layer."""
        self._after = {tile: self._read(tile) for tile in self._before}

    def __call__(self, samples: Sequence[Sample]) -> list[Sample]:
        """Any thread may call this."""
        pen = [complex(x, y) for x, y, _, _ in samples]
        ways = (pen[min(i + _BASE, len(pen) - 1)] - pen[max(i - _BASE, 0)] for i in range(len(pen)))
        inked = [self._ink_beside(at, way) for at, way in zip(pen, ways, strict=True)]
        found = [(at, sample) for at, sample in zip(inked, samples, strict=True) if at is not None]
        self._before = self._after = {}
        if len(found) < max(_FOUND * len(samples), 2):
            return list(samples)
        line = [at for at, _ in found]
        for _ in range(_SMOOTHING_ROUNDS):
            line[1:-1] = [
                (line[i - 1] + 2 * line[i] + line[i + 1]) / 4 for i in range(1, len(line) - 1)
            ]
        return [
            (at.real, at.imag, own[2], own[3]) for at, (_, own) in zip(line, found, strict=True)
        ]

    def _read(self, tile: tuple[int, int]) -> bytes:
        return self._layer.pixels(QRect(tile[0] * _TILE, tile[1] * _TILE, _TILE, _TILE))

    def _has_changed(self, at: complex) -> bool:
        (column, x), (row, y) = (divmod(math.floor(part), _TILE) for part in (at.real, at.imag))
        before, after = self._before.get((column, row), b""), self._after.get((column, row), b"")
        size = len(before) // _TILE**2
        start = (y * _TILE + x) * size
        return before[start : start + size] != after[start : start + size]

    def _ink_beside(self, at: complex, way: complex) -> complex | None:
        aside = 1j * way / abs(way) if way else 1j
        steps = (sign * step for step in range(_TILE) for sign in (1, -1))
        nearest = next((step for step in steps if self._has_changed(at + aside * step)), None)
        if nearest is None:
            return None
        first = last = nearest
        while self._has_changed(at + aside * (first - 1)):
            first -= 1
        while self._has_changed(at + aside * (last + 1)):
            last += 1
        return at + aside * (first + last) / 2
