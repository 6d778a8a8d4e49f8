"""Finds room for the docker when it first shows. After that, its place is the artist's affair."""

from typing import Any

from ..qt import Qt, QtWidgets
from ..qt.event_loop import call_later

_SPARE_LINES = 4  # of text: room for a second row of thumbnails, if the screen has it
_LAYOUT_MS = 50


def make_room(docker: QtWidgets.QDockWidget) -> None:
    """On a low screen it becomes a tab of the topmost docker in its column."""
    window: Any = docker.parentWidget()
    needed = docker.sizeHint().height()
    if docker.isFloating() or not isinstance(window, QtWidgets.QMainWindow):
        return

    def column() -> list[QtWidgets.QDockWidget]:
        """The others that are on show above and below it."""
        dockers = window.findChildren(QtWidgets.QDockWidget)
        return [
            each
            for each in dockers
            if each.x() == docker.x() and each.isVisible() and each is not docker
        ]

    def grow() -> None:
        """The others give way in proportion to what they can spare."""
        others = column()
        spares = [max(each.height() - each.minimumSizeHint().height(), 0) for each in others]
        lack = needed + _SPARE_LINES * docker.fontMetrics().height() - docker.height()
        taken = max(0, min(lack, sum(spares)))
        heights = [
            each.height() - taken * spare // max(sum(spares), 1)
            for each, spare in zip(others, spares, strict=True)
        ]
        sizes = [docker.height() + taken, *heights]
        window.resizeDocks([docker, *others], sizes, Qt.Orientation.Vertical)

    def share_if_cut_off() -> None:
        if docker.height() < needed and (others := column()):
            window.tabifyDockWidget(min(others, key=QtWidgets.QWidget.y), docker)
            docker.raise_()
            call_later(_LAYOUT_MS, grow)

    grow()
    call_later(_LAYOUT_MS, share_if_cut_off)
