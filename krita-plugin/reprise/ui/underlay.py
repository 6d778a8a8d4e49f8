"""What the overlay shows beneath the ghosts: a picture, and a fill's region and exemplar."""

from collections.abc import Iterator
from typing import NamedTuple

from ..native import Fill
from ..qt import QPointF, Qt, QtCore, QtGui
from ..qt.images import polygon, region_of

_REGION = QtGui.QColor(255, 70, 90)
_REGION_ALPHA = 28
_EXEMPLAR = QtGui.QColor(40, 130, 255, 110)
_HALO = 5  # widget pixels around the exemplar's strokes
_BAND = 32  # widget pixels of a picture that are drawn at once


def round_pen() -> QtGui.QPen:
    pen = QtGui.QPen()
    pen.setCapStyle(Qt.PenCapStyle.RoundCap)
    pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    return pen


def draw_path(painter: QtGui.QPainter, path: QtGui.QPolygonF) -> None:
    if path.boundingRect().isNull():
        painter.drawPoint(path.first())
    else:
        painter.drawPolyline(path)


class Underlay(NamedTuple):
    fill: Fill | None = None
    picture: QtGui.QImage | None = None
    # At 1, the picture also hides the drawing where it is transparent.
    opacity: float = 0.0

    def draw(self, painter: QtGui.QPainter, canvas: QtCore.QRectF, pixel: float) -> Iterator[None]:
        """From front to back, in image pixels, of which one on the screen spans `pixel`.

        It yields between parts, so that the pen can cut in.
        """
        painter.setCompositionMode(QtGui.QPainter.CompositionMode.CompositionMode_DestinationOver)
        if self.fill is not None:
            pen = round_pen()
            pen.setColor(_EXEMPLAR)
            for stroke in self.fill.exemplar:
                pen.setWidthF(stroke.size + _HALO * pixel)
                painter.setPen(pen)
                draw_path(painter, polygon(stroke))
            painter.setPen(QtGui.QPen(_REGION, 0))
            painter.setBrush(QtGui.QColor(*_REGION.getRgb()[:3], _REGION_ALPHA))
            painter.drawPath(region_of(self.fill))
        if self.picture is not None:
            fitted = QtCore.QSizeF(self.picture.size()).scaled(
                canvas.size(), Qt.AspectRatioMode.KeepAspectRatio
            )
            place = QtCore.QRectF(QPointF(), fitted)
            place.moveCenter(canvas.center())
            painter.setRenderHint(QtGui.QPainter.RenderHint.SmoothPixmapTransform)
            painter.setOpacity(self.opacity)
            view, whole = painter.transform(), painter.viewport()
            for top in range(0, whole.height(), _BAND):
                yield
                painter.resetTransform()
                painter.setClipRect(0, top, whole.width(), _BAND)
                painter.setTransform(view)
                painter.drawImage(place, self.picture)
                if self.opacity == 1:
                    painter.fillRect(canvas, Qt.GlobalColor.white)
