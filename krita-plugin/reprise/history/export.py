"""Writes the recorded strokes to a file of their own."""

from pathlib import Path

from ..files.storage import cause_of, write_atomically
from ..host.document import size_of
from ..native import encode_strokes
from .recorder import Recorder


def export_strokes(recorder: Recorder, file: Path) -> str:
    """Those of the current layer, as SVG or JSON by the file's name. Returns how it went."""
    record, canvas = recorder.record, recorder.canvas
    if not (record and canvas):
        return ""
    strokes = record.worker.promise(record.engine.strokes).result()
    size, is_svg = size_of(canvas.document), file.suffix.lower() == ".svg"
    try:
        write_atomically(file, encode_strokes(record.engine.library, strokes, size, is_svg))
    except OSError as error:
        return f"{file.name}: {cause_of(error)}."
    return f"Saved {len(strokes)} strokes in {file.name}."
