"""What the library's objects have in common: a handle that is freed with its wrapper."""

import ctypes
import weakref
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from . import abi
from .library import Library
from .strokes import Stroke, unpack


class Owned:
    """ctypes passes one of these as its handle."""

    def __init__(self, library: Library, kind: str, function: str, *arguments: Any) -> None:
        self.library = library
        self._as_parameter_ = abi.Handle()
        library.call(function, *arguments, self._as_parameter_)
        # Not at exit, when another thread may still be using it.
        finalizer: Any = weakref.finalize(self, library.call, f"{kind}_free", self._as_parameter_)
        finalizer.atexit = False

    def fetch(self, function: str, *arguments: Any) -> list[Stroke]:
        """The strokes that a function of this object gives."""
        return fetch(self.library, function, self, *arguments)

    def read(self, function: str, *arguments: Any) -> bytes:
        """The file or the text that a function of this object gives."""
        return read(self.library, function, self, *arguments)


def fetch(library: Library, function: str, *arguments: Any) -> list[Stroke]:
    with borrowed(library, function, *arguments) as (batch, origins):
        return unpack(batch, origins)


@contextmanager
def borrowed(
    library: Library, function: str, *arguments: Any
) -> Iterator[tuple[abi.Batch, ctypes.c_void_p]]:
    """The strokes that a function gives, and their origins, in the library's own memory."""
    handle, batch, origins = abi.Handle(), abi.Batch(), ctypes.c_void_p()
    library.call(function, *arguments, handle)
    try:
        library.call("strokes_view", handle, batch)
        library.call("strokes_origins", handle, origins)
        yield batch, origins
    finally:
        library.call("strokes_free", handle)


def read(library: Library, function: str, *arguments: Any) -> bytes:
    handle = abi.Handle()
    library.call(function, *arguments, handle)
    return take_bytes(library, handle)


def take_bytes(library: Library, handle: Any) -> bytes:
    """A copy of the library's bytes, which it then frees."""
    start, count = ctypes.c_void_p(), ctypes.c_size_t()
    try:
        library.call("bytes_view", handle, start, count)
        return ctypes.string_at(start, count.value)
    finally:
        library.call("bytes_free", handle)


class Task(Owned):
    """Lets one thread watch, and cancel, a call that another is making."""

    def __init__(self, library: Library) -> None:
        super().__init__(library, "task", "task_new")

    def cancel(self) -> None:
        self.library.call("task_cancel", self)

    def progress(self) -> float:
        done = ctypes.c_double()
        self.library.call("task_progress", self, done)
        return done.value
