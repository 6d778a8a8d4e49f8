"""Lifting strokes and painting in ink, from the docker."""

import math
import shutil

import numpy as np
import pytest
from PIL import Image, ImageDraw
from sketching import PixelHistory, alpha, layer, miss

RED = (170, 40, 40)


def line(x0, y0, x1, y1, pressure=1.0):
    return [(x0 + (x1 - x0) * i / 16, y0 + (y1 - y0) * i / 16, pressure) for i in range(17)]


@pytest.fixture
def painting(tmp_path, krita):
    """A red leaf from (100, 200) to (400, 200), on tinted paper."""
    picture = Image.new("RGB", (500, 400), (236, 226, 200))
    side = [(100 + 3 * i, 20 * math.sin(math.pi * i / 100)) for i in range(101)]
    outline = [(x, 200 + y) for x, y in side] + [(x, 200 - y) for x, y in reversed(side)]
    ImageDraw.Draw(picture).polygon(outline, RED)
    picture.save(tmp_path / "墨 竹.png")
    yield tmp_path / "墨 竹.png"
    shutil.rmtree(krita.resources / "reprise/styles", ignore_errors=True)


@pytest.fixture(autouse=True)
def broad_brush(krita):
    krita.set_brush(size=40)


def mark(krita, path):
    krita.drag(path, to_screen=krita.painting_to_screen)


@pytest.mark.every_krita
def test_lift_paint_and_undo(krita, painting):
    krita.click("Lift…")
    krita.choose("painting", "From a file…", painting)
    mark(krita, line(100, 60, 400, 60))
    assert "blank paper" in krita.lift_status()
    mark(krita, line(105, 206, 395, 195))
    assert krita.lift_status().startswith("Added to “My strokes”")
    krita.choose("way", "Stroke by its sides")
    mark(krita, line(100, 183, 400, 183))
    assert krita.lift_status() == "Now the other side."
    mark(krita, line(100, 217, 400, 217))
    krita.until(lambda: krita.thumbnails("strokes") == ["Auto", "Stroke 1", "Stroke 2"])
    krita.click("Take back")
    krita.until(lambda: krita.thumbnails("strokes") == ["Auto", "Stroke 1"])
    krita.click("Done")

    krita.choose("ink_color", "Lifted colours")
    krita.click("Draw in ink")
    pixel_history, steps, workplace = PixelHistory(krita), krita.undo_steps()[1], krita.workplace()
    for path in (line(200, 150, 500, 150), line(220, 420, 560, 300)):
        krita.drag(path)
        pixel_history.add()
        assert miss(alpha(krita), path, 30) < 1.5
    assert (krita.undo_steps()[1], krita.workplace()) == (steps + 2, workplace)
    blue, _, red, cover = layer(krita)[150, 350]
    assert red > blue + 80 and cover > 180
    # Each stroke varies in width.
    assert (alpha(krita)[100:200, 350] > 0.4).sum() == pytest.approx(40, rel=0.2)
    pixel_history.assert_undo_and_redo_are_exact()


def test_a_layer_is_a_painting_and_sets_travel_as_files(krita, painting, tmp_path):
    krita.add_picture("master", painting)
    krita.answer("Ink/New…", name="<i>Qi</i> / 齐")
    krita.click("Lift…")
    krita.choose("painting", "Layer: master")
    mark(krita, line(105, 200, 395, 200))
    krita.click("Done")
    krita.answer("Ink/Export…", tmp_path / "jeu partagé.json")
    (tmp_path / "cut.json").write_bytes((tmp_path / "jeu partagé.json").read_bytes()[:900])
    krita.answer("Ink/Import…", tmp_path / "cut.json")
    assert krita.status().startswith("Nothing was changed. cut.json: not a style set")
    krita.answer("Ink/Import…", tmp_path / "jeu partagé.json")
    files = sorted((krita.resources / "reprise/styles").iterdir())
    assert [file.name for file in files] == ["i-qi-i-2.json", "i-qi-i.json"]
    assert files[0].read_bytes() == files[1].read_bytes()


