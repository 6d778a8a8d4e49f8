"""The docker's page for choosing, adjusting and keeping a texture."""

import math
from collections.abc import Callable
from itertools import starmap

from ..files.set_files import STARTER
from ..language import tr
from ..native import ChangeKind, EngineError
from ..qt import QtCore, QtGui, is_alive
from ..qt.images import image_of
from ..shared.services import Services
from ..shared.set_controls import SetControls
from ..ui.buttons import Button, CommandButton
from ..ui.command import Commands
from ..ui.controls import Section, ask_name, column, confirm, row
from ..ui.more import More
from ..ui.panel import Page
from ..ui.setting_controls import SettingSlider, SettingTick
from ..ui.slider import Scale, Slider
from ..ui.thumbnail_list import Entry, ThumbnailList
from .commands import DENSITIES, LENGTHS
from .controller import SpreadController
from .form_choice import FormChoice
from .outline_list import OutlineList
from .overlap_choice import OverlapChoice
from .texture_choice import SCALES
from .textures import Texture
from .tool import WIDTHS

_THUMBNAIL = QtCore.QSize(52, 28)
_SLIDERS = {
    "density": Scale(tr("Density {:.0%}"), DENSITIES, tr("Left: sparser. Right: denser."), 1),
    "length": Scale(
        tr("Length {:.0%}"), LENGTHS, tr("Makes lines shorter or longer, not closer"), 1
    ),
    "turn": Scale(tr("Turn {:+.0f}°"), (-180, 180), tr("Turns the strokes"), 0),
    "looseness": Scale(
        tr("Loose {:+.0%}"), (-1, 1), tr("Left: tidier than your hand. Right: looser."), 0
    ),
    "scale": Scale(tr("Scale {:.0%}"), SCALES, tr("Makes the texture smaller or larger"), 1),
}
_WIDTH = Scale(
    tr("Sweep {:.0f} px"), WIDTHS, tr("The width of a sweep. Shift and a drag also set it.")
)
_TICKS = {
    "spread_pressure": (
        tr("Pen pressure sets the density"),
        tr("Press harder for a darker texture"),
    ),
    "spread_stays_inside": (
        tr("Stay inside the lines"),
        tr("A sweep stops at lines, and symbols keep off them"),
    ),
    "spread_turns": (
        tr("Turn the strokes with the sweep"),
        tr("Strokes bend with every sweep. If this is off, only a sweep of one row turns them."),
    ),
    "own_layers": (
        tr("A new layer for each spread"),
        tr("Accept paints each spread on a layer of its own"),
    ),
    "spread_follows_photo": (
        tr("Follow the photo"),
        tr("Take the tone and flow of the Photo page's photo"),
    ),
}


class SpreadPage(Page):
    def __init__(
        self, services: Services, controller: SpreadController, commands: Commands
    ) -> None:
        super().__init__()
        self._services, self._controller, settings = services, controller, services.settings
        self._choice, self._textures = controller.choice, controller.choice.textures
        self._listed: list[Texture] = []
        self._sets = SetControls(self, self._textures.sets, "textures")
        self._thumbnails = ThumbnailList(
            "textures", _THUMBNAIL, lambda number: controller.choose(self._listed[number])
        )
        changes: dict[str, Callable[[float], None]] = {
            "density": lambda value: self._adjust(density=value),
            "length": lambda value: self._adjust(length=value),
            "turn": lambda degrees: self._adjust(turn=math.radians(degrees)),
            "looseness": lambda value: self._adjust(looseness=value),
            "scale": controller.rescale,
        }
        self._sliders = [Slider(name, scale, changes[name]) for name, scale in _SLIDERS.items()]
        density, self._length, turn, looseness, scale = self._sliders
        self._keep = Button(
            tr("Keep…"), tr("Save the current texture under a name"), self._ask_name
        )
        self._remove = Button(
            tr("Remove"), tr("Take the chosen texture out of its set"), self._ask_removal
        )
        self._form = FormChoice(services, controller.plane.gesture)
        self._overlap = OverlapChoice(services.ghosts)
        self._width = SettingSlider(settings, "spread_width", _WIDTH)

        def buttons(*names: str) -> list[CommandButton]:
            return [CommandButton(commands[name]) for name in names]

        more = More(
            *(SettingTick(settings, name, *texts) for name, texts in _TICKS.items()),
            tr("Layers that count as outlines"),
            OutlineList(services),
            row(tr("Set"), self._sets.choice),
            self._sets.buttons,
            self._remove,
        )
        adjusting = Section(
            controller.can_adjust,
            row(density, self._length, self._overlap, turn),
            row(looseness, scale, self._width),
        )
        editing = Section(
            services.ghosts.has_area,
            row(self._form, *buttons("comb")),
            row(*buttons("accept_next", "pick", "drop", "undo_sweep")),
        )
        idle = Section(lambda: not controller.can_adjust(), *buttons("practice"), needs_room=False)
        sources = row(*buttons("source", "along", "cross"), self._keep, more)
        column(self, sources, self._thumbnails, adjusting, editing, idle)
        self._textures.listed.connect(self._list)

    def showEvent(self, _: QtGui.QShowEvent) -> None:
        if not self._sets.choice.count():
            self._list()

    def _adjust(self, **values: float) -> None:
        self._controller.adjust(lambda now: now._replace(**values))

    def _list(self) -> None:
        self._sets.list_sets()
        textures = list(self._textures.recent)
        try:
            textures += self._textures.kept()
        except EngineError as error:
            self._services.notices.tell(f"{error}.")

        def entry(number: int, texture: Texture) -> Entry:
            try:
                return Entry(
                    number, texture.name(), image_of(texture.home.thumbnail(texture.index))
                )
            except EngineError as error:
                return Entry(number, texture.name(), None, str(error))

        def fill(entries: list[Entry]) -> None:
            if is_alive(self):
                self._listed = textures
                self._thumbnails.fill(entries)
                self.refresh()

        self._services.preview_worker.fetch(lambda: list(starmap(entry, enumerate(textures))), fill)

    def _ask_name(self) -> None:
        if name := ask_name(self, tr("Keep the texture"), tr("Name the texture:"), ""):
            self._choice.keep(name)

    def _ask_removal(self) -> None:
        texture = self._choice.texture
        if texture and confirm(
            self, tr("Take “{name}” out of the set for good?", name=texture.name())
        ):
            self._textures.remove(texture)

    def refresh(self) -> None:
        texture, ghosts = self._choice.texture, self._services.ghosts
        # Revised ghosts have the texture of their recipe, until the artist chooses another.
        change = ghosts.last_applied(ChangeKind.TEXTURE)
        is_in_use = not ghosts.revision() or (change is not None and change.texture is not None)
        is_listed = is_in_use and texture in self._listed
        self._thumbnails.select(self._listed.index(texture) if texture and is_listed else None)
        density, turn, looseness, length = ghosts.adjustment()
        values = (density, length, math.degrees(turn), looseness, ghosts.scale())
        for slider, value in zip(self._sliders, values, strict=True):
            is_length, controller = slider is self._length, self._controller
            slider.setEnabled(controller.can_lengthen() if is_length else controller.can_adjust())
            slider.show_value(value)
        self._form.refresh()
        self._width.setVisible(self._controller.is_on())
        # Lines have a length, and symbols have bodies.
        self._length.setVisible(not self._overlap.applies())
        self._overlap.refresh()
        self._keep.setEnabled(self._services.has_layer())
        is_kept = texture is not None and is_listed and not texture.drawn
        self._remove.setEnabled(is_kept and self._textures.sets.key() != STARTER)
