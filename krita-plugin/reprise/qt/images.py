"""Carries pictures and paths between Qt and the library. Any thread may call these."""

from collections.abc import Iterable
from typing import Any

from ..native import Fill, Library, Picture, Pixels, Stroke
from . import QPointF, Qt, QtGui, sip

_RGBA = QtGui.QImage.Format.Format_RGBA8888
_LONGEST_SHOWN = 2048  # pixels


def image_bytes(image: QtGui.QImage) -> bytes:
    """The pixels of an image, with each row padded to a multiple of four bytes."""
    return bytes(image.constBits().asstring(image.sizeInBytes()))


def from_qt(library: Library, image: QtGui.QImage) -> Picture:
    pixels = image_bytes(image.convertToFormat(_RGBA))
    return Picture(library, Pixels(pixels, image.width(), image.height()))


def image_of(pixels: Pixels) -> QtGui.QImage:
    return QtGui.QImage(*pixels, _RGBA).copy()


def to_qt(picture: Picture, longest: int | None = None) -> QtGui.QImage:
    """A copy, reduced if a side is longer than `longest`."""
    view = picture.view()
    memory: Any = sip.voidptr(view.bytes)
    image = QtGui.QImage(memory, view.width, view.height, _RGBA)
    if longest is None or max(view.width, view.height) <= longest:
        return image.copy()
    keep, smooth = Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
    return image.scaled(longest, longest, keep, smooth)


def with_preview(picture: Picture) -> tuple[Picture, QtGui.QImage]:
    """With a version of it that is small enough to show."""
    return picture, to_qt(picture, _LONGEST_SHOWN)


def polygon(stroke: Stroke) -> QtGui.QPolygonF:
    return QtGui.QPolygonF([QPointF(x, y) for x, y, _, _ in stroke.samples()])


def region_of(fill: Fill) -> QtGui.QPainterPath:
    return enclosed_by(fill.outlines)


def enclosed_by(outlines: Iterable[Stroke]) -> QtGui.QPainterPath:
    region = QtGui.QPainterPath()
    for outline in outlines:
        region.addPolygon(polygon(outline))
    return region
