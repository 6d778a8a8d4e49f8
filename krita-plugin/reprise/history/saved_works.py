"""The works on each layer of one document. An annotation keeps them, so that they are saved."""

from collections.abc import Callable

from ..host.document.annotation import DAMAGED, Annotation
from ..host.document.document import Document, open_documents
from ..host.document.layer_tree import picture_layers
from ..language import tr
from ..qt import QtCore
from ..qt.event_loop import Timer
from .work import Work

KEY = "reprise-recipes"
VERSION = 1

_PAUSE_MS = 20

# In the order in which they lie on one another.
Works = tuple[Work, ...]


class SavedWorks(QtCore.QObject):
    def __init__(self, document: Document, is_quiet: Callable[[], bool]) -> None:
        super().__init__()
        self._document, self._is_quiet = document, is_quiet
        self._annotation = Annotation(document, KEY, VERSION, "Reprise's recipes")
        self._pause = Timer(self, _PAUSE_MS, self._renew_if_ready)
        # By `Layer.frame`. Also those of layers that are gone, since undo may bring them back.
        self._works: dict[str, Works] = {}
        self.is_wanted = True
        try:
            layers = self._annotation.layers.items()
            self._works = {frame: tuple(map(Work.of_stored, own)) for frame, own in layers}
        except (ValueError, LookupError, TypeError, OverflowError):
            self._annotation.fault = DAMAGED

    def complaint(self) -> str:
        if not self._annotation.fault:
            return ""
        return tr(
            "What this file keeps for Revise is left as it is, because {cause}.",
            cause=self._annotation.fault,
        )

    def on(self, frame: str) -> Works:
        return self._works.get(frame, ())

    def put(self, frame: str, works: Works) -> None:
        self._works[frame] = works
        self.renew_soon()

    def is_current(self) -> bool:
        return not self._pause.is_active()

    def renew_soon(self) -> None:
        self._pause.start()

    def renew_now(self) -> None:
        if not self.is_current():
            self._pause.stop()
            self._write()

    def _renew_if_ready(self) -> None:
        works = (work for own in self._works.values() for work in own)
        if self._is_quiet() and all(work.is_ready() for work in works):
            self._write()
        else:
            self._pause.start()

    def _write(self) -> None:
        if self._document in open_documents():
            layers = picture_layers(self._document) if self.is_wanted else ()
            keys = tuple(layer.key for layer in layers)
            kept = {frame: own for frame, own in self._works.items() if frame.startswith(keys)}
            self._annotation.write(
                {at: [it.stored for it in own] for at, own in kept.items() if own}
            )
