"""What the tests draw, and how they look at the result."""

import math

import numpy as np
from PIL import Image


def hatch(number, left=300, top=240):
    """Points with a pressure that swells and fades."""
    x = left + 14 * number
    return [(x - 2 * i, top + 8 * i, 0.25 + 0.75 * math.sin(math.pi * i / 10)) for i in range(11)]


def draw_hatches(krita, count=7, **place):
    for number in range(count):
        krita.drag(hatch(number, **place))


def pen_hatches(krita, count=7, **place):
    krita.hover(*hatch(0, **place)[0][:2])
    for number in range(count):
        krita.pen(hatch(number, **place))
        krita.settle()


def layer(krita):
    """The current layer as rows of blue, green, red and alpha."""
    (width, height), pixels, _ = krita.pixels()
    return np.frombuffer(pixels, np.uint8).reshape(height, width, -1).astype(float)


def alpha(krita):
    return layer(krita)[..., -1] / 255


def screen(krita, points_away=True):
    """The canvas as the artist sees it, with the cursor out of the way."""
    if points_away:
        krita.point_away()
    file, shots = krita.home / "screen.png", []

    def has_stopped_changing():
        krita.settle()
        krita.screenshot(str(file))
        shots.append(np.asarray(Image.open(file).convert("RGB").crop(krita.canvas_place()), float))
        return len(shots) > 2 and all(np.array_equal(shot, shots[-1]) for shot in shots[-3:])

    krita.until(has_stopped_changing)
    return shots[-1]


def miss(ink, path, reach=6):
    """How far the centre of the ink around a straight path is from that path, across it."""
    start, end = np.array(path[0][:2]), np.array(path[-1][:2])
    length = np.hypot(*(end - start))
    along = (end - start) / length
    rows, columns = np.nonzero(ink > 0.05)
    offsets = np.c_[columns, rows] + 0.5 - start
    ahead, aside = offsets @ along, offsets @ (-along[1], along[0])
    near = (abs(aside) < reach) & (ahead > 0) & (ahead < length)
    assert near.sum() > length / 2, "there is no ink on this path"
    return abs(np.average(aside[near], weights=ink[rows, columns][near]))


def assert_same_place(one, other):
    """Nearly every pixel of each picture's marks is within 1 px of the other's."""

    def grown(marks):
        shifts = [(down, right) for down in (-1, 0, 1) for right in (-1, 0, 1)]
        return np.any([np.roll(marks, shift, (0, 1)) for shift in shifts], axis=0)

    one, other = one > one.max() / 2, other > other.max() / 2
    picture = "target/ghosts-and-ink.png"
    Image.fromarray(np.dstack([~one, ~other, ~(one | other)]).astype(np.uint8) * 255).save(picture)
    assert one.sum() > 100, picture
    assert (one & grown(other)).sum() > 0.995 * one.sum(), picture
    assert (other & grown(one)).sum() > 0.995 * other.sum(), picture


class PixelHistory:
    """The exact pixels after each step, to be met again by undo and redo."""

    def __init__(self, krita):
        self._krita = krita
        self._steps = [krita.pixels()]

    def add(self):
        self._steps.append(self._krita.pixels())
        assert self._steps[-1] != self._steps[-2], "that step changed nothing"

    def assert_undo_and_redo_are_exact(self):
        last = len(self._steps) - 1
        backwards = [("edit_undo", step) for step in reversed(range(last))]
        for action, step in backwards + [("edit_redo", step + 1) for step in range(last)]:
            before = self._krita.undo_steps()
            self._krita.undo(action)
            assert self._krita.undo_steps() != before, f"Krita dropped the {action}"
            parts = zip(
                ("size", "layer", "image"), self._krita.pixels(), self._steps[step], strict=True
            )
            wrong = [name for name, now, then in parts if now != then]
            assert not wrong, f"{action} did not restore the {wrong} of step {step}"


def darkness(krita):
    """Of the whole image as it is shown, in any colour space."""
    size, pixels = krita.shown()
    return 1 - np.frombuffer(pixels, np.uint8).reshape(size[1], size[0], 4)[..., 1] / 255


def use_every_medium(krita, draw=None):
    """Accepts with the brush, in pencil and in ink: each in place, as one exact undo step."""
    krita.settle()
    pixel_history, names = PixelHistory(krita), krita.layer_names()
    for number in range(4):
        (draw or krita.drag)([(x + 16 * number, y, p) for x, y, p in hatch(number, 230, 170)])
        krita.settle()
        pixel_history.add()
    for medium in ("brush", "pencil", "ink"):
        krita.configure(medium=medium)
        ghost, before, (_, steps) = krita.ghosts()[0], darkness(krita), krita.undo_steps()
        krita.trigger("reprise_accept_next")
        krita.settle()
        assert (krita.undo_steps()[1], krita.layer_names()) == (steps + 1, names), krita.status()
        pixel_history.add()
        added = darkness(krita) - before
        assert miss(added, ghost, reach=12) < 1.5, medium
        assert added.max() > 0.3 and abs(added)[:, : round(ghost[-1][0]) - 30].max() == 0, medium
    krita.configure(medium="brush")
    pixel_history.assert_undo_and_redo_are_exact()


def add_vanishing_point(krita, place):
    add_assistant(krita, "vanishing point", [place])


def add_assistant(krita, kind: str, places: list[tuple[float, float]]) -> None:
    """With Krita's own tool, by a click on each place."""
    krita.trigger("KisAssistantTool")
    krita.look_at(400, 300, zoom=0.2)
    krita.evaluate(
        "kinds = _window().findChild(QtWidgets.QComboBox, 'availableAssistantsComboBox')\n"
        f"kinds.setCurrentIndex(kinds.findData({kind!r}))"
    )
    krita.point_away()
    for place in places:
        krita.drag([place])
    krita.trigger("KritaShape/KisToolBrush")
    krita.look_at(400, 300)
