"""What each kind of undo step does to the records of layers."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from ..host.paint.old_shapes import OldShapes
from ..host.pen.ink_trace import InkTrace
from ..native import Recipe, Stroke
from .layer_record import LayerRecord, Tile, tiles_under
from .saved_works import SavedWorks, Works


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
class ReplacingStep(StrokeStep):
    """Its strokes took the place of those that their `recipe` was opened from."""

    recipe: Recipe
    shapes: OldShapes | None = None

    def do(self) -> None:
        self.layer.inked_tiles |= tiles_under(self.strokes)
        self.layer.change_strokes(self.recipe.replace, self.strokes)
        self._show_old(False)

    def undo(self) -> None:
        super().undo()
        self._show_old(True)

    def redo(self) -> None:
        super().redo()
        self._show_old(False)

    def _show_old(self, are_shown: bool) -> None:
        self.layer.is_finished = True
        if self.shapes is not None:
            self.shapes.show(are_shown)


@dataclass
class WorkStep:
    """An accept, which changed the works of a layer's `frame` as well as its strokes."""

    saved: SavedWorks
    frame: str
    before: Works
    after: Works
    strokes: StrokeStep

    def do(self) -> None:
        self.strokes.do()
        self.saved.put(self.frame, self.after)

    def undo(self) -> None:
        self.strokes.undo()
        self.saved.put(self.frame, self.before)

    def redo(self) -> None:
        self.strokes.redo()
        self.saved.put(self.frame, self.after)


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
