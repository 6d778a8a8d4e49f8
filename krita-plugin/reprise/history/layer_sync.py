"""Brings a layer's engine up to date after a change that was not a recorded stroke."""

from collections.abc import Iterator

from ..host.document.layer import Layer
from ..host.document.line_art import read_line_art, read_selection
from ..qt import QRect
from .layer_record import TILE, LayerRecord


def sync_layer(record: LayerRecord, layer: Layer, has_line_art: bool) -> Iterator[object]:
    """Works in short steps. It may be dropped at any of them, and begun again."""
    engine, worker = record.engine, record.worker
    while record.unchecked_tiles:
        column, row = record.unchecked_tiles.pop()
        worker.do(engine.check_ink, layer.alpha(QRect(column * TILE, row * TILE, TILE, TILE)))
        yield None
    worker.do(engine.set_selection, (yield from read_selection(layer)))
    worker.do(engine.set_line_art, (yield from read_line_art(layer)) if has_line_art else None)
