"""The declarations of include/reprise.h."""

from ctypes import (
    POINTER,
    Structure,
    c_bool,
    c_char_p,
    c_double,
    c_float,
    c_int,
    c_int32,
    c_size_t,
    c_uint8,
    c_uint16,
    c_uint32,
    c_uint64,
    c_void_p,
)
from typing import Any

VERSION = 3
STATUS_OK, STATUS_CANCELLED, STATUS_NEWER_FORMAT = 0, 6, 7
TILE_SIDE = 256
FOOTPRINT_TILE = 64


class Stroke(Structure):
    _fields_ = (
        ("began", c_double),
        ("sample_count", c_uint32),
        ("size", c_float),
        ("color", c_uint8 * 3),
    )


class Origin(Structure):
    _fields_ = (("kind", c_uint32), ("recipe", c_uint32), ("motif", c_uint32))


class Batch(Structure):
    _fields_ = (
        ("strokes", POINTER(Stroke)),
        ("stroke_count", c_size_t),
        ("samples", c_void_p),
        ("sample_count", c_size_t),
    )


class Options(Structure):
    _fields_ = (
        ("struct_size", c_size_t),
        ("width", c_double),
        ("height", c_double),
        ("seed", c_uint64),
        ("eagerness", c_double),
    )


class Mask(Structure):
    _fields_ = (
        ("struct_size", c_size_t),
        ("bytes", c_void_p),
        ("byte_count", c_size_t),
        ("pixel_stride", c_size_t),
        ("row_stride", c_size_t),
        ("x", c_int32),
        ("y", c_int32),
        ("width", c_uint32),
        ("height", c_uint32),
        ("scale", c_double),
    )


class Marking(Structure):
    _fields_ = (
        ("struct_size", c_size_t),
        ("coordinates", POINTER(c_float)),
        ("point_count", c_size_t),
        ("width", c_double),
    )


class Target(Structure):
    _fields_ = (
        ("struct_size", c_size_t),
        ("coordinates", POINTER(c_float)),
        ("widths", POINTER(c_float)),
        ("point_count", c_size_t),
        ("density", c_double),
        ("turn", c_double),
        ("kind", c_uint32),
        ("is_unfinished", c_int32),
        ("densities", POINTER(c_float)),
        ("strokes", POINTER(Batch)),
        ("looseness", c_double),
        ("stays_inside", c_int32),
        ("reserved", c_uint32),
        ("length", c_double),
        ("keeps_angle", c_int32),
        ("shape", c_uint32),
        ("overlap", c_uint32),
        ("line_reach", c_float),
    )


class Pixels(Structure):
    _fields_ = (
        ("bytes", c_void_p),
        ("byte_count", c_size_t),
        ("width", c_uint32),
        ("height", c_uint32),
    )


class Edit(Structure):
    _fields_ = (("kind", c_uint32), ("marking", POINTER(Marking)), ("width", c_double))


class Guidance(Structure):
    _fields_ = (
        ("struct_size", c_size_t),
        ("exemplar", POINTER(Marking)),
        ("edits", POINTER(Edit)),
        ("edit_count", c_size_t),
        ("spacing", POINTER(c_double)),
        ("lightness", POINTER(c_double)),
        ("gradient", POINTER(c_double)),
        ("follows_flow", c_int32),
        ("takes_color", c_int32),
        ("most", c_size_t),
    )


class Fill(Structure):
    _fields_ = (
        ("strokes", Batch),
        ("exemplar", Batch),
        ("outlines", Batch),
        ("spacing", c_double),
        ("lightness", c_double),
        ("gradient", c_double),
        ("follows_flow", c_bool),
    )


class Shade(Structure):
    _fields_ = (
        ("struct_size", c_size_t),
        ("greys", c_void_p),
        ("widths", POINTER(c_float)),
        ("width_count", c_size_t),
        *((name, c_double) for name in ("light", "indication")),
        *((name, c_int32) for name in ("is_lit", "is_painted")),
    )


class Screen(Structure):
    _fields_ = (
        ("struct_size", c_size_t),
        ("pixels", c_void_p),
        *((name, c_size_t) for name in ("pixel_count", "width")),
        ("view", c_double * 6),
    )


