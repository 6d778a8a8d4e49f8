"""The docker's page for stippling and hatching from a photo."""

from collections.abc import Sequence
from pathlib import Path

from ..files.names import legible
from ..host.document import active_document, key_of, picture_layers
from ..native import Edit, EditKind
from ..qt import QtWidgets
from ..shared.services import Services
from ..ui.command import Command
from ..ui.controls import Buttons, Choice, Slider, ask_for_picture, form, hint, row
from ..ui.panel import Page
from .controller import PhotoController
from .filler import PhotoFiller

_ASK = "file"  # no layer's key
_SLIDERS = {
    "spacing": ((1, 200), "{:.1f} px", "The gap between strokes, at the tone that you drew on"),
    "lightness": ((-10, 10), "{:.2f}", "Right: closer where the photo is dark"),
    "gradient": ((-10, 10), "{:.2f}", "Right: closer along the photo's edges"),
}


class PhotoPage(Page):
    def __init__(
        self,
        services: Services,
        photos: PhotoController,
        filler: PhotoFiller,
        commands: Sequence[Command],
    ) -> None:
        super().__init__()
        self._services, self._photos, self._filler = services, photos, filler
        self._listed: object = ()

        self._source = Choice("photo", "The layer or file that guides the strokes", self._list)
        self._source.activated.connect(self._choose)
        tip = "A layer with a flat colour for each thing in the photo"
        self._labels = Choice("labels", tip, self._list)
        self._labels.activated.connect(self._choose)
        self._progress = QtWidgets.QProgressBar()

        self._width = QtWidgets.QSpinBox()
        self._width.setRange(-500, 500)
        self._width.setValue(10)
        self._width.setSuffix(" px")
        self._width.setToolTip("How far Grow moves the region's edge; below 0, inwards")
        self._grow = QtWidgets.QToolButton()
        self._grow.setText("Grow")
        self._grow.setToolTip("Widen the region")
        self._grow.clicked.connect(
            lambda: filler.edit(Edit(EditKind.GROW, width=self._width.value()))
        )

        self._sliders = {name: self._slider(name) for name in _SLIDERS}
        self._flow = QtWidgets.QCheckBox("Follow flow")
        self._flow.setToolTip("Turn the strokes with the photo's edges")
        self._flow.clicked.connect(lambda checked: filler.adjust(follows_flow=checked))
        self._color = QtWidgets.QCheckBox("Photo colour")
        self._color.setToolTip("Give each stroke the colour of the photo beneath it")
        self._color.clicked.connect(lambda checked: services.settings.change(photo_color=checked))

        layout = form(self)
        layout.addRow("Photo", self._source)
        layout.addRow(self._progress)
        for name, slider in self._sliders.items():
            layout.addRow(name.capitalize(), slider)
        layout.addRow(row(self._flow, self._color))
        layout.addRow(Buttons(commands, 3))
        layout.addRow(self._grow, self._width)
        layout.addRow("Labels", self._labels)
        layout.addRow(hint("Choose a photo, and draw a dozen marks on one part of it."))

    def _slider(self, name: str) -> Slider:
        return Slider(name, *_SLIDERS[name], lambda value: self._filler.adjust(**{name: value}))

    def _list(self) -> None:
        document, photo = active_document(), self._photos.current
        nodes = picture_layers(document.rootNode()) if document else ()
        layers = [(node.name(), key_of(node)) for node in nodes]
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
        self._progress.setVisible(photos.progress is not None)
        self._progress.setValue(round(100 * (photos.progress or 0)))
        self._color.setChecked(self._services.settings.current.photo_color)
        for widget in (self._labels, self._color):
            widget.setEnabled(photos.current is not None)
        for control in (*self._sliders.values(), self._flow, self._grow, self._width):
            control.setEnabled(fill is not None)

        def value(name: str) -> float:
            given = getattr(self._filler.guidance, name)
            return float(getattr(fill, name, 0) if given is None else given)

        self._flow.setChecked(bool(value("follows_flow")))
        for name, slider in self._sliders.items():
            slider.show_value(value(name))
