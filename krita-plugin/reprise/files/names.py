"""File names between Qt and Python. Krita's Python may take the system's encoding for ASCII."""

import os
import re
import unicodedata
from pathlib import Path

from ..language import tr

_LONGEST_STEM, _LONGEST_NAME = 48, 32  # characters


def path_of(name: str) -> Path:
    """The file that Qt means by a name."""
    return Path(name if os.name == "nt" else os.fsdecode(name.encode()))


def legible(text: str) -> str:
    """Text that may hold parts of a path, fit to be shown."""
    return text.encode(errors="surrogateescape").decode(errors="replace")


def quoted(name: str) -> str:
    """A name that the artist gave, for a message."""
    return f"“{name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + '…'}”"


def file_name(name: str) -> str:
    """A name that every system takes for a plain file. The true name is inside the file."""
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    stem = re.sub(r"\W+", "-", plain).strip("-")[:_LONGEST_STEM].lower() or "untitled"
    return f"{stem}_" if re.fullmatch(r"con|prn|aux|nul|(com|lpt)\d", stem) else stem


def wrong_ending(file: Path, *endings: str) -> str:
    """For the artist, if the name has an ending other than these; or else empty."""
    if file.suffix.lower() in ("", *endings):
        return ""
    wanted = tr(" or ").join(endings)
    return tr(
        "{name}: this cannot be saved as {ending}. End the name in {wanted}.",
        name=file.name,
        ending=file.suffix,
        wanted=wanted,
    )
