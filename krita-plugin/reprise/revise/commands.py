"""The command that opens accepted work again."""

from ..language import tr
from ..shared.services import Services
from ..ui.command import Command, Commands, by_action
from .controller import ReviseController


def revise_commands(services: Services, controller: ReviseController) -> Commands:
    return by_action(
        Command(
            "reprise_revise",
            tr("Revise"),
            tr("Tap strokes that Reprise painted earlier, to change them"),
            controller.toggle,
            services.has_document,
            controller.is_revising,
        )
    )
