"""What we remember of each open document: an engine for each layer, and a ledger of its steps."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from .ledger import Ledger, Step
from .native import Engine, Library, Stroke
from .worker import Worker

TILE = 512  # pixels a side: about a millisecond of reading, so the pen never notices

Tile = tuple[int, int]


def tiles_under(strokes: Iterable[Stroke]) -> set[Tile]:
    tiles: set[Tile] = set()
    for stroke in strokes:
        left, top, right, bottom = stroke.bounds()
        columns = range(int((left - stroke.size) // TILE), int((right + stroke.size) // TILE) + 1)
        rows = range(int((top - stroke.size) // TILE), int((bottom + stroke.size) // TILE) + 1)
        tiles.update((column, row) for column in columns for row in rows)
    return tiles


@dataclass(eq=False)
class LayerRecord:
    engine: Engine
    worker: Worker
    # Rises with each step that adds or removes strokes.
    revision: int = 0
    # Where there are strokes, and where their ink may have changed since the last look.
    inked: set[Tile] = field(default_factory=set)
    doubted: set[Tile] = field(default_factory=set)


@dataclass
class Drawn:
    """A step that put strokes on a layer."""

    layer: LayerRecord
    strokes: Sequence[Stroke]

    def do(self) -> None:
        self.layer.inked |= tiles_under(self.strokes)
        self.layer.worker.do(self.layer.engine.add, self.strokes)
        self.layer.revision += 1

    def undo(self) -> None:
        self.layer.worker.do(self.layer.engine.undo)
        self.layer.revision += 1

    def redo(self) -> None:
        self.layer.worker.do(self.layer.engine.redo)
        self.layer.revision += 1


@dataclass
class Disturbed:
    """A step that may have removed ink from some layers: within `tiles`, or else anywhere."""

    layers: Iterable[LayerRecord]
    tiles: set[Tile] | None = None

    def do(self) -> None:
        for layer in self.layers:
            layer.doubted |= layer.inked if self.tiles is None else layer.inked & self.tiles

    undo = redo = do


class DocumentRecord:
    def __init__(self, library: Library, worker: Worker, names: Sequence[str], done: int) -> None:
        self._library, self._worker = library, worker
        self._layers: dict[str, LayerRecord] = {}
        foreign: Step = Disturbed(self._layers.values())
        self.ledger = Ledger(names, done, foreign)

    def layer(self, key: str) -> LayerRecord:
        if key not in self._layers:
            self._layers[key] = LayerRecord(Engine(self._library), self._worker)
        return self._layers[key]
