"""Paints many unlike lines by painting a few straight models, and bending those along each.

A model goes from no pressure to full, so it shows the brush at any. That is all there is to a round
pen, but not to a chisel, bristles or a fade. So the brush also paints some of the lines themselves,
as probes, and the models are used only if they give the same.
"""

import math
import statistics
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from ...native import EngineError, Library, Picture, Stroke, bend_models
from ...qt import QRect, QtGui
from ...qt.images import from_qt, image_bytes, image_of
from .areas import area_around
from .batches import Batch
from .brush_renderer import BrushRenderer
from .likeness import are_alike, compare
from .models import models_for
from .patch import Patch, flattened
from .probes import probes_for

_FEWEST = 100  # strokes; Krita paints fewer about as soon as the models and the probes
_WIDEST = 48  # pixels of brush. The work grows with its square, and Krita's does not.
# A line is so many brushes long at least. In a shorter mark, single dabs show.
_SHORTEST = 3
_MANY = 10_000  # strokes, which take about a second to bend
_HALF_DONE, _NEARLY_DONE = 0.5, 0.99


@contextmanager
def bent(
    strokes: Sequence[Stroke], renderer: BrushRenderer, library: Library
) -> Iterator[list[Patch] | None]:
    """Yields the ink, while the renderer's plain preset is still current.

    Yields None if the strokes or the brush do not allow bending.
    """
    may_bend = len(strokes) >= _FEWEST and renderer.only_adds_paint
    if may_bend and renderer.settings.may_repeat() and _are_fine_lines(strokes):
        probes = probes_for(strokes)
        models = models_for(strokes, probes, renderer.settings.minds_the_speed())
        groups = _side_by_side([models, *([probe] for probe in probes)])
        areas = list(map(area_around, groups))
        models, probes = groups[0], [probe for (probe,) in groups[1:]]
        with renderer.rendered(Batch([*models, *probes], areas)) as ((sheet, *real), _):
            painted = from_qt(library, Patch(areas[0], sheet).image())
            copies = flattened(_patches(models, painted, probes), areas[1:])
            if are_alike(list(map(compare, probes, areas[1:], real, copies))):
                with _open_to_cancel(strokes, renderer):
                    patches = _patches(models, painted, strokes)
                if patches:
                    yield patches
                    return
    yield None


@contextmanager
def _open_to_cancel(strokes: Sequence[Stroke], renderer: BrushRenderer) -> Iterator[None]:
    """Before long work the artist gets a Cancel button, and after it they are heard."""
    report = renderer.report if len(strokes) > _MANY else lambda _: None
    report(_HALF_DONE)
    yield
    report(_NEARLY_DONE)


def _are_fine_lines(strokes: Sequence[Stroke]) -> bool:
    def brushes_long(stroke: Stroke) -> float:
        left, top, right, bottom = stroke.bounds()
        return math.hypot(right - left, bottom - top) / stroke.size

    some = strokes[:: len(strokes) // _FEWEST]
    is_fine = max(stroke.size for stroke in strokes) <= _WIDEST
    return is_fine and statistics.median(map(brushes_long, some)) >= _SHORTEST


def _side_by_side(groups: Sequence[Sequence[Stroke]]) -> list[list[Stroke]]:
    """Moved by whole pixels, so that their areas are in a row that begins at the origin."""
    row, left = [], 0
    for group in groups:
        area = area_around(group)
        row.append([stroke.moved(left - area.x(), -area.y()) for stroke in group])
        left += area.width()
    return row


def _patches(models: Sequence[Stroke], painted: Picture, strokes: Sequence[Stroke]) -> list[Patch]:
    """No patch at all if the library refuses, as it does strokes that cover a vast image."""
    try:
        return [
            Patch(
                QRect(left, top, pixels.width, pixels.height),
                image_bytes(image_of(pixels).convertToFormat(QtGui.QImage.Format.Format_ARGB32)),
            )
            for left, top, pixels in bend_models(models, painted, strokes)
        ]
    except EngineError:
        return []
