"""What the artist chose in the docker, kept in the `[reprise]` group of Krita's own settings."""

import dataclasses
import json

from krita import Krita

GROUP = "reprise"
VERSION = 1


@dataclasses.dataclass(frozen=True)
class Settings:
    enabled: bool = False
    eagerness: int = 0  # from -100 to 100
    tinted: bool = False
    tint: str = "#2f9bff"
    opacity: int = 45  # percent
    photo_color: bool = False
    medium: str = "brush"  # what accepts paint with: "brush", "pencil" or "ink"
    pencil: str = "HB"  # a grade, or the name of a profile's file
    pencil_seed: int = 1
    pencil_width: float = 1.0
    pencil_wobble: float = 1.0
    pencil_detail: float = 0.5
    pencil_dash: int = 0
    pencil_shading: int = 0
    pencil_colored: bool = False
    pencil_selected: bool = False
    ink_set: str = "starter"  # or the name of a style set's file
    ink_width: float = 1.0
    ink_pressure: bool = False
    ink_follows_photo: bool = True
    remembers: bool = True  # whether the stroke history is saved in documents


def exist() -> bool:
    return bool(Krita.instance().readSetting(GROUP, "version", ""))


def load() -> Settings:
    """The stored settings. A value that is missing or damaged gives way to its default."""
    values = {}
    for field in dataclasses.fields(Settings):
        try:
            value = json.loads(Krita.instance().readSetting(GROUP, field.name, ""))
        except ValueError:
            continue
        if type(value) is type(field.default):
            values[field.name] = value
    return Settings(**values)


def create() -> None:
    if not exist():
        Krita.instance().writeSetting(GROUP, "version", str(VERSION))


def save(before: Settings, after: Settings) -> None:
    """Writes only what has changed, and so leaves alone the values of a later release."""
    create()
    for key, value in dataclasses.asdict(after).items() - dataclasses.asdict(before).items():
        Krita.instance().writeSetting(GROUP, key, json.dumps(value))
