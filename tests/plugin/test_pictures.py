"""Pictures as other programs write them."""

import ctypes
import io
import zipfile

import numpy as np
import pytest
from PIL import Image, ImageCms
from skimage import data

from reprise.native import EngineError, Picture

PHOTO = Image.fromarray(data.astronaut()).resize((101, 67))


def saved(image, kind, **options):
    image.save(file := io.BytesIO(), kind, **options)
    return file.getvalue()


def decoded(library, file):
    picture = Picture(library, file)
    view = picture.view()
    pixels = np.frombuffer(ctypes.string_at(view.bytes, view.byte_count), np.uint8)
    return pixels.reshape(view.height, view.width, 4).astype(int)


@pytest.mark.parametrize(
    ("mode", "compression"),
    [
        *((mode, way) for mode in ("P", "LA", "YCbCr", "CMYK") for way in ("raw", "tiff_lzw")),
        *(("1", way) for way in ("raw", "packbits", "group3", "group4")),
        ("YCbCr", "jpeg"),
        ("RGB", "jpeg"),
    ],
)
def test_the_ordinary_kinds_of_tiff_are_read(library, mode, compression):
    image = PHOTO.convert(mode)
    if mode == "LA":
        image.putalpha(PHOTO.getchannel("B"))
    found = decoded(library, saved(image, "TIFF", compression=compression))
    assert abs(found - np.asarray(image.convert("RGBA"))).mean() < (
        6 if compression == "jpeg" else 1
    )


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "TIFF", "WEBP"])
def test_a_colour_profile_is_applied(library, kind):
    # sRGB's own, with red and blue exchanged.
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    swapped = profile.replace(b"rXYZ", b"?XYZ").replace(b"bXYZ", b"rXYZ").replace(b"?XYZ", b"bXYZ")
    flat = Image.new("RGB", (16, 16), (200, 90, 30))
    found = decoded(library, saved(flat, kind, icc_profile=swapped))[8, 8]
    assert np.allclose(found, (30, 90, 200, 255), atol=6)
    damaged = decoded(library, saved(flat, kind, icc_profile=profile[:99]))[8, 8]
    assert np.allclose(damaged, (200, 90, 30, 255), atol=6)


def test_the_merged_picture_of_a_kra_or_an_ora_is_read(library):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("mimetype", "image/openraster")
        archive.writestr("mergedimage.png", saved(PHOTO, "PNG"))
    assert np.array_equal(decoded(library, file.getvalue())[..., :3], PHOTO)


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "TIFF", "WEBP", "GIF", "BMP"])
def test_a_file_that_is_cut_off_is_reported(library, kind):
    file = saved(PHOTO, kind)
    with pytest.raises(EngineError, match="cut off"):
        Picture(library, file[: len(file) // 2])


@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("AVIF", b"\0\0\0\x1cftypavif"),
        ("JPEG XL", b"\xff\x0a"),
        ("JPEG XL", b"\0\0\0\x0cJXL \r\n\x87\n"),
        ("PSD", b"8BPS\0\x01"),
        ("PDF", b"%PDF-1.7"),
    ],
)
def test_another_format_is_refused_by_its_name(library, name, start):
    with pytest.raises(EngineError, match=f"{name}.*save it as PNG"):
        Picture(library, start + bytes(99))
