"""Lays ink on paper, and makes a picture of it smaller without losing its thinnest lines."""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

from . import Qt, QtCore, QtGui

_OPAQUE = QtGui.QImage.Format.Format_RGB32
_Mode = QtGui.QPainter.CompositionMode


class Paper(NamedTuple):
    # On dark paper the lines are light.
    is_dark: bool = False

    def color(self) -> Qt.GlobalColor:
        return Qt.GlobalColor.black if self.is_dark else Qt.GlobalColor.white

    def with_ink(self, size: QtCore.QSize, inks: Iterable[QtGui.QImage]) -> QtGui.QImage:
        """No picture hides the lines of another, even if it is opaque."""
        sheet = self._sheet(size.width(), size.height())
        with QtGui.QPainter(sheet) as painter:
            for ink in inks:
                painter.drawImage(0, 0, ink)
                painter.setCompositionMode(self._strongest())
        return sheet

    def reduced(self, picture: QtGui.QImage, scale: int) -> QtGui.QImage:
        """Each pixel has the most ink of those that it stands for. A mean would lose hairlines."""
        size = (math.ceil(side / scale) * scale for side in (picture.width(), picture.height()))
        sheet = self._sheet(*size)
        with QtGui.QPainter(sheet) as painter:
            painter.drawImage(0, 0, picture)
        for degrees in (90, -90):
            sheet = self._fewer_rows(sheet, scale).transformed(QtGui.QTransform().rotate(degrees))
        return sheet

    def _fewer_rows(self, sheet: QtGui.QImage, scale: int) -> QtGui.QImage:
        """The same memory, read as a wider picture, has each run of rows side by side."""
        width, height = sheet.width(), sheet.height() // scale
        memory: Any = sheet.constBits()
        runs = QtGui.QImage(memory, width * scale, height, sheet.format())
        fewer = runs.copy(0, 0, width, height)
        with QtGui.QPainter(fewer) as painter:
            painter.setCompositionMode(self._strongest())
            for row in range(1, scale):
                painter.drawImage(0, 0, runs, row * width, 0, width, height)
        return fewer

    def _sheet(self, width: int, height: int) -> QtGui.QImage:
        sheet = QtGui.QImage(width, height, _OPAQUE)
        sheet.fill(self.color())
        return sheet

    def _strongest(self) -> _Mode:
        return _Mode.CompositionMode_Lighten if self.is_dark else _Mode.CompositionMode_Darken
