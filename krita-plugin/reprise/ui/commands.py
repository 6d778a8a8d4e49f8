"""What the artist can ask for. reprise.action has each command's menu text and default key."""

from collections.abc import Callable
from typing import NamedTuple

from ..autocomplete import Autocomplete
from ..intent import Intent
from ..native import Edit, EditKind


def _has_ghosts(state: Autocomplete) -> bool:
    return bool(state.ghosts)


def _has_layer(state: Autocomplete) -> bool:
    return state.recorder.record is not None


def _has_fill(state: Autocomplete) -> bool:
    return state.fill is not None


class Command(NamedTuple):
    """Each has an action, and a button for those who draw without a keyboard."""

    action: str
    label: str
    icon: str
    tip: str
    # What it does at once, or what it takes the next gesture for.
    effect: Callable[[Autocomplete], None] | Intent
    is_available: Callable[[Autocomplete], bool] = _has_ghosts

    def run(self, autocomplete: Autocomplete) -> None:
        if isinstance(self.effect, Intent):
            autocomplete.intend(self.effect)
        else:
            self.effect(autocomplete)


ACCEPT = Command(
    "reprise_accept",
    "Accept",
    "dialog-ok",
    "Paint all the suggestions with your brush",
    Autocomplete.accept_all,
)
ACCEPT_NEXT = Command(
    "reprise_accept_next",
    "Next",
    "arrow-right",
    "Paint only the next suggestion",
    Autocomplete.accept_next,
)
DISMISS = Command(
    "reprise_dismiss",
    "Dismiss",
    "dialog-cancel",
    "Hide the suggestions until your next stroke",
    Autocomplete.dismiss,
    lambda state: bool(state.ghosts) or state.intent != Intent.DRAW,
)
PICK = Command(
    "reprise_pick",
    "Pick",
    "tool_outline_selection",
    "Brush over some suggestions, or lasso them, to paint only those",
    Intent.PICK,
)
DROP = Command(
    "reprise_drop",
    "Drop",
    "draw-eraser",
    "Brush over some suggestions, or lasso them, to discard them",
    Intent.DROP,
)
CLONE = Command(
    "reprise_clone",
    "Clone",
    "duplicatelayer",
    "Mark some of your strokes, and then a path or an area to draw them anew in",
    Intent.CLONE,
    _has_layer,
)
GHOST_COMMANDS = (ACCEPT, ACCEPT_NEXT, DISMISS, PICK, DROP, CLONE)
PHOTO_COMMANDS = (
    Command(
        "reprise_region_new",
        "New",
        "",
        "Cut out a new region along the photo's edges",
        Intent.NEW_REGION,
        _has_fill,
    ),
    Command("reprise_region_add", "Add", "", "Cut out more for the region", Intent.ADD, _has_fill),
    Command(
        "reprise_region_subtract",
        "Subtract",
        "",
        "Cut a part out of the region",
        Intent.SUBTRACT,
        _has_fill,
    ),
    Command(
        "reprise_region_selection",
        "Selection",
        "",
        "Fill the selection, or with none the whole canvas",
        lambda state: state.guide.edit(Edit(EditKind.SELECTION)),
        _has_fill,
    ),
    Command(
        "reprise_comb",
        "Comb",
        "",
        "Draw over strokes to turn them your way",
        Intent.COMB,
        _has_fill,
    ),
    Command(
        "reprise_reset",
        "Reset",
        "",
        "Forget your edits of the region, the spacing and the flow",
        lambda state: state.guide.reset(),
        _has_fill,
    ),
    Command(
        "reprise_restyle",
        "Restyle",
        "",
        "Give some suggestions or vector strokes the brush's size and colour",
        Intent.RESTYLE,
        _has_layer,
    ),
    Command(
        "reprise_batch",
        "Batch",
        "",
        "Mark some of your strokes, and then an area to fill with them",
        Intent.BATCH,
        _has_layer,
    ),
    Command(
        "reprise_view",
        "View",
        "",
        "Switch among the canvas, the photo alone and the drawing alone",
        lambda state: state.guide.next_view(),
        lambda state: state.guide.photo is not None,
    ),
)
COMMANDS = (*GHOST_COMMANDS, *PHOTO_COMMANDS)
