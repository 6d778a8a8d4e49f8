"""The drawing remembers its strokes."""

import base64
import json
import re
import shutil
import zipfile
from pathlib import Path

import numpy as np
import pytest
from sketching import draw_hatches, hatch

KEY = "reprise-history"
FIXTURES = Path(__file__).parents[1] / "fixtures"


def reopen(krita, file):
    krita.until(krita.is_history_saved)
    krita.save(str(file))
    krita.close_documents()
    krita.settle()
    krita.open_file(str(file))
    krita.look_at(400, 300)
    krita.make_current("ink")


@pytest.mark.every_krita
def test_suggestions_go_on_the_next_day(krita, tmp_path):
    draw_hatches(krita, 6)
    krita.undo()
    strokes, ghost = krita.recorded(), krita.ghosts()[0]
    reopen(krita, tmp_path / "drawing.kra")
    for found, drawn in zip(krita.recorded(), strokes, strict=True):
        assert np.allclose(found, drawn, atol=0.02)
    assert np.allclose(np.array(krita.ghosts()[0])[0, :2], ghost[0][:2], atol=0.5)
    krita.until(krita.is_history_saved)
    assert not krita.document_call("modified")
    assert len(krita.annotation(KEY)) < 600


def test_accepted_work_gets_no_unasked_ghosts_the_next_day(krita, tmp_path):
    draw_hatches(krita, 6)
    krita.trigger("reprise_accept")
    reopen(krita, tmp_path / "drawing.kra")
    assert len(krita.recorded()) > 6 and not krita.ghosts()
    krita.trigger("reprise_another")
    krita.until(krita.ghosts)


@pytest.mark.every_krita
def test_the_setting_takes_the_history_out_of_the_file(krita, tmp_path):
    draw_hatches(krita, 3)
    krita.until(lambda: krita.annotation(KEY))
    krita.click("Save strokes in the .kra")
    reopen(krita, tmp_path / "drawing.kra")
    assert krita.recorded() == []
    assert not any(KEY in name for name in zipfile.ZipFile(tmp_path / "drawing.kra").namelist())


@pytest.mark.every_krita
def test_an_exported_picture_has_no_history(krita, tmp_path):
    draw_hatches(krita, 3)
    krita.until(lambda: krita.annotation(KEY))
    krita.save(str(tmp_path / "picture.png"))
    assert b"reprise" not in (tmp_path / "picture.png").read_bytes().lower()


def plant(krita, tmp_path, contents):
    """Opens a file with this annotation, in which @ stands for the current layer's place."""
    place = krita.evaluate("result = Canvas.active().layer().place()")
    contents = contents.replace("@", place).encode()
    krita.annotation(KEY, contents)
    reopen(krita, tmp_path / "drawing.kra")
    return contents


def test_version_1_opens(krita, tmp_path):
    krita.drag([(8, 22), (25, 18), (45, 16), (65, 18), (82, 20)])
    krita.until(krita.is_history_saved)
    plant(krita, tmp_path, (FIXTURES / "annotation-1.json").read_text())
    assert krita.recorded() == [[(8, 22, 0.5, 0), (45, 16, 1, 40), (82, 20, 0.25, 90)]]


@pytest.mark.every_krita
def test_a_whole_file_of_version_1_opens(krita, tmp_path):
    krita.open_file(str(shutil.copy(FIXTURES / "annotated-1.kra", tmp_path)))
    krita.look_at(400, 300)
    krita.make_current("ink")
    starts = [stroke[0][:2] for stroke in krita.recorded()]
    assert np.allclose(starts, [hatch(number)[0][:2] for number in range(4)], atol=1)
    krita.make_current("shapes")
    krita.click("Re-roll")
    krita.click("Apply")
    assert krita.status().startswith("Refreshed “shapes in pencil”")


def test_an_undone_crop_keeps_the_history_of_a_layer_that_was_not_visited(krita, tmp_path):
    draw_hatches(krita, 3, top=100)
    krita.new_layer("other")
    draw_hatches(krita, 2)
    krita.make_current("ink")
    reopen(krita, tmp_path / "drawing.kra")
    krita.until(krita.is_history_saved)
    stored = json.loads(krita.annotation(KEY))
    krita.document_call("crop", 0, 0, 700, 500)
    krita.until(lambda: krita.annotation(KEY) is None)
    krita.undo()
    krita.until(krita.is_history_saved)
    assert json.loads(krita.annotation(KEY))["layers"].keys() == stored["layers"].keys()
    krita.make_current("other")
    assert len(krita.recorded()) == 2


@pytest.mark.parametrize(
    ("contents", "fault"),
    [
        ('{"version": 1, "lay', "is damaged"),
        ('{"version": 2}', "is from a later release"),
        (
            json.dumps({"version": 1, "layers": {"@": base64.b64encode(b"RPRH\1x").decode()}}),
            "is damaged",
        ),
    ],
)
def test_a_damaged_or_newer_history_is_named_and_left(krita, tmp_path, contents, fault):
    contents = plant(krita, tmp_path, contents)
    assert krita.status() == f"This file's stroke history is left as it is, because it {fault}."
    draw_hatches(krita, 4)
    krita.until(krita.is_history_saved)
    assert krita.ghosts() and krita.annotation(KEY) == contents


def test_strokes_are_exported_as_json_and_svg(krita, tmp_path):
    draw_hatches(krita, 2)
    for name in ("mes traits é.json", "strokes.svg"):
        krita.answer("Export strokes…", tmp_path / name)
    assert krita.status() == "Saved 2 strokes in strokes.svg."
    drawing = json.loads((tmp_path / "mes traits é.json").read_text())
    assert np.allclose(drawing["strokes"][1]["points"][0][:2], hatch(1)[0][:2], atol=1)
    assert (tmp_path / "strokes.svg").read_text().count("<path") == 2


def test_a_plot_may_have_fewer_pens_and_a_shorter_tour(krita, tmp_path):
    for left, color in ((100, (0, 0, 0)), (600, (200, 0, 0)), (200, (0, 0, 200))):
        krita.set_brush(color=color)
        krita.drag(hatch(0, left))

    def plot():
        """How many pens, and the strokes in their order, by their rank from the left."""
        krita.answer("Export strokes…", tmp_path / "plot.svg")
        svg = (tmp_path / "plot.svg").read_text()
        lefts = [float(x) for x in re.findall(r' d="M ?([\d.]+)', svg)]
        return len(set(re.findall('stroke="(#.+?)"', svg))), np.argsort(lefts).tolist()

    assert plot()[0] == 3
    krita.slide("plot_pens", 1)
    tours = {}
    for _ in range(2):
        krita.click("Sort")
        tours[krita.is_ticked("Sort")] = plot()
    assert tours == {False: (1, [0, 2, 1]), True: (1, [0, 1, 2])}
