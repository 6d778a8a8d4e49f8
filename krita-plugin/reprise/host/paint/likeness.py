"""Tells whether copies of some strokes would pass for the brush's own."""

from collections.abc import Sequence
from typing import NamedTuple

from ...native import Stroke
from ...qt import QRect, QtGui
from ...qt.images import image_bytes

# Copies may misplace this share of the ink, and so many pixels of the brush's width: at an edge, no
# two strokes of a real brush agree either. A hairline is all edge, so the share has a bound.
_MISPLACED, _AT_THE_EDGES, _MOST_MISPLACED = 0.04, 0.25, 0.2
# Any one copy may misplace so many times that, and this share of the square of its brush.
_IN_ONE, _AT_THE_ENDS = 2, 0.3
_HEAVIER = 0.05  # the share by which the copies may have more ink, or less
_Format = QtGui.QImage.Format


class Comparison(NamedTuple):
    """Of one stroke. Amounts of ink are in pixels that are fully covered."""

    size: float
    real: float
    copied: float
    misplaced: float
    # Whether the real ink has only one alpha. A copy would smooth such edges.
    is_pixel_art: bool

    def allowance(self) -> float:
        """How much ink may be misplaced."""
        return self.real * min(_MISPLACED + _AT_THE_EDGES / self.size, _MOST_MISPLACED)


def compare(stroke: Stroke, area: QRect, real: bytes, copy: bytes) -> Comparison:
    """On the paper that is most unlike the stroke's colour, so that a change of colour counts."""
    paper = [0 if channel > 127 else 255 for channel in stroke.color]
    contrast = sum(abs(own - other) for own, other in zip(stroke.color, paper, strict=True))
    bare = QtGui.QImage(area.size(), _Format.Format_RGB32)
    bare.fill(QtGui.QColor(*paper))
    ours, theirs = (_on(bare, ink) for ink in (copy, real))
    pairs = ((theirs, bare), (ours, bare), (ours, theirs))
    in_real, in_copy, misplaced = (_difference(*pair) / contrast for pair in pairs)
    alphas = set(real[3::4].translate(None, b"\0"))
    return Comparison(stroke.size, in_real, in_copy, misplaced, len(alphas) == 1)


def are_alike(comparisons: Sequence[Comparison]) -> bool:
    _, real, copied, misplaced, aliased = map(sum, zip(*comparisons, strict=True))
    return (
        misplaced < sum(each.allowance() for each in comparisons)
        and aliased < len(comparisons) / 2
        and abs(copied - real) < _HEAVIER * real
        and all(
            each.misplaced <= _IN_ONE * each.allowance() + _AT_THE_ENDS * each.size**2
            for each in comparisons
        )
    )


def _on(paper: QtGui.QImage, ink: bytes) -> QtGui.QImage:
    laid = paper.copy()
    with QtGui.QPainter(laid) as painter:
        painter.drawImage(
            0, 0, QtGui.QImage(ink, laid.width(), laid.height(), _Format.Format_ARGB32)
        )
    return laid


def _difference(one: QtGui.QImage, other: QtGui.QImage) -> int:
    """The sum over all pixels and channels, in levels."""
    difference = one.copy()
    with QtGui.QPainter(difference) as painter:
        painter.setCompositionMode(QtGui.QPainter.CompositionMode.CompositionMode_Difference)
        painter.drawImage(0, 0, other)
    levels = bytearray(image_bytes(difference))
    levels[3::4] = bytes(len(levels) // 4)
    return sum(levels.translate(None, b"\0"))
