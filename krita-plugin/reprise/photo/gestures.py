"""Editing a fill with the pen: its region, its strokes and their style."""

from ..host.document.canvas import Canvas
from ..host.paint.brush import Brush
from ..host.paint.vector_shapes import restyle_shapes
from ..language import tr
from ..native import Edit, EditKind, Marking, Point
from ..pen.state import Gesture
from ..shared.services import Services
from .controller import PhotoController
from .filler import PhotoFiller
from .scissors import Scissors

_TAP_POINTS = 3  # a marking of fewer is a tap
# Where the things in the photo are not known, and where they are.
_ADD = (
    tr("Tap or drag around what to add, back to where you began"),
    tr("Tap a thing to add it, or drag around it"),
)
_REMOVE = (
    tr("Tap or drag around what to remove, back to where you began"),
    tr("Tap a thing to remove it, or drag around it"),
)
_NOTHING_COVERED = tr("That covered no suggestion and no vector stroke.")


class PhotoGestures:
    def __init__(self, services: Services, photos: PhotoController, filler: PhotoFiller) -> None:
        self._services, self._photos, self._filler = services, photos, filler
        tool, pen = services.marking_tool, services.pen
        self.new_region = Gesture(
            Scissors(pen, self._find_wire),
            (tr("Tap or drag around the new region, back to where you began"),),
            lambda outline: filler.edit(Edit(EditKind.REPLACE, outline)),
        )

        def change(prompts: tuple[str, str], by_outline: EditKind, by_tap: EditKind) -> Gesture:
            def finish(marking: Marking) -> None:
                filler.edit(Edit(by_tap if _is_tap(marking) else by_outline, marking))

            def prompt() -> str:
                return prompts[self._knows_things()]

            return Gesture(Scissors(pen, self._find_wire, self._knows_things), (prompt,), finish)

        self.add = change(_ADD, EditKind.ADD, EditKind.ADD_THING)
        self.subtract = change(_REMOVE, EditKind.SUBTRACT, EditKind.SUBTRACT_THING)
        self.restyle = Gesture(
            tool,
            (tr("Choose a size and a colour. Then brush over suggestions or vector strokes."),),
            self._restyle,
            needs_brush=True,
        )
        self.batch = Gesture(
            tool,
            (
                tr("Brush over the strokes to fill with, or lasso them"),
                tr("Now lasso the area to fill, or tap in the selection"),
            ),
            self._batch,
        )

    def _knows_things(self) -> bool:
        analysis = self._photos.analysis()
        return analysis is not None and analysis.knows_things

    def _find_wire(self, start: Point, end: Point) -> list[Point]:
        photo = self._photos.current
        return photo.analysis.trace(start, end) if photo and photo.analysis else [start, end]

    def _batch(self, exemplar: Marking, area: Marking) -> None:
        region = Edit(EditKind.SELECTION) if _is_tap(area) else Edit(EditKind.REPLACE, area)
        self._filler.begin_batch(exemplar, region)

    def _restyle(self, marking: Marking) -> None:
        services, library, ghosts = self._services, self._services.library, self._services.ghosts
        canvas, layer = services.recorder.canvas, services.recorder.layer()
        if canvas is None or layer is None:
            return
        size, color = Brush(canvas).size(), Brush(canvas).color()
        if any(marking.covers(library, ghosts.strokes)):
            ghosts.restyle(marking, size, color)
        elif layer.is_vector and (obstacle := layer.obstacle()):
            services.notices.tell(obstacle, lambda: layer.obstacle() == obstacle)
        elif layer.is_vector:

            def replace(canvas: Canvas) -> str:
                count = restyle_shapes(library, canvas, layer, marking, size, color)
                return "" if count else _NOTHING_COVERED

            services.editor.attempt(tr("Nothing was restyled"), replace)
        else:
            services.notices.tell(_NOTHING_COVERED)


def _is_tap(marking: Marking) -> bool:
    return len(marking.points) < _TAP_POINTS
