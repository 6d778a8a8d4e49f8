"""Drawing layers in pencil, from the docker."""

from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageDraw
from sketching import PixelHistory, alpha, draw_hatches, miss, screen

from harness.portrait import save_astronaut

LINE = '<path d="M100 100L700 130" fill="none" stroke="#000" stroke-width="2"/>'
DISC = '<circle cx="400" cy="380" r="120" fill="#777" stroke="#000" stroke-width="2"/>'
SAMPLES = Path(__file__).parents[3] / "shared/data/svg"


def shapes(krita, *elements):
    krita.new_layer("shapes", "vectorlayer")
    for element in elements:
        krita.add_svg(element)
    krita.settle()


def result(krita, name="shapes in pencil"):
    """Its alpha."""
    current = krita.layer_name()
    krita.make_current(name)
    graphite = alpha(krita)
    krita.make_current(current)
    return graphite


@pytest.mark.every_krita
def test_preview_apply_and_undo(krita):
    shapes(krita, LINE, DISC)
    steps, plain = krita.undo_steps()[1], screen(krita)
    krita.until(lambda: "8B" in krita.thumbnails("pencils"))
    krita.thumbnails("pencils", "3B")
    krita.choose("pencil_shading", "Hatching")
    krita.click("Preview")
    previewed = screen(krita)
    assert abs(previewed - plain).mean() > 1
    krita.click("Re-roll")
    assert abs(screen(krita) - previewed).mean() > 0.2
    assert krita.undo_steps()[1] == steps

    pixel_history = PixelHistory(krita)
    krita.click("Apply")
    assert krita.layer_names() == ["Background", "ink", "shapes", "shapes in pencil"]
    assert (krita.layer_name(), krita.undo_steps()[1]) == ("shapes", steps + 1)
    assert len(krita.shape_bounds()) == 2
    assert result(krita)[320:440, 340:460].mean() > 0.1
    pixel_history.add()
    krita.undo()
    assert krita.layer_names() == ["Background", "ink", "shapes"]


@pytest.mark.parametrize(
    ("resolution", "space"), [(72.0, None), (350.0, ("CMYKA", "U8", "")), (600.0, None)]
)
def test_it_is_aligned_at_any_resolution_and_in_the_document_s_space(krita, resolution, space):
    krita.new_document(801, 599, space, resolution)
    shapes(krita, LINE)
    krita.configure(pencil_wobble=0.0, pencil_width=100 / resolution + 0.25)
    krita.trigger("reprise_pencil")
    krita.settle()
    assert miss(result(krita), [(100, 100), (700, 130)]) < 0.5
    model = krita.evaluate('result = _layer("shapes in pencil").colorModel()')
    assert model == (space or ["RGBA"])[0]


@pytest.mark.every_krita
def test_applying_again_refreshes_in_one_step_and_keeps_other_lines(krita):
    shapes(krita, LINE)
    krita.click("Apply")
    assert krita.status().startswith("Drawn on")
    first = result(krita)
    krita.add_svg(DISC)
    krita.settle()
    steps, pixel_history = krita.undo_steps()[1], PixelHistory(krita)
    krita.click("Apply")
    assert krita.status().startswith("Refreshed")
    assert (len(krita.layer_names()), krita.undo_steps()[1]) == (4, steps + 1)
    pixel_history.add()
    pixel_history.assert_undo_and_redo_are_exact()
    second = result(krita)
    assert np.array_equal(second[:200], first[:200]) and second[200:].sum() > 100


def test_with_a_selection_a_second_drawing_is_whole_on_a_layer_of_its_own(krita):
    shapes(krita, LINE)
    krita.click("Apply")
    krita.add_svg(DISC)
    krita.select(0, 0, 40, 40)
    krita.settle()
    steps = krita.undo_steps()
    krita.click("Apply")
    assert krita.status().startswith("Drawn on")
    assert krita.undo_steps()[0][:-1] == steps[0]


