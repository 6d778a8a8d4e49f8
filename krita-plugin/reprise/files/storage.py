"""Reads files within a limit and writes them whole. Any thread may call these."""

import itertools
import os
import tempfile
from pathlib import Path

from ..native import EngineError
from ..qt import QtCore
from .names import file_name, path_of

_LARGEST_FILE = 512 << 20  # bytes


def data_folder() -> Path:
    """Where the plugin keeps its files: outside its own folder, which an upgrade deletes."""
    paths = QtCore.QStandardPaths
    return path_of(paths.writableLocation(paths.StandardLocation.AppDataLocation)) / "reprise"


def cause_of(error: Exception) -> str:
    """Without the number and the path that the system adds."""
    return str(getattr(error, "strerror", None) or error)


def read_bytes(path: Path) -> bytes:
    if path.stat().st_size > _LARGEST_FILE:
        raise EngineError(f"the file is past the limit of {_LARGEST_FILE >> 20} MiB")
    return path.read_bytes()


def write_atomically(path: Path, contents: bytes) -> None:
    """Whatever happens meanwhile, the file is either as it was or whole."""
    handle, draft = tempfile.mkstemp(dir=path.parent, suffix=".part")
    try:
        with os.fdopen(handle, "wb") as file:
            file.write(contents)
            file.flush()
            os.fsync(handle)
        Path(draft).chmod(0o644)
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)


class UserFolder:
    """The artist's own files of one kind, such as pencils."""

    def __init__(self, kind: str) -> None:
        self.path = data_folder() / kind

    def files(self) -> list[Path]:
        return sorted(self.path.glob("*.json"))

    def add(self, name: str, contents: bytes) -> Path:
        """Never replaces a file."""
        self.path.mkdir(parents=True, exist_ok=True)
        endings = itertools.chain([""], (f"-{number}" for number in itertools.count(2)))
        paths = (self.path / f"{file_name(name)}{ending}.json" for ending in endings)
        path = next(path for path in paths if not path.exists())
        write_atomically(path, contents)
        return path
