"""The docker's page for drawing in pencil."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from ..files.names import legible
from ..native import EngineError
from ..qt import QtCore, QtGui, QtWidgets
from ..qt.images import image_of
from ..shared.services import Services
from ..ui.command import Command
from ..ui.controls import (
    Buttons,
    Choice,
    Slider,
    ask_for_picture,
    ask_name,
    button,
    form,
    hint,
    row,
)
from ..ui.panel import Page
from ..ui.thumbnail_list import Entry, ThumbnailList
from .controller import PencilController

_SWATCH = QtCore.QSize(48, 24)
_SLIDERS = {
    "width": ((0.25, 8), "{:.2f}x", "The line's width, as a multiple of the pencil's own"),
    "wobble": ((0, 4), "{:.2f}x", "Left: along a ruler. Right: a loose hand."),
    "detail": ((0, 1), "{:.0%}", "How much of a paint layer or a photo is traced"),
}
_CHOICES = {
    "dash": ("How outlines are broken", ("Solid", "Single dashes", "Pairs", "Threes")),
    "shading": ("How fills are shaded", ("No shading", "Hatching", "Cross-hatching", "Zigzag")),
}
_TICKS = {
    "colored": ("Coloured", "Draw each shape in its own colour"),
    "selected": ("Selected only", "Draw only the selected shapes of a vector layer"),
}


class PencilPage(Page):
    def __init__(
        self, services: Services, controller: PencilController, commands: Sequence[Command]
    ) -> None:
        super().__init__()
        self._services, self._controller, self._is_listed = services, controller, False
        self._thumbnails = ThumbnailList(
            "pencils", _SWATCH, lambda key: services.settings.change(pencil=key)
        )
        self._sliders = {
            name: Slider(name, *about, partial(self._set, name)) for name, about in _SLIDERS.items()
        }
        self._choices = {name: Choice(name, tip) for name, (tip, _) in _CHOICES.items()}
        for name, choice in self._choices.items():
            choice.addItems(_CHOICES[name][1])
            choice.activated.connect(partial(self._set, name))
        self._ticks = {name: QtWidgets.QCheckBox(text) for name, (text, _) in _TICKS.items()}
        for name, tick in self._ticks.items():
            tick.setToolTip(_TICKS[name][1])
            tick.toggled.connect(partial(self._set, name))

        layout = form(self)
        layout.addRow(Buttons(commands, 3))
        layout.addRow(self._thumbnails)
        layout.addRow(row(*self._choices.values()))
        for name, slider in self._sliders.items():
            layout.addRow(name.capitalize(), slider)
        layout.addRow(row(*self._ticks.values()))
        tip = "Add your own pencil, from a scan or a photo of a few of its lines"
        layout.addRow(button("Calibrate…", tip, self._calibrate))
        layout.addRow(hint("Apply draws the current vector layer, or traces a paint layer."))
        controller.pencils_changed.connect(self._list)

    def showEvent(self, _: QtGui.QShowEvent) -> None:
        if not self._is_listed:
            self._list()

    def _set(self, name: str, value: object) -> None:
        self._services.settings.change(**{f"pencil_{name}": value})

    def _list(self) -> None:
        pencils, width = self._controller.pencils, 2 * _SWATCH.width()

        def entry(key: str) -> Entry:
            try:
                pencil = pencils.get(key)
            except EngineError as error:
                return Entry(key, key, None, str(error))
            return Entry(key, pencil.name(), image_of(pencils.swatch(pencil, width)))

        self._is_listed, keys = True, pencils.keys()
        self._thumbnails.fill([Entry(key, legible(key), None) for key in keys])
        self._services.preview_worker.fetch(lambda: list(map(entry, keys)), self._thumbnails.fill)

    def _calibrate(self) -> None:
        scan: Path | None = ask_for_picture(self, "A scan or a photo of pencil lines")
        if scan and (name := ask_name(self, "Calibrate", "Name the pencil:", legible(scan.stem))):
            self._controller.calibrate(scan, name)

    def refresh(self) -> None:
        def value(name: str) -> float:
            return float(getattr(self._services.settings.current, f"pencil_{name}"))

        self._thumbnails.select(self._services.settings.current.pencil)
        for name, slider in self._sliders.items():
            slider.show_value(value(name))
        for name, choice in self._choices.items():
            choice.setCurrentIndex(int(value(name)))
        for name, tick in self._ticks.items():
            tick.setChecked(bool(value(name)))
