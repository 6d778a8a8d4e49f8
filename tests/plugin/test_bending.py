"""Models are bent along strokes, and probes tell whether that suits the brush. Qt is the brush."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

import pytest

from reprise.host.paint.areas import area_around
from reprise.host.paint.likeness import are_alike, compare
from reprise.host.paint.models import models_for
from reprise.host.paint.probes import probes_for
from reprise.host.paint.tiling import TiledPixels, drawn_in_tiles, tiles_under
from reprise.native import Library, Stroke, bend_models
from reprise.qt import QPointF, QRect, Qt, QtCore, QtGui
from reprise.qt.images import from_qt, image_bytes, image_of

# For the distance along a stroke: the nib's height beside its width, and its colour.
Nib = Callable[[float], tuple[float, QtGui.QColor]]
INK = (20, 30, 160)
NIBS: dict[str, Nib] = {
    "round": lambda _: (1, QtGui.QColor(*INK)),
    "chisel": lambda _: (0.5, QtGui.QColor(*INK)),
    "fading": lambda far: (1, QtGui.QColor(*INK, int(255 * 0.99**far))),
    "two colours": lambda far: (1, QtGui.QColor(*(INK if far % 20 < 10 else (200, 30, 30)))),
}


def level_arc(number: int) -> Stroke:
    """They all go much as the models do, so only the ring can show a chisel."""
    steps = range(12 + number)
    samples = [(4 * i, i / 2 + 2 * math.sin(i / 6), 1 - i / 70, 8 * i) for i in steps]
    return Stroke.of(samples, 8 + number % 5, INK)


def painted(strokes: Sequence[Stroke], area: QRect, nib: Nib) -> QtGui.QImage:
    """Four times as large, and then reduced, so that the edges of dabs do not add up."""
    image = QtGui.QImage(area.size() * 4, QtGui.QImage.Format.Format_ARGB32_Premultiplied)
    image.fill(Qt.GlobalColor.transparent)
    with QtGui.QPainter(image) as painter:
        painter.setWindow(area)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setCompositionMode(QtGui.QPainter.CompositionMode.CompositionMode_Source)
        for stroke in strokes:
            for number, pair in enumerate(pairwise(stroke.samples())):
                for share in (0, 0.25, 0.5, 0.75, 1):
                    x, y, pressure, _ = (a + (b - a) * share for a, b in zip(*pair, strict=True))
                    (height, color), radius = nib(4 * (number + share)), pressure * stroke.size / 2
                    painter.setBrush(color)
                    painter.drawEllipse(QPointF(x, y), radius, radius * height)
    smooth = Qt.TransformationMode.SmoothTransformation
    reduced = image.scaled(area.size(), Qt.AspectRatioMode.IgnoreAspectRatio, smooth)
    return reduced.convertToFormat(QtGui.QImage.Format.Format_ARGB32)


@pytest.mark.parametrize("name", NIBS)
def test_only_a_round_and_steady_nib_passes_the_probes(library: Library, name: str) -> None:
    strokes, nib = [level_arc(number) for number in range(30)], NIBS[name]
    probes = probes_for(strokes)
    models = [model.moved(60, 60) for model in models_for(strokes, probes, False)]
    sheet = from_qt(library, painted(models, area_around(models).united(QRect(0, 0, 1, 1)), nib))

    def copy_of(probe: Stroke, area: QRect) -> bytes:
        tiles = bend_models(models, sheet, [probe])
        pixels = TiledPixels(tiles_under([area]), None)
        for tile in drawn_in_tiles((QtCore.QPoint(x, y), image_of(it)) for x, y, it in tiles):
            pixels.write(*tile)
        return pixels.read(area)

    areas = [area_around([probe]) for probe in probes]
    comparisons = [
        compare(probe, area, image_bytes(painted([probe], area, nib)), copy_of(probe, area))
        for probe, area in zip(probes, areas, strict=True)
    ]
    assert are_alike(comparisons) == (name == "round")


@pytest.mark.parametrize(("edge", "passes"), [(250, True), (255, False)])
def test_pixel_art_is_never_smoothed(edge: int, passes: bool) -> None:
    real, copy = (bytes([0, 0, 0, 255] * 9 + [0, 0, 0, alpha]) for alpha in (edge, 240))
    assert are_alike([compare(level_arc(0), QRect(0, 0, 10, 1), real, copy)]) == passes


def test_a_probe_is_never_as_large_as_the_page() -> None:
    lines = [Stroke.of([(i, 0, 1, 0), (6000, 8000, 1, 500)], 3, INK) for i in range(9)]
    assert max(area_around([probe]).height() for probe in probes_for(lines)) < 1000
