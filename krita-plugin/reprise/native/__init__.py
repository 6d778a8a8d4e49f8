"""The ctypes binding of the engine. It imports neither Qt nor Krita."""

from .engine import Engine, Mask, Options, encode_strokes
from .guided import Edit, EditKind, Fill, Guidance, Point, Reference
from .handle import Task
from .ink import LIKEST, InkSet, InkStyle, svg_paths
from .library import NEEDS_COPY, Cancelled, EngineError, Library, LibraryError, NewerFormat
from .marking import Marking
from .pencil import GRADES, Pencil, PencilStyle, Shading, Sketch
from .picture import Picture, Pixels
from .strokes import Color, Sample, Stroke

__all__ = [
    "GRADES",
    "LIKEST",
    "NEEDS_COPY",
    "Cancelled",
    "Color",
    "Edit",
    "EditKind",
    "Engine",
    "EngineError",
    "Fill",
    "Guidance",
    "InkSet",
    "InkStyle",
    "Library",
    "LibraryError",
    "Marking",
    "Mask",
    "NewerFormat",
    "Options",
    "Pencil",
    "PencilStyle",
    "Picture",
    "Pixels",
    "Point",
    "Reference",
    "Sample",
    "Shading",
    "Sketch",
    "Stroke",
    "Task",
    "encode_strokes",
    "svg_paths",
]
