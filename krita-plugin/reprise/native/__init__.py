"""The ctypes binding of the engine. It imports neither Qt nor Krita."""

from .engine import Engine, Mask, Options
from .guided import Edit, EditKind, Fill, Guidance, Point, Reference
from .handle import Task
from .library import Cancelled, EngineError, Library, LibraryError
from .marking import Marking
from .picture import Picture, Pixels
from .strokes import Color, Sample, Stroke

__all__ = [
    "Cancelled",
    "Color",
    "Edit",
    "EditKind",
    "Engine",
    "EngineError",
    "Fill",
    "Guidance",
    "Library",
    "LibraryError",
    "Marking",
    "Mask",
    "Options",
    "Picture",
    "Pixels",
    "Point",
    "Reference",
    "Sample",
    "Stroke",
    "Task",
]
