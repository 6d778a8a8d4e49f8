"""Draws marks that are too small on the screen to have a shape, as copies of a picture of a dot.

That is several times quicker than drawing their paths, which counts in a panel of stipples.
"""

from ..qt import Qt, QtCore, QtGui

_STEPS = 4  # of a dot's width, to a pixel of the widget
_FINENESS = 2  # pixels of its picture to one of the screen


class Specks:
    def __init__(self, painter: QtGui.QPainter, pixel: float) -> None:
        """A pixel of the widget spans `pixel` of the image's."""
        self._painter, self._pixel = painter, pixel
        self._dots: dict[tuple[int, int], tuple[QtGui.QImage, float]] = {}
        painter.setRenderHint(QtGui.QPainter.RenderHint.SmoothPixmapTransform)

    def draw(self, x: float, y: float, width: float, color: QtGui.QColor) -> None:
        key = (round(_STEPS * width / self._pixel), color.rgba())
        if key not in self._dots:
            self._dots[key] = self._dot(key[0] / _STEPS, color)
        picture, side = self._dots[key]
        self._painter.drawImage(QtCore.QRectF(x - side / 2, y - side / 2, side, side), picture)

    def _dot(self, width: float, color: QtGui.QColor) -> tuple[QtGui.QImage, float]:
        """Of a width in the widget's pixels, with the picture's side in the image's."""
        device = self._painter.device()
        fineness = _FINENESS * (device.devicePixelRatioF() if device else 1)
        side = round((width + 2) * fineness)
        picture = QtGui.QImage(side, side, QtGui.QImage.Format.Format_ARGB32_Premultiplied)
        picture.fill(Qt.GlobalColor.transparent)
        with QtGui.QPainter(picture) as painter:
            painter.setRenderHint(QtGui.QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(color)
            radius = width * fineness / 2
            painter.drawEllipse(QtCore.QPointF(side / 2, side / 2), radius, radius)
        return picture, side / fineness * self._pixel
