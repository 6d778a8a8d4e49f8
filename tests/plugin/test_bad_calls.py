"""Every C function, with one thing wrong at a time in a call that is otherwise right."""

import ctypes
import math
from contextlib import contextmanager
from ctypes import c_bool, c_double, c_float, c_size_t, c_uint32

import pytest

from reprise.native import (
    Change,
    ChangeKind,
    Edit,
    EditKind,
    Engine,
    EngineError,
    Greys,
    Guidance,
    InkSet,
    Marking,
    Options,
    Pencil,
    PencilStyle,
    Picture,
    Pixels,
    Recipe,
    Reference,
    Replacement,
    Shade,
    Sheet,
    Sketch,
    Stroke,
    Task,
    TextureSet,
    abi,
    footprint_of,
)
from reprise.native.handle import Owned
from reprise.native.model import Model
from reprise.native.strokes import pack, pack_origins
from scripts.dist import ROOT
from scripts.model import model_path

OK, BAD_POINTER, INVALID, TOO_LARGE = range(4)
SIDE = 160
SVG = b'<svg xmlns="http://www.w3.org/2000/svg"><path d="M0 0L9 9" stroke="#000"/></svg>'
CHECKED = [name for name, (result, *_) in abi.FUNCTIONS.items() if result is ctypes.c_int]
BATCH = ctypes.POINTER(abi.Batch)
TAKE_STROKES = [name for name in CHECKED if BATCH in abi.FUNCTIONS[name] and "view" not in name]
# The places of the arguments that may be null.
OPTIONAL = {
    "sketch_from_svg_with": {2},
    "strokes_from_svg_with": {3},
    "engine_set_line_art": {1},
    "engine_set_selection": {1},
    "reference_new": {0, 1, 4},
    "engine_suggest_guided": {2, 4},
    "ghosts_change": {3},
    "batch_draw": {1, 2},
    "greys_new": {0},
    "footprint_replace": {6},
    "sketch_draw": {3},
    "sketch_paths": {3},
    "sketch_trace_with": {4},
    "reference_new_with_model": {0, 1, 2, 5},
    "picture_decode_with": {2},
    "pencil_calibrate_with": {3},
    "ink_set_lift_with": {4},
    "ink_set_paint": {3, 4},
}
WILD_REALS = (math.nan, math.inf, -math.inf, 1e300, 3e38, -1e9, -1.0, 0.0, 1e-300)
WILD = {
    c_double: WILD_REALS,
    c_float: WILD_REALS,
    c_uint32: (0, 2**32 - 1),
    ctypes.c_int32: (-(2**31), 2**31 - 1),
    # A count that is merely too high would be the caller's own fault.
    c_size_t: (0, 1, 2**64 - 1),
}


def line(*points):
    return Stroke.of([(x, y, 1, 0) for x, y in points], 3, (0, 0, 0))


def sized(kind, *fields):
    return kind(ctypes.sizeof(kind), *fields)


def file(contents):
    return contents, len(contents)


