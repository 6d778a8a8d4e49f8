"""The docker's status line."""

from ..autocomplete import Autocomplete, Intent

_PROMPTS = {
    Intent.PICK: "Brush over the suggestions to paint, or lasso them",
    Intent.DROP: "Brush over the suggestions to discard, or lasso them",
    Intent.CLONE: "Brush along the strokes to clone, or lasso them",
}


def status(autocomplete: Autocomplete, accept_key: str) -> str:
    """What is going on, and what to do next, in an artist's words."""
    recorder, count = autocomplete.recorder, len(autocomplete.ghosts)
    if not autocomplete.settings.enabled:
        return "Tick Autocomplete, then draw as ever"
    if autocomplete.source is not None:
        return "Now draw a path for them, or lasso an area"
    if autocomplete.intent in _PROMPTS:
        return _PROMPTS[autocomplete.intent]
    if message := autocomplete.notice or autocomplete.remark:
        return message
    if count:
        suggestions = "1 suggestion" if count == 1 else f"{count} suggestions"
        return f"{suggestions}: {accept_key} accepts" if accept_key else suggestions
    if recorder.canvas is None:
        return "Open a document to draw in"
    if recorder.stack is None:
        return "Reprise needs Krita's Undo History docker, which this Krita lacks"
    layer = recorder.layer()
    if layer is None:
        return "Choose a paint layer or a vector layer"
    if layer.is_vector:
        return "Draw a few similar strokes with the Freehand Path tool"
    return "Draw a few similar strokes"
