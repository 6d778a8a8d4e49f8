"""Brings a layer's engine up to date after a change that was not a recorded stroke."""

from collections.abc import Collection, Iterator

from ..host.document.layer import Layer
from ..host.document.line_art import LineArt, outline_layers, read_selection
from ..qt import QRect
from .layer_record import TILE, LayerRecord


def sync_layer(
    record: LayerRecord, layer: Layer, has_line_art: bool, outline_keys: Collection[str]
) -> Iterator[object]:
    """Works in short steps. It may be dropped at any of them, and begun again.

    Layers that the artist has named by `outline_keys` are line art in any case.
    """
    engine, worker = record.engine, record.worker
    while record.unchecked_tiles:
        column, row = record.unchecked_tiles.pop()
        worker.do(engine.check_ink, layer.alpha(QRect(column * TILE, row * TILE, TILE, TILE)))
        yield None
    worker.do(engine.set_selection, (yield from read_selection(layer)))
    keys = {each.key for each in outline_layers(layer.document, outline_keys)}
    line_art = LineArt(layer.document, keys) if has_line_art or keys else None
    worker.do(engine.set_line_art, (yield from line_art.read()) if line_art else None)
    record.read_detail = line_art.read_around if line_art else None
