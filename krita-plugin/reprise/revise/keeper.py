"""Makes a work of each accept, and the undo step that keeps the layer's works true."""

import secrets
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from dataclasses import replace
from functools import partial
from typing import TypeVar

from ..history.layer_record import LayerRecord
from ..history.saved_works import Works
from ..history.steps import ReplacingStep, StrokeStep, WorkStep
from ..history.undo_tracker import Step
from ..history.work import Controls, Work
from ..host.document.layer import Layer, box
from ..host.document.sheets import sheet_of, tile_rows
from ..host.paint.areas import areas_around
from ..host.paint.old_ink import OldInk
from ..host.paint.old_shapes import OldShapes
from ..host.paint.painter import Painted, Painter
from ..host.paint.symmetry import Symmetry
from ..language import tr
from ..native import EngineError, Recipe, Stroke, footprint_of
from ..shared.services import Services
from ..worker import fulfilled, run_on_own_thread
from .revision import Revision, areas_of, brush_name, shift_of

_NOT_SURE = tr("The new version has its own layer. The old strokes are as they were.")

Value = TypeVar("Value")


class WorkKeeper:
    def __init__(self, services: Services, revision: Callable[[], Revision | None]) -> None:
        """`revision` gives the one that is open, if any, true to the layer as it is now."""
        self._services, self._revision = services, revision
        # The last accept: its ghosts' recipe, its work, and all that was accepted of that recipe.
        self._last: tuple[Recipe, Work, list[Stroke]] | None = None

    def prepare(self, painter: Painter, is_whole: bool) -> None:
        """Tells the painter where the strokes go. They may be the `whole` of the ghosts."""
        services, earlier = self._services, self._earlier(painter.layer)
        painter.key = earlier.key if earlier else secrets.token_hex(4)
        painter.numbered = len(self._last[2]) if self._last and earlier else 0
        if revision := self._revision():
            shift = shift_of(revision.work, painter.layer)
            axes = zip(revision.work.controls.axes, shift, strict=True)
            x, y = (None if axis is None else axis + moved for axis, moved in axes)
            painter.symmetry = Symmetry.with_axes(painter.layer.document, x, y)
            if revision.is_sure():
                painter.old = revision.old
            else:
                painter.apart = _NOT_SURE
        elif services.settings.current.own_layers and services.ghosts.is_steered and is_whole:
            painter.apart = ""

    def step(self, painter: Painter, painted: Painted, record: LayerRecord, medium: str) -> Step:
        """For strokes that were `painted` of the ghosts, and go into a `record`."""
        recipe, document = self._services.ghosts.recipe(), self._services.recorder.document
        layer, strokes = painted.new_layer or painter.layer, StrokeStep(record, painted.strokes)
        if not (recipe and document):
            return strokes
        before = document.works.on(layer.frame())
        earlier = None if painted.new_layer else self._earlier(layer)
        accepted = [*(self._last[2] if self._last and earlier else ()), *painted.strokes]
        areas = [area for area, _ in painted.befores] or areas_around(painted.strokes)
        rows = tile_rows([*areas, *(areas_of(earlier, layer) if earlier else ())], layer.origin())
        revision = self._revision() if painter.old and not painted.new_layer else None
        work = Work(
            painter.key,
            record.worker.promise(partial(_or_nothing, recipe.encode, accepted)),
            fulfilled(b"") if revision else self._footprint(layer, painted, earlier),
            layer.origin(),
            [box(row.translated(*(-each for each in layer.origin()))) for row in rows],
            self._controls(painter, accepted, medium),
        )
        keep = partial(WorkStep, document.works, layer.frame(), before)
        if revision is None:
            self._last = (recipe, work, accepted)
            return keep((*(each for each in before if each is not earlier), work), strokes)
        rest = record.worker.promise(partial(_or_nothing, recipe.encode_rest))
        shapes = painter.old if isinstance(painter.old, OldShapes) else None
        step = ReplacingStep(record, painted.strokes, recipe, shapes)
        return keep(_revised(before, revision, work, rest.result()), step)

    def _earlier(self, layer: Layer) -> Work | None:
        """The layer's last work, if these ghosts go on from it."""
        document, recipe = self._services.recorder.document, self._services.ghosts.recipe()
        if not (self._last and document and self._last[0] is recipe):
            return None
        return self._last[1] if document.works.on(layer.frame())[-1:] == (self._last[1],) else None

    def _footprint(self, layer: Layer, painted: Painted, earlier: Work | None) -> "Future[bytes]":
        if not painted.befores:
            return fulfilled(b"")
        areas = [area for area, _ in painted.befores]
        pixels = (
            own or bytes(area.width() * area.height() * layer.pixel_size())
            for area, own in painted.befores
        )
        sheets = sheet_of(layer, areas, pixels), sheet_of(layer, tile_rows(areas, layer.origin()))

        def make() -> bytes:
            old = earlier.footprint.result() if earlier else b""
            return footprint_of(self._services.library, *sheets, old)

        return run_on_own_thread(partial(_or_nothing, make))

    def _controls(self, painter: Painter, strokes: Sequence[Stroke], medium: str) -> Controls:
        ghosts = self._services.ghosts
        has_greys = ghosts.shade.greys is not None and ghosts.are_shaded()
        return Controls(
            _only({stroke.size for stroke in strokes}),
            _only({stroke.color for stroke in strokes}),
            ghosts.scale() / ghosts.state.scale,
            brush_name(painter.canvas, medium),
            ghosts.applied_shade()._replace(greys=None),
            self._services.recorder.greys_key if has_greys else "",
            (None, None)
            if painter.layer.is_vector
            else (painter.symmetry.axis_x, painter.symmetry.axis_y),
        )


def _revised(works: Works, revision: Revision, new: Work, rest: bytes) -> Works:
    """With the `new` work in place of the revised one, of which a `rest` may stay."""
    old, changed = revision.work, {}
    staying = replace(old, recipe=fulfilled(rest))
    if isinstance(revision.old, OldInk):
        outside, own, *later = map(fulfilled, revision.old.footprints)
        staying, new = replace(staying, footprint=outside), replace(new, footprint=own)
        pairs = zip(revision.later, later, strict=True)
        changed = {work: [replace(work, footprint=footprint)] for work, footprint in pairs}
    changed[old] = [staying, new] if rest else [new]
    return tuple(each for work in works for each in changed.get(work, [work]))


def _only(values: set[Value]) -> Value | None:
    return next(iter(values)) if len(values) == 1 else None


def _or_nothing(make: Callable[..., bytes], *arguments: object) -> bytes:
    """The strokes are painted in any case. They just cannot be revised."""
    try:
        return make(*arguments)
    except EngineError:
        return b""
