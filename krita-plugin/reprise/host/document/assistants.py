"""The drawing assistants that the artist has set up: vanishing points, grids and rulers."""

from ..application import is_checked
from .document import Document
from .emptied_clone import save_emptied_clone
from .kra import Assistant, assistants_in
from .layer import POINTS_PER_INCH

__all__ = ["SHOW_ASSISTANTS", "Assistant", "read_assistants"]

# The action View > Show Painting Assistants. It speaks for the active view.
SHOW_ASSISTANTS = "view_toggle_painting_assistants"


def read_assistants(document: Document) -> list[Assistant]:
    """The active ones; none while the active view hides them.

    It waits for the image, and runs Krita's event loop. So never call it while the pen is down.
    """
    if not is_checked(SHOW_ASSISTANTS):
        return []
    handle = document._handle
    scale = (handle.xRes() / POINTS_PER_INCH, handle.yRes() / POINTS_PER_INCH)
    return assistants_in(save_emptied_clone(document), scale)
