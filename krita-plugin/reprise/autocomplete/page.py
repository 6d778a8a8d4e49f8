"""The docker's page for how ghosts behave and look."""

from ..language import tr
from ..qt import Qt, QtGui, QtWidgets
from ..settings import SettingsStore
from ..ui.buttons import Button
from ..ui.controls import Choice, column, row
from ..ui.more import More
from ..ui.panel import Page
from ..ui.setting_controls import SettingSlider, SettingTick
from ..ui.slider import Scale

_MEDIA = {"brush": tr("Your brush"), "pencil": tr("Pencil"), "ink": tr("Ink")}
_EAGERNESS = Scale(
    tr("Eagerness {:+.0f}"),
    (-100, 100),
    tr("Left: suggest only when sure. Right: sooner, and more."),
    0,
)
_OPACITY = Scale(tr("Ghost opacity {:.0f}%"), (10, 100), tr("How strongly the ghosts show"))


class AutocompletePage(Page):
    def __init__(self, settings: SettingsStore, more: QtWidgets.QWidget) -> None:
        """`more` is folded away."""
        super().__init__()
        self._settings, self._shown_tint = settings, ""
        self._medium = Choice("medium", tr("What accepted suggestions are painted with"))
        for key, label in _MEDIA.items():
            self._medium.addItem(label, key)
        self._medium.activated.connect(lambda: settings.change(medium=self._medium.currentData()))
        tip = tr("Show ghosts all in the colour of their glow. They still paint in their own.")
        self._tint = Button(
            tr("Glow"), tr("Choose the colour of the ghosts' glow"), self._choose_tint
        )
        self._tint.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        column(
            self,
            row(tr("Accept in"), self._medium, More(more)),
            SettingSlider(settings, "eagerness", _EAGERNESS),
            SettingSlider(settings, "opacity", _OPACITY),
            row(self._tint, SettingTick(settings, "tinted", tr("Tint"), tip)),
            None,
        )

    def _choose_tint(self) -> None:
        current = QtGui.QColor(self._settings.current.tint)
        color = QtWidgets.QColorDialog.getColor(current, self, tr("The glow of the ghosts"))
        if color.isValid():
            self._settings.change(tint=color.name())

    def refresh(self) -> None:
        settings = self._settings.current
        self._medium.setCurrentIndex(max(self._medium.findData(settings.medium), 0))
        if settings.tint != self._shown_tint:
            self._shown_tint, swatch = settings.tint, QtGui.QPixmap(self._tint.iconSize())
            swatch.fill(QtGui.QColor(settings.tint))
            self._tint.setIcon(QtGui.QIcon(swatch))
