"""Writes the recorded strokes to a file of their own."""

from pathlib import Path

from ..files.names import wrong_ending
from ..files.storage import cause_of, write_atomically
from ..language import tr
from ..native import EngineError, encode_strokes, plot_strokes
from ..settings import Settings
from .recorder import Recorder


def export_strokes(recorder: Recorder, settings: Settings, file: Path) -> str:
    """Those of the current layer, as SVG or JSON by the file's name. Returns how it went."""
    record, canvas = recorder.record, recorder.canvas
    if not (record and canvas):
        return ""
    if complaint := wrong_ending(file, ".json", ".svg"):
        return complaint
    strokes = record.worker.promise(record.engine.strokes).result()
    drawing = (record.engine.library, strokes, canvas.document.size())
    plot = (canvas.document.dpi(), settings.plot_pens, settings.plot_sorted)
    try:
        is_svg = file.suffix.lower() == ".svg"
        contents = plot_strokes(*drawing, *plot) if is_svg else encode_strokes(*drawing)
        write_atomically(file, contents)
    except (EngineError, OSError) as error:
        return f"{file.name}: {cause_of(error)}."
    return tr("Saved {count} strokes in {name}.", count=len(strokes), name=file.name)
