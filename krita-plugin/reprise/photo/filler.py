"""Asks for fills, with all that the artist has said of the one at hand."""

from typing import Any

from ..history.layer_record import LayerRecord
from ..native import Edit, EditKind, Guidance, Marking, Options, Reference, Stroke, Task
from ..qt import QPointF
from ..qt.images import region_of
from ..shared.ghosts import Answer
from ..shared.services import Services
from .controller import PhotoController

_MOST_STROKES = 20_000  # about two minutes of painting


class PhotoFiller:
    def __init__(self, services: Services, photos: PhotoController) -> None:
        self._services, self._photos = services, photos
        self.guidance = Guidance(most=_MOST_STROKES)
        photos.replaced.connect(self.reset)
        services.restarted.connect(self._end_fill)
        services.recorder.stroked.connect(self._take_stroke)
        services.settings.watch("photo_color", self._recolor)

    def has_fill(self) -> bool:
        return self._services.ghosts.fill is not None

    def is_in_charge(self) -> bool:
        return self._photos.current is not None or self.is_batch()

    def is_batch(self) -> bool:
        return self.guidance.exemplar is not None

    def has_guesses(self) -> bool:
        fill = self._services.ghosts.fill
        return fill is not None and fill.guesses > 1

    def remark(self) -> str:
        """Which guess of the region is on show, if there are several."""
        fill = self._services.ghosts.fill
        if fill is None or not self.has_guesses():
            return ""
        return f" ({self._guess() % fill.guesses + 1} of {fill.guesses})"

    def show_next_guess(self) -> None:
        self.adjust(edits=(*self._combs(), Edit(EditKind.GUESS, width=self._guess() + 1)))

    def begin_batch(self, exemplar: Marking, region: Edit) -> None:
        self._services.ghosts.release()
        self._end_fill()
        self.adjust(exemplar=exemplar, edits=(*self.guidance.edits, region))

    def end_batch(self) -> None:
        if self.is_batch():
            self._end_fill()

    def edit(self, edit: Edit) -> None:
        self.adjust(edits=(*self.guidance.edits, edit))

    def adjust(self, **changes: Any) -> None:
        self.guidance = self.guidance._replace(**changes)
        self._services.ghosts.outdated.emit()

    def reset(self) -> None:
        self.guidance = Guidance(most=_MOST_STROKES)
        self._services.ghosts.outdated.emit()

    def ask(self, record: LayerRecord, options: Options) -> None:
        services, photo = self._services, self._photos.current
        analysis, size = photo and photo.analysis, (int(options.width), int(options.height))
        if photo and not (analysis and analysis.canvas == size):
            services.ghosts.show(())
            return
        takes_color = bool(photo) and services.settings.current.photo_color
        guidance, task = self.guidance._replace(takes_color=takes_color), Task(services.library)

        def fill() -> Answer:
            ground = analysis or Reference(services.library, None, None, size, task)
            return record.engine.suggest_guided(ground, guidance, options, task)

        services.ghosts.ask(fill, "No fill", task)

    def _guess(self) -> int:
        return sum(int(edit.width) for edit in self.guidance.edits if edit.kind == EditKind.GUESS)

    def _combs(self) -> tuple[Edit, ...]:
        return tuple(edit for edit in self.guidance.edits if edit.kind == EditKind.COMB)

    def _recolor(self) -> None:
        self._services.brush.forget()
        self._services.ghosts.outdated.emit()

    def _take_stroke(self, stroke: Stroke) -> None:
        """Edits last for as long as the artist draws in their region."""
        fill = self._services.ghosts.fill
        if not (fill and region_of(fill).contains(QPointF(*stroke.middle()))):
            self._end_fill()

    def _end_fill(self) -> None:
        """Forgets what was said of one fill. Combing belongs to the photo, and stays."""
        self.guidance = Guidance(edits=self._combs(), most=_MOST_STROKES)
