"""The pencils to choose from: the grades, and those that the artist has calibrated."""

from collections.abc import Callable

from ..files.storage import UserFolder, cause_of, read_bytes
from ..native import (
    GRADES,
    EngineError,
    Library,
    Pencil,
    PencilStyle,
    Picture,
    Pixels,
    Sketch,
    Task,
)

_SWATCH = (
    b'<svg xmlns="http://www.w3.org/2000/svg" width="10mm" height="5mm" viewBox="0 0 10 5">'
    b'<path d="M1 3.8C3 -1 6 6 9 1.2" fill="none" stroke="#000" stroke-width="0.35"/></svg>'
)


class Pencils:
    """A pencil's key is its grade, or its file's name. Any thread may call these."""

    def __init__(self, library: Library, folder: UserFolder) -> None:
        self._library, self._folder = library, folder

    def keys(self) -> list[str]:
        return [*GRADES, *(path.name for path in self._folder.files())]

    def get(self, key: str) -> Pencil:
        if key in GRADES:
            return Pencil.of_grade(self._library, key)
        try:
            return Pencil.decode(self._library, read_bytes(self._folder.path / key))
        except (EngineError, OSError) as error:
            raise EngineError(f"{key}: {cause_of(error)}") from error

    def swatch(self, pencil: Pencil, width: int) -> Pixels:
        return Sketch.of_svg(self._library, _SWATCH).draw(pencil, PencilStyle(dpi=2.54 * width))

    def calibrate(self, read_scan: Callable[[], Picture], name: str, task: Task) -> str:
        pencil = Pencil.calibrate(read_scan(), name, task=task)
        return self._folder.add(name, pencil.encode()).name
