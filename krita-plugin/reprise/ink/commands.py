"""The commands of the Ink page."""

from ..language import tr
from ..shared.services import Services
from ..ui.command import Command, Commands, by_action
from .controller import InkController


def ink_commands(services: Services, controller: InkController) -> Commands:
    return by_action(
        Command(
            "reprise_ink",
            tr("Draw in ink"),
            tr("Turn each path that you draw into a stroke of the style set"),
            controller.toggle,
            services.has_document,
            controller.is_on,
            icon="krita_tool_freehand",
        ),
        Command(
            "reprise_ink_layer",
            tr("Ink layer"),
            tr("Paint every path of the current vector layer in ink"),
            controller.ink_layer,
            services.has_document,
        ),
    )
