"""Paints ghosts on the current layer, as one undo step."""

from collections.abc import Callable, Mapping, Sequence
from typing import Protocol

from ..history.layer_record import LayerRecord
from ..history.undo_tracker import Step
from ..host.document.layer import Layer
from ..host.paint.painter import Painted, Painter
from ..host.paint.patch import Patch
from ..host.refusal import Refusal
from ..language import tr, tr_count
from ..native import Marking, Stroke, motifs
from ..pen.state import Mode
from ..shared.services import Services
from ..ui.progress import progress
from .controller import AutocompleteController

# Makes pixels of strokes, in place of the artist's brush.
Medium = Callable[[Sequence[Stroke], Layer], Patch]
# Parts the ghosts into those to paint and those to keep on show.
Split = Callable[[Sequence[Stroke]], tuple[Sequence[Stroke], Sequence[Stroke]]]


class Keeper(Protocol):
    """Keeps what is needed to revise an accept, and knows what that replaces."""

    def prepare(self, painter: Painter, is_whole: bool) -> None: ...

    def step(
        self, painter: Painter, painted: Painted, record: LayerRecord, medium: str
    ) -> Step: ...


class Accepter:
    def __init__(
        self,
        services: Services,
        controller: AutocompleteController,
        media: Mapping[str, Medium],
        keeper: Keeper,
    ) -> None:
        """The keys of `media` are values of the setting `medium`."""
        self._services, self._controller, self._media = services, controller, media
        self._keeper = keeper

    def accept_all(self) -> None:
        """With none to accept, it gives the pen back all the same."""
        ghosts, pen = self._services.ghosts, self._services.pen
        if pen.is_on(Mode.SPREAD) and not (ghosts.are_shown() or ghosts.are_awaited()):
            self._controller.end_spread()
        else:
            self._accept(lambda ghosts: (ghosts, ()))

    def accept_next(self) -> None:
        self._accept(lambda ghosts: (first := next(motifs(ghosts)), ghosts[len(first) :]))

    def accept_marked(self, marking: Marking) -> None:
        self._accept(lambda ghosts: marking.split(self._services.library, ghosts))

    def _accept(self, split: Split) -> None:
        services, recorder, ghosts = self._services, self._services.recorder, self._services.ghosts
        recorder.update()
        if services.pen.is_busy or not (ghosts.strokes and self._controller.is_current()):
            return
        record, (chosen, rest) = ghosts.home or recorder.record, split(ghosts.strokes)
        if not (record and chosen):
            return
        services.pen.end(Mode.GESTURE)
        services.notices.tell("")
        try:
            painted = self._paint(chosen, record, is_whole=not rest)
        except Exception as error:
            services.notices.explain(tr("Nothing was painted"), error)
            return
        if ghosts.revision() or (painted.new_layer and not rest):
            ghosts.end_accepted(is_on_this_layer=not painted.new_layer)
        else:
            ghosts.take_accepted(rest)
        recorder.update()
        services.notices.remark(painted.remark)

    def _paint(self, strokes: Sequence[Stroke], record: LayerRecord, is_whole: bool) -> Painted:
        services, recorder = self._services, self._services.recorder
        layer = recorder.layer()
        # Krita may turn to another layer whenever it is asked for the current one.
        if not (layer and recorder.record_of(layer) is record):
            raise Refusal(tr("Those suggestions are for another layer. Go back to it to accept."))
        painter = services.editor.painter(layer)
        medium = "ink" if services.pen.is_on(Mode.INK) else services.settings.current.medium
        self._keeper.prepare(painter, is_whole)
        with services.editor.editing():
            painted = self._paint_in(medium, strokes, painter)
            record = recorder.record_of(painted.new_layer) or record
            recorder.expect(self._keeper.step(painter, painted, record, medium))
            # The next spread needs the texture and the outlines of this layer.
            if painted.new_layer and painter.apart == "":
                painter.canvas.stay_on(layer, painted.new_layer)
        return painted

    def _paint_in(self, medium: str, strokes: Sequence[Stroke], painter: Painter) -> Painted:
        if render := self._media.get(medium):
            copies = painter.symmetry.with_copies(strokes)
            return painter.lay(strokes, [render(copies, painter.layer)])
        label = tr_count("Painting {count} stroke…", "Painting {count} strokes…", len(strokes))
        with progress(painter.canvas.widget.window(), label) as painter.report:
            return painter.paint(strokes, self._services.library)
