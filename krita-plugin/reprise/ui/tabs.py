"""Tabs whose five titles fit a narrow docker.

A style sheet could trim their padding too, but would cut the pages off from a change of theme.
"""

from ..qt import Qt, QtCore, QtGui, QtWidgets

_PADDING = 14  # pixels, of both sides together


class SlimTabBar(QtWidgets.QTabBar):
    def tabSizeHint(self, index: int) -> QtCore.QSize:
        width = self.fontMetrics().horizontalAdvance(self.tabText(index)) + _PADDING
        return QtCore.QSize(width, super().tabSizeHint(index).height())

    def minimumTabSizeHint(self, index: int) -> QtCore.QSize:
        return self.tabSizeHint(index) - QtCore.QSize(_PADDING - 4, 0)

    def paintEvent(self, _: QtGui.QPaintEvent) -> None:
        """The style draws the shapes alone, since it would clip a title to its own padding."""
        painter, tab = QtWidgets.QStylePainter(self), QtWidgets.QStyleOptionTab()
        for index in sorted(range(self.count()), key=lambda index: index == self.currentIndex()):
            self.initStyleOption(tab, index)
            painter.drawControl(QtWidgets.QStyle.ControlElement.CE_TabBarTabShape, tab)
            painter.drawText(tab.rect, Qt.AlignmentFlag.AlignCenter, self.tabText(index))
