"""Assistants and the mirrors' axis are read from a saved file, however damaged."""

import io
import zipfile

import pytest

from reprise.host.document.kra import Assistant, assistants_in, mirror_axis_in


def kra(files: dict[str, str]) -> bytes:
    contents = io.BytesIO()
    with zipfile.ZipFile(contents, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return contents.getvalue()


def with_assistants(*texts: str) -> bytes:
    return kra({f"Drawing/assistants/a{9 - i}.assistant": text for i, text in enumerate(texts)})


def saved(kind: str, *places: tuple[object, object], active: int = 1) -> str:
    handles = "".join(f'<handle id="0" x="{x}" y="{y}"/>' for x, y in places)
    return (
        f'<?xml version="1.0" encoding="UTF-8"?><assistant type="{kind}" active="{active}">'
        f'<handles>{handles}</handles><sidehandles><sidehandle id="0" x="7" y="7"/></sidehandles>'
        "</assistant>"
    )


RULER = saved("ruler", (1, 2), (3, 4))
READ = Assistant("ruler", [(1, 2), (3, 4)])


def test_handles_come_in_pixels_and_in_order() -> None:
    file = with_assistants(saved("vanishing point", (-10.5, 20)), RULER)
    assert assistants_in(file, (2, 4)) == [
        Assistant("vanishing point", [(-21, 80)]),
        Assistant("ruler", [(2, 8), (6, 16)]),
    ]


def test_one_that_is_switched_off_is_left_out() -> None:
    file = with_assistants(saved("ruler", (5, 5), (9, 9), active=0), RULER)
    assert assistants_in(file, (1, 1)) == [READ]


@pytest.mark.parametrize(
    "damaged",
    [
        "",
        RULER[:-20],
        RULER.replace("UTF-8", "no such encoding"),
        RULER.replace('type="ruler"', ""),
        RULER.replace('x="1"', ""),
        saved("ruler", ("one", 2), (3, 4)),
        saved("ruler", ("nan", 2), (3, "inf")),
        saved("perspective", (0, 0), (9, 0), (9, 9)),
        saved("a later kind"),
    ],
)
def test_a_damaged_assistant_does_not_hide_the_others(damaged: str) -> None:
    assert assistants_in(with_assistants(damaged, RULER), (1, 1)) == [READ]


def test_a_damaged_archive_gives_the_truth_or_nothing() -> None:
    file = with_assistants(RULER)
    for at in range(len(file)):
        flipped = file[:at] + bytes([file[at] ^ 0xFF]) + file[at + 1 :]
        assert assistants_in(flipped, (1, 1)) in ([], [READ])
        assert assistants_in(file[:at], (1, 1)) == []


@pytest.mark.parametrize(
    ("element", "axis"),
    [
        ("", None),
        ('<axisPosition x="0" y="0"/>', None),
        ('<axisPosition x="0" y="7.5"/>', (0, 7.5)),
    ],
)
def test_the_axis_is_known_once_it_has_been_moved(element: str, axis: object) -> None:
    main = f'<DOC xmlns="http://www.calligra.org/DTD/krita"><IMAGE>{element}</IMAGE></DOC>'
    assert mirror_axis_in(kra({"maindoc.xml": main})) == axis
