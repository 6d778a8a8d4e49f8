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

from . import diagnostics, settings
from .files.storage import data_folder
from .history.controls import diagnostics_button
from .language import tr
from .native import NEEDS_COPY, Library, LibraryError
from .qt import Qt, QtWidgets
from .qt.event_loop import call_later
from .session import Session
from .ui.docking import make_room

log = logging.getLogger(__name__)

_MENU = "tools/scripts"


@functools.cache
def session() -> Session | str:
    """What all windows share, or else what to tell the artist."""
    try:
        return Session(Library(copies=data_folder() / "engine" if NEEDS_COPY else None))
    except LibraryError as error:
        log.error("%s", error)
        return str(error)
    except Exception as error:
        log.exception("Reprise could not start")
        return tr("Reprise could not start: {cause}", cause=error)


class RepriseDocker(DockWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setWindowTitle("Reprise")
        # Krita hides a new docker. Ours shows itself the first time, and for `make run`.
        self._is_due = not settings.exist() or "REPRISE_SHOW_DOCKER" in os.environ
        state = session()
        self.setWidget(state.make_panel() if isinstance(state, Session) else _message(state))

    def canvasChanged(self, canvas: Canvas | None) -> None:
        if isinstance(state := session(), Session):
            state.follow_canvas()
        if self._is_due and canvas is not None and canvas.view() is not None:
            self._is_due = False
            # After Krita has restored its own layout.
            call_later(0, self._introduce)

    def _introduce(self) -> None:
        settings.create()
        self.show()
        self.raise_()
        call_later(0, lambda: make_room(self))


class RepriseExtension(Extension):
    def setup(self) -> None:
        """Krita requires this method; the work waits for a window."""

    def createActions(self, window: Window) -> None:
        if isinstance(state := session(), Session):
            state.make_actions(window.qwindow(), lambda name: window.createAction(name, "", _MENU))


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
