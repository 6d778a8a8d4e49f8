"""Carries pictures and paths between files, Qt and the library. Any thread may call these."""

from pathlib import Path
from typing import Any

from .native import EngineError, Fill, Library, Picture, Pixels, Stroke
from .qt import QPointF, Qt, QtGui, image_bytes, sip

_RGBA = QtGui.QImage.Format.Format_RGBA8888
_LARGEST_FILE = 512 << 20  # bytes
_LONGEST_SHOWN = 2048  # pixels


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


def read_bytes(path: Path) -> bytes:
    if path.stat().st_size > _LARGEST_FILE:
        raise EngineError(f"the file is past the limit of {_LARGEST_FILE >> 20} MiB")
    return path.read_bytes()


def read_file(library: Library, path: Path) -> tuple[Picture, QtGui.QImage]:
    """The picture in a file, and a version of it that is small enough to show."""
    picture = Picture(library, read_bytes(path))
    return picture, to_qt(picture, _LONGEST_SHOWN)


def polygon(stroke: Stroke) -> QtGui.QPolygonF:
    return QtGui.QPolygonF([QPointF(x, y) for x, y, _, _ in stroke.samples()])


def region_of(fill: Fill) -> QtGui.QPainterPath:
    region = QtGui.QPainterPath()
    for outline in fill.outlines:
        region.addPolygon(polygon(outline))
    return region