class Change(Structure):
    _fields_ = (
        ("struct_size", c_size_t),
        *((name, c_uint32) for name in ("kind", "form")),
        ("reference", c_void_p),
        ("guidance", POINTER(Guidance)),
        ("target", POINTER(Target)),
        ("marking", POINTER(Marking)),
        ("spread", c_void_p),
        ("color", POINTER(c_uint8 * 3)),
        *((name, c_double) for name in ("size", "density", "turn", "looseness", "length")),
        ("shade", POINTER(Shade)),
        *((name, c_uint32) for name in ("overlap", "reserved")),
    )


class GhostsState(Structure):
    _fields_ = (
        *((name, c_size_t) for name in ("struct_size", "unchanged", "gestures", "layers")),
        *((name, c_size_t) for name in ("reading", "readings")),
        *((name, c_double) for name in ("density", "turn", "looseness", "scale")),
        *((name, c_int32) for name in ("is_steered", "is_sweeping")),
        *((name, c_double) for name in ("length", "row_width")),
        ("has_length", c_int32),
        ("form", c_uint32),
        ("corners", c_double * 8),
        ("angle", c_double),
        ("shaded", c_double * 4),
        ("overlap", c_uint32),
        ("is_along", c_int32),
    )


class Assistant(Structure):
    _fields_ = (("kind", c_uint32), ("coordinates", c_float * 8))


class PencilStyle(Structure):
    _fields_ = (
        ("struct_size", c_size_t),
        ("dpi", c_double),
        ("seed", c_uint64),
        ("width", c_double),
        ("wobble", c_double),
        ("dash", c_uint32),
        ("shading", c_uint32),
        ("is_colored", c_int32),
        ("reserved", c_uint32),
        ("light", c_double),
        ("has_light", c_uint64),
    )


class InkStyle(Structure):
    _fields_ = (
        ("struct_size", c_size_t),
        ("canvas_width", c_double),
        ("canvas_height", c_double),
        ("width", c_double),
        ("uses_pressure", c_int32),
        ("choice", c_uint32),
        ("color", c_uint32),
        ("uses_size", c_uint16),
        ("is_varied", c_uint16),
    )


class Patch(Structure):
    _fields_ = (
        ("x", c_int32),
        ("y", c_int32),
        ("width", c_uint32),
        ("height", c_uint32),
        ("pixels", POINTER(c_uint8)),
        ("byte_count", c_size_t),
    )


class Sheet(Structure):
    _fields_ = (
        ("struct_size", c_size_t),
        ("channel_count", c_uint32),
        ("depth", c_uint32),
        ("x", c_int32),
        ("y", c_int32),
        ("patches", POINTER(Patch)),
        ("patch_count", c_size_t),
    )


class Replacement(Structure):
    _fields_ = (
        ("struct_size", c_size_t),
        ("footprints", POINTER(c_char_p)),
        ("lengths", POINTER(c_size_t)),
        ("footprint_count", c_size_t),
        ("selection", POINTER(Sheet)),
    )


Handle = c_void_p

