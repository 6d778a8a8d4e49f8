"""What the next gesture on the canvas is for."""

import enum

from .native import EditKind


class Intent(enum.Enum):
    """Each value is what the status line asks for."""

    DRAW = ""
    PICK = "Brush over the suggestions to paint, or lasso them"
    DROP = "Brush over the suggestions to discard, or lasso them"
    RESTYLE = "Brush over suggestions or vector strokes to give them your size and colour"
    CLONE = "Brush along the strokes to clone, or lasso them"
    BATCH = "Brush over the strokes to fill with, or lasso them"
    COMB = "Draw the way that the strokes should lie"
    NEW_REGION = "Tap or drag around the new region, back to where you began"
    ADD = "Tap or drag around what to add, back to where you began"
    SUBTRACT = "Tap or drag around what to take out, back to where you began"


# These take a second gesture, with this prompt.
SEQUELS = {
    Intent.CLONE: "Now draw a path for them, or lasso an area",
    Intent.BATCH: "Now lasso the area to fill, or tap in the selection",
}
# These are made with the scissors.
CUTS = {
    Intent.NEW_REGION: EditKind.REPLACE,
    Intent.ADD: EditKind.ADD,
    Intent.SUBTRACT: EditKind.SUBTRACT,
}
