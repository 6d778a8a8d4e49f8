"""The sets of one kind, such as textures: the starter set, and the artist's own files."""

import json
from contextlib import AbstractContextManager
from operator import attrgetter
from pathlib import Path
from typing import Generic, Protocol, TypeVar

from ..language import tr
from ..native import EngineError, Library
from .storage import UserFolder, cause_of, read_bytes, write_atomically

STARTER = "starter"  # no file's name

Set = TypeVar("Set", bound="NamedSet")


class NamedSet(Protocol):
    @classmethod
    def empty(cls: type[Set], library: Library, name: str) -> Set: ...

    @classmethod
    def starter(cls: type[Set], library: Library) -> Set: ...

    @classmethod
    def decode(cls: type[Set], library: Library, file: bytes) -> Set: ...

    def encode(self) -> bytes: ...

    def name(self) -> str: ...

    def remove(self, index: int) -> None: ...


def entries_of(own: NamedSet) -> list[object]:
    """What a set holds, as its file has it."""
    return next(each for each in json.loads(own.encode()).values() if isinstance(each, list))


class SetFiles(Generic[Set]):
    """A set's key is its file's name. A set is read anew for each change, and kept if it saves."""

    def __init__(self, library: Library, kind: type[Set], folder: UserFolder) -> None:
        self._library, self._kind, self._folder = library, kind, folder
        self._open: dict[str, tuple[object, Set]] = {}

    def names(self) -> dict[str, str]:
        """By key. A damaged set is listed too, so that choosing it tells what is wrong."""
        names = {}
        for key in (STARTER, *(path.name for path in self._folder.files())):
            try:
                names[key] = self.get(key).name()
            except EngineError:
                names[key] = tr("{name} (unreadable)", name=key)
        return names

    def get(self, key: str) -> Set:
        path = self._folder.path / key
        stamp = path.is_file() and attrgetter("st_mtime_ns", "st_size", "st_ino")(path.stat())
        if key not in self._open or self._open[key][0] != stamp:
            own = self._kind.starter(self._library) if key == STARTER else self.read(path)
            self._open[key] = (stamp, own)
        return self._open[key][1]

    def empty(self, name: str) -> Set:
        return self._kind.empty(self._library, name)

    def locked(self) -> AbstractContextManager[None]:
        return self._folder.locked()

    def draft(self, key: str) -> Set:
        """A copy to change, and then to save."""
        return self.read(self._folder.path / key)

    def save(self, key: str, draft: Set) -> None:
        write_atomically(self._folder.path / key, draft.encode())
        self._open.pop(key, None)

    def add(self, new: Set) -> str:
        return self._folder.add(new.name(), new.encode()).name

    def read(self, path: Path) -> Set:
        try:
            return self._kind.decode(self._library, read_bytes(path))
        except (EngineError, OSError) as error:
            raise EngineError(f"{path.name}: {cause_of(error)}") from error
