"""The style sets to paint with: the starter set, and those that the artist lifted or imported."""

from pathlib import Path

from ..files.storage import UserFolder, cause_of, read_bytes, write_atomically
from ..native import EngineError, InkSet, Library

STARTER = "starter"  # no file's name


class StyleSets:
    """A set's key is its file's name. A set is read anew for each change, and kept if it saves."""

    def __init__(self, library: Library, folder: UserFolder) -> None:
        self._library, self._folder = library, folder
        self._open: dict[str, tuple[object, InkSet]] = {}

    def names(self) -> dict[str, str]:
        """By key. A damaged set is listed too, so that choosing it tells what is wrong."""
        names = {}
        for key in (STARTER, *(path.name for path in self._folder.files())):
            try:
                names[key] = self.get(key).name()
            except EngineError:
                names[key] = f"{key} (unreadable)"
        return names

    def get(self, key: str) -> InkSet:
        path = self._folder.path / key
        stamp = path.is_file() and (path.stat().st_mtime_ns, path.stat().st_size)
        if key not in self._open or self._open[key][0] != stamp:
            own = InkSet.starter(self._library) if key == STARTER else self._read(path)
            self._open[key] = (stamp, own)
        return self._open[key][1]

    def draft(self, key: str) -> InkSet:
        """A copy to change, and then to save."""
        return self._read(self._folder.path / key)

    def save(self, key: str, draft: InkSet) -> None:
        write_atomically(self._folder.path / key, draft.encode())
        self._open.pop(key, None)

    def add(self, new: InkSet) -> str:
        return self._folder.add(new.name(), new.encode()).name

    def import_file(self, file: Path) -> str:
        return self.add(self._read(file))

    def _read(self, path: Path) -> InkSet:
        try:
            return InkSet.decode(self._library, read_bytes(path))
        except (EngineError, OSError) as error:
            raise EngineError(f"{path.name}: {cause_of(error)}") from error
