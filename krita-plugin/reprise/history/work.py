"""What is kept of one accept, so that it can be revised."""

import base64
import json
from collections.abc import Sequence
from concurrent.futures import Future
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from ..native import Box, Color, Shade
from ..worker import fulfilled


class Controls(NamedTuple):
    """How the docker and Krita were set. The recipe has the rest."""

    # What all the strokes had, if they were alike in that.
    size: float | None
    color: Color | None
    # Of the texture, before the Scale slider was moved.
    scale: float
    # The name of the preset or of the medium.
    brush: str
    # It has no greys. Those are in the layer with this key, if any.
    shade: Shade
    greys_key: str
    # Of each mirror that was on.
    axes: tuple[float | None, float | None]

    @classmethod
    def of_stored(cls, stored: dict[str, Any]) -> "Controls":
        def number(value: Any) -> float | None:
            return None if value is None else float(value)

        light, is_painted, indication, widths = stored["shade"]
        shade = (number(light), bool(is_painted), float(indication), tuple(map(float, widths)))
        (x, y), (red, green, blue) = map(number, stored["axes"]), bytes(stored["color"] or 3)
        return cls(
            number(stored["size"]),
            (red, green, blue) if stored["color"] else None,
            float(stored["scale"]),
            str(stored["brush"]),
            Shade(None, *shade),
            str(stored["greys_key"]),
            (x, y),
        )

    def stored(self) -> dict[str, Any]:
        return {**self._asdict(), "shade": self.shade[1:]}


@dataclass(frozen=True, eq=False)
class Work:
    """Other threads make its recipe and its footprint. Either is empty if there is none."""

    # Its vector shapes have this in their names.
    key: str
    recipe: "Future[bytes]"
    footprint: "Future[bytes]"
    # Where the layer's origin was when the recipe was made, and the ink's areas from that origin.
    origin: tuple[int, int]
    areas: Sequence[Box]
    controls: Controls

    @classmethod
    def of_stored(cls, stored: dict[str, Any]) -> "Work":
        left, top = map(int, stored["origin"])
        return cls(
            str(stored["key"]),
            fulfilled(str(stored["recipe"]).encode()),
            fulfilled(base64.b64decode(stored["footprint"])),
            (left, top),
            [(int(x), int(y), int(width), int(height)) for x, y, width, height in stored["areas"]],
            Controls.of_stored(stored["controls"]),
        )

    def is_ready(self) -> bool:
        return self.recipe.done() and self.footprint.done()

    @cached_property
    def stored(self) -> dict[str, Any]:
        return {
            "key": self.key,
            "recipe": self.recipe.result().decode(),
            "footprint": base64.b64encode(self.footprint.result()).decode(),
            "origin": self.origin,
            "areas": self.areas,
            "controls": self.controls.stored(),
        }

    @cached_property
    def summary(self) -> tuple[int, list[list[tuple[float, float]]]]:
        """Its recipe's id, and the closed paths around its strokes. None, if it cannot be read."""
        try:
            recipe = json.loads(self.recipe.result())
            rims = [[(float(x), float(y)) for x, y in rim] for rim in recipe["outline"] if rim]
            return int(recipe["id"]), rims
        except (ValueError, LookupError, TypeError, OverflowError, RecursionError):
            return 0, []
