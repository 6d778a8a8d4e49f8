"""Accepted strokes look as they would if the artist had drawn them."""

import math

import numpy as np
import pytest
from conftest import cases
from sketching import darkness

PRESETS = {
    "b) Airbrush Soft": 40,
    "b) Basic-5 Size Opacity": 12,
    "c) Pencil-2": 12,
    "c) Pencil-4 Soft": 16,
    "d) Ink-3 Gpen": 12,
    "d) Ink-8 Sumi-e": 24,
    "e) Marker Chisel Smooth": 24,
    "f) Bristles-3 Large Smooth": 30,
    "h) Chalk Grainy": 30,
    "k) Blender Smear": 30,
}
TAKES = 3  # of each stroke: no two from a bristly brush are alike


def path(number):
    x = 130 + 70 * number
    return [(x - i, 150 + 6 * i, 0.3 + 0.7 * math.sin(math.pi * i / 40)) for i in range(41)]


def coarse(picture):
    """Means of 10 x 10 pixels, since some brushes scatter at random."""
    return picture.reshape(60, 10, 80, 10).mean((1, 3))


@pytest.mark.parametrize(
    "preset", cases(PRESETS, every_krita=["c) Pencil-2", "d) Ink-3 Gpen", "k) Blender Smear"])
)
def test_an_accepted_stroke_is_like_one_that_is_drawn(krita, preset):
    # Something for a smudging brush to move.
    band = (
        "_layer().setPixelData(QtCore.QByteArray(b'\\x40\\x40\\x40\\xff' * 32000), 0, 220, 800, 40)"
    )
    if "Blender" in preset:
        krita.evaluate(band)
    krita.hover(*path(0)[0][:2])
    krita.set_brush(preset, size=PRESETS[preset], color=(0, 0, 0))
    for number in range(4):
        krita.pen(path(number))
        krita.settle()
    before, ghost = darkness(krita), krita.ghosts()[0]

    def accept():
        krita.trigger("reprise_accept_next")

    def draw():
        krita.hover(*ghost[0][:2])
        krita.pen([sample[:3] for sample in ghost])

    def ink_of(paint):
        paint()
        krita.settle()
        ink = coarse(darkness(krita) - before)
        krita.undo()
        return ink

    accepted, drawn = (np.mean([ink_of(way) for _ in range(TAKES)], 0) for way in (accept, draw))
    difference = np.abs(accepted - drawn).sum() / np.abs(drawn).sum()
    print(f"{preset}: {difference:.3f}")
    assert difference < 0.15


def assert_as_much_ink_as_by_hand(krita, preset, size, copies=1):
    """The ghosts are accepted in so many `copies`, side by side."""
    krita.hover(*path(0)[0][:2])
    krita.set_brush(preset, size=size, color=(0, 0, 0))
    for number in range(4):
        krita.pen_near(*path(number)[0][:2])
        krita.pen(path(number), interval=0.008)
        krita.settle()
    krita.evaluate(
        "ghosts = services().ghosts\n"
        f"ghosts.show([it.moved(0, 250 * i) for i in range({copies}) for it in ghosts.strokes[:5]])"
    )
    drawn, count = darkness(krita).sum(), len(krita.ghosts())
    krita.key("a")
    assert 0.9 < (darkness(krita).sum() - drawn) / count / (drawn / 4) < 1.1


@pytest.mark.alone
@pytest.mark.parametrize("zoom", cases([1, 0.4], every_krita=[0.4]))
@pytest.mark.parametrize(
    "preset", ["d) Ink-1 Precision", "d) Ink-2 Fineliner", "d) Ink pen (mypaint)"]
)
def test_a_brush_that_responds_to_speed_gives_as_much_ink_as_by_hand(krita, preset, zoom):
    krita.look_at(400, 300, zoom=zoom)
    assert_as_much_ink_as_by_hand(krita, preset, 6)


@pytest.mark.alone
@pytest.mark.parametrize(
    "preset",
    ["j) WaterC Basic Lines-Wet", pytest.param("j) WaterC Spread", marks=pytest.mark.every_krita)],
)
def test_an_airbrush_gives_as_much_ink_as_by_hand_in_a_long_accept(krita, preset):
    krita.new_document(800, 3200)
    krita.look_at(400, 300)
    assert_as_much_ink_as_by_hand(krita, preset, 14, copies=12)


@pytest.mark.every_krita
def test_strokes_that_are_shared_among_scratchpads_look_as_if_painted_in_turn(krita):
    krita.hover(*path(0)[0][:2])
    krita.set_brush("d) Ink-3 Gpen", size=9)
    krita.pen(path(0))
    krita.settle()
    accept = (
        "from reprise.host.paint import brush_renderer\n"
        "(own,) = services().recorder.record.engine.strokes()\n"
        "colors = enumerate([(250, 0, 0), (0, 250, 0), (0, 0, 250)] * 20)\n"
        "services().ghosts.show([own.moved(4 * i, 0)._replace(color=it) for i, it in colors])\n"
        "with mock.patch.object(brush_renderer, 'pad_count', lambda *_, count={}: count):\n"
        "    trigger('reprise_accept')"
    )
    pictures = []
    for count in (1, 4):
        krita.evaluate(accept.format(count))
        krita.settle()
        pictures.append(darkness(krita))
        krita.undo()
    assert (pictures[0] > 0.9).sum() > 10_000
    assert abs(pictures[0] - pictures[1]).max() < 0.03
