"""The style set and the stroke that the artist paints with, and their changes to that set."""

from collections.abc import Sequence

from ..files.set_files import SetFiles
from ..files.storage import UserFolder
from ..host.application import is_checked
from ..host.document.document import Document
from ..host.paint.brush import Brush
from ..host.paint.symmetry import MIRRORS
from ..language import tr
from ..native import LIKEST, InkSet, InkStyle, Picture, Stroke, Task
from ..qt import QtCore
from ..shared.services import Services
from ..shared.set_choice import SetChoice
from ..ui.progress import wait_for

_OWN_SET = tr("My strokes")


class StyleChoice(QtCore.QObject):
    # Another set is current, or the current one has other strokes.
    set_changed = QtCore.pyqtSignal()

    def __init__(self, services: Services) -> None:
        super().__init__()
        self._services = services
        files = SetFiles(services.library, InkSet, UserFolder("styles"))
        self.sets = SetChoice(services, files, "ink_set", self._take_set)
        # Its index in the current set.
        self.stroke = LIKEST
        # The set as the artist last saw it.
        self.listed: InkSet | None = None

    def style_for(self, document: Document) -> InkStyle:
        settings, canvas = self._services.settings.current, self._services.recorder.canvas
        has_brush = settings.ink_follows_size and canvas and canvas.is_open()
        return InkStyle(
            *document.size(),
            settings.ink_width,
            settings.ink_pressure,
            self.stroke,
            settings.ink_color,
            Brush(canvas).size() if canvas and has_brush else None,
            # A mirrored stroke must be like the drawn one.
            is_varied=not any(map(is_checked, MIRRORS)),
        )

    def choose_stroke(self, index: int) -> None:
        self.stroke = index
        self._services.changed.emit()

    def lift(self, painting: Picture, markings: Sequence[Stroke], is_object: bool) -> Stroke:
        task = Task(self._services.library)

        def lift(draft: InkSet) -> Stroke:
            return wait_for(
                lambda: draft.lift(painting, markings, is_object, task), tr("Lifting…"), task
            )

        return self.sets.edit(lift, _OWN_SET)

    def remove(self, index: int) -> None:
        self.sets.remove(self.listed or self.sets.current(), index)

    def _take_set(self) -> None:
        self.listed = None
        self.choose_stroke(LIKEST)
        self.set_changed.emit()
