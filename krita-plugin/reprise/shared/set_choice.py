"""Which set of one kind the artist works with, and their changes to its files."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Generic, TypeVar

from ..files.names import wrong_ending
from ..files.set_files import STARTER, Set, SetFiles, entries_of
from ..files.storage import cause_of, write_atomically
from ..language import tr
from ..native import EngineError

if TYPE_CHECKING:
    from .services import Services

Result = TypeVar("Result")


class SetChoice(Generic[Set]):
    def __init__(
        self, services: "Services", files: SetFiles[Set], setting: str, changed: Callable[[], None]
    ) -> None:
        """The `setting` holds the key. It calls back when another set, or other contents, come."""
        self._services, self._setting, self._changed = services, setting, changed
        self.files = files

    def key(self) -> str:
        return str(getattr(self._services.settings.current, self._setting))

    def current(self) -> Set:
        return self.files.get(self.key())

    def choose(self, key: str) -> None:
        self._services.settings.change(**{self._setting: key})
        self._services.notices.tell("")
        self._changed()

    def edit(self, change: Callable[[Set], Result], own_name: str) -> Result:
        """Changes the current set. The starter set gives way to the artist's own of this name."""
        with self.files.locked():
            key = self.key()
            if key == STARTER:
                own = (key for key, name in self.files.names().items() if name == own_name)
                key = next(own, STARTER)
            draft = self.files.empty(own_name) if key == STARTER else self.files.draft(key)
            result = change(draft)
            if key == STARTER:
                key = self.files.add(draft)
            else:
                self.files.save(key, draft)
        self.choose(key)
        return result

    def remove(self, listed: Set, index: int) -> None:
        """Takes out one entry of the current set as it was `listed`.

        Another Krita may have changed the file since, and with it the entries' places.
        """

        def remove(draft: Set) -> None:
            entries, wanted = entries_of(draft), entries_of(listed)[index]
            if wanted in entries:
                is_in_place = entries[index : index + 1] == [wanted]
                draft.remove(index if is_in_place else entries.index(wanted))

        if self.key() != STARTER:
            self.attempt(lambda: self.edit(remove, listed.name()))

    def attempt(self, change: Callable[[], object]) -> None:
        try:
            change()
        except (EngineError, OSError) as error:
            self._services.notices.tell(tr("Nothing was changed. {cause}.", cause=cause_of(error)))

    def begin_new(self, name: str) -> None:
        self.attempt(lambda: self._add(self.files.empty(name)))

    def import_file(self, file: Path) -> None:
        self.attempt(lambda: self._add(self.files.read(file)))

    def _add(self, new: Set) -> None:
        with self.files.locked():
            key = self.files.add(new)
        self.choose(key)

    def export_file(self, file: Path) -> None:
        if complaint := wrong_ending(file, ".json"):
            self._services.notices.tell(complaint)
            return
        self.attempt(lambda: write_atomically(file, self.current().encode()))
