"""Image files read as Pillow reads them."""

import ctypes
import io
from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageOps

from reprise.native import Picture

SAMPLES = Path(__file__).parents[3] / "shared/data/formats"


def assert_reads_rightly(library, file):
    picture = Picture(library, file)
    view = picture.view()
    ours = np.frombuffer(ctypes.string_at(view.bytes, view.byte_count), np.uint8)
    image = ImageOps.exif_transpose(Image.open(io.BytesIO(file)))
    if image.mode == "I;16":
        image = Image.fromarray((np.asarray(image) >> 8).astype(np.uint8))
    assert (view.width, view.height) == image.size
    assert abs(ours - np.asarray(image.convert("RGBA"), float).ravel()).mean() < 1.5


@pytest.mark.parametrize("kind", ["png", "jpeg", "tiff", "webp", "gif", "bmp"])
def test_each_format_is_read_upright(library, kind):
    file, exif = io.BytesIO(), Image.Exif()
    exif[0x0112] = 6
    Image.linear_gradient("L").resize((64, 40)).convert("RGB").save(file, kind, exif=exif.tobytes())
    assert_reads_rightly(library, file.getvalue())


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*")), ids=lambda path: path.name)
def test_files_from_the_wild(library, path):
    assert_reads_rightly(library, path.read_bytes())
