"""Files that the docker reads through Krita, and writes for plotters."""

import numpy as np
import pytest
from sketching import darkness, draw_hatches

SQUARE = '<rect x="200" y="150" width="300" height="200" fill="none" stroke="#000"/>'


@pytest.mark.every_krita
@pytest.mark.parametrize("ending", ["psd", "kra", "ora"])
def test_a_photo_may_be_any_file_that_krita_opens(krita, ending):
    draw_hatches(krita, 3)
    file = krita.home / f"photo.{ending}"
    krita.evaluate(
        "from krita import InfoObject\n"
        "app.activeDocument().setBatchmode(True)\n"
        f"assert app.activeDocument().exportImage({str(file)!r}, InfoObject())"
    )
    krita.new_document()
    before = krita.workplace()
    krita.choose("photo", "From a file…", file)
    krita.settle()
    tones = "result = [session().photos.image().pixelColor(x, 280).red() for x in (100, 290)]"
    paper, line = krita.evaluate(tones)
    assert paper == 255 and line < 100 and krita.workplace() == before


def test_a_file_that_krita_cannot_open_either_is_named(krita):
    (krita.home / "phone.heic").write_bytes(b"\0\0\0\x18ftypheic" + bytes(99))
    krita.choose("photo", "From a file…", krita.home / "phone.heic")
    krita.settle()
    assert krita.status().startswith("phone.heic: this is a HEIC")


@pytest.mark.every_krita
def test_the_pencil_makes_a_vector_layer(krita):
    krita.new_layer("shapes", "vectorlayer")
    krita.add_svg(SQUARE)
    krita.settle()
    before = krita.layer_names()
    krita.configure(pencil_vector=True)
    krita.click("Pencil/Apply")
    assert [count for _, count in krita.vector_layers()] == [4, 1]
    krita.until(lambda: darkness(krita).any())
    rows, columns = np.nonzero(darkness(krita) > 0.3)
    assert np.allclose(
        [columns.min(), rows.min(), columns.max(), rows.max()], (200, 150, 500, 350), atol=8
    )
    for _ in range(2):
        krita.undo()
    assert krita.layer_names() == before and krita.layer_call("visible")


def test_the_pencil_is_saved_for_a_plotter(krita):
    krita.new_layer("shapes", "vectorlayer")
    krita.add_svg(SQUARE)
    krita.settle()
    krita.answer("For a plotter…", krita.home / "plot.png")
    assert "End the name in .svg" in krita.status() and not (krita.home / "plot.png").exists()
    krita.answer("For a plotter…", krita.home / "plot.svg")
    svg = (krita.home / "plot.svg").read_text()
    assert 'width="203.2000mm" height="152.4000mm"' in svg and svg.count("<path") == 4
