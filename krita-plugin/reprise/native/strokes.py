"""Strokes, and their passage through the C ABI as flat arrays."""

import ctypes
import struct
import time
from collections.abc import Iterable, Iterator, Sequence
from itertools import repeat
from typing import Any, NamedTuple

from . import abi

Color = tuple[int, int, int]  # sRGB, from 0 to 255
Sample = tuple[float, float, float, float]  # x, y, pressure, milliseconds since the stroke began
Origin = tuple[int, int, int]  # who made a stroke; and for a suggestion, its recipe and its motif

UNKNOWN, HAND, _SUGGESTED = (0, 0, 0), (1, 0, 0), 2
# A sample, an `abi.Stroke` and an `abi.Origin`. These read them far faster than ctypes does.
_SAMPLE, _HEAD, _ORIGIN = map(struct.Struct, ("4f", "dIf3B5x", "3I"))
_BREATH = 200  # strokes between offers of the GIL, which the pen's filter may be waiting for


class Stroke(NamedTuple):
    """A stroke in image pixels. Its samples stay packed, as the engine has them, until read."""

    packed: bytes
    size: float
    color: Color
    began: float = 0.0
    origin: Origin = UNKNOWN

    @classmethod
    def of(cls, samples: Iterable[Sample], size: float, color: Color, began: float = 0) -> "Stroke":
        return cls(b"".join(_SAMPLE.pack(*sample) for sample in samples), size, color, began)

    def samples(self) -> Iterator[Sample]:
        return _SAMPLE.iter_unpack(self.packed)

    def moved(self, right: float, down: float) -> "Stroke":
        return self.through((x + right, y + down, *rest) for x, y, *rest in self.samples())

    def through(self, samples: Iterable[Sequence[float]]) -> "Stroke":
        """The same brush, moment and origin, with other samples."""
        return self._replace(packed=b"".join(_SAMPLE.pack(*sample) for sample in samples))

    def sample(self, index: int) -> Sample:
        return _SAMPLE.unpack_from(self.packed, index * _SAMPLE.size)

    def middle(self) -> tuple[float, float]:
        return self.sample(self.sample_count() // 2)[:2]

    def sample_count(self) -> int:
        return len(self.packed) // _SAMPLE.size

    def values(self) -> list[Any]:
        """The four numbers of each sample in turn."""
        return memoryview(self.packed).cast("f").tolist()

    def bounds(self) -> tuple[float, float, float, float]:
        """Left, top, right and bottom of the path, without the brush's width."""
        values = self.values()
        xs, ys = values[0::4], values[1::4]
        return min(xs), min(ys), max(xs), max(ys)


def begins_with(strokes: Sequence[Stroke], first: Sequence[Stroke]) -> bool:
    """Whether they are the `first`, with none or more after. It is quick for the same objects."""
    return strokes[: len(first)] == first or not first


def motifs(strokes: Iterable[Stroke]) -> Iterator[list[Stroke]]:
    """Suggestions that follow one another with one origin go together. Others stand alone."""
    motif: list[Stroke] = []
    for stroke in strokes:
        if motif and not (stroke.origin == motif[0].origin and stroke.origin[0] == _SUGGESTED):
            yield motif
            motif = []
        motif.append(stroke)
    if motif:
        yield motif


def gathered(strokes: Iterable[Stroke], side: int) -> Iterator[Stroke]:
    """For each square of a grid, the strokes that begin in it as one, with their largest brush.

    Its bounds are theirs, and are far quicker to find.
    """
    cells: dict[tuple[float, float], list[Stroke]] = {}
    for stroke in strokes:
        x, y, _, _ = _SAMPLE.unpack_from(stroke.packed)
        cells.setdefault((x // side, y // side), []).append(stroke)
    for cell in cells.values():
        packed, sizes, *_ = zip(*cell, strict=True)
        yield cell[0]._replace(packed=b"".join(packed), size=max(sizes))


def pack(strokes: Sequence[Stroke]) -> abi.Batch:
    """A batch that keeps its own arrays alive."""
    heads = (_HEAD.pack(own.began, own.sample_count(), own.size, *own.color) for own in strokes)
    array = (abi.Stroke * len(strokes)).from_buffer_copy(b"".join(heads))
    samples = b"".join(each.packed for each in strokes)
    address = ctypes.cast(ctypes.c_char_p(samples), ctypes.c_void_p)
    return abi.Batch(array, len(strokes), address, len(samples) // _SAMPLE.size)


def pack_origins(strokes: Sequence[Stroke]) -> "ctypes.Array[abi.Origin]":
    origins = b"".join(_ORIGIN.pack(*each.origin) for each in strokes)
    return (abi.Origin * len(strokes)).from_buffer_copy(origins)


def _kinds(batch: abi.Batch, origins: ctypes.c_void_p) -> Sequence[int]:
    """Of each stroke's origin. It copies no stroke."""
    fields = memoryview(ctypes.string_at(origins, batch.stroke_count * _ORIGIN.size)).cast("I")
    return fields[:: len(UNKNOWN)]


def ends_with_accepted(batch: abi.Batch, origins: ctypes.c_void_p) -> bool:
    return _SUGGESTED in _kinds(batch, origins)[-1:]


def last_drawn(batch: abi.Batch, origins: ctypes.c_void_p) -> float | None:
    """When the last stroke began that was no suggestion."""
    kinds = _kinds(batch, origins)
    own = (number for number in reversed(range(len(kinds))) if kinds[number] != _SUGGESTED)
    return next((float(batch.strokes[number].began) for number in own), None)


def unpack(batch: abi.Batch, origins: ctypes.c_void_p | None = None) -> list[Stroke]:
    """A copy of the strokes in a batch, with their `origins` if those are known."""

    def each(layout: struct.Struct, array: Any) -> Iterator[Any]:
        return layout.iter_unpack(ctypes.string_at(array, batch.stroke_count * layout.size))

    samples = ctypes.string_at(batch.samples, batch.sample_count * _SAMPLE.size)
    makers = each(_ORIGIN, origins) if origins else repeat(UNKNOWN)
    strokes, end = [], 0
    for head, origin in zip(each(_HEAD, batch.strokes), makers, strict=False):
        start, end = end, end + head[1] * _SAMPLE.size
        strokes.append(Stroke(samples[start:end], head[2], head[3:], head[0], origin))
        if len(strokes) % _BREATH == 0:
            time.sleep(0)
    return strokes
