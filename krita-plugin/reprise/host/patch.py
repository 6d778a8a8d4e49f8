"""Pixels that are ready to be laid on a layer."""

from collections.abc import Sequence
from typing import NamedTuple

from krita import Document, Node

from ..native import Pixels
from ..qt import QRect, QtCore, QtGui
from ..qt.images import image_bytes
from .areas import cropped
from .blend import Blend, lay_over
from .layer import SRGB, ColorSpace, box, color_space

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


def add_as_layer(patches: Sequence[Patch], document: Document, name: str, above: Node) -> Node:
    """In one undo step, and in the document's colour space."""
    node = document.createNode(name, "paintlayer")
    for patch in patches:
        # A layer that is not yet in the image has no history to corrupt.
        node.setPixelData(
            QtCore.QByteArray(patch.in_space(color_space(document))), *box(patch.area)
        )
    above.parentNode().addChildNode(node, above)
    return node
