"""One work that is open to be changed: how to take it off its layer, and how that would look."""

from collections.abc import Sequence
from concurrent.futures import Future
from functools import partial, reduce

from ..history.layer_record import LayerRecord
from ..history.saved_works import SavedWorks
from ..history.work import Work
from ..host.document.altered_clone import image_after
from ..host.document.canvas import Canvas
from ..host.document.layer import Layer
from ..host.paint.brush import Brush
from ..host.paint.old_ink import OldInk
from ..host.paint.old_shapes import OldShapes
from ..native import EngineError, Replaced, Replacement
from ..qt import QPointF, QRect, QtGui
from ..ui.underlay import Backdrop
from ..worker import run_on_own_thread

# New ink may reach this far beyond the old, in pixels, and still go beneath later accepts.
_NEAR = 512


def brush_name(canvas: Canvas, medium: str) -> str:
    """As a work keeps it."""
    preset = Brush(canvas).preset()
    return preset.name() if preset and medium == "brush" else medium


def shift_of(work: Work, layer: Layer) -> tuple[int, int]:
    """How far the layer has moved since the work's recipe was made."""
    (left, top), (old_left, old_top) = layer.origin(), work.origin
    return left - old_left, top - old_top


def outline_of(work: Work, layer: Layer) -> list[QtGui.QPolygonF]:
    rims = (QtGui.QPolygonF([QPointF(*point) for point in rim]) for rim in work.summary[1])
    return [rim.translated(*shift_of(work, layer)) for rim in rims]


def areas_of(work: Work, layer: Layer) -> list[QRect]:
    return [QRect(*area).translated(*layer.origin()) for area in work.areas]


def _around(areas: Sequence[QRect]) -> QRect:
    return reduce(QRect.united, areas, QRect())


class Revision:
    def __init__(self, work: Work, layer: Layer, record: LayerRecord, saved: SavedWorks) -> None:
        self.work, self.layer, self._record, self._saved = work, layer, record, saved
        # The image without the work, once that is known.
        self.backdrop: Backdrop | None = None
        self.old: OldInk | OldShapes | None = None
        # The works after it that its ink may meet.
        self.later: list[Work] = []
        self._removed: Future[Replaced] | None = None
        self._stamp: object = None
        self._is_shown = False

    def look(self, stamp: object) -> None:
        """Reads the layer again if the `stamp` says that it may have changed."""
        if stamp == self._stamp:
            return
        layer, work, works = self.layer, self.work, self._saved.on(self.layer.frame())
        self._stamp, self._is_shown, self._removed, self.old = stamp, False, None, None
        if work not in works:
            return
        if layer.is_vector:
            self.old = OldShapes(layer, work.key, shift_of(work, layer))
        elif work.footprint.result():
            near = _around(areas_of(work, layer)).adjusted(-_NEAR, -_NEAR, _NEAR, _NEAR)
            self.later = [
                other
                for other in works[works.index(work) + 1 :]
                if near.intersects(_around(areas_of(other, layer))) and other.footprint.result()
            ]
            footprints = [each.footprint.result() for each in (work, *self.later)]
            replacement = Replacement(self._record.engine, work.summary[0], footprints)
            self.old = OldInk(layer, areas_of(work, layer), replacement)
            self._removed = run_on_own_thread(self.old.removal())

    def is_known(self) -> bool:
        """Whether `is_sure` can answer at once."""
        return self._stamp is not None and (self._removed is None or self._removed.done())

    def is_sure(self) -> bool:
        """Whether the work can be taken off with no harm to any other."""
        if self._removed is None:
            return isinstance(self.old, OldShapes) and self.old.is_sure
        try:
            return self._removed.result().is_sure
        except EngineError:
            return False

    def has_backdrop(self) -> bool:
        """Whether that is as the layer was at the last look."""
        return self._is_shown

    def make_backdrop(self) -> None:
        """It takes a moment, in which the pen must wait."""
        self._is_shown, self.backdrop = True, None
        area = _around(areas_of(self.work, self.layer)).intersected(self.layer.document.bounds())
        if self.old is None or area.isEmpty() or not self.is_sure():
            return
        removed = [self._removed.result()] if self._removed else []
        picture = image_after(partial(_remove, self.old, removed), self.layer, area)
        self.backdrop = None if picture is None else Backdrop(area, picture)


def _remove(old: OldInk | OldShapes, removed: Sequence[Replaced], twin: Layer) -> None:
    old.remove_from(twin, *removed)