def right_call(library, name, change_kind=ChangeKind.COVER):
    """Arguments that succeed, all made anew."""
    strokes = [line((x, 20), (x, 60)) for x in range(20, 70, 8)]
    engine, task, out = Engine(library), Task(library), abi.Handle()
    engine.add(strokes)
    engine.add(strokes[:1])
    engine.undo()
    grey = bytes(
        40 if 76 < y < 84 and 9 < x < 150 else 250 for y in range(SIDE) for x in range(SIDE)
    )
    rgba = bytes(channel for tone in grey for channel in (tone, tone, tone, 255))
    picture, batch = Picture(library, Pixels(rgba, SIDE, SIDE)), pack(strokes)
    mask = sized(abi.Mask, ctypes.cast(grey, ctypes.c_void_p), len(grey), 1, SIDE, 0, 0, SIDE, SIDE)
    mask.grey = grey
    options, pencil = sized(abi.Options, SIDE, SIDE), Pencil.of_grade(library, "B")
    source, target = Marking([(10, 40), (75, 40)], 5), Marking([(10, 120), (150, 120)], 5)
    sketch, text = Sketch.of_strokes(library, strokes, (SIDE, SIDE), 96), pencil.encode()
    pieces = (ROOT / "tests/fixtures/style-1.json").read_bytes()
    inks, png = InkSet.decode(library, pieces), (ROOT / "tests/golden/ink-leaves.png").read_bytes()

    def guided():
        reference = Reference(library, picture, None, (SIDE, SIDE))
        edits = (Edit(EditKind.REPLACE, target), Edit(EditKind.GROW, None, 9))
        return engine, reference, Guidance(source, edits, 9, 1, 1).native(), options, task

    def model():
        return Model(library, model_path().read_bytes())

    def spread():
        return Owned(library, "spread", "spread_new", engine, options)

    def after_dots():
        for number in range(12):
            engine.add([line((100 + 9 * (number % 4), 20 + 9 * (number // 4) + number % 3))])
        return spread()

    def brushed():
        return sized(
            abi.Target, (c_float * 4)(10, 120, 150, 120), (c_float * 2)(30, 60), 2, 1, 0, 2
        )

    def ghosts():
        recipe = Recipe(engine, Options(SIDE, SIDE))
        recipe.change(Change(ChangeKind.GUESS))
        return recipe

    def shade():
        borrowed.append(Greys(library, picture, SIDE, SIDE))
        return Shade(borrowed[-1], 1, True, 0.5, (0, 1, 3)).native()

    def screen():
        borrowed.append((c_uint32 * len(grey))())
        view = (c_double * 6)(1, 0, 0, 1)
        return sized(abi.Screen, ctypes.addressof(borrowed[-1]), len(grey), SIDE, view)

    def change(kind):
        """With every field set, whichever of them count."""
        _, photo, guidance, *_ = guided()
        plane = Marking([(10, 10), (150, 40), (150, 110), (10, 150)], 0)
        marking = plane if kind == ChangeKind.PLANE else target
        texture, parts = spread(), (guidance, brushed(), marking.native())
        borrowed.extend((photo, texture))
        return sized(
            abi.Change,
            *(kind, 0, photo._as_parameter_, *map(ctypes.pointer, parts), texture._as_parameter_),
            *(ctypes.pointer((ctypes.c_uint8 * 3)()), 2, 1, 0, 0, 1, ctypes.pointer(shade()), 2),
        )

    def accepted():
        recipe = ghosts()
        return recipe, pack(recipe.strokes()), pack_origins(recipe.strokes())

    def stored():
        recipe = ghosts()
        return file(recipe.encode(recipe.strokes()))

    bare, inked = (
        Sheet("U8", (0, 0), [((0, 0, 64, 64), pixels)], 4)
        for pixels in (bytes(64 * 64 * 4), rgba[: 64 * 64 * 4])
    )
    footprint = footprint_of(library, bare, inked)

    def replacement():
        return Replacement(engine, 1, [footprint], inked).native()

    borrowed = [picture]
    calls = {
        "engine_new": lambda: [out],
        "engine_add": lambda: [engine, batch],
        "engine_add_with_origins": lambda: [engine, batch, pack_origins(strokes)],
        "ghosts_new": lambda: [options, out],
        "ghosts_cloned": lambda: calls["engine_clone_strokes"](),
        "ghosts_change": lambda: [ghosts(), engine, change(change_kind), task],
        "ghosts_state": lambda: [ghosts(), sized(abi.GhostsState)],
        "ghosts_strokes": lambda: [ghosts(), 1, out],
        "ghosts_encode": lambda: [accepted()[0], engine, *accepted()[1:], out],
        "ghosts_encode_rest": lambda: [ghosts(), engine, out],
        "ghosts_decode": lambda: [engine, *stored(), 0, 0, options, out],
        "engine_replace": lambda: [engine, *accepted()],
        "footprint_new": lambda: [bare.native()[0], inked.native()[0], *file(footprint), out],
        "footprint_beneath": lambda: [replacement(), inked.native()[0]],
        "footprint_replace": lambda: [
            *(replacement(), bare.native()[0], inked.native()[0]),
            *(engine, 1, c_bool(), (abi.Handle * 2)()),
        ],
        "ghosts_fill": lambda: [ghosts(), out],
        "ghosts_outline": lambda: [ghosts(), out],
        "strokes_origins": lambda: [calls["strokes_view"]()[0], ctypes.c_void_p()],
        "engine_encode": lambda: [engine, out],
        "engine_restore": lambda: [engine, *file(engine.encode())],
        "batch_encode": lambda: [batch, SIDE, SIDE, True, out],
        "engine_undo": lambda: [engine],
        "engine_redo": lambda: [engine],
        "engine_check_ink": lambda: [engine, mask],
        "engine_set_line_art": lambda: [engine, mask],
        "engine_refine_line_art": lambda: [engine, mask],
        "engine_set_selection": lambda: [engine, mask],
        "engine_set_assistants": lambda: [engine, abi.Assistant(2), 1],
        "engine_set_wrapping": lambda: [engine, True],
        "engine_clone_strokes": lambda: [engine, source.native(), target.native(), options, out],
        "marking_covers": lambda: [source.native(), batch, (c_bool * 7)(), 7],
        "engine_strokes": lambda: [engine, out],
        "engine_suggest": lambda: [engine, options, out],
        "engine_guesses": lambda: [engine, options, (abi.Handle * 4)(), 4, c_size_t()],
        "spread_new": lambda: [engine, options, out],
        "spread_marked": lambda: [engine, source.native(), options, out],
        "spread_earlier": lambda: [after_dots(), engine, out],
        "spread_of": lambda: [TextureSet.starter(library), 0, 1, options, out],
        "spread_follow": lambda: [spread(), guided()[1], engine],
        "spread_shade": lambda: [spread(), shade()],
        "greys_new": lambda: [picture, SIDE, SIDE, out],
        "batch_draw": lambda: [batch, shade(), (ctypes.c_uint8 * 3)(), screen()],
        "texture_set_new": lambda: [b"Mine", out],
        "texture_set_starter": lambda: [out],
        "texture_set_decode": lambda: [*file(TextureSet.starter(library).encode()), out],
        "texture_set_encode": lambda: [TextureSet.starter(library), out],
        "texture_set_names": lambda: [TextureSet.starter(library), out],
        "texture_set_thumbnail": lambda: [TextureSet.starter(library), 0, out],
        "texture_set_keep": lambda: [TextureSet.starter(library), b"Rain", spread()],
        "texture_set_remove": lambda: [TextureSet.starter(library), 0],
        "ink_set_outlines": lambda: [inks, batch, sized(abi.InkStyle, SIDE, SIDE), out],
        "spread_source": lambda: [spread(), out],
        "spread_add": lambda: [spread(), engine, brushed(), out],
        "strokes_view": lambda: [Owned(library, "strokes", "engine_strokes", engine), abi.Batch()],
        "task_new": lambda: [out],
        "task_cancel": lambda: [task],
        "task_progress": lambda: [task, c_double()],
        "picture_new": lambda: [picture.view(), out],
        "picture_decode": lambda: [*file(png), out],
        "picture_decode_labels": lambda: [*file(png), out],
        "picture_view": lambda: [picture, abi.Pixels()],
        "reference_new": lambda: [picture, picture, SIDE, SIDE, task, out],
        "reference_trace": lambda: [guided()[1], 10, 76, 140, 76, out],
        "engine_suggest_guided": lambda: [*guided(), out],
        "proposal_view": lambda: [
            Owned(library, "proposal", "engine_suggest_guided", *guided()),
            abi.Fill(),
        ],
        "models_bend": lambda: [batch, picture, batch, out],
        "bytes_view": lambda: [
            Owned(library, "bytes", "pencil_name", pencil),
            ctypes.c_void_p(),
            c_size_t(),
        ],
        "pencil_new": lambda: [b"B", out],
        "pencil_calibrate": lambda: [picture, b"Mine", 300, out],
        "pencil_decode": lambda: [*file(text), out],
        "pencil_encode": lambda: [pencil, out],
        "pencil_name": lambda: [pencil, out],
        "sketch_from_svg": lambda: [*file(SVG), out],
        "sketch_from_svg_with": lambda: [*file(SVG), task, out],
        "sketch_from_strokes": lambda: [batch, SIDE, SIDE, 96, out],
        "sketch_trace": lambda: [picture, 96, 0.5, out],
        "sketch_warnings": lambda: [sketch, out],
        "sketch_size": lambda: [sketch, 96, c_uint32(), c_uint32()],
        "sketch_draw": lambda: [
            *(sketch, pencil, PencilStyle().native(), task),
            *file(ctypes.create_string_buffer(len(rgba))),
        ],
        "strokes_from_svg": lambda: [*file(SVG), 96, out],
        "strokes_from_svg_with": lambda: [*file(SVG), 96, task, out],
        "ink_set_new": lambda: [b"Mine", out],
        "ink_set_starter": lambda: [out],
        "ink_set_decode": lambda: [*file(pieces), out],
        "ink_set_encode": lambda: [inks, out],
        "ink_set_name": lambda: [inks, out],
        "ink_set_name_of": lambda: [inks, 0, out],
        "ink_set_count": lambda: [inks, c_size_t()],
        "ink_set_thumbnail": lambda: [inks, 0, out],
        "ink_set_remove": lambda: [inks, 0],
        "ink_set_lift": lambda: [inks, picture, pack([line((12, 81), (148, 79))]), False, out],
        "ink_set_lift_with": lambda: [*calls["ink_set_lift"]()[:-1], task, out],
        "batch_plot": lambda: [batch, SIDE, SIDE, 96, 8, True, out],
        "picture_decode_with": lambda: [*file(png), task, out],
        "pencil_calibrate_with": lambda: [picture, b"Mine", 300, task, out],
        "sketch_trace_with": lambda: [picture, 96, 0.5, True, task, out],
        "sketch_paths": lambda: [sketch, pencil, PencilStyle().native(), task, out],
        "model_decode": lambda: [*file(model_path().read_bytes()), out],
        "reference_new_with_model": lambda: [picture, None, model(), SIDE, SIDE, task, out],
        "proposal_guesses": lambda: [calls["proposal_view"]()[0], c_size_t()],
        "ink_set_paint": lambda: [
            *(inks, batch, sized(abi.InkStyle, SIDE, SIDE), picture, task),
            *(c_uint32(), c_uint32(), out),
        ],
    }
    return Call(library, name, calls[name](), borrowed)


class Call:
    def __init__(self, library, name, arguments, *borrowed):
        self._function, self._borrowed = library._functions[name], borrowed
        self._last_error = library._functions["last_error"]
        self.arguments, self.kinds = arguments, abi.FUNCTIONS[name][1:]

    def status(self):
        """Also checks that a failure has a message, and leaves the output as it was."""
        out = self.arguments[-1]
        handle = out.value if isinstance(out, abi.Handle) else None
        status = self._function(*self.arguments)
        if status != OK:
            assert self._last_error()
            assert not isinstance(out, abi.Handle) or out.value == handle
        return status

    @contextmanager
    def replacing(self, place, value):
        right, self.arguments[place] = self.arguments[place], value
        yield
        self.arguments[place] = right


def fields(thing):
    """Each struct and field in an argument, through the first of whatever it points to."""
    for name, kind in getattr(thing, "_fields_", ()):
        yield thing, name, kind
        if hasattr(kind, "contents") and getattr(thing, name):
            yield from fields(getattr(thing, name).contents)


@contextmanager
def setting(thing, name, kind, value):
    """Behind ctypes' back, which would free what the field points to."""
    address, size = ctypes.addressof(thing) + getattr(type(thing), name).offset, ctypes.sizeof(kind)
    right = ctypes.string_at(address, size)
    ctypes.memmove(address, bytes(kind() if value is None else kind(value)), size)
    yield
    ctypes.memmove(address, right, size)


def is_pointer(kind):
    return kind in (ctypes.c_void_p, ctypes.c_char_p) or hasattr(kind, "contents")


@pytest.mark.parametrize("name", CHECKED)
def test_each_null_pointer_is_refused(library, name):
    call = right_call(library, name)
    for place in filter(lambda place: is_pointer(call.kinds[place]), range(len(call.kinds))):
        with call.replacing(place, None):
            assert call.status() == (OK if place in OPTIONAL.get(name, ()) else BAD_POINTER), place
    assert call.status() == OK


@pytest.mark.parametrize(
    ("name", "change_kind"),
    [(name, None) for name in CHECKED if name != "ghosts_change"]
    + [("ghosts_change", kind) for kind in ChangeKind],
)
def test_no_wild_value_is_a_fault_of_the_library(library, name, change_kind):
    call = right_call(library, name, change_kind)
    is_output = name.endswith("_view")
    for place, kind in enumerate(call.kinds):
        for value in WILD.get(kind, ()):
            with call.replacing(place, value):
                assert call.status() in (OK, INVALID, TOO_LARGE), (place, value)
        for thing, field, kind in [] if is_output else list(fields(call.arguments[place])):
            for value in [None] if is_pointer(kind) else WILD.get(kind, ()):
                with setting(thing, field, kind, value):
                    assert call.status() <= TOO_LARGE, (place, field, value)
    assert right_call(library, name, change_kind).status() == OK


@pytest.mark.parametrize("origin", [(3, 0, 0), (2**32 - 1, 1, 1)])
def test_an_unknown_kind_of_origin_is_refused(library, origin):
    engine = Engine(library)
    with pytest.raises(EngineError, match="origin"):
        engine.add([line((1, 1), (9, 9))._replace(origin=origin)])
    assert engine.strokes() == []


@pytest.mark.parametrize("name", TAKE_STROKES)
def test_a_point_that_is_no_place_is_refused(library, name):
    call = right_call(library, name)
    place = call.kinds.index(BATCH)
    for value in (math.nan, math.inf, -3e38):
        with call.replacing(
            place, pack([line((12, 81), (value, 79))] * call.arguments[place].stroke_count)
        ):
            assert call.status() in (INVALID, TOO_LARGE), value


@pytest.mark.parametrize("name", [name for name in abi.FUNCTIONS if name.endswith("_free")])
def test_freeing_null_does_nothing(library, name):
    assert library._functions[name](None) is None