# Each function's result and then its arguments, by its name without `reprise_`.
FUNCTIONS: dict[str, tuple[Any, ...]] = {
    "version": (c_char_p,),
    "last_error": (c_char_p,),
    "engine_new": (c_int, POINTER(Handle)),
    "engine_free": (None, Handle),
    "engine_add": (c_int, Handle, POINTER(Batch)),
    "engine_add_with_origins": (c_int, Handle, POINTER(Batch), POINTER(Origin)),
    "engine_encode": (c_int, Handle, POINTER(Handle)),
    "engine_restore": (c_int, Handle, c_char_p, c_size_t),
    "batch_encode": (c_int, POINTER(Batch), c_double, c_double, c_bool, POINTER(Handle)),
    "engine_undo": (c_int, Handle),
    "engine_redo": (c_int, Handle),
    "engine_check_ink": (c_int, Handle, POINTER(Mask)),
    "engine_set_assistants": (c_int, Handle, POINTER(Assistant), c_size_t),
    "engine_set_line_art": (c_int, Handle, POINTER(Mask)),
    "engine_refine_line_art": (c_int, Handle, POINTER(Mask)),
    "engine_set_selection": (c_int, Handle, POINTER(Mask)),
    "engine_clone_strokes": (
        c_int,
        Handle,
        *[POINTER(Marking)] * 2,
        POINTER(Options),
        POINTER(Handle),
    ),
    "marking_covers": (c_int, POINTER(Marking), POINTER(Batch), POINTER(c_bool), c_size_t),
    "engine_set_wrapping": (c_int, Handle, c_bool),
    "engine_strokes": (c_int, Handle, POINTER(Handle)),
    "engine_suggest": (c_int, Handle, POINTER(Options), POINTER(Handle)),
    "engine_guesses": (
        c_int,
        Handle,
        POINTER(Options),
        POINTER(Handle),
        c_size_t,
        POINTER(c_size_t),
    ),
    "ghosts_new": (c_int, POINTER(Options), POINTER(Handle)),
    "ghosts_cloned": (c_int, Handle, *[POINTER(Marking)] * 2, POINTER(Options), POINTER(Handle)),
    "ghosts_change": (c_int, Handle, Handle, POINTER(Change), Handle),
    "ghosts_state": (c_int, Handle, POINTER(GhostsState)),
    "ghosts_strokes": (c_int, Handle, c_size_t, POINTER(Handle)),
    "ghosts_fill": (c_int, Handle, POINTER(Handle)),
    "ghosts_outline": (c_int, Handle, POINTER(Handle)),
    "ghosts_encode": (c_int, Handle, Handle, POINTER(Batch), POINTER(Origin), POINTER(Handle)),
    "ghosts_encode_rest": (c_int, Handle, Handle, POINTER(Handle)),
    "ghosts_decode": (
        c_int,
        Handle,
        c_char_p,
        c_size_t,
        c_double,
        c_double,
        POINTER(Options),
        POINTER(Handle),
    ),
    "engine_replace": (c_int, Handle, Handle, POINTER(Batch), POINTER(Origin)),
    "footprint_new": (c_int, *[POINTER(Sheet)] * 2, c_char_p, c_size_t, POINTER(Handle)),
    "footprint_beneath": (c_int, POINTER(Replacement), POINTER(Sheet)),
    "footprint_replace": (
        c_int,
        POINTER(Replacement),
        *[POINTER(Sheet)] * 2,
        Handle,
        c_uint32,
        POINTER(c_bool),
        POINTER(Handle),
    ),
    "ghosts_free": (None, Handle),
    "spread_new": (c_int, Handle, POINTER(Options), POINTER(Handle)),
    "spread_marked": (c_int, Handle, POINTER(Marking), POINTER(Options), POINTER(Handle)),
    "spread_earlier": (c_int, Handle, Handle, POINTER(Handle)),
    "spread_of": (c_int, Handle, c_size_t, c_double, POINTER(Options), POINTER(Handle)),
    "spread_follow": (c_int, Handle, Handle, Handle),
    "spread_shade": (c_int, Handle, POINTER(Shade)),
    "greys_new": (c_int, Handle, c_double, c_double, POINTER(Handle)),
    "greys_free": (None, Handle),
    "batch_draw": (c_int, POINTER(Batch), POINTER(Shade), POINTER(c_uint8 * 3), POINTER(Screen)),
    "spread_source": (c_int, Handle, POINTER(Handle)),
    "spread_add": (c_int, Handle, Handle, POINTER(Target), POINTER(Handle)),
    "spread_free": (None, Handle),
    "texture_set_new": (c_int, c_char_p, POINTER(Handle)),
    "texture_set_starter": (c_int, POINTER(Handle)),
    "texture_set_decode": (c_int, c_char_p, c_size_t, POINTER(Handle)),
    "texture_set_encode": (c_int, Handle, POINTER(Handle)),
    "texture_set_names": (c_int, Handle, POINTER(Handle)),
    "texture_set_thumbnail": (c_int, Handle, c_size_t, POINTER(Handle)),
    "texture_set_keep": (c_int, Handle, c_char_p, Handle),
    "texture_set_remove": (c_int, Handle, c_size_t),
    "texture_set_free": (None, Handle),
    "strokes_view": (c_int, Handle, POINTER(Batch)),
    "strokes_origins": (c_int, Handle, POINTER(c_void_p)),
    "batch_plot": (c_int, POINTER(Batch), *[c_double] * 3, c_size_t, c_bool, POINTER(Handle)),
    "strokes_free": (None, Handle),
    "task_new": (c_int, POINTER(Handle)),
    "task_free": (None, Handle),
    "task_cancel": (c_int, Handle),
    "task_progress": (c_int, Handle, POINTER(c_double)),
    "picture_new": (c_int, POINTER(Pixels), POINTER(Handle)),
    "picture_decode": (c_int, c_char_p, c_size_t, POINTER(Handle)),
    "picture_decode_with": (c_int, c_char_p, c_size_t, Handle, POINTER(Handle)),
    "picture_decode_labels": (c_int, c_char_p, c_size_t, POINTER(Handle)),
    "picture_view": (c_int, Handle, POINTER(Pixels)),
    "picture_free": (None, Handle),
    "model_decode": (c_int, c_char_p, c_size_t, POINTER(Handle)),
    "model_free": (None, Handle),
    "reference_new": (c_int, Handle, Handle, c_double, c_double, Handle, POINTER(Handle)),
    "reference_new_with_model": (c_int, *[Handle] * 3, c_double, c_double, Handle, POINTER(Handle)),
    "reference_free": (None, Handle),
    "reference_trace": (c_int, Handle, *[c_float] * 4, POINTER(Handle)),
    "engine_suggest_guided": (
        c_int,
        Handle,
        Handle,
        POINTER(Guidance),
        POINTER(Options),
        Handle,
        POINTER(Handle),
    ),
    "proposal_view": (c_int, Handle, POINTER(Fill)),
    "proposal_guesses": (c_int, Handle, POINTER(c_size_t)),
    "proposal_free": (None, Handle),
    "models_bend": (c_int, POINTER(Batch), Handle, POINTER(Batch), POINTER(Handle)),
    "bytes_view": (c_int, Handle, POINTER(c_void_p), POINTER(c_size_t)),
    "bytes_free": (None, Handle),
    "pencil_new": (c_int, c_char_p, POINTER(Handle)),
    "pencil_calibrate_with": (c_int, Handle, c_char_p, c_double, Handle, POINTER(Handle)),
    "pencil_calibrate": (c_int, Handle, c_char_p, c_double, POINTER(Handle)),
    "pencil_decode": (c_int, c_char_p, c_size_t, POINTER(Handle)),
    "pencil_encode": (c_int, Handle, POINTER(Handle)),
    "pencil_name": (c_int, Handle, POINTER(Handle)),
    "pencil_free": (None, Handle),
    "sketch_paths": (c_int, Handle, Handle, POINTER(PencilStyle), Handle, POINTER(Handle)),
    "sketch_from_svg": (c_int, c_char_p, c_size_t, POINTER(Handle)),
    "sketch_from_svg_with": (c_int, c_char_p, c_size_t, Handle, POINTER(Handle)),
    "sketch_from_strokes": (c_int, POINTER(Batch), *[c_double] * 3, POINTER(Handle)),
    "sketch_trace": (c_int, Handle, c_double, c_double, POINTER(Handle)),
    "sketch_warnings": (c_int, Handle, POINTER(Handle)),
    "sketch_size": (c_int, Handle, c_double, POINTER(c_uint32), POINTER(c_uint32)),
    "sketch_draw": (c_int, Handle, Handle, POINTER(PencilStyle), Handle, c_void_p, c_size_t),
    "sketch_trace_with": (c_int, Handle, c_double, c_double, c_bool, Handle, POINTER(Handle)),
    "sketch_free": (None, Handle),
    "strokes_from_svg": (c_int, c_char_p, c_size_t, c_double, POINTER(Handle)),
    "strokes_from_svg_with": (c_int, c_char_p, c_size_t, c_double, Handle, POINTER(Handle)),
    "ink_set_new": (c_int, c_char_p, POINTER(Handle)),
    "ink_set_starter": (c_int, POINTER(Handle)),
    "ink_set_decode": (c_int, c_char_p, c_size_t, POINTER(Handle)),
    "ink_set_encode": (c_int, Handle, POINTER(Handle)),
    "ink_set_name": (c_int, Handle, POINTER(Handle)),
    "ink_set_name_of": (c_int, Handle, c_size_t, POINTER(Handle)),
    "ink_set_count": (c_int, Handle, POINTER(c_size_t)),
    "ink_set_thumbnail": (c_int, Handle, c_size_t, POINTER(Handle)),
    "ink_set_remove": (c_int, Handle, c_size_t),
    "ink_set_lift_with": (c_int, Handle, Handle, POINTER(Batch), c_bool, Handle, POINTER(Handle)),
    "ink_set_lift": (c_int, Handle, Handle, POINTER(Batch), c_bool, POINTER(Handle)),
    "ink_set_paint": (
        c_int,
        Handle,
        POINTER(Batch),
        POINTER(InkStyle),
        Handle,
        Handle,
        *[POINTER(c_uint32)] * 2,
        POINTER(Handle),
    ),
    "ink_set_outlines": (c_int, Handle, POINTER(Batch), POINTER(InkStyle), POINTER(Handle)),
    "ink_set_free": (None, Handle),
}
# The library of the plain edition lacks these.
OPTIONAL = {"model_decode", "model_free", "reference_new_with_model"}
