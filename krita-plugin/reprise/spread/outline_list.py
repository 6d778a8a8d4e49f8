"""The list in which the artist ticks the layers that count as outlines."""

from ..host.document.document import active_document
from ..host.document.layer_tree import picture_layers
from ..language import tr
from ..qt import Qt, QtGui, QtWidgets
from ..shared.services import Services

_ALL = tr("All that is on show")
_KEY = Qt.ItemDataRole.UserRole
_ROWS = 4.5  # the half shows that there are more
_MOST_KEYS = 200  # that are remembered, of all documents together


class OutlineList(QtWidgets.QListWidget):
    def __init__(self, services: Services) -> None:
        super().__init__()
        self._settings = services.settings
        self.setObjectName("outlines")
        self.setToolTip(
            tr("Tick your line art, so that a sketch on another layer stops no strokes")
        )
        self.setSelectionMode(self.SelectionMode.NoSelection)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFixedHeight(round(_ROWS * (self.fontMetrics().height() + 4)))
        self.setSizePolicy(QtWidgets.QSizePolicy.Policy.Ignored, QtWidgets.QSizePolicy.Policy.Fixed)
        # In a dark theme, an empty box has the colour of a list's own background.
        self.viewport().setBackgroundRole(QtGui.QPalette.ColorRole.Window)
        self.itemClicked.connect(self._toggle)

    def showEvent(self, _: QtGui.QShowEvent | None) -> None:
        document = active_document()
        layers = picture_layers(document) if document else ()
        self.clear()
        for key, name in [("", _ALL), *((layer.key, layer.name()) for layer in layers)]:
            item = QtWidgets.QListWidgetItem(name, self)
            item.setData(_KEY, key)
            # A click anywhere on the row ticks it, so Qt must not do that too.
            item.setFlags(Qt.ItemFlag.ItemIsEnabled)
        self._tick()

    def _items(self) -> dict[str, QtWidgets.QListWidgetItem]:
        return {item.data(_KEY): item for item in filter(None, map(self.item, range(self.count())))}

    def _toggle(self, item: QtWidgets.QListWidgetItem) -> None:
        key, keys = item.data(_KEY), self._settings.current.outline_layers.split()
        unticked = {key} if key else set(self._items())
        ticked = [key] if key and key not in keys else []
        keys = [each for each in keys if each not in unticked] + ticked
        self._settings.change(outline_layers=" ".join(keys[-_MOST_KEYS:]))
        self._tick()

    def _tick(self) -> None:
        items, states = self._items(), Qt.CheckState
        ticked = items.keys() & self._settings.current.outline_layers.split() or {""}
        for key, item in items.items():
            item.setCheckState(states.Checked if key in ticked else states.Unchecked)
