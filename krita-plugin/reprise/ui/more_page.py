"""The docker's page for the stroke history, and for help with a bug report."""

from .. import diagnostics
from ..desk import Desk
from ..paths import path_of
from ..qt import QtWidgets
from .controls import button, form

_KINDS = {"Reprise drawing (*.json)": ".json", "SVG for a pen plotter (*.svg)": ".svg"}


def diagnostics_button(engine: str) -> QtWidgets.QToolButton:
    def copy() -> None:
        QtWidgets.QApplication.clipboard().setText(diagnostics.report(engine))

    return button("Copy Diagnostics", "Copy the versions, the settings and the log", copy)


class MorePage(QtWidgets.QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self._remembers = QtWidgets.QCheckBox("Save strokes in the .kra")
        self._remembers.setToolTip(
            "Suggestions then work the next day too. Anyone with the file can see how it was drawn."
        )
        self._remembers.toggled.connect(lambda checked: desk.configure(remembers=checked))
        tip = "Save the current layer's recorded strokes as JSON or SVG"
        self._export = button("Export strokes…", tip, self._ask_export)

        layout = form(self)
        layout.addRow(self._remembers)
        layout.addRow(self._export)
        layout.addRow(diagnostics_button(desk.library.version()))
        desk.changed.connect(self._refresh)
        self._refresh()

    def _ask_export(self) -> None:
        ask = QtWidgets.QFileDialog.getSaveFileName
        name, kind = ask(self, "Export strokes", "strokes.json", ";;".join(_KINDS))
        if name:
            file = path_of(name)
            plain = file.with_suffix(_KINDS.get(kind, ".json"))
            # The dialog has asked about replacing only the name that it returned.
            self._desk.export_strokes(file if file.suffix or plain.exists() else plain)

    def _refresh(self) -> None:
        self._remembers.setChecked(self._desk.settings.remembers)
        self._export.setEnabled(self._desk.recorder.record is not None)
