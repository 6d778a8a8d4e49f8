"""The docker's page for painting with lifted strokes."""

from functools import partial

from ..desk import Desk
from ..native import LIKEST, EngineError
from ..paths import file_name, path_of
from ..pictures import image_of
from ..qt import Qt, QtCore, QtGui, QtWidgets
from ..styles import STARTER
from .commands import INK_COMMANDS
from .controls import Buttons, Choice, Slider, ask_for_file, ask_name, button, form, hint, row
from .lifter import Lifter
from .palette import Entry, Palette

_THUMBNAIL = QtCore.QSize(52, 22)
_FILES = "Style sets (*.json)"
_TICKS = {
    "ink_pressure": ("Pressure", "A lighter pen makes a thinner stroke"),
    "ink_follows_photo": ("Photo tone", "Paler ink where the Photo page's photo is light"),
}


class InkPage(QtWidgets.QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk, self._inker = desk, desk.ink
        self._sets = Choice("styles", "The set of strokes to paint with", self._list_sets)
        self._sets.activated.connect(lambda: self._inker.choose_set(self._sets.currentData()))
        self._palette = Palette("strokes", _THUMBNAIL, self._inker.choose)
        tip = "The strokes' width, as a multiple of their natural one"
        self._width = Slider(
            "ink_width", (0.1, 10), "{:.2f}x", tip, partial(self._set, "ink_width")
        )
        self._ticks = {name: QtWidgets.QCheckBox(text) for name, (text, _) in _TICKS.items()}
        for name, tick in self._ticks.items():
            tick.setToolTip(_TICKS[name][1])
            tick.toggled.connect(partial(self._set, name))
        self._remove = button("Remove", "Take the chosen stroke out of the set", self._ask_removal)

        layout = form(self)
        layout.addRow(Buttons(desk, INK_COMMANDS, 2))
        layout.addRow("Style", self._sets)
        layout.addRow(self._palette)
        layout.addRow("Width", self._width)
        layout.addRow(row(*self._ticks.values()))
        lift = button("Lift…", "Mark strokes in a painting, to add them to the set", self._lift)
        layout.addRow(row(lift, self._remove))
        layout.addRow(
            row(
                button("New…", "Begin an empty set", self._new),
                button("Import…", "Add a set from a file", self._import),
                button("Export…", "Save this set as a file, to share it", self._export),
            )
        )
        layout.addRow(hint("Draw in ink, or first lift strokes from a painting that you admire."))
        desk.changed.connect(self._refresh)
        self._inker.set_changed.connect(self._list)
        self._refresh()

    def showEvent(self, _: QtGui.QShowEvent) -> None:
        if not self._sets.count():
            self._list()

    def _set(self, name: str, value: object) -> None:
        self._desk.configure(**{name: value})

    def _list_sets(self) -> None:
        self._sets.clear()
        for key, name in self._inker.styles.names().items():
            self._sets.addItem(name, key)
        self._sets.setCurrentIndex(self._sets.findData(self._desk.settings.ink_set))

    def _list(self) -> None:
        self._list_sets()
        likest = Entry(LIKEST, "Auto", None, "For each path, the stroke that bends most like it")
        try:
            strokes = self._inker.current()
        except EngineError as error:
            self._palette.filled.emit([likest])
            self._desk.tell(f"{error}.")
            return

        def entry(index: int) -> Entry:
            return Entry(index, str(index + 1), image_of(strokes.thumbnail(index)), "Use this one")

        self._desk.sketcher.do(
            lambda: self._palette.filled.emit([likest, *map(entry, range(strokes.count()))])
        )

    def _lift(self) -> None:
        lifter = self.findChild(Lifter) or Lifter(self, self._desk)
        lifter.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        lifter.show()
        lifter.raise_()

    def _ask_removal(self) -> None:
        question = f"Take stroke {self._inker.choice + 1} out of the set for good?"
        box = QtWidgets.QMessageBox
        if box.question(self, "Reprise", question) == box.StandardButton.Yes:
            self._inker.remove(self._inker.choice)

    def _new(self) -> None:
        if name := ask_name(self, "New style set", "Name the set:", ""):
            self._inker.new_set(name)

    def _import(self) -> None:
        if file := ask_for_file(self, "Import a style set", _FILES):
            self._inker.import_set(file)

    def _export(self) -> None:
        proposal = f"{file_name(self._sets.currentText())}.json"
        name, _ = QtWidgets.QFileDialog.getSaveFileName(self, "Export the set", proposal, _FILES)
        if name:
            self._inker.export_set(path_of(name))

    def _refresh(self) -> None:
        settings = self._desk.settings
        self._palette.select(self._inker.choice)
        self._width.show_value(settings.ink_width)
        self._remove.setEnabled(self._inker.choice != LIKEST and settings.ink_set != STARTER)
        for name, tick in self._ticks.items():
            tick.setChecked(getattr(settings, name))
