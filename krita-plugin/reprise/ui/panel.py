"""The docker's contents: what is always at hand, and beneath it a page for each feature."""

from krita import Krita

from ..desk import Desk
from ..paths import legible
from ..qt import Qt, QtWidgets
from .actions import shortcut
from .commands import ACCEPT, GHOST_COMMANDS
from .controls import Buttons
from .ghosts_page import GhostsPage
from .ink_page import InkPage
from .more_page import MorePage
from .pencil_page import PencilPage
from .photo_page import PhotoPage
from .status import status
from .tabs import SlimTabBar


class Panel(QtWidgets.QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk

        self._enabled = QtWidgets.QCheckBox("Autocomplete")
        self._enabled.setToolTip("Suggest the strokes that continue what you are drawing")
        self._enabled.toggled.connect(lambda checked: desk.configure(enabled=checked))

        self._status = QtWidgets.QLabel()
        self._status.setObjectName("status")
        self._status.setTextFormat(Qt.TextFormat.PlainText)
        self._status.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._status.setWordWrap(True)
        # Room for two lines, so that the buttons stay where the pen expects them.
        self._status.setMinimumHeight(2 * self.fontMetrics().lineSpacing())

        pages = QtWidgets.QTabWidget()
        pages.setTabBar(SlimTabBar())
        pages.setDocumentMode(True)
        # Every page stays within one tap, however narrow the docker.
        pages.setUsesScrollButtons(False)
        for title, page in {
            "Ghosts": GhostsPage,
            "Photo": PhotoPage,
            "Pencil": PencilPage,
            "Ink": InkPage,
            "More": MorePage,
        }.items():
            scroller = QtWidgets.QScrollArea()
            scroller.setWidget(page(desk))
            scroller.setWidgetResizable(True)
            scroller.setFrameShape(QtWidgets.QFrame.Shape.NoFrame)
            pages.addTab(scroller, title)

        layout = QtWidgets.QVBoxLayout(self)
        layout.setContentsMargins(4, 4, 4, 0)
        layout.setSpacing(4)
        layout.addWidget(self._enabled)
        layout.addWidget(self._status)
        layout.addWidget(Buttons(desk, GHOST_COMMANDS, 3, has_icons=True))
        layout.addWidget(pages, 1)
        # The canvas keeps the keyboard.
        for child in self.findChildren(QtWidgets.QWidget):
            if child.window() is self and not isinstance(
                child, QtWidgets.QAbstractSpinBox | QtWidgets.QLineEdit
            ):
                child.setFocusPolicy(Qt.FocusPolicy.NoFocus)

        desk.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        self._enabled.setChecked(self._desk.settings.enabled)
        key = shortcut(Krita.instance().action(ACCEPT.action))
        self._status.setText(legible(status(self._desk, key)))
