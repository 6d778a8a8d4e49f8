"""What no API gives, but a saved file does: the mirrors' axis and the assistants."""

import tempfile
from pathlib import Path

from krita import InfoObject

from ..ownership import children
from .clone import clone_of
from .document import Document
from .kra import mirror_axis_in


def save_emptied_clone(document: Document) -> bytes:
    """A .kra of the document without its layers, which saves at once. Empty if Krita refuses."""
    with clone_of(document) as copy:
        if copy is None:
            return b""
        # First, since Krita draws the whole image anew for each layer that goes.
        copy.resizeImage(0, 0, 1, 1)
        copy.waitForDone()
        for node in children(copy.rootNode()):
            node.remove()
        for key in copy.annotationTypes():
            copy.removeAnnotation(key)
        copy.waitForDone()
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder) / "emptied.kra"
            copy.exportImage(str(file), InfoObject())
            copy.waitForDone()
            return file.read_bytes() if file.exists() else b""


def mirror_centre(document: Document) -> tuple[float, float]:
    """In image pixels. Until the artist moves it, it is in the middle."""
    width, height = document.size()
    return mirror_axis_in(save_emptied_clone(document)) or (width / 2, height / 2)
