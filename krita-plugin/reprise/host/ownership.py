"""Krita's lists of things, without its leak.

Krita makes a new handle for each item of a list, and gives Python no ownership of it. A leaked
handle to a layer keeps its pixels for good, even after its document is closed.
"""

from collections.abc import Iterable
from typing import Any

from krita import Node

from ..qt import sip


def owned(handles: Iterable[Any]) -> list[Any]:
    """The same handles, each freed with its last reference."""
    handles = list(handles)
    for handle in handles:
        sip.transferback(handle)
    return handles


def children(node: Node) -> list[Node]:
    return owned(node.childNodes())
