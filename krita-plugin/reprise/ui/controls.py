"""The controls that the docker's pages are made of."""

import math
from collections.abc import Callable, Sequence
from pathlib import Path

from ..files.names import path_of
from ..host.application import icon, shortcut
from ..qt import QEvent, Qt, QtWidgets
from ..qt.event_loop import Timer
from .command import Command

_STEPS = 1000
_PICTURE_FILES = "Pictures (*.png *.jpg *.jpeg *.tif *.tiff *.webp *.gif *.bmp)"


class Buttons(QtWidgets.QWidget):
    """A grid with a button for each command."""

    def __init__(self, commands: Sequence[Command], columns: int, has_icons: bool = False) -> None:
        super().__init__()
        self._has_icons = has_icons
        self._after_new_theme = Timer(self, 0, self._load_icons)
        self._buttons = {command: self._button(command) for command in commands}
        grid = QtWidgets.QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(2)
        for number, button in enumerate(self._buttons.values()):
            grid.addWidget(button, *divmod(number, columns))
        self._load_icons()

    def refresh(self) -> None:
        for command, button in self._buttons.items():
            key = shortcut(command.action)
            button.setEnabled(command.is_available())
            button.setChecked(command.is_on is not None and command.is_on())
            button.setToolTip(f"{command.tip} ({key})" if key else command.tip)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._after_new_theme.start()

    def _button(self, command: Command) -> QtWidgets.QToolButton:
        made = button(command.label, command.tip, command.run)
        made.setCheckable(command.is_on is not None)
        made.setToolButtonStyle(
            Qt.ToolButtonStyle.ToolButtonTextBesideIcon
            if self._has_icons
            else Qt.ToolButtonStyle.ToolButtonTextOnly
        )
        return made

    def _load_icons(self) -> None:
        for command, button in self._buttons.items() if self._has_icons else ():
            button.setIcon(icon(command.icon))


class Slider(QtWidgets.QWidget):
    """A slider with its value beside it. It moves the value's root, so it is finest near zero."""

    def __init__(
        self,
        name: str,
        limits: tuple[float, float],
        text: str,
        tip: str,
        moved: Callable[[float], None],
    ) -> None:
        super().__init__()
        self._limits, self._text, self._moved = limits, text, moved
        self._unit = max(map(abs, limits)) / _STEPS**2
        self._slider, self._label = QtWidgets.QSlider(Qt.Orientation.Horizontal), QtWidgets.QLabel()
        self._slider.setObjectName(name)
        self._slider.setRange(*map(self._step, limits))
        self._slider.setPageStep(_STEPS // 20)
        self._slider.valueChanged.connect(self._take)
        self._label.setMinimumWidth(self.fontMetrics().horizontalAdvance("00.0 px"))
        self._label.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.setToolTip(tip)
        row = QtWidgets.QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self._slider)
        row.addWidget(self._label)

    def show_value(self, value: float) -> None:
        self._label.setText(self._text.format(value))
        if not self._slider.isSliderDown():
            self._slider.blockSignals(True)
            self._slider.setValue(self._step(value))
            self._slider.blockSignals(False)

    def _step(self, value: float) -> int:
        return round(math.sqrt(abs(value / self._unit))) * (-1 if value < 0 else 1)

    def _take(self, step: int) -> None:
        low, high = self._limits
        value = float(max(low, min(step * abs(step) * self._unit, high)))
        self._label.setText(self._text.format(value))
        self._moved(value)


class Choice(QtWidgets.QComboBox):
    """A list that never widens the docker, and is filled anew each time that it opens."""

    def __init__(self, name: str, tip: str, refill: Callable[[], None] = lambda: None) -> None:
        super().__init__()
        self._refill = refill
        self.setObjectName(name)
        self.setToolTip(tip)
        self.setSizeAdjustPolicy(self.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(4)

    def showPopup(self) -> None:
        self._refill()
        super().showPopup()


def form(page: QtWidgets.QWidget) -> QtWidgets.QFormLayout:
    layout = QtWidgets.QFormLayout(page)
    layout.setContentsMargins(4, 4, 4, 4)
    layout.setVerticalSpacing(3)
    return layout


def row(*widgets: QtWidgets.QWidget) -> QtWidgets.QHBoxLayout:
    layout = QtWidgets.QHBoxLayout()
    for widget in widgets:
        layout.addWidget(widget)
    return layout


def button(label: str, tip: str, clicked: Callable[[], object]) -> QtWidgets.QToolButton:
    button = QtWidgets.QToolButton()
    button.setText(label)
    button.setToolTip(tip)
    button.setSizePolicy(QtWidgets.QSizePolicy.Policy.Expanding, QtWidgets.QSizePolicy.Policy.Fixed)
    button.clicked.connect(lambda: clicked())
    return button


def ask_for_file(parent: QtWidgets.QWidget, title: str, kinds: str) -> Path | None:
    name, _ = QtWidgets.QFileDialog.getOpenFileName(parent, title, "", kinds)
    return path_of(name) if name else None


def ask_for_picture(parent: QtWidgets.QWidget, title: str) -> Path | None:
    return ask_for_file(parent, title, _PICTURE_FILES)


def ask_name(parent: QtWidgets.QWidget, title: str, prompt: str, proposal: str) -> str:
    """Empty if the artist cancels."""
    name, is_given = QtWidgets.QInputDialog.getText(parent, title, prompt, text=proposal)
    return name.strip() if is_given else ""


def hint(text: str) -> QtWidgets.QLabel:
    """How to begin. Krita's themes have no quieter colour that is legible."""
    label = QtWidgets.QLabel(f"<i>{text}</i>")
    label.setWordWrap(True)
    label.setSizePolicy(
        QtWidgets.QSizePolicy.Policy.Preferred, QtWidgets.QSizePolicy.Policy.Maximum
    )
    return label
