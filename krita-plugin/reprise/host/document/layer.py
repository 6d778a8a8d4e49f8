"""A layer: whether it can be painted on, and its pixels."""

from typing import NamedTuple

from krita import Document, Krita, Node, Selection

from ...native import Mask
from ...qt import QRect
from ..ownership import children
from .document import key_of, size_of


class ColorSpace(NamedTuple):
    model: str
    depth: str
    profile: str


POINTS_PER_INCH = 72
SRGB = ColorSpace("RGBA", "U8", "sRGB-elle-V2-srgbtrc.icc")


def box(area: QRect) -> tuple[int, int, int, int]:
    """A rectangle as the four arguments that Krita takes."""
    return area.x(), area.y(), area.width(), area.height()


def color_space(thing: Node | Document) -> ColorSpace:
    return ColorSpace(thing.colorModel(), thing.colorDepth(), thing.colorProfile())


class Layer:
    def __init__(self, document: Document, node: Node) -> None:
        self.document = document
        self.node = node
        self.key = key_of(node)
        self.is_paint: bool = node.type() == "paintlayer"
        self.is_vector: bool = node.type() == "vectorlayer"

    def placement(self) -> str:
        """Names the layer as it lies in the image. Strokes hold only for as long as this does."""
        size, at = self.document.bounds().size(), self.node.position()
        return f"{self.key} {size.width()}x{size.height()} {at.x()},{at.y()} "

    def place(self) -> str:
        """The placement, and for an animated layer the time."""
        return self.placement() + str(self.document.currentTime() if self.node.animated() else 0)

    def obstacle(self) -> str | None:
        """Why nothing may be painted here, in words for the artist."""
        node, subject = self.node, "The layer"
        while node.parentNode() is not None:
            if node.locked():
                return f"{subject} “{node.name()}” is locked. Unlock it to accept."
            if not node.visible():
                return f"{subject} “{node.name()}” is hidden. Show it to accept."
            node, subject = node.parentNode(), "The group"
        if self._would_be_blanked():
            return "Painting here would begin a blank frame. Add a frame first."
        return None if node == self.document.rootNode() else "The layer is gone."

    def _would_be_blanked(self) -> bool:
        """Whether the drawing on show is held from earlier, and a stroke would start anew."""
        if not self.node.animated() or self.node.hasKeyframeAtTime(self.document.currentTime()):
            return False
        is_automatic, duplicates = (
            Krita.instance().readSetting("", key, "true") == "true"
            for key in ("lazyFrameCreationEnabled", "lazyFrameModeDuplicate")
        )
        return is_automatic and not duplicates

    def pixels(self, area: QRect) -> bytes:
        """In the layer's own colour space."""
        read = self.node.pixelData if self.is_paint else self.node.projectionPixelData
        return bytes(read(*box(area)))

    def alpha(self, area: QRect) -> Mask:
        return Mask(self.pixels(area), *box(area))

    def coverage(self, area: QRect) -> bytes:
        """A byte of alpha for each pixel. A float's last byte tells only whether it has any."""
        pixels = self.pixels(area)
        stride = len(pixels) // (area.width() * area.height())
        alpha = pixels[stride - 1 :: stride]
        is_float = self.node.colorDepth().startswith("F")
        return alpha.translate(b"\0" + b"\xff" * 255) if is_float else alpha

    def size_and_selection(self) -> tuple[int, ...]:
        """The image's size and the selection's bounds, which scripts set with no undo step."""
        size, selected = size_of(self.document), self.document.selection()
        if selected is None:
            return size
        return (*size, selected.x(), selected.y(), selected.width(), selected.height())

    def is_confined(self) -> bool:
        """Whether a brush reaches only some of the pixels."""
        return bool(self.node.alphaLocked()) or self.selection() is not None

    def selection(self) -> Selection | None:
        """The selection that confines painting: the layer's own if it has one, or the image's."""
        masks = (child for child in children(self.node) if child.type() == "selectionmask")
        mask = next((each for each in masks if each.visible()), None)
        # No API says whether a mask is active. If nothing can be deselected, it is not.
        if mask is not None and Krita.instance().action("deselect").isEnabled():
            return mask.selection()
        return self.document.selection()
