"""The docker's contents: what is always at hand, and beneath it a page for each feature."""

from collections.abc import Callable, Mapping, Sequence

from ..files.names import legible
from ..qt import Qt, QtWidgets
from ..settings import SettingsStore
from .command import Command
from .controls import Buttons
from .tabs import SlimTabBar


class Page(QtWidgets.QWidget):
    def refresh(self) -> None:
        """Shows the present state."""
        raise NotImplementedError


class Panel(QtWidgets.QWidget):
    def __init__(
        self,
        settings: SettingsStore,
        status: Callable[[], str],
        commands: Sequence[Command],
        pages: Mapping[str, Page],
    ) -> None:
        super().__init__()
        self._settings, self._status_text = settings, status

        self._enabled = QtWidgets.QCheckBox("Autocomplete")
        self._enabled.setToolTip("Suggest the strokes that continue what you are drawing")
        self._enabled.toggled.connect(lambda checked: settings.change(enabled=checked))

        self._status = QtWidgets.QLabel()
        self._status.setObjectName("status")
        self._status.setTextFormat(Qt.TextFormat.PlainText)
        self._status.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._status.setWordWrap(True)
        # Room for two lines, so that the buttons stay where the pen expects them.
        self._status.setMinimumHeight(2 * self.fontMetrics().lineSpacing())

        tabs = QtWidgets.QTabWidget()
        tabs.setTabBar(SlimTabBar())
        tabs.setDocumentMode(True)
        # Every page stays within one tap, however narrow the docker.
        tabs.setUsesScrollButtons(False)
        for title, page in pages.items():
            scroller = QtWidgets.QScrollArea()
            scroller.setWidget(page)
            scroller.setWidgetResizable(True)
            scroller.setFrameShape(QtWidgets.QFrame.Shape.NoFrame)
            tabs.addTab(scroller, title)

        layout = QtWidgets.QVBoxLayout(self)
        layout.setContentsMargins(4, 4, 4, 0)
        layout.setSpacing(4)
        layout.addWidget(self._enabled)
        layout.addWidget(self._status)
        layout.addWidget(Buttons(commands, 3, has_icons=True))
        layout.addWidget(tabs, 1)
        # The canvas keeps the keyboard.
        for child in self.findChildren(QtWidgets.QWidget):
            if child.window() is self and not isinstance(
                child, QtWidgets.QAbstractSpinBox | QtWidgets.QLineEdit
            ):
                child.setFocusPolicy(Qt.FocusPolicy.NoFocus)

        self._parts: list[Buttons | Page] = [*self.findChildren(Buttons), *pages.values()]
        self.refresh()

    def refresh(self) -> None:
        self._enabled.setChecked(self._settings.current.enabled)
        self._status.setText(legible(self._status_text()))
        for part in self._parts:
            part.refresh()
