"""The ctypes binding of the engine. It imports neither Qt nor Krita."""

from .engine import Engine, Mask, Options
from .library import EngineError, Library, LibraryError
from .marking import Marking
from .strokes import Color, Sample, Stroke

__all__ = [
    "Color",
    "Engine",
    "EngineError",
    "Library",
    "LibraryError",
    "Marking",
    "Mask",
    "Options",
    "Sample",
    "Stroke",
]
