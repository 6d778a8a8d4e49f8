"""The style set and the stroke that the artist paints with, and their changes to that set."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from ..files.storage import UserFolder, cause_of, write_atomically
from ..native import LIKEST, EngineError, InkSet, Picture, Stroke
from ..qt import QtCore
from ..shared.services import Services
from .style_sets import STARTER, StyleSets

_FIRST_NAME = "My strokes"


class StyleChoice(QtCore.QObject):
    # Another set is current, or the current one has other strokes.
    set_changed = QtCore.pyqtSignal()

    def __init__(self, services: Services) -> None:
        super().__init__()
        self._services = services
        self.sets = StyleSets(services.library, UserFolder("styles"))
        # Its index in the current set.
        self.stroke = LIKEST

    def key(self) -> str:
        return self._services.settings.current.ink_set

    def current_set(self) -> InkSet:
        return self.sets.get(self.key())

    def choose_set(self, key: str) -> None:
        self.stroke = LIKEST
        self._services.settings.change(ink_set=key)
        self._services.notices.tell("")
        self.set_changed.emit()

    def choose_stroke(self, index: int) -> None:
        self.stroke = index
        self._services.changed.emit()

    def lift(self, painting: Picture, markings: Sequence[Stroke], is_object: bool) -> Stroke:
        """Adds to the current set, or in place of the starter set to a new one."""
        key, library = self.key(), self._services.library
        is_new = key == STARTER
        draft = InkSet.empty(library, _FIRST_NAME) if is_new else self.sets.draft(key)
        outline = draft.lift(painting, markings, is_object)
        if is_new:
            key = self.sets.add(draft)
        else:
            self.sets.save(key, draft)
        self.choose_set(key)
        return outline

    def remove(self, index: int) -> None:
        def remove() -> str:
            draft = self.sets.draft(self.key())
            draft.remove(index)
            self.sets.save(self.key(), draft)
            return self.key()

        self._change_files(remove)

    def new_set(self, name: str) -> None:
        self._change_files(lambda: self.sets.add(InkSet.empty(self._services.library, name)))

    def import_set(self, file: Path) -> None:
        self._change_files(partial(self.sets.import_file, file))

    def export_set(self, file: Path) -> None:
        def export() -> str:
            write_atomically(file, self.current_set().encode())
            return self.key()

        self._change_files(export)

    def _change_files(self, change: Callable[[], str]) -> None:
        """Turns to the set whose key `change` gives."""
        try:
            self.choose_set(change())
        except (EngineError, OSError) as error:
            self._services.notices.tell(f"Nothing was changed. {cause_of(error)}.")
