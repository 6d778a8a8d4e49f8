"""Puts what the artist reads into their language, with gettext. The catalogues come from po/."""

import gettext
import re
from collections.abc import Iterable
from pathlib import Path

FOLDER = Path(__file__).with_name("locale")
# The engine writes whole messages in English. Its catalogue has them with {0} for each value.
ENGINE = "engine"
# The entry that lists those which have values, one on each line. A .mo file cannot list its own.
TEMPLATES = "templates"

_catalogue = gettext.NullTranslations()


def choose(languages: Iterable[str], folder: Path = FOLDER) -> None:
    """Takes the first that Reprise has, of tags such as "es-MX", or else English."""
    global _catalogue
    _catalogue = gettext.NullTranslations()
    for tag in languages:
        for name in (tag.replace("-", "_"), tag.partition("-")[0]):
            if name == "en":
                return
            if (file := folder / f"{name}.mo").is_file():
                with file.open("rb") as opened:
                    _catalogue = gettext.GNUTranslations(opened)
                return


def tr(text: str, **values: object) -> str:
    """With no `values`, the places for them stay."""
    own = _catalogue.gettext(text) if text else text
    return own.format(**values) if values else own


def tr_count(one: str, several: str, count: int) -> str:
    return _catalogue.ngettext(one, several, count).format(count=count)


def tr_engine(message: str) -> str:
    """A value in a message may be another message. What is not known stays, as names must."""
    if (own := _catalogue.pgettext(ENGINE, message)) != message:
        return own
    for template in _catalogue.pgettext(TEMPLATES, "").splitlines():
        if found := re.fullmatch(_pattern(template), message):
            return _catalogue.pgettext(ENGINE, template).format(*map(tr_engine, found.groups()))
    place, colon, cause = message.partition(": ")
    return f"{tr_engine(place)}: {tr_engine(cause)}" if colon else message


def _pattern(template: str) -> str:
    """Only a value after a colon can have colons itself, as a chain of causes does."""
    *before_values, end = re.split(r"\{\d}", template)
    parts = (re.escape(it) + ("(.+)" if it.endswith(": ") else "([^:]+?)") for it in before_values)
    return "".join(parts) + re.escape(end)
