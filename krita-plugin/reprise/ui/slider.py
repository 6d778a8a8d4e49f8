"""A bar with its name and value inside, like Krita's own sliders, so that two fit side by side."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from ..qt import Qt, QtCore, QtGui, QtWidgets
from ..qt.input_events import position

_STEPS = 1000
_STICKY = 0.03  # the share of the bar, each side of the usual value, that the pen is drawn in from
_PADDING = 5  # pixels


class Scale(NamedTuple):
    """What a slider sets. Unless it is linear, it moves the logarithm above zero, or the root."""

    text: str
    limits: tuple[float, float]
    tip: str
    usual: float | None = None
    is_linear: bool = False

    def share_of(self, value: float) -> float:
        low, high = map(self._bent, self.limits)
        return (self._bent(max(self.limits[0], min(value, self.limits[1]))) - low) / (high - low)

    def value_at(self, share: float) -> float:
        low, high = map(self._bent, self.limits)
        bent = low + share * (high - low)
        if self.is_linear:
            return bent
        value = math.exp(bent) if self.limits[0] > 0 else bent * abs(bent)
        return float(max(self.limits[0], min(value, self.limits[1])))

    def _bent(self, value: float) -> float:
        if self.is_linear:
            return value
        return math.log(value) if self.limits[0] > 0 else math.copysign(abs(value) ** 0.5, value)


class Slider(QtWidgets.QSlider):
    def __init__(self, name: str, scale: Scale, moved: Callable[[float], None]) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._scale, self._moved, self._value = scale, moved, math.nan
        # What it shows once it is let go, which is not the artist's choice if that was refused.
        self._actual = math.nan
        self.setObjectName(name)
        self.setToolTip(scale.tip)
        self.setRange(0, _STEPS)
        self.setSingleStep(_STEPS // 150)
        self.valueChanged.connect(lambda step: self.choose(scale.value_at(step / _STEPS)))

    def text(self) -> str:
        return self._scale.text.format(self._value)

    def show_value(self, value: float) -> None:
        self._actual = value
        if value != self._value and not self.isSliderDown():
            self._put(value)

    def choose(self, value: float) -> None:
        """As the artist does."""
        self._actual = value
        self._put(value)
        self._moved(value)

    def minimumSizeHint(self) -> QtCore.QSize:
        return QtCore.QSize(4 * self.fontMetrics().height(), self.fontMetrics().height() + _PADDING)

    def sizeHint(self) -> QtCore.QSize:
        return self.minimumSizeHint()

    def mousePressEvent(self, event: Any) -> None:
        self.setSliderDown(event.button() == Qt.MouseButton.LeftButton)
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: Any) -> None:
        if self.isSliderDown():
            share, usual = position(event).x() / self.width(), self._scale.usual
            if usual is not None and abs(share - self._scale.share_of(usual)) < _STICKY:
                self.choose(usual)
            else:
                self.choose(self._scale.value_at(max(0, min(share, 1))))

    def mouseReleaseEvent(self, _: Any) -> None:
        self.setSliderDown(False)
        if not math.isnan(self._actual):
            self.show_value(self._actual)

    def paintEvent(self, _: QtGui.QPaintEvent) -> None:
        painter, palette, whole = QtGui.QPainter(self), self.palette(), self.rect()
        painter.fillRect(whole, palette.base())
        painter.setOpacity(0.55 if self.isEnabled() else 0.15)
        filled = round(whole.width() * self.value() / _STEPS)
        painter.fillRect(0, 0, filled, whole.height(), palette.highlight())
        painter.setOpacity(1)
        painter.setPen(palette.text().color())
        text = self.fontMetrics().elidedText(
            self.text(), Qt.TextElideMode.ElideMiddle, self.width()
        )
        painter.drawText(whole, Qt.AlignmentFlag.AlignCenter, text)
        painter.end()

    def _put(self, value: float) -> None:
        self._value = value
        self.blockSignals(True)
        self.setValue(round(_STEPS * self._scale.share_of(value)))
        self.blockSignals(False)
        self.update()
