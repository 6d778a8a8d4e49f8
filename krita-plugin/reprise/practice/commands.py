"""The command that opens the practice document."""

from ..host.application import shortcut
from ..host.document.new_document import open_new_document
from ..host.paint.brush import take_inking_pen
from ..language import tr
from ..shared.services import Services
from ..ui.command import Command, Commands, by_action
from .exercises import captions, outlines

_PEN = 4  # pixels
# What to press where an action has no key.
_CONTROLS = {"spread": tr("Spread"), "accept": tr("Accept"), "denser": tr("Density")}


def practice_commands(services: Services) -> Commands:
    def open_practice() -> None:
        keys = {name: shortcut(f"reprise_{name}") or label for name, label in _CONTROLS.items()}
        pictures = {tr("What to try"): captions(keys), tr("Outlines"): outlines()}
        if canvas := open_new_document(tr("Reprise practice"), pictures, tr("Your ink")):
            take_inking_pen(canvas, _PEN)
        services.settings.change(enabled=True)

    return by_action(
        Command(
            "reprise_practice",
            tr("Practice…"),
            tr("Open a page of exercises that teach Reprise in five minutes"),
            open_practice,
            lambda: True,
        )
    )
