"""The ctypes binding of the engine. It imports neither Qt nor Krita."""

from .bending import bend_models
from .engine import AssistantKind, Engine, Guide, Mask, Options, encode_strokes, plot_strokes
from .footprint import Box, Replaced, Replacement, Sheet, footprint_of
from .guided import Edit, EditKind, Fill, Guidance, Point, Reference
from .handle import Task
from .ink import LIKEST, InkColor, InkSet, InkStyle, svg_paths
from .library import NEEDS_COPY, Cancelled, EngineError, Library, LibraryError, NewerFormat
from .marking import Marking
from .pencil import GRADES, Pencil, PencilStyle, Shading, Sketch
from .picture import Picture, Pixels
from .recipe import Adjustment, Change, ChangeKind, Form, Overlap, Recipe, StoredRecipe
from .shade import Greys, PlainInk, Shade
from .spread import Dab, Spread, Target, TargetKind, TextureSet
from .strokes import HAND, Color, Sample, Stroke, begins_with, gathered, motifs

__all__ = [
    "GRADES",
    "HAND",
    "LIKEST",
    "NEEDS_COPY",
    "Adjustment",
    "AssistantKind",
    "Box",
    "Cancelled",
    "Change",
    "ChangeKind",
    "Color",
    "Dab",
    "Edit",
    "EditKind",
    "Engine",
    "EngineError",
    "Fill",
    "Form",
    "Greys",
    "Guidance",
    "Guide",
    "InkColor",
    "InkSet",
    "InkStyle",
    "Library",
    "LibraryError",
    "Marking",
    "Mask",
    "NewerFormat",
    "Options",
    "Overlap",
    "Pencil",
    "PencilStyle",
    "Picture",
    "Pixels",
    "PlainInk",
    "Point",
    "Recipe",
    "Reference",
    "Replaced",
    "Replacement",
    "Sample",
    "Shade",
    "Shading",
    "Sheet",
    "Sketch",
    "Spread",
    "StoredRecipe",
    "Stroke",
    "Target",
    "TargetKind",
    "Task",
    "TextureSet",
    "begins_with",
    "bend_models",
    "encode_strokes",
    "footprint_of",
    "gathered",
    "motifs",
    "plot_strokes",
    "svg_paths",
]
