"""The docker's page for drawing in pencil."""

from pathlib import Path

from ..files.names import legible
from ..language import tr
from ..native import EngineError
from ..qt import QtCore, QtGui
from ..qt.images import image_of
from ..shared.services import Services
from ..ui.buttons import Button, CommandButton
from ..ui.command import Commands
from ..ui.controls import ask_for_picture, ask_name, ask_where_to_save, column, row
from ..ui.more import More
from ..ui.panel import Page
from ..ui.setting_controls import SettingChoice, SettingSlider, SettingTick
from ..ui.slider import Scale
from ..ui.thumbnail_list import Entry, ThumbnailList
from .controller import PencilController

_SWATCH = QtCore.QSize(42, 22)
_SLIDERS = {
    "pencil_width": Scale(tr("Width {:.2f}x"), (0.25, 8), tr("Times the pencil's own width"), 1),
    "pencil_wobble": Scale(
        tr("Wobble {:.2f}x"), (0, 4), tr("Left: along a ruler. Right: loose."), 1
    ),
    "pencil_detail": Scale(
        tr("Detail {:.0%}"), (0, 1), tr("How much of a paint layer is traced"), 0.5
    ),
}
_CHOICES = {
    "pencil_dash": (
        tr("How outlines are broken"),
        (tr("Solid"), tr("Single dashes"), tr("Pairs"), tr("Threes")),
    ),
    "pencil_shading": (
        tr("How fills are shaded"),
        (
            tr("No shading"),
            tr("Hatching"),
            tr("Cross-hatching"),
            tr("Zigzag"),
            tr("Around the form"),
        ),
    ),
    "pencil_light": (
        tr("Shade each shape as a rounded form"),
        (
            tr("No light"),
            tr("Light from the left"),
            tr("Light from above"),
            tr("Light from the right"),
        ),
    ),
}
_TICKS = {
    "pencil_tone": (tr("Shade photos"), tr("Give a photo its tone, and not only its edges")),
    "pencil_colored": (tr("Coloured"), tr("Draw each shape in its own colour")),
    "pencil_selected": (tr("Selected only"), tr("Draw only the selected shapes of a vector layer")),
    "pencil_vector": (tr("As a vector layer"), tr("Apply makes plain paths, which you can edit")),
    "hides_source": (
        tr("Hide the original"),
        tr("After Apply, hide the layer that was drawn from"),
    ),
}


class PencilPage(Page):
    def __init__(
        self, services: Services, controller: PencilController, commands: Commands
    ) -> None:
        super().__init__()
        self._services, self._controller, self._is_listed = services, controller, False
        settings = services.settings
        self._thumbnails = ThumbnailList(
            "pencils", _SWATCH, lambda key: settings.change(pencil=key)
        )
        width, wobble, detail = (SettingSlider(settings, *each) for each in _SLIDERS.items())
        dash, *shading = (SettingChoice(settings, name, *it) for name, it in _CHOICES.items())
        tip = tr("Add your own pencil, from a scan or a photo of a few of its lines")
        more = More(
            *shading,
            row(dash, detail),
            *(SettingTick(settings, name, *texts) for name, texts in _TICKS.items()),
            row(
                Button(tr("Calibrate…"), tip, self._calibrate),
                Button(
                    tr("For a plotter…"), tr("Save the pencil's paths as an SVG file"), self._save
                ),
            ),
        )
        buttons = map(CommandButton, commands.values())
        column(self, row(*buttons, more), self._thumbnails, row(width, wobble))
        controller.pencils_changed.connect(self._list)

    def showEvent(self, _: QtGui.QShowEvent) -> None:
        if not self._is_listed:
            self._list()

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

    def _save(self) -> None:
        if file := ask_where_to_save(
            self, tr("Save for a plotter"), "pencil.svg", {"SVG (*.svg)": ".svg"}
        ):
            self._controller.save_for_plotter(file)

    def _calibrate(self) -> None:
        scan: Path | None = ask_for_picture(self, tr("A scan or a photo of pencil lines"))
        if scan and (
            name := ask_name(self, tr("Calibrate"), tr("Name the pencil:"), legible(scan.stem))
        ):
            self._controller.calibrate(scan, name)

    def refresh(self) -> None:
        self._thumbnails.select(self._services.settings.current.pencil)
