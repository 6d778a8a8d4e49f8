"""The ring of the spreading brush, and the sign beside it that shows if a sweep turns strokes."""

import cmath
import math

from ..qt import QPointF, Qt, QtCore, QtGui

_SIGN = QtCore.QSizeF(34, 24)  # widget pixels
_WHITE = QtGui.QColor(Qt.GlobalColor.white)
_TURNING = QtGui.QColor(200, 40, 160)
# From the sign's middle: hatches side by side, and hatches that fan out around a bend.
_PARALLEL = [(complex(x - 3, 7), complex(x + 3, -7)) for x in (-9, -3, 3, 9)]
_FAN = [
    (11j + cmath.rect(7, angle), 11j + cmath.rect(18, angle))
    for angle in map(math.radians, (-140, -115, -90, -65, -40))
]


def cursor_area(at: QPointF, width: float) -> QtCore.QRect:
    reach = width / 2
    ring = QtCore.QRectF(at, at).adjusted(-reach, -reach, reach, reach)
    return ring.united(_sign_place(at, width)).adjusted(-3, -3, 3, 3).toAlignedRect()


def draw_cursor(
    painter: QtGui.QPainter, at: QPointF, width: float, color: QtGui.QColor, turns: bool
) -> None:
    """One that `turns` has a dashed ring, another colour and a fan for its sign."""
    color, sign = _TURNING if turns else color, _sign_place(at, width)
    dashes = Qt.PenStyle.DashLine if turns else Qt.PenStyle.SolidLine
    painter.save()
    # Over white, so that it shows on any paper.
    for pen in (QtGui.QPen(_WHITE, 3), QtGui.QPen(color, 1.5, dashes)):
        painter.setPen(pen)
        painter.drawEllipse(at, width / 2, width / 2)
    painter.setPen(QtGui.QPen(_WHITE, 1))
    painter.setBrush(color)
    painter.drawRoundedRect(sign, 5, 5)
    painter.setPen(QtGui.QPen(_WHITE, 1.6, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap))
    for ends in _FAN if turns else _PARALLEL:
        start, end = (sign.center() + QPointF(each.real, each.imag) for each in ends)
        painter.drawLine(start, end)
    painter.restore()


def _sign_place(at: QPointF, width: float) -> QtCore.QRectF:
    """Above and to the right of the ring, where no hand hides it."""
    away = max(width / 2, 12) * math.sqrt(0.5) + 1
    return QtCore.QRectF(at + QPointF(away, -away - _SIGN.height()), _SIGN)
