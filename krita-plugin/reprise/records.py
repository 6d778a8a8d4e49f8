"""What we remember of each open document: an engine for each layer, and a ledger of its steps."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from .ledger import Ledger, Step
from .native import Engine, Library, Stroke
from .worker import Worker

if TYPE_CHECKING:
    from .archive import Archive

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
    # Whether the engine has yet to see the document as it is, and the work towards that.
    is_stale: bool = True
    survey: Iterator[object] | None = None
    # Whether the document's annotation lacks some of what the engine knows.
    is_unsaved: bool = False
    outward_state: tuple[int, ...] = ()

    def step(self, job: Callable[..., None], *arguments: object) -> None:
        self.worker.do(job, *arguments)
        self.revision += 1
        self.is_unsaved = True

    def outdate(self) -> None:
        self.is_stale, self.survey = True, None

    def leave(self) -> None:
        """Frees the line art and the selection, which would be out of date on return."""
        self.outdate()
        self.worker.do(self.engine.set_line_art, None)
        self.worker.do(self.engine.set_selection, None)


@dataclass
class Drawn:
    """A step that put strokes on a layer."""

    layer: LayerRecord
    strokes: Sequence[Stroke]

    def do(self) -> None:
        self.layer.inked |= tiles_under(self.strokes)
        self.layer.step(self.layer.engine.add, self.strokes)

    def undo(self) -> None:
        self.layer.step(self.layer.engine.undo)

    def redo(self) -> None:
        self.layer.step(self.layer.engine.redo)


@dataclass
class Disturbed:
    """Any other step. It may have removed ink from the layers: within `tiles`, or anywhere."""

    layers: Iterable[LayerRecord]
    tiles: set[Tile] | None = None

    def do(self) -> None:
        for layer in self.layers:
            layer.doubted |= layer.inked if self.tiles is None else layer.inked & self.tiles
            layer.is_unsaved |= bool(layer.inked)
            layer.outdate()

    undo = redo = do


class DocumentRecord:
    def __init__(
        self, library: Library, worker: Worker, archive: "Archive", steps: tuple[Sequence[str], int]
    ) -> None:
        self._library, self._worker = library, worker
        self._layers: dict[str, LayerRecord] = {}
        foreign: Step = Disturbed(self._layers.values())
        self.archive, self.ledger = archive, Ledger(*steps, foreign)

    def layer(self, place: str) -> LayerRecord:
        """A moved, cropped or scaled layer starts afresh, and undo brings its strokes back."""
        if place not in self._layers:
            self._layers[place] = LayerRecord(Engine(self._library), self._worker)
            self.archive.adopt(place, self._layers[place])
        return self._layers[place]
