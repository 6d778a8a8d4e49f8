"""The list of sets, and the buttons to begin, import and export one."""

from typing import Any

from ..files.names import file_name
from ..qt import QtWidgets
from ..ui.buttons import Button
from ..ui.controls import Choice, ask_for_file, ask_name, ask_where_to_save, row
from .set_choice import SetChoice


class SetControls:
    def __init__(self, page: QtWidgets.QWidget, sets: SetChoice[Any], noun: str) -> None:
        """The `noun` says what a set holds: "texture" makes it a texture set."""
        self._page, self._sets, self._noun = page, sets, noun
        self._files = f"{noun.capitalize()} sets (*.json)"
        self.choice = Choice(f"{noun}s", f"The {noun} set to choose from", self.list_sets)
        self.choice.activated.connect(lambda: sets.choose(self.choice.currentData()))
        self.buttons = row(
            Button("New…", "Begin an empty set", self._begin),
            Button("Import…", "Add a set from a file", self._import),
            Button("Export…", "Save this set as a file, to share it", self._export),
        )

    def list_sets(self) -> None:
        self.choice.clear()
        for key, name in self._sets.files.names().items():
            self.choice.addItem(name, key)
        self.choice.setCurrentIndex(self.choice.findData(self._sets.key()))

    def _begin(self) -> None:
        if name := ask_name(self._page, f"New {self._noun} set", "Name the set:", ""):
            self._sets.begin_new(name)

    def _import(self) -> None:
        if file := ask_for_file(self._page, f"Import a {self._noun} set", self._files):
            self._sets.import_file(file)

    def _export(self) -> None:
        proposal = f"{file_name(self.choice.currentText())}.json"
        if file := ask_where_to_save(
            self._page, "Export the set", proposal, {self._files: ".json"}
        ):
            self._sets.export_file(file)
