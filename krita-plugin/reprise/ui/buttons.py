"""The docker's buttons."""

from collections.abc import Callable

from ..host.application import icon, shortcut
from ..qt import QEvent, Qt, QtCore, QtGui, QtWidgets
from ..qt.event_loop import Timer
from .command import Command

_Policy, _Style = QtWidgets.QSizePolicy.Policy, Qt.ToolButtonStyle
_CORNER, _PADDING = 3, 8  # pixels


class Button(QtWidgets.QToolButton):
    def __init__(
        self, label: str, tip: str, clicked: Callable[[], object], icon_name: str = ""
    ) -> None:
        """The icon is one of Krita's."""
        super().__init__()
        self._icon_name, self._after_new_theme = icon_name, Timer(self, 0, self._load_icon)
        self.setText(label)
        self.setToolTip(tip)
        self.setSizePolicy(_Policy.Expanding, _Policy.Fixed)
        style = _Style.ToolButtonTextBesideIcon if icon_name else _Style.ToolButtonTextOnly
        self.setToolButtonStyle(style)
        self.clicked.connect(lambda: clicked())
        self._load_icon()

    def minimumSizeHint(self) -> QtCore.QSize:
        """Krita's styles pad a word so much that five would not fit in a row."""
        beside = self.iconSize().width() + _PADDING if self._icon_name else 0
        width = self.fontMetrics().horizontalAdvance(self.text()) + beside + _PADDING
        return QtCore.QSize(min(width, self.sizeHint().width()), self.sizeHint().height())

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self._after_new_theme.start()

    def paintEvent(self, event: QtGui.QPaintEvent) -> None:
        """One that is on has the theme's highlight. Krita's styles only make it a shade darker."""
        if not self.isChecked():
            super().paintEvent(event)
            return
        painter, option = QtWidgets.QStylePainter(self), QtWidgets.QStyleOptionToolButton()
        self.initStyleOption(option)
        painter.setRenderHint(QtGui.QPainter.RenderHint.Antialiasing)
        painter.setPen(self.palette().highlightedText().color())
        painter.setBrush(self.palette().highlight())
        painter.drawRoundedRect(QtCore.QRectF(self.rect()).adjusted(1, 1, -1, -1), _CORNER, _CORNER)
        option.palette.setBrush(
            QtGui.QPalette.ColorRole.ButtonText, self.palette().highlightedText()
        )
        option.rect = self.rect().adjusted(2, 2, -2, -2)
        painter.drawControl(QtWidgets.QStyle.ControlElement.CE_ToolButtonLabel, option)

    def _load_icon(self) -> None:
        if self._icon_name:
            self.setIcon(icon(self._icon_name))


class CommandButton(Button):
    def __init__(self, command: Command) -> None:
        super().__init__(command.label, command.tip, self._run, command.icon)
        self._command, self._tip = command, self.toolTip()
        self.setCheckable(command.is_on is not None)

    def refresh(self) -> None:
        self.setEnabled(self._command.is_available())
        self.setChecked(self._command.is_on is not None and self._command.is_on())

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip and (key := shortcut(self._command.action)):
            self.setToolTip(f"{self._tip} ({key})")
        return super().event(event)

    def _run(self) -> None:
        self._command.run()
        # Qt has ticked it, though the command may have been refused.
        self.refresh()
