"""The undo stack of a window's active document, as its Undo History docker lists it."""

from krita import Krita

from ...qt import QtCore, QtWidgets, class_name, keep


def is_cumulative() -> bool:
    """Whether Krita merges older strokes into one step."""
    return bool(Krita.instance().readSetting("", "useCumulativeUndoRedo", "") == "true")


class UndoStack(QtCore.QObject):
    changed = QtCore.pyqtSignal()

    def __init__(self, history: QtWidgets.QListView) -> None:
        super().__init__(history)
        keep(self)
        self._history = history
        # Rises with every change, also one that leaves the list looking the same.
        self.revision = 0
        self._rows = history.model().rowCount()
        history.model().modelReset.connect(self._note_change)

    @classmethod
    def of(cls, window: QtWidgets.QWidget) -> "UndoStack | None":
        """The docker's list is kept up to date even while the docker is hidden."""
        for view in window.findChildren(QtWidgets.QListView):
            if "Undo" in class_name(view):
                return view.findChild(cls) or cls(view)
        return None

    def read(self) -> tuple[list[str], int]:
        """The names of the steps, oldest first, and how many are in force."""
        model = self._history.model()
        # The first row stands for the empty stack.
        names = [model.index(row, 0).data() for row in range(1, model.rowCount())]
        # Steps are pushed on other threads, and the current row follows only with a signal.
        has_grown = len(names) + 1 != self._rows
        return names, len(names) if has_grown else max(self._history.currentIndex().row(), 0)

    def undo(self) -> None:
        Krita.instance().action("edit_undo").trigger()

    def redo(self) -> None:
        Krita.instance().action("edit_redo").trigger()

    def _note_change(self) -> None:
        self.revision += 1
        self._rows = self._history.model().rowCount()
        self.changed.emit()
