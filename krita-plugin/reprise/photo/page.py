"""The docker's page for stippling and hatching from a photo."""

from pathlib import Path

from ..files.names import legible
from ..host.document.document import active_document
from ..host.document.layer_tree import picture_layers
from ..language import tr
from ..native import Edit, EditKind
from ..qt import QtWidgets
from ..shared.services import Services
from ..ui.buttons import Button, CommandButton
from ..ui.command import Commands
from ..ui.controls import Choice, Section, ask_for_picture, column, row
from ..ui.more import More
from ..ui.panel import Page
from ..ui.setting_controls import SettingTick
from ..ui.slider import Scale, Slider
from .controller import PhotoController
from .filler import PhotoFiller

_ASK = "file"  # no layer's key
_SLIDERS = {
    "lightness": Scale(
        tr("Shadows {:.1f}"), (-10, 10), tr("Right: more strokes in the dark. 0 is flat."), 0
    ),
    "gradient": Scale(
        tr("Edges {:.1f}"), (-10, 10), tr("Right: more strokes along the photo's edges"), 0
    ),
}
_REGION_EDITS = ("region_new", "region_add", "region_subtract", "region_selection")


class PhotoPage(Page):
    def __init__(
        self,
        services: Services,
        photos: PhotoController,
        filler: PhotoFiller,
        commands: Commands,
    ) -> None:
        super().__init__()
        self._services, self._photos, self._filler = services, photos, filler
        self._listed: object = ()

        self._source = Choice("photo", tr("The layer or file that guides the strokes"), self._list)
        self._source.activated.connect(self._choose)
        tip = tr("A layer with a flat colour for each thing in the photo")
        self._labels = Choice("labels", tip, self._list)
        self._labels.activated.connect(self._choose)

        self._width = QtWidgets.QSpinBox()
        self._width.setRange(-500, 500)
        self._width.setValue(10)
        self._width.setSuffix(" px")
        self._width.setToolTip(tr("How far Grow moves the region's edge; below 0, inwards"))
        self._grow = Button(
            tr("Grow the region by"),
            tr("Move the region's edge out"),
            lambda: filler.edit(Edit(EditKind.GROW, width=self._width.value())),
        )

        self._sliders = {name: self._slider(name) for name in _SLIDERS}
        self._flow = QtWidgets.QCheckBox(tr("Follow flow"))
        self._flow.setToolTip(tr("Turn the strokes with the photo's edges"))
        self._flow.clicked.connect(lambda checked: filler.adjust(follows_flow=checked))
        tip = tr("Give each stroke the colour of the photo beneath it")
        color = SettingTick(services.settings, "photo_color", tr("Photo colour"), tip)

        cancel = Button(tr("Cancel"), tr("Stop this work"), photos.cancel)
        shown, folded = photos.analyser.controls(self)
        more = More(
            color,
            row(tr("Labels"), self._labels),
            row(self._grow, self._width),
            CommandButton(commands["restyle"]),
            *folded,
        )
        filling = Section(
            filler.has_fill,
            row(*self._sliders.values()),
            row(self._flow, CommandButton(commands["reset_fill"])),
            row(tr("Region"), *(CommandButton(commands[name]) for name in _REGION_EDITS)),
        )
        column(
            self,
            row(tr("Photo"), self._source, CommandButton(commands["switch_view"]), more),
            filling,
            *shown,
            Section(photos.is_working, cancel, needs_room=False),
            None,
        )

    def _slider(self, name: str) -> Slider:
        return Slider(name, _SLIDERS[name], lambda value: self._filler.adjust(**{name: value}))

    def _list(self) -> None:
        document, photo = active_document(), self._photos.current
        layers = [(each.name(), each.key) for each in picture_layers(document)] if document else []
        source = photo.source if photo else None
        files = [(legible(source.name), source)] if isinstance(source, Path) else []
        lists: dict[Choice, tuple[list[tuple[str, object]], object]] = {
            self._source: (
                [(tr("None"), None), *files, *layers, (tr("From a file…"), _ASK)],
                source,
            ),
            self._labels: ([(tr("Built in"), None), *layers], photo and photo.labels),
        }
        for choice, (entries, current) in lists.items():
            choice.clear()
            for text, value in entries:
                choice.addItem(text, value)
            values = [value for _, value in entries]
            choice.setCurrentIndex(values.index(current) if current in values else 0)

    def _choose(self) -> None:
        source = self._source.currentData()
        if source == _ASK:
            source = ask_for_picture(self, tr("Photo")) or _ASK
        if source != _ASK:
            self._photos.choose(source, self._labels.currentData())
        self._list()

    def refresh(self) -> None:
        photos, fill = self._photos, self._services.ghosts.fill
        if photos.current is not self._listed:
            self._listed = photos.current
            self._list()
        self._labels.setEnabled(photos.current is not None)
        for control in (*self._sliders.values(), self._flow, self._grow, self._width):
            control.setEnabled(fill is not None)

        def value(name: str) -> float:
            given = getattr(self._filler.guidance, name)
            return float(getattr(fill, name, 0) if given is None else given)

        self._flow.setChecked(bool(value("follows_flow")))
        for name, slider in self._sliders.items():
            slider.show_value(value(name))
