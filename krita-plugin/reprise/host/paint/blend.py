"""Lays ink over a layer's pixels. Beyond the plainest case, Krita does the arithmetic in a document
that is never shown, so every colour space and blending mode comes out as it does on the canvas."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from ...qt import QRect, QtCore, QtGui
from ...qt.images import image_bytes
from ..document.hidden_document import hidden_document
from ..document.layer import SRGB, ColorSpace
from ..ownership import children
from .scratchpad import BYTES_PER_PIXEL


def confine(ink: bytes, coverage: bytes) -> bytes:
    """The ink with its alpha scaled by a byte for each pixel."""
    image = _alpha_image(ink[3::BYTES_PER_PIXEL])
    painter = QtGui.QPainter(image)
    painter.setCompositionMode(QtGui.QPainter.CompositionMode.CompositionMode_DestinationIn)
    painter.drawImage(0, 0, _alpha_image(coverage))
    painter.end()
    confined = bytearray(ink)
    confined[3::BYTES_PER_PIXEL] = image_bytes(image)[: len(coverage)]
    return bytes(confined)


def _alpha_image(values: bytes) -> QtGui.QImage:
    """The values in rows of a width that needs no padding, whatever picture they came from."""
    width = 4096
    height = -(-len(values) // width)
    padded = values.ljust(width * height, b"\0")
    return QtGui.QImage(padded, width, height, QtGui.QImage.Format.Format_Alpha8).copy()


class Blend(NamedTuple):
    space: ColorSpace
    mode: str = "normal"
    keeps_alpha: bool = False


def lay_over(parts: Sequence[tuple[QRect, bytes, bytes | None]], blend: Blend) -> list[bytes]:
    """For each area: ink in 8-bit sRGB over pixels in the blend's space, or over nothing."""
    if blend == Blend(SRGB):
        return [
            ink if beneath is None else _over(area, ink, beneath) for area, ink, beneath in parts
        ]
    # One above another, since each document and each refresh takes its time.
    tops = list(accumulate((area.height() for area, _, _ in parts), initial=0))
    places = [
        (0, top, area.width(), area.height())
        for (area, _, _), top in zip(parts, tops, strict=False)
    ]
    with hidden_document(max(place[2] for place in places), tops[-1], blend.space) as document:
        root = document.rootNode()
        base = children(root)[0]
        top = document.createNode("ink", "paintlayer")
        # Before it is added: Krita 5.1 would hear of the change ahead of the layer, and assert.
        top.setInheritAlpha(blend.keeps_alpha)
        root.addChildNode(top, base)
        top.setColorSpace(*SRGB)
        for (_, ink, beneath), place in zip(parts, places, strict=True):
            top.setPixelData(QtCore.QByteArray(ink), *place)
            if beneath is None:
                base.setVisible(False)
            else:
                base.setPixelData(QtCore.QByteArray(beneath), *place)
        top.setBlendingMode(blend.mode)
        document.waitForDone()
        document.refreshProjection()
        return [bytes(document.pixelData(*place)) for place in places]


def _over(area: QRect, ink: bytes, beneath: bytes) -> bytes:
    """In 16 bits, where premultiplying loses nothing of a faint pixel's colour."""
    formats, size = QtGui.QImage.Format, (area.width(), area.height())
    top, base = (QtGui.QImage(pixels, *size, formats.Format_ARGB32) for pixels in (ink, beneath))
    laid = base.convertToFormat(formats.Format_RGBA64).convertToFormat(
        formats.Format_RGBA64_Premultiplied
    )
    painter = QtGui.QPainter(laid)
    painter.drawImage(0, 0, top.convertToFormat(formats.Format_RGBA64))
    painter.end()
    return image_bytes(
        laid.convertToFormat(formats.Format_RGBA64).convertToFormat(formats.Format_ARGB32)
    )
