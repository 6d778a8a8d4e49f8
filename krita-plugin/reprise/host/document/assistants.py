"""The drawing assistants that the artist has set up: vanishing points, grids and rulers."""

from ..application import is_checked
from .document import Document
from .emptied_clone import save_emptied_clone
from .kra import Assistant, assistants_in, lists_assistants
from .layer import POINTS_PER_INCH

__all__ = ["TOOL", "Assistant", "are_shown", "file_has_some", "read_assistants"]

TOOL = "KisAssistantTool"
# The action View > Show Painting Assistants. It speaks for the active view.
SHOW_ASSISTANTS = "view_toggle_painting_assistants"


def are_shown() -> bool:
    return is_checked(SHOW_ASSISTANTS)


def file_has_some(document: Document) -> bool:
    """Whether the file that it was opened from has any. This is quick, and needs no clone."""
    return lists_assistants(document._handle.fileName())


def read_assistants(document: Document) -> list[Assistant]:
    """The active ones; none while the active view hides them.

    It waits for the image, and runs Krita's event loop. So never call it while the pen is down.
    """
    if not are_shown():
        return []
    handle = document._handle
    scale = (handle.xRes() / POINTS_PER_INCH, handle.yRes() / POINTS_PER_INCH)
    return assistants_in(save_emptied_clone(document), scale)
