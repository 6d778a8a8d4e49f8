"""The open documents."""

from pathlib import Path

import krita
from krita import Krita

from ...qt import QRect
from ..ownership import owned

_GLANCE = 12  # pixels that are looked at, each way
# The last known time of each animated document, by the id of its root.
_times: dict[str, int] = {}


class Document:
    """Two are equal if they stand for the same document in Krita."""

    def __init__(self, handle: krita.Document) -> None:
        self._handle = handle

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Document) and bool(self._handle == other._handle)

    def name(self) -> str:
        """That of its file, if it has one."""
        return Path(self._handle.fileName()).name or str(self._handle.name())

    def size(self) -> tuple[int, int]:
        return self._handle.width(), self._handle.height()

    def bounds(self) -> QRect:
        return QRect(self._handle.bounds())

    def dpi(self) -> float:
        """The horizontal resolution."""
        return float(self._handle.xRes())

    def time(self) -> int:
        """Of the animation. While Krita caches other frames, it is the last one known."""
        key = self._handle.rootNode().uniqueId().toString()
        if self._handle.tryBarrierLock():
            _times[key] = int(self._handle.currentTime())
            self._handle.unlock()
        return _times.get(key, int(self._handle.currentTime()))

    def is_idle(self) -> bool:
        """Whether Krita has no stroke open and no work queued on this image."""
        if not self._handle.tryBarrierLock():
            return False
        self._handle.unlock()
        return True

    def wait_until_idle(self) -> None:
        self._handle.waitForDone()

    def is_dark(self) -> bool:
        """Whether most of the image is. A thumbnail of a large one would take half a second."""
        xs, ys = ([int((i + 0.5) * side / _GLANCE) for i in range(_GLANCE)] for side in self.size())
        colors = [self._handle.projection(x, y, 1, 1).pixelColor(0, 0) for x in xs for y in ys]
        return 2 * sum(each.alphaF() > 0.5 > each.lightnessF() for each in colors) > len(colors)


def active_document() -> Document | None:
    handle = Krita.instance().activeDocument()
    return None if handle is None else Document(handle)


def open_documents() -> list[Document]:
    return list(map(Document, owned(Krita.instance().documents())))
