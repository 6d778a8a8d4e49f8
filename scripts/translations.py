"""Keeps the catalogues in po/ in step with the code, and compiles them for a zip.

python -m scripts.translations [LANGUAGE]     with a LANGUAGE such as pt_BR, it begins a new one
"""

import re
import sys
from collections.abc import Iterable
from pathlib import Path

import polib

from .dist import ROOT, Edition
from .messages import Message, messages

FOLDER = ROOT / "po"
# As in the plugin's language.py.
_ENGINE, _TEMPLATES = "engine", "templates"


def template(wanted: Iterable[Message]) -> polib.POFile:
    entries: dict[tuple[str, bool], polib.POEntry] = {}
    for text, file, plural, is_engines in wanted:
        forms = {"msgid_plural": plural, "msgstr_plural": {0: "", 1: ""}} if plural else {}
        entry = polib.POEntry(msgid=text, msgctxt=_ENGINE if is_engines else None, **forms)
        entry.occurrences = [(file, "")]
        entries.setdefault((text, is_engines), entry)
    catalogue = polib.POFile(wrapwidth=100)
    catalogue.extend(entries.values())
    return catalogue


def compiled(edition: Edition) -> dict[str, bytes]:
    """By language, with the texts that the edition has."""
    own = template(each for each in messages() if edition.has(each.file))
    return {path.stem: _compile(_merged(path, own)) for path in sorted(FOLDER.glob("*.po"))}


def _merged(path: Path, wanted: polib.POFile) -> polib.POFile:
    old, new = polib.pofile(path.read_text("utf-8")), polib.POFile(wrapwidth=100)
    new.header, new.metadata = old.header, old.metadata
    known = {(entry.msgctxt, entry.msgid): entry for entry in old}
    for entry in wanted:
        new.append(known.get((entry.msgctxt, entry.msgid), entry))
        new[-1].occurrences = entry.occurrences
    return new


def _compile(catalogue: polib.POFile) -> bytes:
    texts = (it.msgid for it in catalogue.translated_entries() if it.msgctxt == _ENGINE)
    # Of two that fit a message, the one with more words of its own is the right one.
    with_values = sorted((it for it in texts if "{0}" in it), key=_own_length, reverse=True)
    catalogue.append(polib.POEntry(msgctxt=_TEMPLATES, msgstr="\n".join(with_values)))
    return bytes(catalogue.to_binary())


def _own_length(text: str) -> int:
    return len(re.sub(r"\{\d}", "", text))


def _begin(language: str) -> None:
    catalogue = polib.POFile()
    catalogue.metadata = {
        "Language": language,
        "Content-Type": "text/plain; charset=UTF-8",
        "Plural-Forms": "nplurals=2; plural=(n != 1);",
    }
    with (FOLDER / f"{language}.po").open("x", encoding="utf-8") as file:
        file.write(str(catalogue))


if __name__ == "__main__":
    for each in sys.argv[1:]:
        _begin(each)
    for file in sorted(FOLDER.glob("*.po")):
        merged = _merged(file, template(messages()))
        merged.save(str(file))
        print(f"{file.name}: {len(merged.untranslated_entries())} texts to translate")
