"""Controls that each show and change one of the settings."""

from collections.abc import Sequence

from ..qt import QtWidgets
from ..settings import SettingsStore
from .controls import Choice
from .slider import Scale, Slider


class SettingTick(QtWidgets.QCheckBox):
    def __init__(self, settings: SettingsStore, name: str, label: str, tip: str) -> None:
        super().__init__(label)
        self._settings, self._name = settings, name
        self.setToolTip(tip)
        self.clicked.connect(lambda is_ticked: settings.change(**{name: is_ticked}))

    def refresh(self) -> None:
        self.setChecked(getattr(self._settings.current, self._name))


class SettingChoice(Choice):
    """The setting is the number of one of the `entries`."""

    def __init__(
        self, settings: SettingsStore, name: str, tip: str, entries: Sequence[str]
    ) -> None:
        super().__init__(name, tip)
        self._settings, self._name = settings, name
        self.addItems(entries)
        self.activated.connect(lambda number: settings.change(**{name: number}))

    def refresh(self) -> None:
        self.setCurrentIndex(getattr(self._settings.current, self._name))


class SettingSlider(Slider):
    def __init__(self, settings: SettingsStore, name: str, scale: Scale) -> None:
        super().__init__(name, scale, self._change)
        self._settings, self._name = settings, name

    def refresh(self) -> None:
        self.show_value(getattr(self._settings.current, self._name))

    def _change(self, value: float) -> None:
        is_whole = isinstance(getattr(self._settings.current, self._name), int)
        self._settings.change(**{self._name: round(value) if is_whole else float(value)})
