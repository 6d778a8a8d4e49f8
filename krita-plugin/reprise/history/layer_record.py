"""What we remember of one layer: its engine, and how far that is behind the document."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field

from ..native import Engine, Mask, Stroke, gathered
from ..worker import Worker

TILE = 512  # pixels a side: about a millisecond of reading, so the pen never notices

Tile = tuple[int, int]


def tiles_under(strokes: Iterable[Stroke]) -> set[Tile]:
    tiles: set[Tile] = set()
    for stroke in gathered(strokes, TILE):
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
    # Whether its last strokes are finished work, which no guess should go on from.
    is_finished: bool = False
    # Where there are strokes, and where their ink may have changed since the last look.
    inked_tiles: set[Tile] = field(default_factory=set)
    unchecked_tiles: set[Tile] = field(default_factory=set)
    # Whether the engine has yet to see the document as it is, and the work towards that.
    is_stale: bool = True
    sync: Iterator[object] | None = None
    # Whether the document's annotation lacks some of what the engine knows.
    is_unsaved: bool = False
    size_and_selection: tuple[int, ...] = ()
    wraps: bool = False
    isolation: tuple[bool, ...] = ()
    # Gives more of the line art around a place than the engine has, if there is more.
    read_detail: Callable[[float, float], Mask | None] | None = None
    # The ghosts that the artist left here unaccepted, to come back to.
    waiting_ghosts: object = None

    def change_strokes(self, job: Callable[..., None], *arguments: object) -> None:
        self.worker.do(job, *arguments)
        self.revision += 1
        self.is_unsaved, self.is_finished = True, False

    def outdate(self) -> None:
        self.is_stale, self.sync, self.read_detail = True, None, None

    def leave(self) -> None:
        """Frees the line art and the selection, which would be out of date on return."""
        self.outdate()
        self.worker.do(self.engine.set_line_art, None)
        self.worker.do(self.engine.set_selection, None)
