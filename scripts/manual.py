"""The artist's pages of the manual, as the one HTML file that Krita's plugin manager shows."""

import re
from pathlib import Path

import markdown

PAGES = (
    *("start", "spread", "form", "tone", "symbols", "border", "revise"),
    *("autocomplete", "photo", "model", "pencil", "ink", "limits"),
)


def manual(docs: Path, has_model: bool) -> str:
    """The manager finds no pictures and follows no links, so those are left out."""
    pages = (page for page in PAGES if has_model or page != "model")
    text = "\n\n".join((docs / f"{page}.md").read_text("utf-8") for page in pages)
    text = re.sub(r"!\[[^]]*]\([^)]*\)", "", text)
    text = re.sub(r"\[([^]]*)]\([^)]*\)", r"\1", text)
    body = markdown.markdown(text, extensions=["tables"])
    body = body.replace("<table>", '<table border="1" cellspacing="0" cellpadding="4">')
    page = f"<html><head><title>Reprise</title></head><body>{body}</body></html>"
    # Krita reads the file in the system's encoding.
    return page.encode("ascii", "xmlcharrefreplace").decode()
