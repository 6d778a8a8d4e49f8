"""What we remember of one open document: a record for each layer, and its undo steps."""

from collections.abc import Sequence

from ..native import Engine, Library
from ..worker import Worker
from .layer_record import LayerRecord
from .persistence import SavedHistory
from .saved_works import SavedWorks
from .steps import OtherStep
from .undo_tracker import UndoTracker


class DocumentRecord:
    def __init__(
        self,
        library: Library,
        worker: Worker,
        saved: SavedHistory,
        works: SavedWorks,
        steps: tuple[Sequence[str], int],
    ) -> None:
        self._library, self._worker = library, worker
        self._layers: dict[str, LayerRecord] = {}
        self.saved, self.works = saved, works
        self.undo_tracker = UndoTracker(*steps, foreign=OtherStep(self._layers.values()))

    def complaint(self) -> str:
        """Why some of what the file keeps cannot be read, if so."""
        return self.saved.complaint() or self.works.complaint()

    def keep_in_file(self, is_wanted: bool) -> None:
        self.saved.is_wanted = self.works.is_wanted = is_wanted

    def layer(self, place: str) -> LayerRecord:
        """A moved, cropped or scaled layer starts afresh, and undo brings its strokes back."""
        if place not in self._layers:
            self._layers[place] = LayerRecord(Engine(self._library), self._worker)
            self.saved.restore(place, self._layers[place])
        return self._layers[place]
