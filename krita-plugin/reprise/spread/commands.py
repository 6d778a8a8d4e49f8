"""The commands that spread a texture, and adjust any ghosts before they are accepted."""

import math
from collections.abc import Callable
from functools import partial

from ..language import tr
from ..native import Adjustment, Marking
from ..pen.state import Gesture
from ..shared.services import Services
from ..ui.command import Command, Commands, by_action
from .controller import SpreadController

DENSITIES = (0.2, 5.0)
_DENSER = 2 ** (1 / 3)
LENGTHS = (0.2, 5.0)
_LONGER = 2 ** (1 / 3)
_TURN = math.radians(15)
_LOOSER = 1 / 3
_COMB_WIDTH = 20.0  # pixels, for a comb that closed on itself, and so came as a lasso


def _crowded(factor: float, now: Adjustment) -> Adjustment:
    density = round(now.density * factor, 6)
    return now._replace(density=max(DENSITIES[0], min(density, DENSITIES[1])))


def _lengthened(factor: float, now: Adjustment) -> Adjustment:
    length = round(now.length * factor, 5)
    return now._replace(length=max(LENGTHS[0], min(length, LENGTHS[1])))


def _turned(angle: float, now: Adjustment) -> Adjustment:
    return now._replace(turn=now.turn + angle)


def _loosened(step: float, now: Adjustment) -> Adjustment:
    return now._replace(looseness=max(-1, min(now.looseness + step, 1)))


# Each has a slider in the docker, and no button.
_ADJUSTMENTS: dict[str, Callable[[Adjustment], Adjustment]] = {
    "denser": partial(_crowded, _DENSER),
    "sparser": partial(_crowded, 1 / _DENSER),
    "turn_right": partial(_turned, _TURN),
    "turn_left": partial(_turned, -_TURN),
    "looser": partial(_loosened, _LOOSER),
    "tidier": partial(_loosened, -_LOOSER),
}
_LENGTHENINGS: dict[str, Callable[[Adjustment], Adjustment]] = {
    "longer": partial(_lengthened, _LONGER),
    "shorter": partial(_lengthened, 1 / _LONGER),
}


def spread_commands(
    services: Services, controller: SpreadController, comb: Callable[[Marking], None]
) -> Commands:
    combing = Gesture(
        services.marking_tool,
        (tr("Draw the way that the strokes should lie"),),
        lambda path: comb(path._replace(width=path.width or _COMB_WIDTH)),
    )
    marking_tool = services.marking_tool
    source = Gesture(
        marking_tool, (tr("Draw a lasso around the strokes to repeat"),), controller.choose_marked
    )
    along = Gesture(
        marking_tool,
        (tr("Tap a line, or draw along a part of one, or draw a new path"),),
        controller.run_along,
    )
    return by_action(
        Command(
            "reprise_spread",
            tr("Spread"),
            tr("Brush, lasso or tap to say where your texture goes"),
            controller.toggle,
            services.has_document,
            controller.is_on,
        ),
        Command(
            "reprise_cross",
            tr("Cross"),
            tr("Lay a crossing layer over the last fill"),
            controller.cross,
            services.has_layer,
        ),
        services.gesture_command(
            "reprise_comb",
            tr("Comb"),
            tr("Draw over the suggestions to turn them your way"),
            combing,
            services.ghosts.are_shown,
        ),
        services.gesture_command(
            "reprise_source",
            tr("Sample"),
            tr("Lasso some of your strokes to repeat them. One symbol is enough"),
            source,
            services.has_layer,
        ),
        services.gesture_command(
            "reprise_along",
            tr("Line"),
            tr("Run the texture along a line, as a border or as ripples"),
            along,
            services.has_layer,
        ),
        services.gesture_command(
            "reprise_plane",
            tr("Plane"),
            tr("Drag four corners to put the suggestions on a wall or a floor in perspective"),
            controller.plane.gesture,
            services.ghosts.has_area,
        ),
        Command(
            "reprise_undo_sweep",
            tr("Undo"),
            tr("Take back your last gesture. While you spread, Krita's undo key does the same"),
            controller.undo,
            services.ghosts.can_undo,
        ),
        *(
            Command(f"reprise_{name}", "", "", partial(controller.adjust, change), is_available)
            for changes, is_available in (
                (_ADJUSTMENTS, controller.can_adjust),
                (_LENGTHENINGS, controller.can_lengthen),
            )
            for name, change in changes.items()
        ),
    )
