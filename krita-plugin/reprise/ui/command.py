"""What the artist can ask for. reprise.action has each command's menu text and default key."""

from collections.abc import Callable, Mapping
from typing import NamedTuple


class Command(NamedTuple):
    """Each has an action, and a control for those who draw without a keyboard."""

    action: str
    label: str
    tip: str
    run: Callable[[], None]
    is_available: Callable[[], bool]
    # For one that switches something on and off.
    is_on: Callable[[], bool] | None = None
    icon: str = ""


# By their action's id, without its prefix.
Commands = Mapping[str, Command]


def by_action(*commands: Command) -> Commands:
    return {command.action.removeprefix("reprise_"): command for command in commands}
