"""The docker's controls for the stroke history, and for help with a bug report."""

from .. import diagnostics
from ..language import tr
from ..notices import Notices
from ..qt import QtGui, QtWidgets
from ..settings import SettingsStore
from ..ui.buttons import Button
from ..ui.controls import ask_where_to_save, column, row
from ..ui.setting_controls import SettingSlider, SettingTick
from ..ui.slider import Scale
from .export import export_strokes
from .recorder import Recorder

_PENS = Scale(tr("Plotter pens {:.0f}"), (1, 64), tr("An SVG gets at most this many colours"), 8)
_KINDS = {tr("Reprise drawing (*.json)"): ".json", tr("SVG for a pen plotter (*.svg)"): ".svg"}


def diagnostics_button(engine: str) -> Button:
    def copy() -> None:
        QtWidgets.QApplication.clipboard().setText(diagnostics.report(engine))

    return Button(tr("Copy Diagnostics"), tr("Copy the versions, the settings and the log"), copy)


class HistoryControls(QtWidgets.QWidget):
    def __init__(
        self, recorder: Recorder, settings: SettingsStore, notices: Notices, engine_version: str
    ) -> None:
        super().__init__()
        self._recorder, self._settings, self._notices = recorder, settings, notices
        tip = tr(
            "Suggestions and Revise then work the next day too. Anyone with the file can see how"
            " it was drawn."
        )
        remembers = SettingTick(settings, "remembers", tr("Save strokes in the .kra"), tip)
        tip = tr("Save the current layer's recorded strokes as JSON or SVG")
        self._export = Button(tr("Export strokes…"), tip, self._ask_export)
        tip = tr("In an SVG, order the strokes so that a plotter's pen travels little")
        is_sorted = SettingTick(settings, "plot_sorted", tr("Sort"), tip)
        plot = row(SettingSlider(settings, "plot_pens", _PENS), is_sorted)
        column(self, remembers, plot, self._export, diagnostics_button(engine_version))

    def showEvent(self, _: QtGui.QShowEvent) -> None:
        self._export.setEnabled(self._recorder.record is not None)

    def _ask_export(self) -> None:
        if file := ask_where_to_save(self, tr("Export strokes"), "strokes.json", _KINDS):
            self._notices.tell(export_strokes(self._recorder, self._settings.current, file))
