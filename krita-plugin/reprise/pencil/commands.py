"""The commands of the Pencil page."""

from ..language import tr
from ..shared.services import Services
from ..ui.command import Command, Commands, by_action
from .controller import PencilController


def pencil_commands(services: Services, controller: PencilController) -> Commands:
    return by_action(
        Command(
            "reprise_pencil_preview",
            tr("Preview"),
            tr("Show the current layer as it would be in pencil"),
            controller.preview.toggle,
            services.has_document,
            controller.preview.is_on,
        ),
        Command(
            "reprise_pencil_reroll",
            tr("Re-roll"),
            tr("Draw every line a little differently"),
            controller.reroll,
            services.has_document,
        ),
        Command(
            "reprise_pencil",
            tr("Apply"),
            tr("Draw the current layer in pencil, on a layer above it"),
            controller.apply,
            services.has_document,
        ),
    )
