"""Draws the shapes of the practice document, and what to try in each."""

import cmath
import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..language import tr
from ..qt import QPointF, Qt, QtCore, QtGui

SIZE = QtCore.QSize(1800, 1300)
_COLUMNS, _ROWS = 3, 2
_MARGIN, _CAPTION = 36, 150  # pixels
_RADIUS = 200  # of a shape, in pixels
_PEN = 4  # pixels
_LETTERS = 30  # pixels
_STEPS = 180
_TEXT, _INK, _GUIDE = map(QtGui.QColor, ("#144696", "black", "#8fb4e6"))

# Of a shape, around its middle, and with a radius of about 1.
Outline = Sequence[complex]


def _around(radius: Callable[[float], float], stretch: float = 1) -> Outline:
    turns = (math.tau * step / _STEPS for step in range(_STEPS))
    points = (cmath.rect(radius(turn), turn) for turn in turns)
    return [complex(stretch * point.real, point.imag) for point in points]


def _horn() -> Outline:
    shares = [step / _STEPS for step in range(_STEPS + 1)]

    def side(sign: int) -> list[complex]:
        rays = ((1.4 + sign * (0.45 - 0.27 * it), math.radians(100 * it - 150)) for it in shares)
        return [cmath.rect(*ray) + 0.25 + 1.05j for ray in rays]

    return [*side(1), *reversed(side(-1))]


class Exercise(NamedTuple):
    outline: Outline
    # The keys' places are named for their actions.
    text: str
    color: QtGui.QColor = _INK


EXERCISES = (
    Exercise(
        _around(lambda turn: 0.86 + 0.07 * math.sin(3 * turn) + 0.04 * math.cos(5 * turn), 1.25),
        tr(
            "1. Draw five short hatches in the stone. Press {spread}, tap the stone, and press"
            " {accept}."
        ),
    ),
    Exercise(
        _horn(),
        tr(
            "2. Press {spread}, and tap the horn. Choose “Around the shape” in the docker. Press"
            " {accept}."
        ),
    ),
    Exercise(
        _around(lambda _: 0.95),
        tr(
            "3. On the Tone page, press Light. Tap the ball, and drag the sun. Press {accept}."
            " Then switch Light off."
        ),
    ),
    Exercise(
        _around(
            lambda turn: 0.88 + 0.12 * math.sin(2 * turn + 1) + 0.06 * math.sin(7 * turn), 1.25
        ),
        tr("4. On the Texture page, choose Trees. Tap the island, and press {accept}."),
    ),
    Exercise(
        [-1.1 - 0.75j, 1.1 - 0.75j, 1.1 + 0.75j, -1.1 + 0.75j],
        tr("5. Choose Key pattern. Tap right on the blue line, and press {accept}."),
        _GUIDE,
    ),
    Exercise(
        (),
        tr(
            "6. Press Revise, and tap your stone. Press {denser} for more hatches, and then"
            " {accept}."
        ),
    ),
)


def _cell(number: int) -> QtCore.QRectF:
    width, height = SIZE.width() / _COLUMNS, SIZE.height() / _ROWS
    row, column = divmod(number, _COLUMNS)
    cell = QtCore.QRectF(column * width, row * height, width, height)
    return cell.adjusted(_MARGIN, 1.5 * _MARGIN, -_MARGIN, 0)


def _blank() -> QtGui.QImage:
    picture = QtGui.QImage(SIZE, QtGui.QImage.Format.Format_ARGB32)
    picture.fill(Qt.GlobalColor.transparent)
    return picture


def outlines() -> QtGui.QImage:
    picture = _blank()
    with QtGui.QPainter(picture) as painter:
        painter.setRenderHint(QtGui.QPainter.RenderHint.Antialiasing)
        for number, (outline, _, color) in enumerate(EXERCISES):
            painter.setPen(QtGui.QPen(color, _PEN, join=Qt.PenJoinStyle.RoundJoin))
            middle = _cell(number).adjusted(0, _CAPTION, 0, 0).center()
            points = [middle + QPointF(it.real, it.imag) * _RADIUS for it in outline]
            painter.drawPolygon(QtGui.QPolygonF(points))
    return picture


def captions(keys: dict[str, str]) -> QtGui.QImage:
    picture, font = _blank(), QtGui.QFont()
    font.setPixelSize(_LETTERS)
    with QtGui.QPainter(picture) as painter:
        painter.setFont(font)
        painter.setPen(_TEXT)
        for number, (_, text, _) in enumerate(EXERCISES):
            painter.drawText(_cell(number), text.format(**keys), QtGui.QTextOption())
    return picture
