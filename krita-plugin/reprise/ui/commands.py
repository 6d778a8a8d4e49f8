"""What the artist can ask for. reprise.action has each command's menu text and default key."""

from collections.abc import Callable
from typing import NamedTuple

from krita import Krita

from ..desk import Desk
from ..intent import Intent
from ..native import Edit, EditKind


def _has_ghosts(state: Desk) -> bool:
    return bool(state.ghosts)


def _has_layer(state: Desk) -> bool:
    return state.recorder.record is not None


def _has_document(_: Desk) -> bool:
    return Krita.instance().activeDocument() is not None


def _has_fill(state: Desk) -> bool:
    return state.fill is not None


class Command(NamedTuple):
    """Each has an action, and a button for those who draw without a keyboard."""

    action: str
    label: str
    icon: str
    tip: str
    # What it does at once, or what it takes the next gesture for.
    effect: Callable[[Desk], None] | Intent
    is_available: Callable[[Desk], bool] = _has_ghosts
    # For one that switches something on and off.
    is_on: Callable[[Desk], bool] | None = None

    def run(self, desk: Desk) -> None:
        if isinstance(self.effect, Intent):
            desk.intend(self.effect)
        else:
            self.effect(desk)


ACCEPT = Command(
    "reprise_accept",
    "Accept",
    "dialog-ok",
    "Paint all the suggestions with your brush",
    Desk.accept_all,
)
ACCEPT_NEXT = Command(
    "reprise_accept_next",
    "Next",
    "arrow-right",
    "Paint only the next suggestion",
    Desk.accept_next,
)
DISMISS = Command(
    "reprise_dismiss",
    "Dismiss",
    "dialog-cancel",
    "Hide the suggestions until your next stroke",
    Desk.dismiss,
    Desk.has_something_to_dismiss,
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
        "reprise_reset_fill",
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
        "reprise_batch_fill",
        "Batch",
        "",
        "Mark some of your strokes, and then an area to fill with them",
        Intent.BATCH,
        _has_layer,
    ),
    Command(
        "reprise_switch_view",
        "View",
        "",
        "Switch among the canvas, the photo alone and the drawing alone",
        lambda state: state.guide.next_view(),
        lambda state: state.guide.photo is not None,
    ),
)
PENCIL_COMMANDS = (
    Command(
        "reprise_pencil_preview",
        "Preview",
        "",
        "Show the current layer as it would be in pencil",
        lambda state: state.pencil.toggle_preview(),
        _has_document,
        lambda state: state.pencil.is_previewing,
    ),
    Command(
        "reprise_pencil_reroll",
        "Re-roll",
        "",
        "Draw every line a little differently",
        lambda state: state.pencil.reroll(),
        _has_document,
    ),
    Command(
        "reprise_pencil",
        "Apply",
        "",
        "Draw the current layer in pencil, on a paint layer above it",
        lambda state: state.pencil.apply(),
        _has_document,
    ),
)
INK_COMMANDS = (
    Command(
        "reprise_ink",
        "Draw in ink",
        "",
        "Turn each path that you draw into a stroke of the style set",
        lambda state: state.ink.toggle(),
        _has_document,
        lambda state: state.ink.is_on,
    ),
    Command(
        "reprise_ink_layer",
        "Ink layer",
        "",
        "Paint every path of the current vector layer in ink",
        lambda state: state.ink.ink_layer(),
        _has_document,
    ),
)
COMMANDS = (*GHOST_COMMANDS, *PHOTO_COMMANDS, *PENCIL_COMMANDS, *INK_COMMANDS)
