"""The commands that ask for ghosts, accept them and discard them."""

from ..language import tr
from ..pen.state import Mode
from ..shared.services import Services
from ..ui.command import Command, Commands, by_action
from .accepting import Accepter
from .controller import ACCEPT, AutocompleteController
from .gestures import AutocompleteGestures


def autocomplete_commands(
    services: Services, controller: AutocompleteController, accepter: Accepter
) -> Commands:
    has_ghosts, gestures = services.ghosts.are_shown, AutocompleteGestures(services, accepter)

    def can_accept() -> bool:
        return has_ghosts() or services.pen.is_on(Mode.SPREAD)

    def can_accept_some() -> bool:
        """A revision replaces the old strokes all at once."""
        return has_ghosts() and not services.ghosts.revision()

    return by_action(
        Command(
            ACCEPT,
            tr("Accept"),
            tr("Paint all the suggestions with your brush"),
            accepter.accept_all,
            can_accept,
            icon="dialog-ok",
        ),
        Command(
            "reprise_another",
            tr("Another"),
            tr("Show the next guess, or ask for one. After a tap, show a larger or smaller shape"),
            controller.show_another,
            services.has_layer,
            icon="view-refresh",
        ),
        Command(
            "reprise_accept_next",
            tr("Next"),
            tr("Paint only the next suggestion"),
            accepter.accept_next,
            can_accept_some,
        ),
        Command(
            "reprise_dismiss",
            tr("Dismiss"),
            tr("Hide the suggestions until your next stroke"),
            controller.dismiss,
            controller.can_dismiss,
            icon="dialog-cancel",
        ),
        services.gesture_command(
            "reprise_pick",
            tr("Pick"),
            tr("Brush over some suggestions, or lasso them, to paint only those"),
            gestures.pick,
            can_accept_some,
        ),
        services.gesture_command(
            "reprise_drop",
            tr("Drop"),
            tr(
                "Brush over some suggestions, or lasso them, to discard them. Long ones are trimmed"
            ),
            gestures.drop,
            has_ghosts,
        ),
        services.gesture_command(
            "reprise_clone",
            tr("Clone"),
            tr("Mark some of your strokes, and then a path or an area to draw them anew in"),
            gestures.clone,
            services.has_layer,
        ),
    )
