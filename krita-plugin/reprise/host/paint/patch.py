"""Pixels that are ready to be laid on a layer."""

from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from typing import NamedTuple

from ...native import Pixels
from ...qt import QRect, Qt, QtCore, QtGui
from ...qt.images import image_bytes
from ..document.layer import SRGB, ColorSpace, Layer, box, color_space_of
from .areas import cropped
from .blend import Blend, lay_over

# The dab of an undoable write must stay within the pixels that replace it.
_MARGIN = 32


class Patch(NamedTuple):
    area: QRect
    # Blue, green, red and an alpha that is not premultiplied, in 8-bit sRGB.
    ink: bytes

    @classmethod
    def of(cls, pixels: Pixels, x: int = 0, y: int = 0) -> "Patch":
        formats = QtGui.QImage.Format
        image = QtGui.QImage(*pixels, formats.Format_RGBA8888).convertToFormat(
            formats.Format_ARGB32
        )
        area = image.rect().adjusted(-_MARGIN, -_MARGIN, _MARGIN, _MARGIN)
        return cls(area.translated(x, y), image_bytes(image.copy(area)))

    def image(self) -> QtGui.QImage:
        return QtGui.QImage(self.ink, *box(self.area)[2:], QtGui.QImage.Format.Format_ARGB32).copy()

    def within(self, area: QRect) -> "Patch":
        part = self.area.intersected(area)
        return Patch(part, cropped(self.ink, self.area, part))

    def in_space(self, space: ColorSpace) -> bytes:
        return (
            self.ink if space == SRGB else lay_over([(self.area, self.ink, None)], Blend(space))[0]
        )


def flattened(patches: Iterable[Patch], areas: Sequence[QRect]) -> list[bytes]:
    """The ink in each area, with each patch laid over those before it."""
    formats = QtGui.QImage.Format
    sheets = [QtGui.QImage(area.size(), formats.Format_ARGB32_Premultiplied) for area in areas]
    for sheet in sheets:
        sheet.fill(Qt.GlobalColor.transparent)
    with ExitStack() as stack:
        painters = [stack.enter_context(QtGui.QPainter(sheet)) for sheet in sheets]
        for patch in patches:
            picture = patch.image()
            for area, painter in zip(areas, painters, strict=True):
                if area.intersects(patch.area):
                    painter.drawImage(patch.area.topLeft() - area.topLeft(), picture)
    return [image_bytes(sheet.convertToFormat(formats.Format_ARGB32)) for sheet in sheets]


def add_as_layer(patches: Sequence[Patch], above: Layer, name: str) -> Layer:
    """In one undo step, and in the document's colour space."""
    document = above.document._handle
    node = document.createNode(name, "paintlayer")
    for patch in patches:
        # A layer that is not yet in the image has no history to corrupt.
        node.setPixelData(
            QtCore.QByteArray(patch.in_space(color_space_of(document))), *box(patch.area)
        )
    above._node.parentNode().addChildNode(node, above._node)
    return Layer(above.document, node)
