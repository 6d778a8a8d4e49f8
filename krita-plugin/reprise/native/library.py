"""Finds and loads the engine's library, and turns its status codes into exceptions."""

import contextlib
import ctypes
import hashlib
import os
import platform
import sys
from pathlib import Path
from typing import Any

from ..language import tr, tr_engine
from . import abi

# Each system's name, and its library's.
_FILES = {
    "linux": ("Linux", "libreprise.so"),
    "win32": ("Windows", "reprise.dll"),
    "darwin": ("macOS", "libreprise.dylib"),
}
_SYSTEM, FILE_NAME = _FILES.get(sys.platform, _FILES["linux"])
BUNDLED = Path(__file__).with_name(FILE_NAME)
# Windows cannot delete a loaded file, as an upgrade must. macOS refuses one that was downloaded.
NEEDS_COPY = sys.platform in ("win32", "darwin")
# What macOS says of a library that another maker has signed than the program's.
_FORBIDDEN_BY_MACOS = ("library validation", "not valid for use in process", "different team id")
_APP_STORE = tr(
    "macOS does not let this Krita load Reprise's engine. That is so with Krita from the App"
    " Store. Reprise needs the Krita that you download from krita.org."
)
_BLOCKED = tr(
    "Windows has blocked Reprise's engine, because it is not signed. Smart App Control or a rule"
    " of your organization does that, and importing the zip again will not help. See Windows"
    " Security > App & browser control, or ask who manages this computer."
)
_VIRUS_SCANNER = tr(
    "A virus scanner has blocked Reprise's engine. Allow {file} there, and import the zip again."
)
_IMPORT = tr(
    "Import the zip whose name ends in -all-plain.zip or -all.zip, with Tools > Scripts > Import"
    " Python Plugin from File. Then restart Krita."
)
# Windows' numbers for an error.
_BY_POLICY, _BY_SCANNER = (577, 1260, 4551), (225, 226)


class LibraryError(Exception):
    """The library cannot be used. The message tells the artist what to do."""


def _why_missing(path: Path) -> str:
    others = [system for system, name in _FILES.values() if path.with_name(name).is_file()]
    if not others:
        return tr("This zip has no engine: it may be the source code. {advice}", advice=_IMPORT)
    if len(others) > 1:
        return _VIRUS_SCANNER.format(file=path.name)
    return tr(
        "This zip is for {other}, and this computer has {system}. {advice}",
        other=others[0],
        system=_SYSTEM,
        advice=_IMPORT,
    )


def _why_refused(path: Path, error: Exception) -> str:
    cause, number = str(error).replace(str(path), path.name), getattr(error, "winerror", None)
    if number in _BY_POLICY:
        return _BLOCKED
    if number in _BY_SCANNER:
        return _VIRUS_SCANNER.format(file=path.name)
    if any(words in cause.lower() for words in _FORBIDDEN_BY_MACOS):
        return _APP_STORE
    if sys.platform != "darwin" and platform.machine().lower() not in ("x86_64", "amd64", "arm64"):
        return tr(
            "Reprise's zips have no engine for this processor ({processor}). Build one from the"
            " source code.",
            processor=platform.machine(),
        )
    return tr(
        "Reprise's engine does not load here ({cause}). {advice}", cause=cause, advice=_IMPORT
    )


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
            raise LibraryError(_why_missing(path))
        try:
            library = ctypes.CDLL(str(path if copies is None else _copy_or_own(path, copies)))
            version = library.reprise_abi_version()
            if version < abi.VERSION:
                raise LibraryError(
                    tr(
                        "Reprise's engine is from an older release than its docker. {advice}",
                        advice=_IMPORT,
                    )
                )
            names = [
                it
                for it in abi.FUNCTIONS
                if it not in abi.OPTIONAL or hasattr(library, f"reprise_{it}")
            ]
            self._functions = {name: library[f"reprise_{name}"] for name in names}
        except (OSError, AttributeError) as error:
            raise LibraryError(_why_refused(path, error)) from error
        for name, function in self._functions.items():
            function.restype, *arguments = abi.FUNCTIONS[name]
            function.argtypes = arguments

    def version(self) -> str:
        return str(self._functions["version"]().decode())

    def call(self, name: str, *arguments: Any) -> None:
        status = self._functions[name](*arguments)
        if status not in (None, abi.STATUS_OK):
            raise _ERRORS.get(status, EngineError)(
                tr_engine(self._functions["last_error"]().decode())
            )


def _copy_or_own(path: Path, folder: Path) -> Path:
    """Where the folder is forbidden, the library can still be loaded in its own place."""
    try:
        return _copy(path, folder)
    except PermissionError:
        return path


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
