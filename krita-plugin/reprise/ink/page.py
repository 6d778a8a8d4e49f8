"""The docker's page for painting with lifted strokes."""

from ..files.set_files import STARTER
from ..language import tr
from ..native import LIKEST, EngineError
from ..qt import Qt, QtCore, QtGui
from ..qt.images import image_of
from ..shared.services import Services
from ..shared.set_controls import SetControls
from ..ui.buttons import Button, CommandButton
from ..ui.command import Commands
from ..ui.controls import column, confirm, row
from ..ui.more import More
from ..ui.panel import Page
from ..ui.setting_controls import SettingChoice, SettingSlider, SettingTick
from ..ui.slider import Scale
from ..ui.thumbnail_list import Entry, ThumbnailList
from .lift_dialog import LiftDialog
from .style_choice import StyleChoice

_THUMBNAIL = QtCore.QSize(48, 22)
_WIDTH = Scale(tr("Width {:.2f}x"), (0.1, 10), tr("Makes the strokes wider or thinner"), 1)
_COLORS = (tr("Lifted colours"), tr("Foreground colour"), tr("Photo's colours"))
_TICKS = {
    "ink_follows_size": (
        tr("Brush size"),
        tr("As wide as Krita's brush. Off: longer strokes are wider"),
    ),
    "ink_pressure": (tr("Pressure"), tr("A lighter pen makes a thinner stroke")),
    "ink_follows_photo": (tr("Photo tone"), tr("Paler ink where the Photo page's photo is light")),
}


class InkPage(Page):
    def __init__(self, services: Services, style: StyleChoice, commands: Commands) -> None:
        super().__init__()
        self._services, self._style, settings = services, style, services.settings
        self._sets = SetControls(self, style.sets, "styles")
        self._thumbnails = ThumbnailList("strokes", _THUMBNAIL, self._style.choose_stroke)
        self._remove = Button(
            tr("Remove"), tr("Take the chosen stroke out of the set"), self._ask_removal
        )
        lift = Button(
            tr("Lift…"), tr("Mark strokes in a painting, to add them to the set"), self._lift
        )
        more = More(
            SettingChoice(settings, "ink_color", tr("Where the ink's colour comes from"), _COLORS),
            row(*(SettingTick(settings, name, *texts) for name, texts in _TICKS.items())),
            row(CommandButton(commands["ink_layer"]), self._remove),
            self._sets.buttons,
        )
        column(
            self,
            row(CommandButton(commands["ink"]), lift, more),
            self._thumbnails,
            row(self._sets.choice, SettingSlider(settings, "ink_width", _WIDTH)),
        )
        self._style.set_changed.connect(self._list)

    def showEvent(self, _: QtGui.QShowEvent) -> None:
        if not self._sets.choice.count():
            self._list()

    def _list(self) -> None:
        self._sets.list_sets()
        likest = Entry(
            LIKEST, tr("Auto"), None, tr("For each path, the stroke that bends most like it")
        )
        try:
            strokes = self._style.listed = self._style.sets.current()
        except EngineError as error:
            self._thumbnails.fill([likest])
            self._services.notices.tell(f"{error}.")
            return

        def entry(index: int) -> Entry:
            return Entry(index, strokes.name_of(index), image_of(strokes.thumbnail(index)))

        self._services.preview_worker.fetch(
            lambda: [likest, *map(entry, range(strokes.count()))], self._thumbnails.fill
        )

    def _lift(self) -> None:
        dialog = self.findChild(LiftDialog) or LiftDialog(self, self._services.library, self._style)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.show()
        dialog.raise_()

    def _ask_removal(self) -> None:
        if confirm(
            self, tr("Take stroke {number} out of the set for good?", number=self._style.stroke + 1)
        ):
            self._style.remove(self._style.stroke)

    def refresh(self) -> None:
        self._thumbnails.select(self._style.stroke)
        self._remove.setEnabled(self._style.stroke != LIKEST and self._style.sets.key() != STARTER)
