"""Where the plugin keeps its files: outside its own folder, which an upgrade deletes."""

from pathlib import Path

from ..paths import path_of
from ..qt import QtCore


def home() -> Path:
    paths = QtCore.QStandardPaths
    return path_of(paths.writableLocation(paths.StandardLocation.AppDataLocation)) / "reprise"
