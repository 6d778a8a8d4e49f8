"""Finds and loads the engine's library, and turns its status codes into exceptions."""

import contextlib
import ctypes
import hashlib
import os
import platform
import sys
from pathlib import Path
from typing import Any

from . import abi

FILE_NAME = {"win32": "reprise.dll", "darwin": "libreprise.dylib"}.get(
    sys.platform, "libreprise.so"
)
BUNDLED = Path(__file__).with_name(FILE_NAME)
# Windows cannot delete a loaded file, as an upgrade must. macOS refuses one that was downloaded.
NEEDS_COPY = sys.platform in ("win32", "darwin")
# What macOS says of a library that another maker has signed than the program's.
_FORBIDDEN_BY_MACOS = ("library validation", "not valid for use in process", "different team id")
_APP_STORE = (
    "macOS does not let this Krita load Reprise's engine. That is so with Krita from the App Store."
    " Reprise needs the Krita that you download from krita.org."
)
_IMPORT = (
    f"Import the Reprise zip for {platform.system()} ({platform.machine()}), not the source zip,"
    " with Tools > Scripts > Import Python Plugin from File. Then restart Krita."
)


class LibraryError(Exception):
    """The library cannot be used. The message tells the artist what to do."""

    def __init__(self, cause: str) -> None:
        is_forbidden = any(words in cause.lower() for words in _FORBIDDEN_BY_MACOS)
        super().__init__(_APP_STORE if is_forbidden else f"{cause} {_IMPORT}")


class EngineError(Exception):
    """The engine refused a call, and changed nothing."""


class Cancelled(EngineError):
    """The call's task was cancelled."""


class NewerFormat(EngineError):
    """A file was written by a later release."""


_ERRORS = {abi.STATUS_CANCELLED: Cancelled, abi.STATUS_NEWER_FORMAT: NewerFormat}


class Library:
    def __init__(self, path: Path = BUNDLED, copies: Path | None = None) -> None:
        """With a folder for `copies`, it loads one from there."""
        if not path.is_file():
            raise LibraryError(f"Reprise's engine, {path.name}, is missing.")
        try:
            library = ctypes.CDLL(str(path if copies is None else _copy(path, copies)))
            version = library.reprise_abi_version()
            if version < abi.VERSION:
                raise LibraryError("Reprise's engine is from an older release than its docker.")
            self._functions = {name: library[f"reprise_{name}"] for name in abi.FUNCTIONS}
        except (OSError, AttributeError) as error:
            cause = str(error).replace(str(path), path.name)
            raise LibraryError(f"Reprise's engine does not load here ({cause}).") from error
        for name, (result, *arguments) in abi.FUNCTIONS.items():
            self._functions[name].restype = result
            self._functions[name].argtypes = arguments

    def version(self) -> str:
        return str(self._functions["version"]().decode())

    def call(self, name: str, *arguments: Any) -> None:
        status = self._functions[name](*arguments)
        if status not in (None, abi.STATUS_OK):
            raise _ERRORS.get(status, EngineError)(self._functions["last_error"]().decode())


def _copy(path: Path, folder: Path) -> Path:
    """A copy that is named for its contents. Older ones go, unless another Krita has them open."""
    contents = path.read_bytes()
    copy = folder / f"{hashlib.sha256(contents).hexdigest()[:16]}-{path.name}"
    if not copy.is_file() or copy.read_bytes() != contents:
        folder.mkdir(parents=True, exist_ok=True)
        draft = copy.with_suffix(f".{os.getpid()}")
        draft.write_bytes(contents)
        draft.replace(copy)
    for older in set(folder.glob(f"*-{path.name}")) - {copy}:
        with contextlib.suppress(OSError):
            older.unlink()
    return copy
