"""A document that is never shown, in which Krita converts or blends pixels for us."""

from collections.abc import Iterator
from contextlib import contextmanager

from krita import Document, Krita

from .layer import SRGB, ColorSpace
from .tile_pool import hold_tiles

# What File > New offers, which Krita takes from any document that is made. A setting cannot be
# removed, so one that was absent gets Krita's own default.
_NEW_IMAGE = {
    "imageWidthDef": "2480",
    "imageHeightDef": "3508",
    "imageResolutionDef": "300",
    **dict(zip(("colorModelDef", "colorDepthDef", "colorProfileDef"), SRGB, strict=True)),
}


def create_document(
    width: int, height: int, name: str, space: ColorSpace, resolution: float
) -> Document:
    application = Krita.instance()
    usual = {key: application.readSetting("", key, unset) for key, unset in _NEW_IMAGE.items()}
    document = application.createDocument(width, height, name, *space, resolution)
    for key, value in usual.items():
        application.writeSetting("", key, value)
    return document


@contextmanager
def hidden_document(width: int, height: int, space: ColorSpace) -> Iterator[Document]:
    document = create_document(width, height, "Reprise", space, 72.0)
    try:
        document.setBatchmode(True)
        yield document
    finally:
        hold_tiles(document)
        document.setModified(False)
        document.close()
