"""Paints with a nib that is not round, when the artist's view is turned or mirrored.

Krita holds such a nib still on the screen, but a scratchpad knows nothing of the view. So the
strokes are painted as they lay on the screen, and that ink is turned back. This softens it a
little, and so a round pen is left alone.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from ...native import Stroke
from ...qt import Qt, QtCore, QtGui
from .areas import area_around, areas_around
from .batches import Batch
from .brush_renderer import BrushRenderer
from .patch import Patch
from .tiling import drawn_in_tiles

# A nib is not round if, of so many directions, one gives this many times the ink of another.
_UNEVEN, _DIRECTIONS = 1.2, 4
# Of a stroke that tries that. Its length is in pixels, beyond the brush's size.
_LENGTH, _STEPS, _STEP_MS = 120, 20, 10


@contextmanager
def turned(strokes: Sequence[Stroke], renderer: BrushRenderer) -> Iterator[list[Patch] | None]:
    """Yields the ink while the renderer's plain preset is current, or None if there is no need."""
    view = renderer.hand.turn
    if view.isIdentity() or not renderer.only_adds_paint or _is_round(strokes[0], renderer):
        yield None
        return
    on_screen = [
        own.through((*view.map(x, y), *rest) for x, y, *rest in own.samples()) for own in strokes
    ]
    areas = areas_around(on_screen)
    with renderer.rendered(Batch(on_screen, areas)) as (inks, _):
        pictures = (_mapped(patch, view.inverted()[0]) for patch in map(Patch, areas, inks))
        yield [Patch(*tile) for tile in drawn_in_tiles(pictures) if any(tile[1])]


def _is_round(like: Stroke, renderer: BrushRenderer) -> bool:
    strokes, left = [], 0
    for number in range(_DIRECTIONS):
        way = cmath.rect((_LENGTH + like.size) / _STEPS, math.pi * number / _DIRECTIONS)
        own = like.through(
            (it * way.real, it * way.imag, 1, it * _STEP_MS) for it in range(_STEPS + 1)
        )
        area = area_around([own])
        strokes.append(own._replace(began=0).moved(left - area.x(), -area.y()))
        left += area.width() + 1
    with renderer.rendered(Batch(strokes, [area_around([each]) for each in strokes])) as (inks, _):
        amounts = [sum(ink[3::4]) for ink in inks]
    return max(amounts) <= _UNEVEN * min(amounts)


def _mapped(patch: Patch, back: QtGui.QTransform) -> tuple[QtCore.QPoint, QtGui.QImage]:
    area = back.mapRect(QtCore.QRectF(patch.area)).toAlignedRect()
    picture = QtGui.QImage(area.size(), QtGui.QImage.Format.Format_ARGB32_Premultiplied)
    picture.fill(Qt.GlobalColor.transparent)
    with QtGui.QPainter(picture) as painter:
        painter.setRenderHint(QtGui.QPainter.RenderHint.SmoothPixmapTransform)
        painter.translate(-area.topLeft())
        painter.setTransform(back, True)
        painter.drawImage(patch.area.topLeft(), patch.image())
    return area.topLeft(), picture
