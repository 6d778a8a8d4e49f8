"""Strokes, and their passage through the C ABI as flat arrays."""

import ctypes
import struct
import time
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from . import abi

Color = tuple[int, int, int]  # sRGB, from 0 to 255
Sample = tuple[float, float, float, float]  # x, y, pressure, milliseconds since the stroke began

_SAMPLE = struct.Struct("4f")
_BREATH = 200  # strokes between offers of the GIL, which the pen's filter may be waiting for


class Stroke(NamedTuple):
    """A stroke in image pixels. Its samples stay packed, as the engine has them, until read."""

    packed: bytes
    size: float
    color: Color
    began: float = 0.0

    @classmethod
    def of(cls, samples: Iterable[Sample], size: float, color: Color, began: float = 0) -> "Stroke":
        return cls(b"".join(_SAMPLE.pack(*sample) for sample in samples), size, color, began)

    def samples(self) -> Iterator[Sample]:
        return _SAMPLE.iter_unpack(self.packed)

    def moved(self, right: float, down: float) -> "Stroke":
        return self.through((x + right, y + down, *rest) for x, y, *rest in self.samples())

    def through(self, samples: Iterable[Sequence[float]]) -> "Stroke":
        """The same brush and moment, with other samples."""
        return self._replace(packed=b"".join(_SAMPLE.pack(*sample) for sample in samples))

    def sample(self, index: int) -> Sample:
        return _SAMPLE.unpack_from(self.packed, index * _SAMPLE.size)

    def middle(self) -> tuple[float, float]:
        return self.sample(self.sample_count() // 2)[:2]

    def sample_count(self) -> int:
        return len(self.packed) // _SAMPLE.size

    def bounds(self) -> tuple[float, float, float, float]:
        """Left, top, right and bottom of the path, without the brush's width."""
        values = memoryview(self.packed).cast("f")
        xs, ys = values[0::4], values[1::4]
        return min(xs), min(ys), max(xs), max(ys)


def begins_with(strokes: Sequence[Stroke], first: Sequence[Stroke]) -> bool:
    """Whether they are the `first`, with none or more after. It is quick for the same objects."""
    return strokes[: len(first)] == first or not first


def pack(strokes: Sequence[Stroke]) -> abi.Batch:
    """A batch that keeps its own arrays alive."""
    heads = (abi.Stroke * len(strokes))(
        *(abi.Stroke(each.began, each.sample_count(), each.size, each.color) for each in strokes)
    )
    samples = b"".join(each.packed for each in strokes)
    address = ctypes.cast(ctypes.c_char_p(samples), ctypes.c_void_p)
    return abi.Batch(heads, len(strokes), address, len(samples) // _SAMPLE.size)


def unpack(batch: abi.Batch) -> list[Stroke]:
    """A copy of the strokes in a batch."""
    samples = ctypes.string_at(batch.samples, batch.sample_count * _SAMPLE.size)
    strokes, end = [], 0
    for head in batch.strokes[: batch.stroke_count]:
        start, end = end, end + head.sample_count * _SAMPLE.size
        strokes.append(Stroke(samples[start:end], head.size, tuple(head.color), head.began))
        if len(strokes) % _BREATH == 0:
            time.sleep(0)
    return strokes
