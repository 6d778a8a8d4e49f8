"""Line art keeps its thinnest lines when it is read smaller."""

import numpy as np
import pytest

from reprise.qt import QtGui
from reprise.qt.images import image_bytes
from reprise.qt.paper import Paper


def picture(greys, alpha=255):
    pixels = np.dstack([greys] * 3 + [np.broadcast_to(alpha, greys.shape)]).astype(np.uint8)
    size = greys.shape[::-1]
    return QtGui.QImage(pixels.tobytes(), *size, QtGui.QImage.Format.Format_ARGB32).copy()


def greys_of(image):
    return np.frombuffer(image_bytes(image), np.uint8).reshape(image.height(), -1, 4)[..., 1]


@pytest.mark.parametrize("scale", [2, 3, 5])
@pytest.mark.parametrize("is_dark", [False, True])
def test_each_pixel_has_the_most_ink_of_those_that_it_stands_for(scale, is_dark):
    ink = np.random.default_rng(1).integers(0, 256, (7 * scale, 10 * scale))
    ink[-1], ink[:, -1] = 0, 0
    most = ink.reshape(7, scale, 10, scale).max((1, 3))
    greys, wanted = (ink, most) if is_dark else (255 - ink, 255 - most)
    reduced = Paper(is_dark).reduced(picture(greys[:-1, :-1]), scale)
    assert np.array_equal(greys_of(reduced), wanted)


def test_an_opaque_scan_hides_no_line_of_another_layer():
    line = np.eye(6) * 255
    lines, scan = picture(np.zeros((6, 6)), alpha=line), picture(255 - line[::-1])
    for inks in ([lines, scan], [scan, lines]):
        together = greys_of(Paper().with_ink(scan.size(), inks))
        assert np.array_equal(together, 255 - line - line[::-1])
