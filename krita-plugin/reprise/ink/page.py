"""The docker's page for painting with lifted strokes."""

from collections.abc import Sequence
from functools import partial

from ..files.names import file_name, path_of
from ..native import LIKEST, EngineError
from ..qt import Qt, QtCore, QtGui, QtWidgets
from ..qt.images import image_of
from ..shared.services import Services
from ..ui.command import Command
from ..ui.controls import Buttons, Choice, Slider, ask_for_file, ask_name, button, form, hint, row
from ..ui.panel import Page
from ..ui.thumbnail_list import Entry, ThumbnailList
from .lift_dialog import LiftDialog
from .style_choice import StyleChoice
from .style_sets import STARTER

_THUMBNAIL = QtCore.QSize(52, 22)
_FILES = "Style sets (*.json)"
_TICKS = {
    "ink_pressure": ("Pressure", "A lighter pen makes a thinner stroke"),
    "ink_follows_photo": ("Photo tone", "Paler ink where the Photo page's photo is light"),
}


class InkPage(Page):
    def __init__(self, services: Services, style: StyleChoice, commands: Sequence[Command]) -> None:
        super().__init__()
        self._services, self._style = services, style
        self._sets = Choice("styles", "The set of strokes to paint with", self._list_sets)
        self._sets.activated.connect(lambda: self._style.choose_set(self._sets.currentData()))
        self._thumbnails = ThumbnailList("strokes", _THUMBNAIL, self._style.choose_stroke)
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
        layout.addRow(Buttons(commands, 2))
        layout.addRow("Style", self._sets)
        layout.addRow(self._thumbnails)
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
        self._style.set_changed.connect(self._list)

    def showEvent(self, _: QtGui.QShowEvent) -> None:
        if not self._sets.count():
            self._list()

    def _set(self, name: str, value: object) -> None:
        self._services.settings.change(**{name: value})

    def _list_sets(self) -> None:
        self._sets.clear()
        for key, name in self._style.sets.names().items():
            self._sets.addItem(name, key)
        self._sets.setCurrentIndex(self._sets.findData(self._services.settings.current.ink_set))

    def _list(self) -> None:
        self._list_sets()
        likest = Entry(LIKEST, "Auto", None, "For each path, the stroke that bends most like it")
        try:
            strokes = self._style.current_set()
        except EngineError as error:
            self._thumbnails.fill([likest])
            self._services.notices.tell(f"{error}.")
            return

        def entry(index: int) -> Entry:
            return Entry(index, str(index + 1), image_of(strokes.thumbnail(index)), "Use this one")

        self._services.preview_worker.fetch(
            lambda: [likest, *map(entry, range(strokes.count()))], self._thumbnails.fill
        )

    def _lift(self) -> None:
        dialog = self.findChild(LiftDialog) or LiftDialog(self, self._services.library, self._style)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.show()
        dialog.raise_()

    def _ask_removal(self) -> None:
        question = f"Take stroke {self._style.stroke + 1} out of the set for good?"
        box = QtWidgets.QMessageBox
        if box.question(self, "Reprise", question) == box.StandardButton.Yes:
            self._style.remove(self._style.stroke)

    def _new(self) -> None:
        if name := ask_name(self, "New style set", "Name the set:", ""):
            self._style.new_set(name)

    def _import(self) -> None:
        if file := ask_for_file(self, "Import a style set", _FILES):
            self._style.import_set(file)

    def _export(self) -> None:
        proposal = f"{file_name(self._sets.currentText())}.json"
        name, _ = QtWidgets.QFileDialog.getSaveFileName(self, "Export the set", proposal, _FILES)
        if name:
            self._style.export_set(path_of(name))

    def refresh(self) -> None:
        settings = self._services.settings.current
        self._thumbnails.select(self._style.stroke)
        self._width.show_value(settings.ink_width)
        self._remove.setEnabled(self._style.stroke != LIKEST and settings.ink_set != STARTER)
        for name, tick in self._ticks.items():
            tick.setChecked(getattr(settings, name))
