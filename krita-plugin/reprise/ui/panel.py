"""The docker's contents: what is used all day, and beneath it a page for each feature."""

from collections.abc import Callable, Mapping, Sequence

from ..files.names import legible
from ..language import tr
from ..qt import Qt, QtCore, QtWidgets
from ..settings import SettingsStore
from .buttons import CommandButton
from .command import Command
from .controls import GAP, Section, column, row
from .setting_controls import SettingSlider, SettingTick
from .tabs import SlimTabBar


class Page(QtWidgets.QWidget):
    def refresh(self) -> None:
        """Shows the present state. The controls of commands and of settings need no help."""


class Panel(QtWidgets.QWidget):
    def __init__(
        self,
        settings: SettingsStore,
        status: Callable[[], str],
        commands: tuple[Sequence[Command], Sequence[Command]],
        pages: Mapping[str, Page],
    ) -> None:
        """The first `commands` say what the pen does, and the others what becomes of the ghosts."""
        super().__init__()
        self._status_text, (pens, answers) = status, commands
        tip = tr("Suggest the strokes that continue what you are drawing")
        enabled = SettingTick(settings, "enabled", tr("Autocomplete"), tip)

        self._status = QtWidgets.QLabel()
        self._status.setObjectName("status")
        self._status.setTextFormat(Qt.TextFormat.PlainText)
        self._status.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._status.setWordWrap(True)
        # A long name in it must not widen the docker.
        policy = self._status.sizePolicy()
        policy.setHorizontalPolicy(QtWidgets.QSizePolicy.Policy.Ignored)
        self._status.setSizePolicy(policy)
        # Room for two lines, so that the pages stay where the pen expects them.
        self._status.setMinimumHeight(2 * self.fontMetrics().lineSpacing())

        tabs = QtWidgets.QTabWidget()
        tabs.setTabBar(SlimTabBar())
        tabs.setDocumentMode(True)
        # Every page stays within one tap, however narrow the docker.
        tabs.setUsesScrollButtons(False)
        for title, page in pages.items():
            tabs.addTab(_Scroller(page), title)

        head = row(enabled, *map(CommandButton, pens))
        layout = column(self, head, row(*map(CommandButton, answers)), self._status, tabs)
        layout.setContentsMargins(4, 0, 4, 3)
        layout.setStretchFactor(tabs, 1)
        # The canvas keeps the keyboard.
        for child in self.findChildren(QtWidgets.QWidget):
            if child.window() is self and not isinstance(
                child, QtWidgets.QAbstractSpinBox | QtWidgets.QLineEdit
            ):
                child.setFocusPolicy(Qt.FocusPolicy.NoFocus)

        self._parts: list[CommandButton | Section | SettingSlider | SettingTick | Page] = [
            *self.findChildren(CommandButton),
            *self.findChildren(Section),
            *self.findChildren(SettingSlider),
            *self.findChildren(SettingTick),
            *pages.values(),
        ]
        self.refresh()

    def refresh(self) -> None:
        self._status.setText(legible(self._status_text()))
        for part in self._parts:
            part.refresh()


class _Scroller(QtWidgets.QScrollArea):
    """Asks for all the room that its page needs. It scrolls only if Krita has none to give."""

    def __init__(self, page: Page) -> None:
        super().__init__()
        self._page = page
        self.setWidget(page)
        self.setWidgetResizable(True)
        self.setFrameShape(QtWidgets.QFrame.Shape.NoFrame)

    def sizeHint(self) -> QtCore.QSize:
        hidden = (each for each in self._page.findChildren(Section) if each.isHidden())
        later = sum(each.sizeHint().height() + GAP for each in hidden if each.needs_room)
        return self._page.minimumSizeHint() + QtCore.QSize(0, later)