def test_a_result_that_the_artist_painted_on_is_kept(krita):
    shapes(krita, LINE)
    krita.click("Apply")
    krita.make_current("shapes in pencil")
    krita.trigger("KritaShape/KisToolBrush")
    draw_hatches(krita, 1)
    painted = krita.pixels()[1]
    krita.click("Apply")
    assert len(krita.layer_names()) == 5
    kept = "app.activeDocument().topLevelNodes()[-1].pixelData(0, 0, 800, 600)"
    assert krita.evaluate(f"result = bytes({kept})") == painted


@pytest.mark.every_krita
def test_only_the_selected_shapes(krita):
    shapes(krita, LINE, DISC)
    krita.configure(pencil_selected=True)
    krita.evaluate("[shape.deselect() for shape in _layer().shapes()]")
    krita.click("Apply")
    assert krita.status() == "“shapes” has no selected shapes to draw."
    krita.evaluate("max(_layer().shapes(), key=lambda s: s.boundingBox().y()).select()")
    krita.click("Apply")
    graphite = result(krita)
    assert graphite[:200].sum() == 0 and graphite[250:270, 380:420].sum() > 10


def test_a_paint_layer_is_traced(krita):
    path = [(200 + 20 * step, 200 + 5 * step) for step in range(20)]
    krita.drag(path)
    krita.click("Apply")
    assert miss(result(krita, "ink in pencil"), path) < 1


def test_a_photo_is_shaded_or_only_outlined(krita):
    krita.add_picture("photo", save_astronaut(krita.home))
    krita.make_current("photo")
    graphite = {}
    for _ in range(2):
        krita.click("Shade photos")
        krita.click("Apply")
        # The inside of the black helmet.
        helmet = result(krita, "photo in pencil")[400:440, 350:390]
        graphite[krita.is_ticked("Shade photos")] = helmet.mean()
    assert graphite[True] > graphite[False] + 0.2


@pytest.mark.every_krita
def test_suggestions_are_accepted_in_pencil(krita):
    draw_hatches(krita)
    krita.choose("medium", "Pencil")
    pixel_history, ghost, workplace = PixelHistory(krita), krita.ghosts()[0], krita.workplace()
    krita.click("Accept")
    assert miss(alpha(krita), ghost) < 1
    assert 0.3 < alpha(krita)[:, round(ghost[0][0]) + 4 :].max() < 0.95
    assert krita.workplace() == workplace
    pixel_history.add()
    pixel_history.assert_undo_and_redo_are_exact()


def test_a_calibrated_pencil_joins_the_list(krita, tmp_path):
    scan = Image.new("RGB", (500, 300), (235, 225, 190))
    scan.save(tmp_path / "blank.png")
    ImageDraw.Draw(scan).line((30, 250, 470, 60), (110, 105, 95), 9)
    scan.save(tmp_path / "scan.png")
    krita.answer("Calibrate…", tmp_path / "blank.png", "Nothing")
    assert krita.status().startswith("blank.png: there is no pencil line")
    krita.answer("Calibrate…", tmp_path / "scan.png", "../<b>Stub")
    krita.until(lambda: krita.thumbnails("pencils")[8:] == ["../<b>Stub"])
    assert [file.name for file in (krita.resources / "reprise/pencils").iterdir()] == [
        "b-stub.json"
    ]
    shapes(krita, LINE)
    krita.click("Apply")
    assert result(krita).sum() > 300


@pytest.mark.skipif(not SAMPLES.is_dir(), reason="needs ../shared")
@pytest.mark.parametrize("name", ["hand.kra", "harry.kra", "mouse.kra"])
def test_the_samples_vector_layers_are_outlined_where_krita_shows_them(krita, name):
    copy = krita.home / name
    copy.write_bytes((SAMPLES / name).read_bytes())
    krita.open_file(str(copy))
    krita.configure(pencil_wobble=0.0)
    for key, count in krita.vector_layers():
        krita.activate(key)
        krita.trigger("reprise_pencil")
        krita.settle()
        source, drawn = krita.bounds_with_result(key)
        assert count == 0 or np.allclose(source, drawn, atol=12), krita.status()
