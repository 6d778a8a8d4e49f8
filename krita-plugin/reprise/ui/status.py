"""The docker's status line."""

from ..desk import Desk
from ..guide import View
from ..intent import SEQUELS, Intent


def status(desk: Desk, accept_key: str) -> str:
    """What is going on, and what to do next, in an artist's words."""
    recorder, count = desk.recorder, len(desk.ghosts)
    guide = desk.guide
    if desk.intent != Intent.DRAW:
        return SEQUELS[desk.intent] if desk.source else desk.intent.value
    if message := desk.notice or desk.remark:
        return message
    if desk.pencil.is_previewing:
        return "This is a preview. Apply draws it on a layer."
    if guide.progress is not None:
        return "Studying the photo…"
    if guide.view == View.REFERENCE:
        return "Showing the photo alone"
    if count:
        suggestions = "1 suggestion" if count == 1 else f"{count} suggestions"
        return f"{suggestions}: {accept_key} accepts" if accept_key else suggestions
    if desk.ink.is_on:
        return "Draw a path: it becomes ink as you lift the pen"
    if not desk.settings.enabled:
        return (
            "Draw a few strokes, then press Batch"
            if guide.photo
            else "Tick Autocomplete, then draw as ever"
        )
    if recorder.canvas is None:
        return "Open a document to draw in"
    if recorder.stack is None:
        return "Reprise needs Krita's Undo History docker, which this Krita lacks"
    layer = recorder.layer()
    if layer is None:
        return "Choose a paint layer or a vector layer"
    if layer.is_vector:
        return "Draw a few similar strokes with the Freehand Path tool"
    return (
        "Draw a dozen marks on a part of the photo" if guide.photo else "Draw a few similar strokes"
    )
