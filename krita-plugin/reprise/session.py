"""Puts the parts together. The features meet only here, and this holds none of their logic."""

from collections.abc import Callable

from .autocomplete.accepting import Accepter
from .autocomplete.commands import autocomplete_commands
from .autocomplete.controller import AutocompleteController
from .autocomplete.page import AutocompletePage
from .history.controls import HistoryControls
from .host.document.save_watcher import SaveWatcher
from .host.pen.smoothing import follow_smoothing_actions
from .ink.commands import ink_commands
from .ink.controller import InkController
from .ink.ghost_outlines import GhostOutlines
from .ink.page import InkPage
from .language import tr
from .native import Library, Marking
from .pencil.commands import pencil_commands
from .pencil.controller import PencilController
from .pencil.page import PencilPage
from .photo.commands import photo_commands
from .photo.controller import PhotoController
from .photo.filler import PhotoFiller
from .photo.page import PhotoPage
from .practice.commands import practice_commands
from .qt import QAction, QtCore, QtGui, QtWidgets
from .qt.event_loop import call_soon
from .revise.commands import revise_commands
from .revise.controller import ReviseController
from .revise.keeper import WorkKeeper
from .shared.services import Services
from .spread.commands import spread_commands
from .spread.controller import SpreadController
from .spread.page import SpreadPage
from .tone.commands import tone_commands
from .tone.controller import ToneController
from .tone.page import TonePage
from .ui.actions import Actions
from .ui.canvas_widgets import CanvasWidgets
from .ui.ghost_drawing import GhostLook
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
        self.ink_outlines = GhostOutlines(services, self.ink.style)
        self.tone = ToneController(services)
        self.spread = SpreadController(
            services, self.photos.analysis, self.tone.sun, self.tone.undo_light
        )
        # Last, so that it hears of each change after the photo, and asks for the right fill.
        self.autocomplete = AutocompleteController(services, self.filler, self.spread.step_back)

        media = {"pencil": self.pencil.render, "ink": self.ink.render}
        self.revise = ReviseController(services, self.tone.lend, self.spread.begin)
        keeper = WorkKeeper(services, self.revise.revision)
        accepter = Accepter(services, self.autocomplete, media, keeper)
        self._main_commands = {
            **autocomplete_commands(services, self.autocomplete, accepter),
            **revise_commands(services, self.revise),
            **practice_commands(services),
        }
        self._spread_commands = spread_commands(services, self.spread, self._comb)
        self._tone_commands = tone_commands(
            services, self.tone, self.spread.begin, self.spread.cover_page
        )
        self._photo_commands = photo_commands(services, self.photos, self.filler)
        self._pencil_commands = pencil_commands(services, self.pencil)
        self._ink_commands = ink_commands(services, self.ink)

        self._save_watcher = SaveWatcher(services.recorder.flush)
        services.recorder.moved.connect(self._save_watcher.watch_actions)
        self.canvas_widgets = CanvasWidgets(services.recorder.watcher)
        services.changed.connect(self._refresh_canvas)
        services.ghosts.grown.connect(self._refresh_canvas)
        # Krita has no signal for a change of view, but the canvas repaints after each one.
        services.recorder.watcher.repainted.connect(self._follow_view)

    def make_panel(self) -> Panel:
        """The contents of one window's docker."""
        services, main, spread = self.services, self._main_commands, self._spread_commands
        history = HistoryControls(
            services.recorder, services.settings, services.notices, services.library.version()
        )
        pages = {
            tr("Texture"): SpreadPage(services, self.spread, {**main, **spread}),
            tr("Tone"): TonePage(services, self.tone, self._tone_commands, self.spread.begin),
            tr("Photo"): PhotoPage(services, self.photos, self.filler, self._photo_commands),
            tr("Pencil"): PencilPage(services, self.pencil, self._pencil_commands),
            tr("Ink"): InkPage(services, self.ink.style, self._ink_commands),
            tr("Options"): AutocompletePage(services.settings, history),
        }
        pens = [spread["spread"], main["revise"]]
        answers = [main[name] for name in ("accept", "another", "dismiss")]
        panel = Panel(services.settings, self._status, (pens, answers), pages)
        services.changed.connect(panel.refresh)
        return panel

    def make_actions(self, window: QtWidgets.QWidget, create: Callable[[str], QAction]) -> None:
        commands = [
            *self._main_commands.values(),
            *self._spread_commands.values(),
            *self._tone_commands.values(),
            *self._photo_commands.values(),
            *self._pencil_commands.values(),
            *self._ink_commands.values(),
        ]
        actions = Actions(window, create, commands, self.services.settings)
        actions.clashed.connect(self.services.notices.remark)
        self.services.recorder.moved.connect(actions.check_keys)
        self.services.changed.connect(actions.refresh)
        self.services.recorder.watcher.key_pressed.connect(actions.take_canvas_key)

    def follow_canvas(self) -> None:
        """Catches up with a change of canvas, once Krita has finished making it."""
        self.services.recorder.update_soon()
        call_soon(self.photos.follow)
        call_soon(follow_smoothing_actions)
        call_soon(self.services.changed.emit)

    def _comb(self, path: Marking) -> None:
        """On a photo, combing outlasts the ghosts."""
        (self.filler.comb if self.filler.has_fill() else self.spread.comb)(path)

    def _status(self) -> str:
        """What is going on, or else what to do next. The first part with something to say wins."""
        parts = (
            self.services.pen.prompt,
            self.services.notices.text,
            self.pencil.preview.status,
            self.photos.status,
            self.tone.status,
            self.revise.status,
            self.autocomplete.status,
            self.tone.prompt,
            self.spread.status,
            self.ink.status,
            self.photos.advice,
            self.autocomplete.advice,
        )
        return next(text for part in parts if (text := part()))

    def _scene(self) -> Scene:
        for cover in (self.pencil.preview.image, self.photos.cover()):
            if cover is not None:
                return Scene(underlay=Underlay(picture=cover, opacity=1))
        settings, outlines = self.services.settings.current, self.ink_outlines.current()
        canvas, record = self.services.recorder.canvas, self.services.recorder.record
        tile = (
            QtCore.QSizeF(canvas.document.bounds().size())
            if canvas and record and record.wraps
            else None
        )
        is_plain = self.tone.shows_plain_ink
        ink = self.tone.plain_ink() if outlines is None else None
        return Scene(
            self.services.ghosts.strokes if outlines is None else outlines,
            GhostLook(
                QtGui.QColor(settings.tint), settings.tinted, outlines is not None, tile, ink
            ),
            1 if ink else settings.opacity / 100,
            self.photos.underlay()._replace(
                source=() if is_plain else self.spread.source(),
                outline=self.revise.outlines()
                or (() if is_plain else self.services.ghosts.outline()),
                backdrop=self.revise.backdrop(),
                is_tinted=ink is None,
            ),
        )

    def _refresh_canvas(self) -> None:
        services = self.services
        self.canvas_widgets.show(services.recorder.canvas, self._scene(), services.pen.tool)

    def _follow_view(self) -> None:
        # The view cannot move during a stroke.
        if not self.services.recorder.watcher.is_down:
            self.canvas_widgets.follow_view()
