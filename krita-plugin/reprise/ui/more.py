"""A button that unfolds what a page seldom needs. Being a pop-up, that is never cut off."""

from ..language import tr
from ..qt import Qt, QtCore, QtGui, QtWidgets
from .buttons import Button
from .controls import Part, column

_WIDTH = 15  # in heights of a line of text


class More(Button):
    def __init__(self, *parts: Part) -> None:
        super().__init__(tr("More"), tr("Show the other choices"), self.unfold)
        self.setSizePolicy(QtWidgets.QSizePolicy.Policy.Maximum, QtWidgets.QSizePolicy.Policy.Fixed)
        self.popup = _Popup(self, Qt.WindowType.Popup)
        self.popup.setFrameShape(QtWidgets.QFrame.Shape.StyledPanel)
        # A press on this button closes the pop-up, and must not open it again.
        self.popup.setAttribute(Qt.WidgetAttribute.WA_NoMouseReplay)
        self.popup.setMinimumWidth(_WIDTH * self.fontMetrics().height())
        column(self.popup, *parts).setContentsMargins(6, 6, 6, 6)
        for button in self.popup.findChildren(Button):
            button.released.connect(self.popup.hide)

    def unfold(self) -> None:
        self.popup.adjustSize()
        size, screen = self.popup.size(), self.screen().availableGeometry()
        corner = self.mapToGlobal(self.rect().bottomRight()) - QtCore.QPoint(size.width(), 0)
        if corner.y() + size.height() > screen.bottom():
            corner -= QtCore.QPoint(0, size.height() + self.height())
        self.popup.move(max(corner.x(), screen.left()), max(corner.y(), screen.top()))
        self.popup.show()


class _Popup(QtWidgets.QFrame):
    def paintEvent(self, event: QtGui.QPaintEvent) -> None:
        """With an edge, since it lies over dockers of its own colour."""
        super().paintEvent(event)
        painter = QtGui.QPainter(self)
        painter.setPen(self.palette().highlight().color())
        painter.drawRect(self.rect().adjusted(0, 0, -1, -1))
        painter.end()
