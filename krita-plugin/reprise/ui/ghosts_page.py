"""The docker's page for autocomplete."""

from krita import Krita

from ..autocomplete import Autocomplete, Intent
from ..qt import QEvent, Qt, QtCore, QtGui, QtWidgets
from .actions import ACCEPT, COMMANDS, Command, shortcut
from .status import status

_COLUMNS = 3
_FAINTEST = 10  # percent


class Page(QtWidgets.QWidget):
    def __init__(self, autocomplete: Autocomplete) -> None:
        super().__init__()
        self._autocomplete = autocomplete
        configure = autocomplete.configure

        self._enabled = QtWidgets.QCheckBox("Autocomplete")
        self._enabled.setToolTip("Suggest the strokes that continue what you are drawing")
        self._enabled.toggled.connect(lambda checked: configure(enabled=checked))

        self._status = QtWidgets.QLabel()
        self._status.setObjectName("status")
        self._status.setTextFormat(Qt.TextFormat.PlainText)
        self._status.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._status.setWordWrap(True)
        # Room for two lines, so that the buttons stay where the pen expects them.
        self._status.setMinimumHeight(2 * self.fontMetrics().lineSpacing())

        self._buttons = {command: self._button(command) for command in COMMANDS}
        commands = QtWidgets.QGridLayout()
        commands.setSpacing(2)
        for number, button in enumerate(self._buttons.values()):
            commands.addWidget(button, *divmod(number, _COLUMNS))

        self._eagerness = QtWidgets.QSlider(Qt.Orientation.Horizontal)
        self._eagerness.setObjectName("eagerness")
        self._eagerness.setRange(-100, 100)
        self._eagerness.setPageStep(50)
        self._eagerness.setValue(autocomplete.settings.eagerness)
        self._eagerness.setToolTip(
            "Left: suggest only when sure. Right: suggest sooner, and further."
        )
        self._eagerness.valueChanged.connect(lambda value: configure(eagerness=value))

        self._opacity = QtWidgets.QSlider(Qt.Orientation.Horizontal)
        self._opacity.setRange(_FAINTEST, 100)
        self._opacity.setValue(autocomplete.settings.opacity)
        self._opacity.setToolTip("How strongly the suggestions show")
        self._opacity.valueChanged.connect(lambda value: configure(opacity=value))
        self._tinted = QtWidgets.QCheckBox("Tint")
        self._tinted.setToolTip("Show suggestions in one colour. They still paint in their own.")
        self._tinted.toggled.connect(lambda checked: configure(tinted=checked))
        self._tint = QtWidgets.QToolButton()
        self._tint.setToolTip("Choose the tint")
        self._tint.clicked.connect(self._choose_tint)
        ghosts = QtWidgets.QHBoxLayout()
        for widget in (self._opacity, self._tinted, self._tint):
            ghosts.addWidget(widget)
        sliders = QtWidgets.QFormLayout()
        sliders.addRow("Eagerness", self._eagerness)
        sliders.addRow("Ghosts", ghosts)

        layout = QtWidgets.QVBoxLayout(self)
        layout.addWidget(self._enabled)
        layout.addWidget(self._status)
        layout.addLayout(commands)
        layout.addLayout(sliders)
        layout.addStretch()
        # The canvas keeps the keyboard.
        for child in self.findChildren(QtWidgets.QWidget):
            child.setFocusPolicy(Qt.FocusPolicy.NoFocus)

        autocomplete.changed.connect(self._refresh)
        self._load_icons()
        self._refresh()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            QtCore.QTimer.singleShot(0, self._load_icons)

    def _button(self, command: Command) -> QtWidgets.QToolButton:
        button = QtWidgets.QToolButton()
        button.setText(command.label)
        button.setCheckable(isinstance(command.effect, Intent))
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
        policy = QtWidgets.QSizePolicy.Policy
        button.setSizePolicy(policy.Expanding, policy.Fixed)
        button.clicked.connect(lambda: command.run(self._autocomplete))
        return button

    def _load_icons(self) -> None:
        for command, button in self._buttons.items():
            button.setIcon(Krita.instance().icon(command.icon))

    def _choose_tint(self) -> None:
        current = QtGui.QColor(self._autocomplete.settings.tint)
        color = QtWidgets.QColorDialog.getColor(current, self, "Tint of suggestions")
        if color.isValid():
            self._autocomplete.configure(tint=color.name(), tinted=True)

    def _refresh(self) -> None:
        settings = self._autocomplete.settings
        self._enabled.setChecked(settings.enabled)
        self._tinted.setChecked(settings.tinted)
        self._opacity.setValue(settings.opacity)
        self._eagerness.setValue(settings.eagerness)
        swatch = QtGui.QPixmap(self._tint.iconSize())
        swatch.fill(QtGui.QColor(settings.tint))
        self._tint.setIcon(QtGui.QIcon(swatch))

        keys = {command: shortcut(Krita.instance().action(command.action)) for command in COMMANDS}
        self._status.setText(status(self._autocomplete, keys[ACCEPT]))
        for command, button in self._buttons.items():
            button.setEnabled(command.is_available(self._autocomplete))
            button.setChecked(command.effect == self._autocomplete.intent)
            button.setToolTip(f"{command.tip} ({keys[command]})" if keys[command] else command.tip)
