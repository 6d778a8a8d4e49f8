"""Puts the parts together. The features meet only here, and this holds none of their logic."""

from collections.abc import Callable

from .autocomplete.accepting import Accepter
from .autocomplete.commands import autocomplete_commands
from .autocomplete.controller import AutocompleteController
from .autocomplete.gestures import AutocompleteGestures
from .autocomplete.page import AutocompletePage
from .history.page import HistoryPage
from .ink.commands import ink_commands
from .ink.controller import InkController
from .ink.page import InkPage
from .native import Library
from .pencil.commands import pencil_commands
from .pencil.controller import PencilController
from .pencil.page import PencilPage
from .photo.commands import photo_commands
from .photo.controller import PhotoController
from .photo.filler import PhotoFiller
from .photo.page import PhotoPage
from .qt import QAction, QtWidgets
from .qt.event_loop import call_soon
from .shared.services import Services
from .ui.actions import Actions
from .ui.canvas_widgets import CanvasWidgets
from .ui.overlay import Scene
from .ui.panel import Panel
from .ui.underlay import Underlay


class Session:
    """All of Krita's windows share the one instance."""

    def __init__(self, library: Library) -> None:
        self.services = services = Services(library)
        self.photos = PhotoController(services)
        self.filler = PhotoFiller(services, self.photos)
        self.pencil = PencilController(services)
        self.ink = InkController(services, self.photos.image)
        # Last, so that it hears of each change after the photo, and asks for the right fill.
        self.autocomplete = AutocompleteController(services, self.filler)

        media = {"pencil": self.pencil.render, "ink": self.ink.render}
        accepter = Accepter(services, self.autocomplete, media)
        gestures = AutocompleteGestures(services, self.autocomplete, accepter)
        self._main_commands = autocomplete_commands(services, self.autocomplete, accepter, gestures)
        self._photo_commands = photo_commands(services, self.photos, self.filler)
        self._pencil_commands = pencil_commands(services, self.pencil)
        self._ink_commands = ink_commands(services, self.ink)

        self._canvas_widgets = CanvasWidgets()
        services.changed.connect(self._refresh_canvas)
        # Krita has no signal for a change of view, but the canvas repaints after each one.
        services.recorder.watcher.repainted.connect(self._follow_view)

    def make_panel(self) -> Panel:
        """The contents of one window's docker."""
        services = self.services
        pages = {
            "Ghosts": AutocompletePage(services.settings),
            "Photo": PhotoPage(services, self.photos, self.filler, self._photo_commands),
            "Pencil": PencilPage(services, self.pencil, self._pencil_commands),
            "Ink": InkPage(services, self.ink.style, self._ink_commands),
            "More": HistoryPage(
                services.recorder, services.settings, services.notices, services.library.version()
            ),
        }
        panel = Panel(services.settings, self._status, self._main_commands, pages)
        services.changed.connect(panel.refresh)
        return panel

    def make_actions(self, window: QtWidgets.QWidget, create: Callable[[str], QAction]) -> None:
        commands = (
            self._main_commands + self._photo_commands + self._pencil_commands + self._ink_commands
        )
        actions = Actions(window, create, commands, self.services.settings)
        self.services.changed.connect(actions.refresh)
        self.services.recorder.watcher.key_pressed.connect(actions.take_canvas_key)

    def follow_canvas(self) -> None:
        """Catches up with a change of canvas, once Krita has finished making it."""
        self.services.recorder.update_soon()
        call_soon(self.photos.follow)
        call_soon(self.services.changed.emit)

    def _status(self) -> str:
        """What is going on, or else what to do next. The first part with something to say wins."""
        parts = (
            self.services.pen.prompt,
            self.services.notices.text,
            self.pencil.preview.status,
            self.photos.status,
            self.autocomplete.status,
            self.ink.status,
            self.photos.advice,
            self.autocomplete.advice,
        )
        return next(text for part in parts if (text := part()))

    def _scene(self) -> Scene:
        for cover in (self.pencil.preview.image, self.photos.cover()):
            if cover is not None:
                return Scene(underlay=Underlay(picture=cover, opacity=1))
        return self.autocomplete.scene(self.photos.underlay())

    def _refresh_canvas(self) -> None:
        services = self.services
        self._canvas_widgets.show(services.recorder.canvas, self._scene(), services.pen.tool)

    def _follow_view(self) -> None:
        # The view cannot move during a stroke.
        if not self.services.recorder.watcher.is_down:
            self._canvas_widgets.follow_view()
