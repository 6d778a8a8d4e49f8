"""What each kind of undo step does to the records of layers."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from ..host.pen.ink_trace import InkTrace
from ..native import Stroke
from .layer_record import LayerRecord, Tile, tiles_under


@dataclass
class StrokeStep:
    """A step that put strokes on a layer."""

    layer: LayerRecord
    strokes: Sequence[Stroke]

    def do(self) -> None:
        self.layer.inked_tiles |= tiles_under(self.strokes)
        self.layer.change_strokes(self.layer.engine.add, self.strokes)

    def undo(self) -> None:
        self.layer.change_strokes(self.layer.engine.undo)

    def redo(self) -> None:
        self.layer.change_strokes(self.layer.engine.redo)


@dataclass
class DrawnStep:
    """A stroke of the artist's. Its `path` is the pen's, and `painted` works out Krita's line."""

    layer: LayerRecord
    path: Stroke
    painted: Callable[[], Stroke]
    trace: InkTrace | None = None

    def do(self) -> None:
        if self.trace is not None:
            self.trace.finish()
        self.layer.inked_tiles |= tiles_under([self.path])
        self.layer.change_strokes(lambda: self.layer.engine.add([self.painted()]))

    def undo(self) -> None:
        self.layer.change_strokes(self.layer.engine.undo)

    def redo(self) -> None:
        self.layer.change_strokes(self.layer.engine.redo)


@dataclass
class OtherStep:
    """Any other step. It may have removed ink from the layers: within `tiles`, or anywhere."""

    layers: Iterable[LayerRecord]
    tiles: set[Tile] | None = None

    def do(self) -> None:
        for layer in self.layers:
            inked = layer.inked_tiles
            layer.unchecked_tiles |= inked if self.tiles is None else inked & self.tiles
            layer.is_unsaved |= bool(inked)
            layer.outdate()

    undo = redo = do
