"""Finds out what is where in a photo, by its colours."""

from ..native import Picture, Reference, Task
from ..qt import QtCore, QtWidgets
from ..shared.services import Services
from ..ui.controls import Part


class Analyser(QtCore.QObject):
    """The full edition puts another in its place, which has more to do and to show."""

    # Photos need to be analysed anew.
    replaced = QtCore.pyqtSignal()

    def __init__(self, services: Services) -> None:
        super().__init__()
        self._services = services

    def analyse(
        self, photo: Picture | None, labels: Picture | None, canvas: tuple[int, int], task: Task
    ) -> tuple[Reference, str]:
        """With anything that the artist should know. Any thread may call this."""
        return Reference(self._services.library, photo, labels, canvas, task), ""

    def is_coming(self) -> bool:
        return False

    def status(self) -> str:
        return ""

    def cancel(self) -> None:
        """Stops what `is_coming`."""

    def controls(self, page: QtWidgets.QWidget) -> tuple[list[Part], list[Part]]:
        """For a page, and for what that folds away."""
        return [], []
