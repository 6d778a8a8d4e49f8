"""The pencils to choose from: the grades, and those that the artist has calibrated."""

from pathlib import Path

from .native import GRADES, EngineError, Library, Pencil, PencilStyle, Picture, Pixels, Sketch
from .pictures import read_bytes
from .shelf import Shelf

_SWATCH = (
    b'<svg xmlns="http://www.w3.org/2000/svg" width="10mm" height="5mm" viewBox="0 0 10 5">'
    b'<path d="M1 3.8C3 -1 6 6 9 1.2" fill="none" stroke="#000" stroke-width="0.35"/></svg>'
)


class Pencils:
    """A pencil's key is its grade, or its file's name. Any thread may call these."""

    def __init__(self, library: Library, shelf: Shelf) -> None:
        self._library, self._shelf = library, shelf

    def keys(self) -> list[str]:
        return [*GRADES, *(path.name for path in self._shelf.files())]

    def get(self, key: str) -> Pencil:
        if key in GRADES:
            return Pencil.of_grade(self._library, key)
        try:
            return Pencil.decode(self._library, read_bytes(self._shelf.folder / key))
        except (EngineError, OSError) as error:
            raise EngineError(f"{key}: {getattr(error, 'strerror', error)}") from error

    def swatch(self, pencil: Pencil, width: int) -> Pixels:
        return Sketch.of_svg(self._library, _SWATCH).draw(pencil, PencilStyle(dpi=2.54 * width))

    def calibrate(self, scan: Path, name: str) -> str:
        pencil = Pencil.calibrate(Picture(self._library, read_bytes(scan)), name)
        return self._shelf.add(name, pencil.encode()).name
