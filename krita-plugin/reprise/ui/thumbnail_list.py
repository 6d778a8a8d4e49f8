"""Thumbnails to choose one of."""

import html
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ..qt import Qt, QtCore, QtGui, QtWidgets, is_alive

_KEY = Qt.ItemDataRole.UserRole
_SMALL = 0.85  # of the usual letters, so that a name fits beneath its thumbnail
_GAP = 6  # pixels around a thumbnail


class Entry(NamedTuple):
    key: object
    label: str
    image: QtGui.QImage | None
    tip: str = ""


class ThumbnailList(QtWidgets.QListWidget):
    """It takes the room that its page has to spare, and needs one row."""

    def __init__(self, name: str, size: QtCore.QSize, chosen: Callable[[Any], None]) -> None:
        super().__init__()
        self._key: object = None
        self.setObjectName(name)
        self.setViewMode(self.ViewMode.IconMode)
        self.setMovement(self.Movement.Static)
        self.setResizeMode(self.ResizeMode.Adjust)
        self.setFrameShape(self.Shape.NoFrame)
        self.setSizePolicy(
            QtWidgets.QSizePolicy.Policy.Expanding, QtWidgets.QSizePolicy.Policy.Expanding
        )
        font = self.font()
        font.setPointSizeF(_SMALL * QtGui.QFontInfo(font).pointSizeF())
        font.setStretch(font.Stretch.SemiCondensed)
        self.setFont(font)
        self.setIconSize(size)
        self.setGridSize(size + QtCore.QSize(_GAP, _GAP + self.fontMetrics().height()))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.itemClicked.connect(lambda item: chosen(item.data(_KEY)))

    def fill(self, entries: Sequence[Entry]) -> None:
        # Its window may have closed while the thumbnails were drawn.
        if not is_alive(self):
            return
        self.clear()
        for key, label, image, tip in entries:
            item = QtWidgets.QListWidgetItem(self._icon(image), label, self)
            item.setData(_KEY, key)
            item.setToolTip(f"<span>{html.escape(tip or label)}</span>")
        self._mark()

    def select(self, key: object) -> None:
        if key != self._key:
            self._key = key
            self._mark()

    def resizeEvent(self, event: QtGui.QResizeEvent) -> None:
        super().resizeEvent(event)
        self._mark()

    def minimumSizeHint(self) -> QtCore.QSize:
        return self.gridSize() + QtCore.QSize(0, 2)

    def sizeHint(self) -> QtCore.QSize:
        return self.minimumSizeHint()

    def _mark(self) -> None:
        for item in filter(None, map(self.item, range(self.count()))):
            item.setSelected(item.data(_KEY) == self._key)
            if item.isSelected():
                self.scrollToItem(item)

    def _icon(self, image: QtGui.QImage | None) -> QtGui.QIcon:
        """On white in either theme, and at twice the size for dense screens."""
        paper = QtGui.QPixmap(self.iconSize() * 2)
        paper.fill(Qt.GlobalColor.transparent if image is None else Qt.GlobalColor.white)
        if image is not None:
            modes = (Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation)
            fitted = image.scaled(paper.size(), *modes)
            painter = QtGui.QPainter(paper)
            painter.drawImage(paper.rect().center() - fitted.rect().center(), fitted)
            painter.end()
        return QtGui.QIcon(paper)
