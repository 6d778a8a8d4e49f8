"""Reads files within a limit and writes them whole. Any thread may call these."""

import itertools
import os
import secrets
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ..language import tr
from ..native import EngineError
from ..qt import QtCore
from .names import file_name, legible, path_of

_LARGEST_FILE = 512 << 20  # bytes
_RENAMES, _RENAME_PAUSE = 20, 0.05  # so many tries, so many seconds apart
_PATIENCE_MS = 5000  # for another Krita to finish a change


def data_folder() -> Path:
    """Where the plugin keeps its files: outside its own folder, which an upgrade deletes."""
    paths = QtCore.QStandardPaths
    return path_of(paths.writableLocation(paths.StandardLocation.AppDataLocation)) / "reprise"


def cause_of(error: Exception) -> str:
    """Without the number and the path that the system adds."""
    return str(getattr(error, "strerror", None) or error)


def read_bytes(path: Path) -> bytes:
    if path.stat().st_size > _LARGEST_FILE:
        raise EngineError(tr("the file is past the limit of {most} MiB", most=_LARGEST_FILE >> 20))
    return path.read_bytes()


def write_atomically(path: Path, contents: bytes) -> None:
    """Whatever happens meanwhile, the file is either as it was or whole."""
    # Not with `tempfile`, which in a forbidden folder of Windows tries new names almost for ever.
    draft = path.with_name(f"{secrets.token_hex(8)}.part")
    file = draft.open("xb")
    try:
        with file:
            file.write(contents)
            file.flush()
            os.fsync(file.fileno())
        _rename(draft, path)
    finally:
        draft.unlink(missing_ok=True)


def _rename(draft: Path, path: Path) -> None:
    """On Windows, a virus scanner may hold a new file for a moment."""
    for _ in range(_RENAMES):
        with suppress(PermissionError):
            draft.replace(path)
            return
        time.sleep(_RENAME_PAUSE)
    draft.replace(path)


class UserFolder:
    """The artist's own files of one kind, such as pencils."""

    def __init__(self, kind: str) -> None:
        self.path = data_folder() / kind

    def files(self) -> list[Path]:
        return sorted(self.path.glob("*.json"))

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Another Krita waits meanwhile, so that neither writes over the other's change."""
        self.path.mkdir(parents=True, exist_ok=True)
        lock = QtCore.QLockFile(legible(str(self.path / "changes.lock")))
        # It is stale only once its Krita has gone: lifting strokes takes its time.
        lock.setStaleLockTime(0)
        if not lock.tryLock(_PATIENCE_MS):
            is_held = lock.error() == lock.LockError.LockFailedError
            raise OSError(
                tr("Another Krita is changing this set")
                if is_held
                else tr("The folder is read-only")
            )
        try:
            yield
        finally:
            lock.unlock()

    def add(self, name: str, contents: bytes) -> Path:
        """Never replaces a file."""
        self.path.mkdir(parents=True, exist_ok=True)
        endings = itertools.chain([""], (f"-{number}" for number in itertools.count(2)))
        paths = (self.path / f"{file_name(name)}{ending}.json" for ending in endings)
        path = next(path for path in paths if not path.exists())
        write_atomically(path, contents)
        return path
