"""The list of sets, and the buttons to begin, import and export one."""

from typing import Any

from ..files.names import file_name
from ..language import tr
from ..qt import QtWidgets
from ..ui.buttons import Button
from ..ui.controls import Choice, ask_for_file, ask_name, ask_where_to_save, row
from .set_choice import SetChoice

_FILES = tr("Reprise sets (*.json)")


class SetControls:
    def __init__(self, page: QtWidgets.QWidget, sets: SetChoice[Any], name: str) -> None:
        """The `name` is the list's, as an object."""
        self._page, self._sets = page, sets
        self.choice = Choice(name, tr("The set to choose from"), self.list_sets)
        self.choice.activated.connect(lambda: sets.choose(self.choice.currentData()))
        self.buttons = row(
            Button(tr("New…"), tr("Begin an empty set"), self._begin),
            Button(tr("Import…"), tr("Add a set from a file"), self._import),
            Button(tr("Export…"), tr("Save this set as a file, to share it"), self._export),
        )

    def list_sets(self) -> None:
        self.choice.clear()
        for key, name in self._sets.files.names().items():
            self.choice.addItem(name, key)
        self.choice.setCurrentIndex(self.choice.findData(self._sets.key()))

    def _begin(self) -> None:
        if name := ask_name(self._page, tr("New set"), tr("Name the set:"), ""):
            self._sets.begin_new(name)

    def _import(self) -> None:
        if file := ask_for_file(self._page, tr("Import a set"), _FILES):
            self._sets.import_file(file)

    def _export(self) -> None:
        proposal = f"{file_name(self.choice.currentText())}.json"
        if file := ask_where_to_save(self._page, tr("Export the set"), proposal, {_FILES: ".json"}):
            self._sets.export_file(file)
