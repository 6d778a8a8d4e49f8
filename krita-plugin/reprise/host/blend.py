"""Lays ink over a layer's pixels. Krita does the arithmetic, in a document that is never shown,
so every colour space and blending mode comes out as it does on the canvas."""

from collections.abc import Iterator
from contextlib import contextmanager

from krita import Document, Krita

from ..qt import QRect, QtCore, QtGui
from ..qt.images import image_bytes
from .layer import SRGB, ColorSpace
from .ownership import children
from .scratchpad import BYTES_PER_PIXEL

# What File > New offers, which Krita takes from any document that is made. A setting cannot be
# removed, so one that was absent gets Krita's own default.
_NEW_IMAGE = {
    "imageWidthDef": "2480",
    "imageHeightDef": "3508",
    "imageResolutionDef": "300",
    **dict(zip(("colorModelDef", "colorDepthDef", "colorProfileDef"), SRGB, strict=True)),
}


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


def lay_over(
    ink: bytes,
    beneath: bytes | None,
    area: QRect,
    space: ColorSpace,
    mode: str = "normal",
    keep_alpha: bool = False,
) -> bytes:
    """Ink in 8-bit sRGB over pixels in `space`, or over nothing. The result is in `space`."""
    whole = (0, 0, area.width(), area.height())
    with hidden_document(*whole[2:], space) as document:
        root = document.rootNode()
        base = children(root)[0]
        if beneath is None:
            base.setVisible(False)
        else:
            base.setPixelData(QtCore.QByteArray(beneath), *whole)
        top = document.createNode("ink", "paintlayer")
        # Before it is added: Krita 5.1 would hear of the change ahead of the layer, and assert.
        top.setInheritAlpha(keep_alpha)
        root.addChildNode(top, base)
        top.setColorSpace(*SRGB)
        top.setPixelData(QtCore.QByteArray(ink), *whole)
        top.setBlendingMode(mode)
        document.waitForDone()
        document.refreshProjection()
        return bytes(document.pixelData(*whole))


@contextmanager
def hidden_document(width: int, height: int, space: ColorSpace) -> Iterator[Document]:
    application = Krita.instance()
    usual = {key: application.readSetting("", key, unset) for key, unset in _NEW_IMAGE.items()}
    document = application.createDocument(width, height, "Reprise", *space, 72.0)
    for key, value in usual.items():
        application.writeSetting("", key, value)
    try:
        document.setBatchmode(True)
        yield document
    finally:
        document.setModified(False)
        document.close()
