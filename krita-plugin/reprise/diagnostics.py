"""The plugin's log, and what a bug report needs."""

import dataclasses
import logging
import platform
import sys
from logging.handlers import RotatingFileHandler
from pathlib import Path

from . import settings
from .edition import HAS_MODEL
from .files.names import legible
from .files.storage import data_folder
from .host.application import krita_version
from .host.document.canvas import Canvas
from .host.paint.brush import Brush
from .qt import QtCore, class_name

_LOG_BYTES = 200_000
_LAST_LINES = 60


def start_log() -> None:
    """Where the log cannot be kept, messages go to Krita's standard error."""
    try:
        data_folder().mkdir(parents=True, exist_ok=True)
    except OSError:
        return
    file = RotatingFileHandler(_log_path(), "a", _LOG_BYTES, 1, "utf-8", True, "backslashreplace")
    file.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(message)s"))
    logging.getLogger(__package__).addHandler(file)


def report(engine: str) -> str:
    """It names no document, layer or file of the artist's, unless the log does."""
    facts: dict[str, object] = {
        "Reprise": engine if HAS_MODEL else f"{engine}, plain",
        "Krita": krita_version(),
        "Qt": f"{QtCore.qVersion()}, PyQt {QtCore.PYQT_VERSION_STR}",
        "Python": f"{platform.python_version()}, file names in {sys.getfilesystemencoding()}",
        "System": platform.platform(),
        "Settings": dataclasses.asdict(settings.load()),
    }
    if canvas := Canvas.active():
        document, layer, preset = canvas.document, canvas.layer(), Brush(canvas).preset()
        width, height = document.size()
        facts["Canvas"] = f"{class_name(canvas.widget)} at {canvas.widget.devicePixelRatioF():.0%}"
        facts["Image"] = f"{width} x {height} at {document.dpi():.0f} ppi"
        facts["Layer"] = layer and (layer.kind, *layer.color_space())
        facts["Tool"] = (canvas.tool(), preset and preset.name())
    log = _log_path().read_text("utf-8", "replace").splitlines() if _log_path().is_file() else []
    lines = [*(f"{name}: {value}" for name, value in facts.items()), "", *log[-_LAST_LINES:]]
    return legible("\n".join(lines).replace(str(Path.home()), "~"))


def _log_path() -> Path:
    return data_folder() / "reprise.log"
