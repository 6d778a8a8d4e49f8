"""The docker's page for drawing in pencil."""

from functools import partial
from pathlib import Path

from ..desk import Desk
from ..native import EngineError
from ..paths import legible
from ..pictures import image_of
from ..qt import QtCore, QtGui, QtWidgets
from .commands import PENCIL_COMMANDS
from .controls import Buttons, Choice, Slider, ask_for_picture, ask_name, button, form, hint, row
from .palette import Entry, Palette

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


class PencilPage(QtWidgets.QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk, self._is_listed = desk, False
        self._palette = Palette("pencils", _SWATCH, lambda key: desk.configure(pencil=key))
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
        layout.addRow(Buttons(desk, PENCIL_COMMANDS, 3))
        layout.addRow(self._palette)
        layout.addRow(row(*self._choices.values()))
        for name, slider in self._sliders.items():
            layout.addRow(name.capitalize(), slider)
        layout.addRow(row(*self._ticks.values()))
        tip = "Add your own pencil, from a scan or a photo of a few of its lines"
        layout.addRow(button("Calibrate…", tip, self._calibrate))
        layout.addRow(hint("Apply draws the current vector layer, or traces a paint layer."))
        desk.changed.connect(self._refresh)
        desk.pencil.pencils_changed.connect(self._list)
        self._refresh()

    def showEvent(self, _: QtGui.QShowEvent) -> None:
        if not self._is_listed:
            self._list()

    def _set(self, name: str, value: object) -> None:
        self._desk.configure(**{f"pencil_{name}": value})

    def _list(self) -> None:
        pencils, width = self._desk.pencil.pencils, 2 * _SWATCH.width()

        def entry(key: str) -> Entry:
            try:
                pencil = pencils.get(key)
            except EngineError as error:
                return Entry(key, key, None, str(error))
            return Entry(key, pencil.name(), image_of(pencils.swatch(pencil, width)))

        self._is_listed, keys = True, pencils.keys()
        self._palette.filled.emit([Entry(key, legible(key), None) for key in keys])
        self._desk.sketcher.do(lambda: self._palette.filled.emit(list(map(entry, keys))))

    def _calibrate(self) -> None:
        scan: Path | None = ask_for_picture(self, "A scan or a photo of pencil lines")
        if scan and (name := ask_name(self, "Calibrate", "Name the pencil:", legible(scan.stem))):
            self._desk.pencil.calibrate(scan, name)

    def _refresh(self) -> None:
        def value(name: str) -> float:
            return float(getattr(self._desk.settings, f"pencil_{name}"))

        self._palette.select(self._desk.settings.pencil)
        for name, slider in self._sliders.items():
            slider.show_value(value(name))
        for name, choice in self._choices.items():
            choice.setCurrentIndex(int(value(name)))
        for name, tick in self._ticks.items():
            tick.setChecked(bool(value(name)))
