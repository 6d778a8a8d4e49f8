"""What the overlay shows beneath the ghosts: a picture, a region, and what is being repeated."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..native import Fill, Stroke
from ..qt import QPointF, QRect, Qt, QtCore, QtGui
from ..qt.images import enclosed_by, polygon, region_of

_REGION = QtGui.QColor(255, 70, 90)
_WITHIN = QtGui.QColor(*_REGION.getRgb()[:3], 28)
_SOURCE = QtGui.QColor(255, 160, 0, 110)
_HALO = 5  # widget pixels around the strokes that are repeated
_OUTLINE = 2.5  # widget pixels
_PIECE = 40  # points of an outline that are drawn at once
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


def pixel_of(painter: QtGui.QPainter) -> float:
    """How many of the image's pixels one of the widget spans."""
    return float(abs(painter.transform().determinant()) ** -0.5)


def _draw_shape(painter: QtGui.QPainter, outline: Sequence[Stroke]) -> Iterator[None]:
    """Its edge is bold, so that it shows beside the artist's own line."""
    pen = round_pen()
    pen.setColor(_REGION)
    pen.setWidthF(_OUTLINE * pixel_of(painter))
    painter.setPen(pen)
    for path in map(polygon, outline):
        path.append(path.first())
        for start in range(0, len(path) - 1, _PIECE):
            painter.drawPolyline(path.mid(start, _PIECE + 1))
            yield


@dataclass(frozen=True, eq=False)
class Backdrop:
    """A picture that stands in for an area of the image."""

    area: QRect
    picture: QtGui.QImage


def _draw_in_bands(
    painter: QtGui.QPainter,
    place: QtCore.QRectF,
    picture: QtGui.QImage,
    paper: QtCore.QRectF | None,
) -> Iterator[None]:
    painter.setRenderHint(QtGui.QPainter.RenderHint.SmoothPixmapTransform)
    view, whole = painter.transform(), painter.viewport()
    for top in range(0, whole.height(), _BAND):
        yield
        painter.resetTransform()
        painter.setClipRect(0, top, whole.width(), _BAND)
        painter.setTransform(view)
        painter.drawImage(place, picture)
        if paper is not None:
            painter.fillRect(paper, Qt.GlobalColor.white)


def _draw_backdrop(painter: QtGui.QPainter, backdrop: Backdrop) -> Iterator[None]:
    """A painter that draws a picture much smaller would skip its thin lines."""
    device, picture, place = painter.device(), backdrop.picture, QtCore.QRectF(backdrop.area)
    zoom = (device.devicePixelRatioF() if device else 1) / pixel_of(painter)
    if zoom < 1:
        width = max(round(zoom * picture.width()), 1)
        picture = picture.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
    painter.setOpacity(1)
    return _draw_in_bands(painter, place, picture, place)


class Underlay(NamedTuple):
    fill: Fill | None = None
    picture: QtGui.QImage | None = None
    # At 1, the picture also hides the drawing where it is transparent.
    opacity: float = 0.0
    # The artist's strokes that are being repeated, if not those of the fill.
    source: Sequence[Stroke] = ()
    # Closed paths around the shape that was tapped.
    outline: Sequence[Stroke] = ()
    # Whether that and the fill's region are tinted within, which would spoil a highlight.
    is_tinted: bool = True
    backdrop: Backdrop | None = None

    def is_empty(self) -> bool:
        has_marks = self.source or self.outline or self.backdrop
        return self.fill is None and self.picture is None and not has_marks

    def steps(
        self, canvas: QtCore.QRectF, painter: QtGui.QPainter, done: int
    ) -> Iterator[QtCore.QRectF]:
        """From front to back. It never gets more steps, so once some are `done`, all are."""
        if done:
            return
        painter.setCompositionMode(QtGui.QPainter.CompositionMode.CompositionMode_DestinationOver)
        pen = round_pen()
        pen.setColor(_SOURCE)
        for stroke in self.fill.exemplar if self.fill else self.source:
            pen.setWidthF(stroke.size + _HALO * pixel_of(painter))
            painter.setPen(pen)
            draw_path(painter, polygon(stroke))
            yield canvas
        for _ in _draw_shape(painter, self.outline):
            yield canvas
        within = _WITHIN if self.is_tinted else QtGui.QColor(Qt.GlobalColor.transparent)
        painter.fillPath(enclosed_by(self.outline), within)
        yield canvas
        if self.fill is not None:
            painter.setPen(QtGui.QPen(_REGION, 0))
            painter.setBrush(within)
            painter.drawPath(region_of(self.fill))
            yield canvas
        if self.picture is not None:
            fitted = QtCore.QSizeF(self.picture.size()).scaled(
                canvas.size(), Qt.AspectRatioMode.KeepAspectRatio
            )
            place = QtCore.QRectF(QPointF(), fitted)
            place.moveCenter(canvas.center())
            painter.setOpacity(self.opacity)
            paper = canvas if self.opacity == 1 else None
            yield from (canvas for _ in _draw_in_bands(painter, place, self.picture, paper))
        if self.backdrop is not None:
            yield from (canvas for _ in _draw_backdrop(painter, self.backdrop))
