"""Reads what the engine cannot know from strokes: the line art on show, and the selection."""

from collections.abc import Collection, Generator, Sequence

from ...native import Mask
from ...qt import QRect, Qt, QtGui
from ...qt.images import image_bytes
from ...qt.paper import Paper
from ..application import is_checked
from .document import Document
from .layer import Layer, box
from .layer_tree import picture_layers
from .tiles import read_reduced, reduction_of

Reading = Generator[float, None, Mask | None]

_ISOLATIONS = ("isolate_active_layer", "isolate_active_group")
_Format = QtGui.QImage.Format
_GREY = _Format.Format_Grayscale8
# The side of the square that is read at full size around a tap, in pixels. A later tap needs no
# other if that one reaches so far to each side of it.
_DETAIL, _ENOUGH = 1500, 500


def isolation() -> tuple[bool, ...]:
    """Changes when Krita begins or ends showing one layer or group alone. That is no undo step."""
    return tuple(map(is_checked, _ISOLATIONS))


def outline_layers(document: Document, keys: Collection[str]) -> list[Layer]:
    """Those with these keys that are on show. While one is isolated, it alone counts."""
    if not keys or any(isolation()):
        return []
    return [each for each in picture_layers(document) if each.key in keys and each.is_shown()]


def without_greys(document: Document, keys: list[str], greys: str) -> list[str]:
    """The keys of the outline layers. If none is named and the greys show, of all the others."""
    if outline_layers(document, keys) or not outline_layers(document, [greys] if greys else []):
        return keys
    left_out = {each.key for each in picture_layers(document, greys)} | {greys}
    layers = (each for each in picture_layers(document) if each.kind != "grouplayer")
    return [each.key for each in layers if each.key not in left_out]


class LineArt:
    """The lightness of some layers together; or with no `keys`, of all that is on show."""

    def __init__(self, document: Document, keys: Collection[str]) -> None:
        self._document, self._keys = document, keys
        self._is_reduced = reduction_of(document) > 1
        self._paper = Paper(bool(self._is_reduced or keys) and document.is_dark())
        self._detailed: list[QRect] = []

    def read(self) -> Reading:
        """All of it, reduced if it is large."""
        paper, layers = self._paper, outline_layers(self._document, self._keys)
        picture, scale = yield from read_reduced(
            self._document,
            lambda area: self._picture(area, layers),
            _GREY,
            paper.color(),
            paper.reduced,
        )
        return _mask(picture, 0, 0, scale)

    def read_around(self, x: float, y: float) -> Mask | None:
        """A part at full size, unless that place has been read so already."""

        def square(side: int) -> QRect:
            whole = QRect(0, 0, *self._document.size())
            return QRect(round(x - side / 2), round(y - side / 2), side, side).intersected(whole)

        area, needed = square(_DETAIL), square(2 * _ENOUGH)
        is_known = any(each.contains(needed) for each in self._detailed)
        if is_known or needed.isEmpty() or not self._is_reduced:
            return None
        self._detailed.append(area)
        picture = self._picture(area, outline_layers(self._document, self._keys))
        # Rows of a multiple of four bytes have no padding.
        return _mask(picture.copy(0, 0, area.width() // 4 * 4, area.height()), area.x(), area.y())

    def _picture(self, area: QRect, layers: Sequence[Layer]) -> QtGui.QImage:
        inks = [self._ink_of(layer, area) for layer in layers] or [self._on_show(area)]
        return self._paper.with_ink(area.size(), inks)

    def _on_show(self, area: QRect) -> QtGui.QImage:
        return QtGui.QImage(self._document._handle.projection(*box(area)))

    def _ink_of(self, layer: Layer, area: QRect) -> QtGui.QImage:
        size = (area.width(), area.height())
        if layer.color_space()[:2] == ("RGBA", "U8"):
            pixels = bytes(layer._node.projectionPixelData(*box(area)))
            return QtGui.QImage(pixels, *size, _Format.Format_ARGB32).copy()
        # Only the whole image can be had as sRGB. So this is what shows where the layer has paint.
        ink = self._on_show(area).convertToFormat(_Format.Format_ARGB32_Premultiplied)
        alpha = layer.coverage(area)
        with QtGui.QPainter(ink) as painter:
            painter.setCompositionMode(QtGui.QPainter.CompositionMode.CompositionMode_DestinationIn)
            painter.drawImage(0, 0, QtGui.QImage(alpha, *size, size[0], _Format.Format_Alpha8))
        return ink


def read_selection(layer: Layer) -> Reading:
    selection = layer.selection()
    if selection is None:
        return None

    def tile_of(tile: QRect) -> QtGui.QImage:
        pixels = selection.coverage(tile)
        return QtGui.QImage(pixels, tile.width(), tile.height(), tile.width(), _GREY).copy()

    picture, scale = yield from read_reduced(layer.document, tile_of, _GREY, Qt.GlobalColor.black)
    return _mask(picture, 0, 0, scale)


def _mask(picture: QtGui.QImage, x: int, y: int, scale: int = 1) -> Mask:
    pixels = image_bytes(picture.convertToFormat(_GREY))
    return Mask(pixels, x, y, picture.width(), picture.height(), scale)
