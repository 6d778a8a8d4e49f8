"""Registers the docker and the actions. No failure here may stop Krita from starting."""

import functools
import logging
import os

from krita import (
    Canvas,
    DockWidget,
    DockWidgetFactory,
    DockWidgetFactoryBase,
    Extension,
    Krita,
    Window,
)

from .. import diagnostics, settings
from ..desk import Desk
from ..host.home import home
from ..native import NEEDS_COPY, Library, LibraryError
from ..qt import Qt, QtCore, QtWidgets
from .actions import Actions
from .ghosts import Ghosts
from .more_page import diagnostics_button
from .panel import Panel
from .progress import progress

log = logging.getLogger(__name__)


@functools.cache
def shared() -> Desk | str:
    """The state that all windows share, or else what to tell the artist."""
    try:
        desk = Desk(Library(copies=home() / "engine" if NEEDS_COPY else None), progress)
        Ghosts(desk)
    except LibraryError as error:
        log.error("%s", error)
        return str(error)
    except Exception as error:
        log.exception("Reprise could not start")
        return f"Reprise could not start: {error}"
    return desk


class RepriseDocker(DockWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setWindowTitle("Reprise")
        # Krita hides a new docker. Ours shows itself the first time, and for `make run`.
        self._is_due = not settings.exist() or "REPRISE_SHOW_DOCKER" in os.environ
        state = shared()
        self.setWidget(Panel(state) if isinstance(state, Desk) else _message(state))

    def canvasChanged(self, canvas: Canvas | None) -> None:
        if isinstance(state := shared(), Desk):
            state.recorder.update_soon()
            QtCore.QTimer.singleShot(0, state.guide.follow)
            QtCore.QTimer.singleShot(0, state.changed.emit)
        if self._is_due and canvas is not None and canvas.view() is not None:
            self._is_due = False
            # After Krita has restored its own layout.
            QtCore.QTimer.singleShot(0, self._introduce)

    def _introduce(self) -> None:
        settings.create()
        self.show()
        self.raise_()


class RepriseExtension(Extension):
    def setup(self) -> None:
        """Krita requires this method; the work waits for a window."""

    def createActions(self, window: Window) -> None:
        if isinstance(state := shared(), Desk):
            Actions(window, state)


def _message(text: str) -> QtWidgets.QWidget:
    label = QtWidgets.QLabel(text)
    label.setObjectName("status")
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    label.setAlignment(Qt.AlignmentFlag.AlignTop)
    label.setWordWrap(True)
    page = QtWidgets.QWidget()
    layout = QtWidgets.QVBoxLayout(page)
    layout.addWidget(label, 1)
    layout.addWidget(diagnostics_button("not loaded"))
    return page


def register() -> None:
    diagnostics.start_log()
    application = Krita.instance()
    right = getattr(DockWidgetFactoryBase, "DockPosition", DockWidgetFactoryBase).DockRight
    application.addDockWidgetFactory(DockWidgetFactory("reprise", right, RepriseDocker))
    application.addExtension(RepriseExtension(application))
