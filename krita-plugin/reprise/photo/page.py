"""The docker's page for stippling and hatching from a photo."""

from pathlib import Path

from ..files.names import legible
from ..host.document.document import active_document
from ..host.document.layer_tree import picture_layers
from ..native import Edit, EditKind
from ..qt import QtWidgets
from ..shared.services import Services
from ..ui.buttons import Button, CommandButton
from ..ui.command import Commands
from ..ui.controls import Choice, Section, ask_for_file, ask_for_picture, column, confirm, row
from ..ui.more import More
from ..ui.panel import Page
from ..ui.setting_controls import SettingTick
from ..ui.slider import Scale, Slider
from .controller import PhotoController
from .filler import PhotoFiller
from .model_file import ADDRESS, SIZE

_ASK = "file"  # no layer's key
_SLIDERS = {
    "lightness": Scale(
        "Shadows {:.1f}", (-10, 10), "Right: more strokes in the dark. 0 is flat.", 0
    ),
    "gradient": Scale("Edges {:.1f}", (-10, 10), "Right: more strokes along the photo's edges", 0),
}
_REGION_EDITS = ("region_new", "region_add", "region_subtract", "region_selection")
_MEGABYTES = f"{SIZE / 1e6:.0f} MB"
_OFFER = (
    "A learned model lets Reprise tell a face from a wall of the same colour.\n\n"
    f"It is DINOv2-small, from Meta, under the Apache 2.0 licence. It has {_MEGABYTES}, and comes"
    f" from {ADDRESS}\n\nIt runs on this computer. No picture is sent anywhere.\n\nDownload it now?"
)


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

        self._source = Choice("photo", "The layer or file that guides the strokes", self._list)
        self._source.activated.connect(self._choose)
        tip = "A layer with a flat colour for each thing in the photo"
        self._labels = Choice("labels", tip, self._list)
        self._labels.activated.connect(self._choose)

        self._width = QtWidgets.QSpinBox()
        self._width.setRange(-500, 500)
        self._width.setValue(10)
        self._width.setSuffix(" px")
        self._width.setToolTip("How far Grow moves the region's edge; below 0, inwards")
        self._grow = Button(
            "Grow the region by",
            "Move the region's edge out",
            lambda: filler.edit(Edit(EditKind.GROW, width=self._width.value())),
        )

        self._sliders = {name: self._slider(name) for name in _SLIDERS}
        self._flow = QtWidgets.QCheckBox("Follow flow")
        self._flow.setToolTip("Turn the strokes with the photo's edges")
        self._flow.clicked.connect(lambda checked: filler.adjust(follows_flow=checked))
        tip = "Give each stroke the colour of the photo beneath it"
        color = SettingTick(services.settings, "photo_color", "Photo colour", tip)

        tip = "Download a model with which regions keep to things, and not to colours"
        self._offer = Button(f"Get the model ({_MEGABYTES})…", tip, self._offer_model)
        self._cancel = Button(
            "Cancel", "Stop the download, or the study of the photo", photos.cancel
        )
        tip = "Use the file model.safetensors of facebook/dinov2-small, if you have it"
        adopt = Button("Model file…", tip, self._ask_for_model)
        self._remove = Button("Remove model", "Delete the model's file", photos.model.remove)
        more = More(
            color,
            row("Labels", self._labels),
            row(self._grow, self._width),
            CommandButton(commands["restyle"]),
            row(adopt, self._remove),
        )
        filling = Section(
            filler.has_fill,
            row(*self._sliders.values()),
            row(self._flow, CommandButton(commands["reset_fill"])),
            row("Region", *(CommandButton(commands[name]) for name in _REGION_EDITS)),
        )
        column(
            self,
            row("Photo", self._source, CommandButton(commands["switch_view"]), more),
            filling,
            row(self._offer, self._cancel),
            None,
        )

    def _offer_model(self) -> None:
        if confirm(self, _OFFER):
            self._photos.model.download()

    def _ask_for_model(self) -> None:
        if path := ask_for_file(self, "The model", "Models (*.safetensors)"):
            self._photos.model.adopt(path)

    def _slider(self, name: str) -> Slider:
        return Slider(name, _SLIDERS[name], lambda value: self._filler.adjust(**{name: value}))

    def _list(self) -> None:
        document, photo = active_document(), self._photos.current
        layers = [(each.name(), each.key) for each in picture_layers(document)] if document else []
        source = photo.source if photo else None
        files = [(legible(source.name), source)] if isinstance(source, Path) else []
        lists: dict[Choice, tuple[list[tuple[str, object]], object]] = {
            self._source: ([("None", None), *files, *layers, ("From a file…", _ASK)], source),
            self._labels: ([("Built in", None), *layers], photo and photo.labels),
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
            source = ask_for_picture(self, "Photo") or _ASK
        if source != _ASK:
            self._photos.choose(source, self._labels.currentData())
        self._list()

    def refresh(self) -> None:
        photos, fill = self._photos, self._services.ghosts.fill
        if photos.current is not self._listed:
            self._listed = photos.current
            self._list()
        self._offer.setVisible(not (photos.model.is_there or photos.is_working()))
        self._cancel.setVisible(photos.is_working())
        self._remove.setEnabled(photos.model.is_there)
        self._labels.setEnabled(photos.current is not None)
        for control in (*self._sliders.values(), self._flow, self._grow, self._width):
            control.setEnabled(fill is not None)

        def value(name: str) -> float:
            given = getattr(self._filler.guidance, name)
            return float(getattr(fill, name, 0) if given is None else given)

        self._flow.setChecked(bool(value("follows_flow")))
        for name, slider in self._sliders.items():
            slider.show_value(value(name))
