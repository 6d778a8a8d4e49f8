"""The commands that ask for ghosts, accept them and discard them."""

from ..shared.services import Services
from ..ui.command import Command, Commands, by_action
from .accepting import Accepter
from .controller import ACCEPT, AutocompleteController
from .gestures import AutocompleteGestures


def autocomplete_commands(
    services: Services, controller: AutocompleteController, accepter: Accepter
) -> Commands:
    has_ghosts, gestures = services.ghosts.are_shown, AutocompleteGestures(services, accepter)
    return by_action(
        Command(
            ACCEPT,
            "Accept",
            "Paint all the suggestions with your brush",
            accepter.accept_all,
            has_ghosts,
            icon="dialog-ok",
        ),
        Command(
            "reprise_another",
            "Another",
            "Show the next guess, or ask for one. After a tap, show a larger or smaller shape",
            controller.show_another,
            services.has_layer,
            icon="view-refresh",
        ),
        Command(
            "reprise_accept_next",
            "Next",
            "Paint only the next suggestion",
            accepter.accept_next,
            has_ghosts,
            icon="arrow-right",
        ),
        Command(
            "reprise_dismiss",
            "Dismiss",
            "Hide the suggestions until your next stroke",
            controller.dismiss,
            controller.can_dismiss,
            icon="dialog-cancel",
        ),
        services.gesture_command(
            "reprise_pick",
            "Pick",
            "Brush over some suggestions, or lasso them, to paint only those",
            gestures.pick,
            has_ghosts,
            icon="tool_outline_selection",
        ),
        services.gesture_command(
            "reprise_drop",
            "Drop",
            "Brush over some suggestions, or lasso them, to discard them. Long ones are trimmed",
            gestures.drop,
            has_ghosts,
            icon="draw-eraser",
        ),
        services.gesture_command(
            "reprise_clone",
            "Clone",
            "Mark some of your strokes, and then a path or an area to draw them anew in",
            gestures.clone,
            services.has_layer,
            icon="duplicatelayer",
        ),
    )
