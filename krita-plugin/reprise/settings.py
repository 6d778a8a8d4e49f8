"""What the artist chose in the docker, kept in the `[reprise]` group of Krita's own settings."""

import dataclasses
import json
from collections.abc import Callable
from typing import Any

from .host.application import read_setting, write_setting
from .qt import QtCore

GROUP = "reprise"
VERSION = 1


@dataclasses.dataclass(frozen=True)
class Settings:
    enabled: bool = False
    eagerness: int = 0  # from -100 to 100
    tinted: bool = False
    tint: str = "#2f9bff"
    opacity: int = 60  # percent
    texture_set: str = "starter"  # or the name of a texture set's file
    spread_width: int = 90  # of its brush, in the screen's pixels
    spread_pressure: bool = True
    spread_stays_inside: bool = True
    spread_follows_photo: bool = True
    spread_turns: bool = False  # whether every sweep turns the strokes, however wide
    outline_layers: str = ""  # the keys of the layers that alone are outlines, in any document
    photo_color: bool = False
    medium: str = "brush"  # what accepts paint with: "brush", "pencil" or "ink"
    pencil: str = "HB"  # a grade, or the name of a profile's file
    pencil_seed: int = 1
    pencil_width: float = 1.0
    pencil_wobble: float = 1.0
    pencil_detail: float = 0.5
    pencil_tone: bool = True  # whether a photo is shaded
    pencil_dash: int = 0
    pencil_shading: int = 0
    pencil_light: int = 0  # none, or from the left, from above or from the right
    pencil_colored: bool = False
    pencil_selected: bool = False
    pencil_vector: bool = False  # whether Apply makes a vector layer
    plot_pens: int = 8  # the most in an SVG for a plotter
    plot_sorted: bool = False  # whether a history's strokes are ordered for the plotter
    ink_set: str = "starter"  # or the name of a style set's file
    ink_width: float = 1.0
    ink_pressure: bool = True
    ink_follows_size: bool = True  # of Krita's brush
    ink_color: int = 1  # the lifted stroke's, the foreground colour or the photo's
    ink_follows_photo: bool = True
    hides_source: bool = True  # of a layer that is drawn anew in pencil or ink
    own_layers: bool = False  # whether each spread is accepted on a new layer
    remembers: bool = True  # whether the stroke history and the recipes are saved in documents


def exist() -> bool:
    return bool(read_setting(GROUP, "version"))


def create() -> None:
    if not exist():
        write_setting(GROUP, "version", str(VERSION))


def load() -> Settings:
    """The stored settings. A value that is missing or damaged gives way to its default."""
    values = {}
    for field in dataclasses.fields(Settings):
        try:
            value = json.loads(read_setting(GROUP, field.name))
        except ValueError:
            continue
        if type(value) is type(field.default):
            values[field.name] = value
    return Settings(**values)


class SettingsStore(QtCore.QObject):
    changed = QtCore.pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.current = load()
        self._watchers: list[tuple[str, Callable[[], None]]] = []

    def watch(self, name: str, callback: Callable[[], None]) -> None:
        """Calls back whenever one setting gets another value."""
        self._watchers.append((name, callback))

    def change(self, **values: Any) -> None:
        """Writes only what differs, and so leaves alone the values of a later release."""
        names = {name for name, value in values.items() if value != getattr(self.current, name)}
        self.current = dataclasses.replace(self.current, **values)
        create()
        for name in names:
            write_setting(GROUP, name, json.dumps(values[name]))
        for name, callback in self._watchers:
            if name in names:
                callback()
        self.changed.emit()
