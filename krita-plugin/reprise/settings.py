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


def save(settings: Settings) -> None:
    """Writes a key for each value, and so leaves alone the keys of a later release."""
    for key, value in {"version": VERSION, **dataclasses.asdict(settings)}.items():
        Krita.instance().writeSetting(GROUP, key, json.dumps(value))
