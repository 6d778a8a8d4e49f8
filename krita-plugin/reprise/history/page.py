"""The docker's page for the stroke history, and for help with a bug report."""

from .. import diagnostics
from ..files.names import path_of
from ..notices import Notices
from ..qt import QtWidgets
from ..settings import SettingsStore
from ..ui.controls import button, form
from ..ui.panel import Page
from .export import export_strokes
from .recorder import Recorder

_KINDS = {"Reprise drawing (*.json)": ".json", "SVG for a pen plotter (*.svg)": ".svg"}


def diagnostics_button(engine: str) -> QtWidgets.QToolButton:
    def copy() -> None:
        QtWidgets.QApplication.clipboard().setText(diagnostics.report(engine))

    return button("Copy Diagnostics", "Copy the versions, the settings and the log", copy)


class HistoryPage(Page):
    def __init__(
        self, recorder: Recorder, settings: SettingsStore, notices: Notices, engine_version: str
    ) -> None:
        super().__init__()
        self._recorder, self._settings, self._notices = recorder, settings, notices
        self._remembers = QtWidgets.QCheckBox("Save strokes in the .kra")
        self._remembers.setToolTip(
            "Suggestions then work the next day too. Anyone with the file can see how it was drawn."
        )
        self._remembers.toggled.connect(lambda checked: settings.change(remembers=checked))
        tip = "Save the current layer's recorded strokes as JSON or SVG"
        self._export = button("Export strokes…", tip, self._ask_export)

        layout = form(self)
        layout.addRow(self._remembers)
        layout.addRow(self._export)
        layout.addRow(diagnostics_button(engine_version))

    def _ask_export(self) -> None:
        ask = QtWidgets.QFileDialog.getSaveFileName
        name, kind = ask(self, "Export strokes", "strokes.json", ";;".join(_KINDS))
        if name:
            file = path_of(name)
            plain = file.with_suffix(_KINDS.get(kind, ".json"))
            # The dialog has asked about replacing only the name that it returned.
            file = file if file.suffix or plain.exists() else plain
            self._notices.tell(export_strokes(self._recorder, file))

    def refresh(self) -> None:
        self._remembers.setChecked(self._settings.current.remembers)
        self._export.setEnabled(self._recorder.record is not None)
