"""Tells a lasso from a sweep, point by point. A scribble also ends near its start, but is thin."""

import math

from ..qt import QPointF, QtGui

# A lasso holds this share of the square on its length. A circle has 0.08, and a bar of 1 by 10 has
# 0.02.
_ROUNDNESS = 0.015
_SMALLEST = 15  # widget pixels: the side of a square of its area
# A thinner one, as around an eave, is at least so many pixels wide, and closes to within this share
# of that. A sweep out and back does not.
_THINNEST, _THIN_GAP = 8, 0.6
# Its end is within this share of that side from its beginning, or within this many pixels.
_GAP, _LEAST_GAP = 0.3, 16
# A hand overshoots, so the beginning is this share of all the points. So many of them are tried.
_BEGINNING, _TRIES = 0.2, 12


class Loop:
    def __init__(self) -> None:
        self.corners = QtGui.QPolygonF()
        self.is_closed = False
        self._points: list[complex] = []
        self._length = self._area = 0.0

    def add(self, at: QPointF) -> None:
        self.corners.append(at)
        points, point = self._points, complex(at.x(), at.y())
        if points:
            self._length += abs(point - points[-1])
            self._area += ((points[-1] - points[0]).conjugate() * (point - points[0])).imag / 2
        points.append(point)
        side, count = math.sqrt(abs(self._area)), math.ceil(_BEGINNING * len(points))
        gap = min(abs(point - other) for other in points[: count : count // _TRIES + 1])
        width = 2 * abs(self._area) / max(self._length, 1)
        if abs(self._area) > _ROUNDNESS * self._length**2:
            self.is_closed = side > _SMALLEST and gap < max(_GAP * side, _LEAST_GAP)
        else:
            self.is_closed = width > _THINNEST and gap < max(_THIN_GAP * width, _THINNEST)
