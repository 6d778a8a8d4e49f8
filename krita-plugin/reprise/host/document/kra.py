"""Reads the parts of a .kra file that Krita's API does not give. It needs no Krita."""

import io
import math
import zipfile
import zlib
from typing import NamedTuple
from xml.etree import ElementTree

Place = tuple[float, float]

# What a damaged archive, damaged XML or a damaged number raises.
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    RuntimeError,
    ElementTree.ParseError,
    LookupError,
    ValueError,
)
# With fewer handles than these, an assistant is unfinished. Any other kind needs one.
_HANDLE_COUNTS = {
    "ruler": 2,
    "infinite ruler": 2,
    "parallel ruler": 2,
    "ellipse": 3,
    "concentric ellipse": 3,
    "fisheye-point": 3,
    "two point": 3,
    "perspective": 4,
    "perspective ellipse": 4,
    "spline": 4,
}


class Assistant(NamedTuple):
    """One of Krita's drawing assistants. docs/krita.md says what each kind's handles mean."""

    # Krita's own name for its type, such as "vanishing point".
    kind: str
    # In image pixels, and in Krita's order.
    handles: list[Place]


def assistants_in(kra: bytes, pixels_a_point: Place) -> list[Assistant]:
    """The active ones, in the order in which they were saved. A damaged one is left out."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(kra))
    except _DAMAGE:
        return []
    names = (name for name in archive.namelist() if name.endswith(".assistant"))
    return [each for name in names if (each := _assistant(archive, name, pixels_a_point))]


def lists_assistants(file_name: str) -> bool:
    """A file of another kind has none, and nor has one that cannot be read."""
    try:
        with zipfile.ZipFile(file_name) as archive:
            return any(name.endswith(".assistant") for name in archive.namelist())
    except (OSError, *_DAMAGE):
        return False


def mirror_axis_in(kra: bytes) -> Place | None:
    """Where the mirrors cross, in image pixels, if the artist has moved them.

    A damaged file raises, since a guess would put the mirrored ink in the wrong place.
    """
    main = zipfile.ZipFile(io.BytesIO(kra)).read("maindoc.xml")
    axis = ElementTree.fromstring(main).find(".//{*}axisPosition")
    x, y = (0.0, 0.0) if axis is None else (float(axis.get(name, 0)) for name in "xy")
    return (x, y) if x or y else None


def _assistant(archive: zipfile.ZipFile, name: str, scale: Place) -> Assistant | None:
    try:
        root = ElementTree.fromstring(archive.read(name))
        kind = root.attrib["type"]
        handles = [
            (scale[0] * float(handle.attrib["x"]), scale[1] * float(handle.attrib["y"]))
            for handle in root.iterfind("handles/handle")
        ]
    except _DAMAGE:
        return None
    is_whole = len(handles) >= _HANDLE_COUNTS.get(kind, 1)
    is_finite = all(math.isfinite(value) for handle in handles for value in handle)
    is_active = root.get("active") != "0"
    return Assistant(kind, handles) if is_whole and is_finite and is_active else None
