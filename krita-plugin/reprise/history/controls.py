"""The docker's controls for the stroke history, and for help with a bug report."""

from .. import diagnostics
from ..files.names import path_of
from ..notices import Notices
from ..qt import QtGui, QtWidgets
from ..settings import SettingsStore
from ..ui.buttons import Button
from ..ui.controls import column
from ..ui.setting_controls import SettingTick
from .export import export_strokes
from .recorder import Recorder

_KINDS = {"Reprise drawing (*.json)": ".json", "SVG for a pen plotter (*.svg)": ".svg"}


def diagnostics_button(engine: str) -> Button:
    def copy() -> None:
        QtWidgets.QApplication.clipboard().setText(diagnostics.report(engine))

    return Button("Copy Diagnostics", "Copy the versions, the settings and the log", copy)


class HistoryControls(QtWidgets.QWidget):
    def __init__(
        self, recorder: Recorder, settings: SettingsStore, notices: Notices, engine_version: str
    ) -> None:
        super().__init__()
        self._recorder, self._notices = recorder, notices
        tip = (
            "Suggestions then work the next day too. Anyone with the file can see how it was drawn."
        )
        remembers = SettingTick(settings, "remembers", "Save strokes in the .kra", tip)
        tip = "Save the current layer's recorded strokes as JSON or SVG"
        self._export = Button("Export strokes…", tip, self._ask_export)
        column(self, remembers, self._export, diagnostics_button(engine_version))

    def showEvent(self, _: QtGui.QShowEvent) -> None:
        self._export.setEnabled(self._recorder.record is not None)

    def _ask_export(self) -> None:
        ask = QtWidgets.QFileDialog.getSaveFileName
        name, kind = ask(self, "Export strokes", "strokes.json", ";;".join(_KINDS))
        if name:
            file = path_of(name)
            plain = file.with_suffix(_KINDS.get(kind, ".json"))
            # The dialog has asked about replacing only the name that it returned.
            file = file if file.suffix or plain.exists() else plain
            self._notices.tell(export_strokes(self._recorder, file))
