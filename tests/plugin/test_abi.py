"""The C ABI only grows, the binding agrees with it, and threads may share it."""

import ctypes
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from reprise.native import (
    Engine,
    EngineError,
    InkSet,
    InkStyle,
    Options,
    Pencil,
    Picture,
    Pixels,
    Sketch,
    Stroke,
    abi,
)
from reprise.native.strokes import pack
from scripts.dist import ROOT, library_path

PROMISED = Path(__file__).with_name("abi.txt")
HEADER = re.sub(r"//.*|/\*(?s:.*?)\*/", "", (ROOT / "include/reprise.h").read_text())


@pytest.fixture(scope="module")
def layouts(tmp_path_factory):
    """A line for each field, and for each struct that cannot grow, as a C compiler lays it out."""
    lines = []
    for body, name in re.findall(r"typedef struct \{(.*?)\} (\w+);", HEADER, re.DOTALL):
        for item, field, count in re.findall(r"\s*([^;]*?) ?(\w+)(\[\d+])?;", body):
            kind = item + count
            lines.append(f'printf("{name}.{field}: {kind} at %zu\\n", offsetof({name}, {field}));')
        if "struct_size" not in body:
            lines.append(f'printf("{name}: %zu bytes\\n", sizeof({name}));')
    program = tmp_path_factory.mktemp("abi") / "layouts"
    source = f'#include <stdio.h>\n#include "reprise.h"\nint main(void) {{{"".join(lines)}}}'
    compiling = ["cc", "-I", ROOT / "include", "-x", "c", "-", "-o", program]
    subprocess.run(compiling, input=source, text=True, check=True)
    return subprocess.check_output(program, text=True).splitlines()


@pytest.mark.linux
def test_all_that_was_promised_is_there_and_all_that_is_there_is_promised(layouts):
    declared = re.findall(r"^\w[\w ]*[ *]reprise_\w+\([^)]*\)", HEADER, re.MULTILINE)
    functions = [
        re.sub(r" ?\b(?!void)\w+(?=[,)])", "", " ".join(each.split())) for each in declared
    ]
    constants = re.findall(r"\b(REPRISE_(?!ABI_VERSION)\w+) (?:= )?(\d+)", HEADER)
    present = {*functions, *layouts, *(f"{name} = {value}" for name, value in constants)}
    promised = set(PROMISED.read_text().splitlines())
    assert not promised - present, "these have changed or gone, which breaks callers"
    assert not present - promised, "\n".join(["add to abi.txt:", *sorted(present - promised)])


@pytest.mark.linux
def test_the_library_exports_what_the_header_declares():
    symbols = subprocess.check_output(["nm", "-D", "--defined-only", library_path()], text=True)
    assert set(re.findall(r" T (\w+)", symbols)) == set(re.findall(r"\b(reprise_\w+)\(", HEADER))


@pytest.mark.linux
def test_the_binding_s_structs_lie_as_the_header_s_do(layouts):
    offsets = {line.split(":")[0]: line.split()[-1] for line in layouts}
    structs = [each for each in vars(abi).values() if hasattr(each, "_fields_")]
    assert len(structs) > 9
    for struct in structs:
        for field, _ in struct._fields_:
            assert offsets[f"Reprise{struct.__name__}.{field}"] == str(
                getattr(struct, field).offset
            )


def test_a_struct_that_can_grow_ends_without_padding():
    """Or a new field could leave its size as it was."""
    structs = [each for each in vars(abi).values() if hasattr(each, "struct_size")]
    assert len(structs) == HEADER.count("size_t struct_size;")
    for struct in structs:
        last = getattr(struct, struct._fields_[-1][0])
        assert last.offset + last.size == ctypes.sizeof(struct), struct


def test_short_buffers_are_refused(library):
    line = [Stroke.of([(1, 1, 1, 0), (8, 8, 1, 0)], 1, (0, 0, 0))]
    batch, room = pack(line), ctypes.create_string_buffer(399)
    batch.sample_count -= 1
    sketch, pencil = Sketch.of_strokes(library, line, (10, 10), 96), Pencil.of_grade(library, "B")
    style = abi.PencilStyle(ctypes.sizeof(abi.PencilStyle), 96, 1, 1, 1)
    for cause, call in {
        "2 samples": lambda: library.call("engine_add", Engine(library), batch),
        "399 bytes": lambda: library.call("sketch_draw", sketch, pencil, style, None, room, 399),
        "struct_size": lambda: library.call(
            "sketch_draw", sketch, pencil, abi.PencilStyle(8), None, room, 400
        ),
        "15 bytes": lambda: Picture(library, Pixels(bytes(15), 2, 2)),
    }.items():
        with pytest.raises(EngineError, match=cause):
            call()
    assert not any(room.raw)


def test_threads_share_handles_and_keep_their_own_errors(library):
    engine, strokes = Engine(library), InkSet.starter(library)
    path = Stroke.of([(10, 10, 1, 0), (90, 60, 1, 0)], 2, (0, 0, 0))

    def work(number):
        engine.add([path.moved(4 * number, 0)])
        engine.suggest(Options(800, 600))
        with pytest.raises(EngineError, match=f'"{number}"'):
            Pencil.of_grade(library, str(number))
        return strokes.paint([path], InkStyle(100, 100), None, None)

    with ThreadPoolExecutor(8) as pool:
        assert len(set(pool.map(work, range(100)))) == 1
    assert len(engine.strokes()) == 100
