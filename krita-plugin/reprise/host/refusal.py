"""The error for what the artist can put right."""

from collections.abc import Callable


class Refusal(Exception):
    """Nothing was painted. The message tells the artist why."""

    def __init__(self, message: str, still_holds: Callable[[], bool] | None = None) -> None:
        """`still_holds` tells whether a cause that the artist can remove is still there."""
        super().__init__(message)
        self.still_holds = still_holds
