"""Asks for fills, with all that the artist has said of the one at hand."""

from collections.abc import Callable
from functools import partial
from typing import Any

from ..native import Change, ChangeKind, Edit, EditKind, Guidance, Marking, Stroke
from ..qt import QPointF
from ..qt.images import region_of
from ..shared.services import Services
from .controller import PhotoController


class PhotoFiller:
    def __init__(self, services: Services, photos: PhotoController) -> None:
        self._services, self._photos = services, photos
        self._ghosts, self.guidance = services.ghosts, Guidance()
        self._ghosts.refused.connect(self._take_back)
        photos.replaced.connect(self.reset)
        services.restarted.connect(self._end_fill)
        services.recorder.stroked.connect(self._take_stroke)
        services.settings.watch("photo_color", self._recolor)

    def has_fill(self) -> bool:
        return self._ghosts.fill is not None

    def is_in_charge(self) -> bool:
        return self._photos.current is not None or self.is_batch()

    def is_batch(self) -> bool:
        return self.guidance.exemplar is not None

    def show_next_region(self) -> bool:
        """It is an edit, so that it lasts while the artist draws in that region."""
        state = self._ghosts.state
        if has_next := self.has_fill() and state.readings > 1 and not state.is_steered:
            shown = sum(edit.width for edit in self.guidance.edits if edit.kind == EditKind.GUESS)
            self.adjust(edits=(*self._combs(), Edit(EditKind.GUESS, width=shown + 1)))
        return has_next

    def begin_batch(self, exemplar: Marking, region: Edit) -> None:
        self.guidance = Guidance(exemplar, (*self._combs(), region))
        self._send(partial(self._ghosts.refill, is_new=True))

    def end_batch(self) -> None:
        if self.is_batch():
            self._end_fill()

    def edit(self, edit: Edit) -> None:
        self.adjust(edits=(*self.guidance.edits, edit))

    def comb(self, path: Marking) -> None:
        self.edit(Edit(EditKind.COMB, path))

    def adjust(self, **changes: Any) -> None:
        self.guidance = self.guidance._replace(**changes)
        self._send(self._ghosts.refill)

    def reset(self) -> None:
        self.guidance = Guidance()
        if self.has_fill():
            self._ghosts.release()
        self._ghosts.outdated.emit()

    def ask(self) -> None:
        self._send(self._ghosts.guess)

    def _send(self, take: Callable[[Change], None]) -> None:
        photo, options = self._photos.current, self._services.recorder.options()
        analysis = photo.analysis if photo else None
        if photo and not (analysis and options and analysis.canvas == options[:2]):
            self._ghosts.clear()
            return
        takes_color = bool(photo) and self._services.settings.current.photo_color
        take(Change(ChangeKind.GUESS, analysis, self.guidance._replace(takes_color=takes_color)))

    def _take_back(self, kind: ChangeKind) -> None:
        """After a refused edit, the sliders go back to the fill on show."""
        if kind == ChangeKind.GUESS:
            self.end_batch()
            shown = self._ghosts.last_applied(kind)
            self.guidance = (shown and shown.guidance) or self.guidance

    def _combs(self) -> tuple[Edit, ...]:
        return tuple(edit for edit in self.guidance.edits if edit.kind == EditKind.COMB)

    def _recolor(self) -> None:
        self._services.brush.forget()
        if self.has_fill():
            self.adjust()

    def _take_stroke(self, stroke: Stroke) -> None:
        """Edits last for as long as the artist draws in their region."""
        fill = self._ghosts.fill
        if not (fill and region_of(fill).contains(QPointF(*stroke.middle()))):
            self._end_fill()

    def _end_fill(self) -> None:
        """Forgets what was said of one fill. Combing belongs to the photo, and stays."""
        self.guidance = Guidance(edits=self._combs())
