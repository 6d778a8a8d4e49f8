"""The artist's own pencils and style sets, as files that an upgrade leaves alone."""

import itertools
import os
import tempfile
from pathlib import Path

from .paths import file_name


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


class Shelf:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def files(self) -> list[Path]:
        return sorted(self.folder.glob("*.json"))

    def add(self, name: str, contents: bytes) -> Path:
        """Never replaces a file."""
        self.folder.mkdir(parents=True, exist_ok=True)
        endings = itertools.chain([""], (f"-{number}" for number in itertools.count(2)))
        paths = (self.folder / f"{file_name(name)}{ending}.json" for ending in endings)
        path = next(path for path in paths if not path.exists())
        write_atomically(path, contents)
        return path
