"""A picture for the overlay, drawn in slices of time so short that the pen never waits."""

import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from ..qt import Qt, QtCore, QtGui, QtWidgets, chain
from ..qt.event_loop import Timer

_SLICE = 0.0015  # seconds
# Seconds. A new picture that takes longer is shown as it grows, with so long between its showings.
_PATIENCE = 0.25

# Draws in image pixels, leaving out so many first steps. After each step, it yields what that has
# changed.
Steps = Callable[[QtGui.QPainter, int], Iterator[QtCore.QRectF]]


@dataclass
class _Sheet:
    image: QtGui.QImage
    view: QtGui.QTransform
    size: QtCore.QSize
    steps_done: int = 0


class SlicedPicture(QtCore.QObject):
    """When the view moves, the last picture moves with it at once, until a sharp one is whole."""

    def __init__(self, widget: QtWidgets.QWidget) -> None:
        super().__init__(widget)
        self._widget, self._view = widget, QtGui.QTransform()
        self._steps: Steps | None = None
        self._shown: _Sheet | None = None
        self._is_outdated = False
        self._drawing: Iterator[None] | None = None
        self._dirty = QtCore.QRectF()
        self._next_slice = Timer(self, 0, self._draw_some)

    def is_drawing(self) -> bool:
        return self._drawing is not None

    def replace(self, steps: Steps | None) -> None:
        """The last picture stays for a moment, until the new one is whole, so nothing flickers."""
        self._steps, self._drawing, self._is_outdated = steps, None, True
        if steps is None:
            self._shown = None
            self._widget.update()
        self.resume()

    def set_view(self, view: QtGui.QTransform) -> None:
        self._view = view
        self.resume()

    def resume(self) -> None:
        """Draws the steps that have been added at the end."""
        if self._drawing is None and self._steps is not None:
            self._drawing = self._draw(self._steps)
            self._next_slice.start()

    def paint(self, painter: QtGui.QPainter) -> None:
        if self._shown is not None:
            if self._shown.view == self._view:
                painter.resetTransform()
            else:
                painter.setTransform(chain(self._shown.view.inverted()[0], self._view))
            painter.drawImage(0, 0, self._shown.image)

    def _draw_some(self) -> None:
        deadline = time.perf_counter() + _SLICE
        for _ in self._drawing or ():
            if time.perf_counter() > deadline:
                self._next_slice.start()
                break
        else:
            self._drawing = None
        if not self._dirty.isNull():
            self._widget.update(self._view.mapRect(self._dirty).toAlignedRect())
            self._dirty = QtCore.QRectF()

    def _is_current(self, sheet: _Sheet) -> bool:
        return (sheet.view, sheet.size) == (self._view, self._widget.size())

    def _draw(self, steps: Steps) -> Iterator[None]:
        """Goes on until the picture on show is whole, and of the present view."""
        if self._shown and self._is_current(self._shown) and not self._is_outdated:
            for area in self._draw_on(self._shown, steps):
                self._dirty = self._dirty.united(area)
                yield
        while self._is_outdated or not (self._shown and self._is_current(self._shown)):
            size, ratio = self._widget.size(), self._widget.devicePixelRatioF()
            image = QtGui.QImage(size * ratio, QtGui.QImage.Format.Format_ARGB32_Premultiplied)
            image.setDevicePixelRatio(ratio)
            image.fill(Qt.GlobalColor.transparent)
            sheet = _Sheet(image, self._view, size)
            due = time.perf_counter() + _PATIENCE
            yield
            for _ in self._draw_on(sheet, steps):
                if self._is_outdated and time.perf_counter() > due:
                    self._shown, due = sheet, time.perf_counter() + _PATIENCE
                    self._widget.update()
                yield
            self._shown, self._is_outdated = sheet, False
            self._widget.update()

    def _draw_on(self, sheet: _Sheet, steps: Steps) -> Iterator[QtCore.QRectF]:
        painter = QtGui.QPainter(sheet.image)
        try:
            painter.setRenderHint(QtGui.QPainter.RenderHint.Antialiasing)
            painter.setTransform(sheet.view)
            for area in steps(painter, sheet.steps_done):
                sheet.steps_done += 1
                yield area
        finally:
            painter.end()
