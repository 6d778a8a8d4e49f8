"""Paints ghosts on the current layer, as one undo step."""

from collections.abc import Callable, Mapping, Sequence

from ..history.layer_record import LayerRecord
from ..history.steps import StrokeStep
from ..host.document.layer import Layer
from ..host.paint.painter import Painted
from ..host.paint.patch import Patch
from ..host.refusal import Refusal
from ..native import Marking, Stroke, motifs
from ..pen.state import Mode
from ..shared.services import Services
from ..ui.progress import progress
from .controller import AutocompleteController

# Makes pixels of strokes, in place of the artist's brush.
Medium = Callable[[Sequence[Stroke], Layer], Patch]
# Parts the ghosts into those to paint and those to keep on show.
Split = Callable[[Sequence[Stroke]], tuple[Sequence[Stroke], Sequence[Stroke]]]


class Accepter:
    def __init__(
        self, services: Services, controller: AutocompleteController, media: Mapping[str, Medium]
    ) -> None:
        """The keys of `media` are values of the setting `medium`."""
        self._services, self._controller, self._media = services, controller, media

    def accept_all(self) -> None:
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
            remark = self._paint(chosen, record)
        except Exception as error:
            services.notices.explain("Nothing was painted", error)
            return
        ghosts.take_accepted(rest)
        recorder.update()
        services.notices.remark(remark)

    def _paint(self, strokes: Sequence[Stroke], record: LayerRecord) -> str:
        recorder = self._services.recorder
        layer = recorder.layer()
        # Krita may turn to another layer whenever it is asked for the current one.
        if not (layer and recorder.record_of(layer) is record):
            raise Refusal("Those suggestions are for another layer. Go back to it to accept.")
        with self._services.editor.editing():
            painted = self._paint_in_medium(strokes, layer)
            recorder.expect(StrokeStep(record, painted.strokes))
        return painted.remark

    def _paint_in_medium(self, strokes: Sequence[Stroke], layer: Layer) -> Painted:
        services = self._services
        painter = services.editor.painter(layer)
        medium = "ink" if services.pen.is_on(Mode.INK) else services.settings.current.medium
        if render := self._media.get(medium):
            return painter.lay(strokes, [render(painter.symmetry.with_copies(strokes), layer)])
        label = "Painting a stroke…" if len(strokes) == 1 else f"Painting {len(strokes)} strokes…"
        with progress(painter.canvas.widget.window(), label) as painter.report:
            return painter.paint(strokes, services.library)
