"""The docker's page for light and shade."""

from collections.abc import Callable

from ..host.document.document import active_document
from ..host.document.layer_tree import find_layer, picture_layers
from ..language import tr
from ..shared.services import Services
from ..ui.buttons import CommandButton
from ..ui.command import Commands
from ..ui.controls import Choice, column, row
from ..ui.panel import Page
from ..ui.slider import Scale, Slider
from .controller import ToneController

_INDICATION = Scale(
    tr("Indication {:.0%}"),
    (0, 1),
    tr("Fades the texture out, away from edges and shadows"),
    0,
    True,
)


class TonePage(Page):
    def __init__(
        self,
        services: Services,
        controller: ToneController,
        commands: Commands,
        spread: Callable[[], None],
    ) -> None:
        """`spread` takes the pen to point at areas."""
        super().__init__()
        self._recorder, self._controller, self._spread = services.recorder, controller, spread
        tip = tr("A layer where you have painted rough greys. They become your marks.")
        self._layers = Choice("greys", tip, self._list)
        self._layers.activated.connect(self._choose)
        self._indication = Slider(
            "indication", _INDICATION, lambda value: controller.change(indication=value)
        )
        page, light, pen, plain = (
            CommandButton(commands[name])
            for name in ("whole_page", "tone_light", "tone_pen", "plain_ink")
        )
        greys = row(tr("Greys"), self._layers, page)
        greys.setStretchFactor(self._layers, 1)
        column(self, greys, row(light, pen, plain), self._indication, None)
        self._list()

    def refresh(self) -> None:
        if self._layers.currentData() != self._recorder.greys_key:
            self._list()
        self._indication.show_value(self._controller.shade.indication)

    def _list(self) -> None:
        document = active_document()
        self._layers.clear()
        self._layers.addItem(tr("None"), "")
        for layer in picture_layers(document) if document else ():
            self._layers.addItem(layer.name(), layer.key)
        if self._layers.findData(key := self._recorder.greys_key) < 0:
            self._layers.addItem(tr("A missing layer"), key)
        self._layers.setCurrentIndex(self._layers.findData(key))

    def _choose(self, number: int) -> None:
        document = active_document()
        layer = find_layer(document, self._layers.itemData(number)) if document else None
        self._controller.choose_greys(layer)
        if layer and not self._recorder.is_on_greys():
            self._spread()
