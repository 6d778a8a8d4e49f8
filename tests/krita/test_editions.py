"""Each edition installs through Krita's importer, and each feature works in it.

With REPRISE_ALL_ZIPS set, the zips are those of `make dist-all`. Otherwise the plain one has this
machine's full library, which takes no other build.
"""

import os
import re
import zipfile

import pytest
from conftest import assert_log_is_clean
from PIL import Image
from sketching import alpha, pen_hatches, use_every_medium

from harness import FEW_FRAMES, RemoteKrita
from scripts.dist import FULL, PLAIN, library_path, write_zip
from scripts.dist_all import all_zip_path

ARE_BUILT = "REPRISE_ALL_ZIPS" in os.environ
BOX = [(500, 350, 0.5), (700, 350, 0.5), (700, 550, 0.5), (500, 550, 0.5), (500, 352, 0.5)]


def zip_of(edition, folder):
    if ARE_BUILT:
        return all_zip_path(edition)
    write_zip(folder / "reprise.zip", edition, [library_path()])
    return folder / "reprise.zip"


def test_the_plain_zip_has_no_model_and_no_network_code(tmp_path):
    with zipfile.ZipFile(zip_of(PLAIN, tmp_path)) as archive:
        texts = [name for name in archive.namelist() if name.endswith((".py", ".html", ".mo"))]
        words = rb"(?i)QtNetwork|urllib|socket|huggingface|dinov2|safetensors|Get the model"
        assert [name for name in texts if re.search(words, archive.read(name))] == []


@pytest.mark.parametrize("edition", [PLAIN, FULL][: 1 + ARE_BUILT], ids=lambda it: it.suffix)
def test_each_feature_works(edition, tmp_path):
    def adds_ink(*actions, path=None):
        before = alpha(krita).sum()
        for action in actions:
            krita.trigger(f"reprise_{action}") if action else krita.pen(path)
            krita.settle()
        return alpha(krita).sum() - before > 300

    with RemoteKrita(zip_of(edition, tmp_path), FEW_FRAMES) as krita:
        krita.reset_settings()
        krita.new_document()
        krita.look_at(400, 300)
        krita.set_brush("d) Ink-3 Gpen", size=4)
        labels = krita.evaluate("result = [it.text() for it in _docker().findChildren(Button)]")
        assert any("model" in label for label in labels) == edition.has_model
        use_every_medium(krita)
        pen_hatches(krita, left=500, top=100)
        assert adds_ink("tone_light", None, "accept", "tone_light", path=BOX)
        assert adds_ink("revise", None, "denser", "denser", "accept", path=[(660, 510, 0.5)])
        assert adds_ink("ink", None, "ink", path=[(50 + 30 * it, 560, 1) for it in range(12)])

        Image.new("L", (800, 600), 120).save(tmp_path / "photo.png")
        krita.new_layer("stipples")
        krita.choose("photo", "From a file…", tmp_path / "photo.png")
        krita.settle()
        # Krita 6 paints only once the pen has come back from the docker.
        krita.point_away()
        krita.hover(60, 400)
        for number in range(12):
            x, y = 60 + 15 * (number % 4) + number % 3, 400 + 15 * (number // 4)
            krita.pen([(x, y + step, 1) for step in range(0, 6, 2)])
            krita.settle()
        assert adds_ink("accept"), krita.status()
        krita.new_layer("paths", "vectorlayer")
        krita.add_svg('<path d="M50 50L300 90" stroke="black" fill="none"/>')
        krita.trigger("reprise_pencil")
        krita.until(lambda: "paths in pencil" in krita.layer_names())
        assert_log_is_clean(krita)
