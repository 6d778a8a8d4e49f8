"""The docker's page for how ghosts behave and look."""

from ..qt import Qt, QtGui, QtWidgets
from ..settings import SettingsStore
from ..ui.controls import Choice, form, row
from ..ui.panel import Page

_MEDIA = {"brush": "Your brush", "pencil": "Pencil", "ink": "Ink"}
_FAINTEST = 10  # percent


class AutocompletePage(Page):
    def __init__(self, settings: SettingsStore) -> None:
        super().__init__()
        self._settings = settings

        self._eagerness = QtWidgets.QSlider(Qt.Orientation.Horizontal)
        self._eagerness.setObjectName("eagerness")
        self._eagerness.setRange(-100, 100)
        self._eagerness.setPageStep(50)
        self._eagerness.setValue(settings.current.eagerness)
        self._eagerness.setToolTip(
            "Left: suggest only when sure. Right: suggest sooner, and further."
        )
        self._eagerness.valueChanged.connect(lambda value: settings.change(eagerness=value))

        self._opacity = QtWidgets.QSlider(Qt.Orientation.Horizontal)
        self._opacity.setRange(_FAINTEST, 100)
        self._opacity.setValue(settings.current.opacity)
        self._opacity.setToolTip("How strongly the suggestions show")
        self._opacity.valueChanged.connect(lambda value: settings.change(opacity=value))
        self._tinted = QtWidgets.QCheckBox("Tint")
        self._tinted.setToolTip("Show suggestions in one colour. They still paint in their own.")
        self._tinted.toggled.connect(lambda checked: settings.change(tinted=checked))
        self._tint = QtWidgets.QToolButton()
        self._tint.setToolTip("Choose the tint")
        self._tint.clicked.connect(self._choose_tint)

        self._medium = Choice("medium", "What accepted suggestions are painted with")
        for key, label in _MEDIA.items():
            self._medium.addItem(label, key)
        self._medium.activated.connect(lambda: settings.change(medium=self._medium.currentData()))

        layout = form(self)
        layout.addRow("Accept in", self._medium)
        layout.addRow("Eagerness", self._eagerness)
        layout.addRow("Strength", row(self._opacity, self._tinted, self._tint))

    def _choose_tint(self) -> None:
        current = QtGui.QColor(self._settings.current.tint)
        color = QtWidgets.QColorDialog.getColor(current, self, "Tint of suggestions")
        if color.isValid():
            self._settings.change(tint=color.name(), tinted=True)

    def refresh(self) -> None:
        settings = self._settings.current
        self._medium.setCurrentIndex(max(self._medium.findData(settings.medium), 0))
        self._tinted.setChecked(settings.tinted)
        self._opacity.setValue(settings.opacity)
        self._eagerness.setValue(settings.eagerness)
        swatch = QtGui.QPixmap(self._tint.iconSize())
        swatch.fill(QtGui.QColor(settings.tint))
        self._tint.setIcon(QtGui.QIcon(swatch))
