"""A copy of a document, which is never shown and has no undo history."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from .document import Document
from .tile_pool import hold_tiles


@contextmanager
def clone_of(document: Document) -> Iterator[Any]:
    """Yields Krita's own object, or None if Krita refuses."""
    copy = document._handle.clone()
    if copy is None:
        yield None
        return
    try:
        copy.setBatchmode(True)
        yield copy
    finally:
        hold_tiles(copy)
