"""A layer: whether it can be painted on, and its pixels."""

from typing import NamedTuple

import krita
from krita import Krita, Node

from ...files.names import quoted
from ...language import tr
from ...native import Mask
from ...qt import QRect
from ..ownership import children
from .document import Document


class ColorSpace(NamedTuple):
    model: str
    depth: str
    profile: str


POINTS_PER_INCH = 72
_OWN_OBSTACLES = (
    tr("The layer {name} is locked. Unlock it to accept."),
    tr("The layer {name} is hidden. Show it to accept."),
)
_GROUP_OBSTACLES = (
    tr("The group {name} is locked. Unlock it to accept."),
    tr("The group {name} is hidden. Show it to accept."),
)
SRGB = ColorSpace("RGBA", "U8", "sRGB-elle-V2-srgbtrc.icc")

_PICTURES = ("paintlayer", "grouplayer", "filelayer", "vectorlayer", "clonelayer", "filllayer")


def box(area: QRect) -> tuple[int, int, int, int]:
    """A rectangle as the four arguments that Krita takes."""
    return area.x(), area.y(), area.width(), area.height()


def color_space_of(thing: Node | krita.Document) -> ColorSpace:
    return ColorSpace(thing.colorModel(), thing.colorDepth(), thing.colorProfile())


class Selection:
    def __init__(self, handle: krita.Selection) -> None:
        self._handle = handle

    def coverage(self, area: QRect) -> bytes:
        """A byte for each pixel, which says how far it is selected."""
        return bytes(self._handle.pixelData(*box(area)))

    def reaches(self, x: float, y: float) -> bool:
        return any(self.coverage(QRect(int(x), int(y), 1, 1)))


class Layer:
    def __init__(self, document: Document, node: Node) -> None:
        self.document = document
        self._node = node
        # Names the layer for good, also in a saved file.
        self.key: str = node.uniqueId().toString()
        self.kind: str = node.type()
        self.is_paint = self.kind == "paintlayer"
        self.is_vector = self.kind == "vectorlayer"
        self.is_picture = self.kind in _PICTURES

    def name(self) -> str:
        return str(self._node.name())

    def is_visible(self) -> bool:
        return bool(self._node.visible())

    def is_shown(self) -> bool:
        """Whether it is visible, and so is each group that it is in."""
        node = self._node
        while node is not None and node.visible():
            node = node.parentNode()
        return node is None

    def bounds(self) -> QRect:
        """Of its pixels."""
        return QRect(self._node.bounds())

    def color_space(self) -> ColorSpace:
        return color_space_of(self._node)

    def pixel_size(self) -> int:
        """In bytes."""
        return len(self.pixels(QRect(0, 0, 1, 1)))

    def origin(self) -> tuple[int, int]:
        """Moving the layer or cropping the image changes it."""
        at = self._node.position()
        return at.x(), at.y()

    def placement(self) -> str:
        """Names the layer as it lies in the image. Strokes hold only for as long as this does."""
        (width, height), (x, y) = self.document.size(), self.origin()
        return f"{self.key} {width}x{height} {x},{y} "

    def place(self) -> str:
        """The placement, and for an animated layer the time."""
        return f"{self.placement()}{self._drawing_time()}"

    def frame(self) -> str:
        """Names the layer wherever it lies, and for an animated layer the time."""
        return f"{self.key} {self._drawing_time()}"

    def _drawing_time(self) -> int:
        return self.document.time() if self._node.animated() else 0

    def obstacle(self) -> str | None:
        """Why nothing may be painted here, in words for the artist."""
        node, (locked, hidden) = self._node, _OWN_OBSTACLES
        while node.parentNode() is not None:
            if node.locked():
                return locked.format(name=quoted(node.name()))
            if not node.visible():
                return hidden.format(name=quoted(node.name()))
            node, (locked, hidden) = node.parentNode(), _GROUP_OBSTACLES
        if self._would_be_blanked():
            return tr("Painting here would begin a blank frame. Add a frame first.")
        return None if node == self.document._handle.rootNode() else tr("The layer is gone.")

    def _would_be_blanked(self) -> bool:
        """Whether the drawing on show is held from earlier, and a stroke would start anew."""
        if not self._node.animated() or self._node.hasKeyframeAtTime(self.document.time()):
            return False
        is_automatic, duplicates = (
            Krita.instance().readSetting("", key, "true") == "true"
            for key in ("lazyFrameCreationEnabled", "lazyFrameModeDuplicate")
        )
        return is_automatic and not duplicates

    def pixels(self, area: QRect) -> bytes:
        """In the layer's own colour space."""
        read = self._node.pixelData if self.is_paint else self._node.projectionPixelData
        return bytes(read(*box(area)))

    def alpha(self, area: QRect) -> Mask:
        return Mask(self.pixels(area), *box(area))

    def coverage(self, area: QRect) -> bytes:
        """A byte of alpha for each pixel. A float's last byte tells only whether it has any."""
        pixels = self.pixels(area)
        stride = len(pixels) // (area.width() * area.height())
        alpha = pixels[stride - 1 :: stride]
        is_float = self._node.colorDepth().startswith("F")
        return alpha.translate(b"\0" + b"\xff" * 255) if is_float else alpha

    def size_and_selection(self) -> tuple[int, ...]:
        """The image's size and the selection's bounds, which scripts set with no undo step."""
        size, selected = self.document.size(), self.document._handle.selection()
        if selected is None:
            return size
        return (*size, selected.x(), selected.y(), selected.width(), selected.height())

    def is_confined(self) -> bool:
        """Whether a brush reaches only some of the pixels."""
        return bool(self._node.alphaLocked()) or self.selection() is not None

    def selection(self) -> Selection | None:
        """The selection that confines painting: the layer's own if it has one, or the image's."""
        masks = (child for child in children(self._node) if child.type() == "selectionmask")
        mask = next((each for each in masks if each.visible()), None)
        # No API says whether a mask is active. If nothing can be deselected, it is not.
        if mask is not None and Krita.instance().action("deselect").isEnabled():
            handle = mask.selection()
        else:
            handle = self.document._handle.selection()
        return None if handle is None else Selection(handle)
