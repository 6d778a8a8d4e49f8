"""The artist's pages of the manual, as the one HTML file that Krita's plugin manager shows."""

import re
from pathlib import Path

import markdown
import polib

PAGES = (
    *("start", "spread", "form", "tone", "symbols", "border", "revise"),
    *("autocomplete", "photo", "model", "pencil", "ink", "limits"),
)


def _names(text: str, catalogues: Path) -> str:
    """A table of the controls that the `text` names, in each language."""
    named = set(re.findall(r"\*+([^*\n]+)\*+", text) + re.findall(r"(?<=\| )[^|\n]+(?= \|)", text))
    words = {
        path.stem: {it.msgid: it.msgstr for it in polib.pofile(path.read_text("utf-8"))}
        for path in sorted(catalogues.glob("*.po"))
    }
    names = sorted(named.intersection(*words.values()))
    rows = [["English", *words], ["---"] * (1 + len(words))]
    rows += ([name, *(own[name] for own in words.values())] for name in names)
    table = "\n".join(f"| {' | '.join(row)} |" for row in rows)
    return f"\n\n# The controls in other languages\n\n{table}"


def manual(docs: Path, catalogues: Path, has_model: bool) -> str:
    """The manager finds no pictures and follows no links, so those are left out."""
    pages = (page for page in PAGES if has_model or page != "model")
    text = "\n\n".join((docs / f"{page}.md").read_text("utf-8") for page in pages)
    text = re.sub(r"!\[[^]]*]\([^)]*\)", "", text)
    text = re.sub(r"\[([^]]*)]\([^)]*\)", r"\1", text)
    body = markdown.markdown(text + _names(text, catalogues), extensions=["tables"])
    body = body.replace("<table>", '<table border="1" cellspacing="0" cellpadding="4">')
    page = f"<html><head><title>Reprise</title></head><body>{body}</body></html>"
    # Krita reads the file in the system's encoding.
    return page.encode("ascii", "xmlcharrefreplace").decode()
