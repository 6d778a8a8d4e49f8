"""Lets the artist say what symbols do where they meet."""

from ..language import tr
from ..native import Overlap
from ..shared.ghosts import Ghosts
from ..ui.controls import Choice

_NAMES = {
    Overlap.APART: tr("Keep apart"),
    Overlap.HIDE: tr("Near hides far"),
    Overlap.THROUGH: tr("Lines cross"),
}


class OverlapChoice(Choice):
    def __init__(self, ghosts: Ghosts) -> None:
        super().__init__("overlap", tr("What symbols do where they meet"))
        self._ghosts = ghosts
        self.addItems(_NAMES.values())
        self.activated.connect(lambda number: ghosts.set_overlap(list(_NAMES)[number]))
        self.hide()

    def applies(self) -> bool:
        return bool(self._ghosts.state.overlap)

    def refresh(self) -> None:
        self.setVisible(self.applies())
        if self.applies() and not (self.view() and self.view().isVisible()):
            self.setCurrentIndex(list(_NAMES).index(Overlap(self._ghosts.state.overlap)))