@pytest.mark.every_krita
def test_a_tap_paints_nothing_and_pressure_is_an_option(krita):
    krita.click("Draw in ink")
    krita.drag([(300, 300)])
    assert "one point" in krita.status() and alpha(krita).sum() == 0
    krita.hover(200, 150)
    krita.configure(ink_pressure=False)
    krita.pen(line(200, 150, 500, 150, 0.3))
    krita.settle()
    krita.configure(ink_pressure=True)
    krita.pen(line(200, 400, 500, 400, 0.3))
    krita.settle()
    assert 0 < alpha(krita)[300:].sum() < 0.6 * alpha(krita)[:300].sum()


@pytest.mark.every_krita
def test_ink_takes_the_colour_and_the_size_of_kritas_brush(krita):
    krita.click("Draw in ink")
    for y, size, color in ((150, 20, (20, 140, 60)), (400, 80, (230, 90, 150))):
        krita.set_brush(size=size, color=color)
        krita.drag(line(200, y, 600, y))
        blue, green, red, cover = layer(krita)[y, 350]
        assert np.allclose((red, green, blue), color, atol=2) and cover > 150
        widest = (alpha(krita)[y - 100 : y + 100] > 0.2).sum(axis=0).max()
        assert widest == pytest.approx(size, rel=0.3)


END_PATHS_AT_ONCE = """
from reprise.native import Stroke

for y in (150, 300, 450):
    path = Stroke.of([(200, y, 1, 0), (500, y, 1, 0)], 9, (0, 0, 0))
    session().ink.tool.drawn.emit(path)
"""


@pytest.mark.every_krita
def test_no_quick_stroke_is_lost(krita):
    krita.click("Draw in ink")
    steps = krita.undo_steps()[1]
    krita.evaluate(END_PATHS_AT_ONCE)
    # Krita seems settled for a moment between two of them.
    krita.until(lambda: krita.undo_steps()[1] == steps + 3)
    krita.settle()
    assert len(krita.recorded()) == 3
    assert all(miss(alpha(krita), line(200, y, 500, y), 40) < 3 for y in (150, 300, 450))


def test_a_held_frame_is_not_copied_into_a_blank_one(krita):
    krita.layer_call("enableAnimation")
    krita.trigger("add_blank_frame")
    krita.settle()
    krita.drag(line(200, 200, 500, 200))
    krita.document_call("setCurrentTime", 5)
    krita.until(lambda: krita.document_call("currentTime") == 5)
    krita.click("Draw in ink")
    before = krita.pixels(), krita.undo_steps()
    krita.evaluate("app.writeSetting('', 'lazyFrameModeDuplicate', 'false')")
    try:
        krita.drag(line(200, 150, 500, 250))
    finally:
        krita.evaluate("app.writeSetting('', 'lazyFrameModeDuplicate', 'true')")
    assert krita.status().endswith("Add a frame first.")
    is_untouched = (krita.pixels(), krita.undo_steps()) == before
    assert is_untouched


def test_autocomplete_continues_inked_strokes(krita):
    krita.click("Draw in ink")
    for x in range(200, 360, 40):
        krita.drag(line(x, 200, x + 50, 340))
    pixel_history, ghost = PixelHistory(krita), krita.ghosts()[0]
    assert np.allclose(ghost[0][:2], (360, 200), atol=4)
    krita.click("Accept")
    ink = alpha(krita)
    assert miss(ink, ghost, 15) < 2 and (ink[255, 362:400] > 0.5).sum() > 14
    pixel_history.add()
    pixel_history.assert_undo_and_redo_are_exact()


@pytest.mark.every_krita
def test_a_vector_layer_is_inked_at_once(krita):
    krita.new_layer("paths", "vectorlayer")
    krita.add_svg('<path d="M100 100L500 160M100 400L600 380" fill="none" stroke="#000"/>')
    krita.settle()
    steps = krita.undo_steps()[1]
    krita.click("Ink layer")
    assert (krita.layer_names()[-1], krita.undo_steps()[1]) == ("paths in ink", steps + 1)
    krita.make_current("paths in ink")
    for path in ([(100, 100), (500, 160)], [(100, 400), (600, 380)]):
        assert miss(alpha(krita), path, 40) < 3
