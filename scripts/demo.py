"""Draws in real Krita under Xvfb, and saves screenshots of the ghosts. Run `make dist` first.

PYTHONPATH=tests python3 -m scripts.demo OUT.png            the whole window
PYTHONPATH=tests python3 -m scripts.demo OUT.png FOLDER     and the manual's pictures
"""

import math
import random
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from harness import RemoteKrita

from .dist import zip_path

# Points are complex numbers: x + y * 1j.
Curve = Callable[[float], complex]

WIDTH, HEIGHT = 900, 620
INK, BARK, GREEN, GOLD = (35, 35, 45), (95, 65, 40), (45, 115, 60), (225, 140, 20)


def turn(angle: float) -> complex:
    return complex(math.cos(angle), math.sin(angle))


def line(start: complex, end: complex, bow: float = 0) -> Curve:
    return lambda t: start + (end - start) * (t + 1j * bow * math.sin(math.pi * t))


def ring(centre: complex, radius: float) -> Curve:
    return lambda t: centre + radius * turn(math.tau * t)


def draw(krita: RemoteKrita, curve: Curve, points: int = 16, taper: float = 0.6) -> None:
    """A pen stroke from a slightly shaky hand."""
    start, end = (complex(random.gauss(0, 0.8), random.gauss(0, 0.8)) for _ in range(2))
    path = []
    for t in (step / max(points - 1, 1) for step in range(points)):
        at = curve(t) + start + (end - start) * t
        path.append((at.real, at.imag, 1 - taper * (1 - math.sin(math.pi * t))))
    krita.pen(path)
    krita.settle()


def outline(krita: RemoteKrita, curve: Curve) -> None:
    draw(krita, curve, 80, 0.1)


def hatched_disc(
    krita: RemoteKrita, centre: complex, radius: float, count: int, spacing: int = 13
) -> None:
    outline(krita, ring(centre, radius))
    for aside in (spacing * (number + 1) - radius for number in range(count)):
        half = 1j * math.sqrt(radius**2 - aside**2)
        start, end = (centre + (aside + along) * turn(0.6) for along in (-half, half))
        draw(krita, line(start, end, 0.015))


def leaf(krita: RemoteKrita, stalk: complex, tip: complex, has_vein: bool = True) -> None:
    for bow in (0.24, -0.24):
        draw(krita, line(stalk, tip, bow), taper=0.35)
    if has_vein:
        draw(krita, line(stalk, stalk + 0.7 * (tip - stalk)))


def branch(krita: RemoteKrita, start: complex, sway: float, leaves: int) -> Curve:
    def curve(t: float) -> complex:
        return start + 800 * t + 1j * sway * math.sin(5.5 * t)

    krita.set_brush(size=7, color=BARK)
    outline(krita, curve)
    krita.set_brush(size=4, color=GREEN)
    for number in range(leaves):
        t = 0.03 + 0.055 * number
        heading = curve(t + 0.01) - curve(t - 0.01)
        leaf(krita, curve(t), curve(t) + 62 * heading / abs(heading) * turn(0.85 * (-1) ** number))
    return curve


def garden(krita: RemoteKrita) -> None:
    krita.set_brush(size=3.5, color=INK)
    hatched_disc(krita, 200 + 160j, 115, 6)
    krita.key("a")
    krita.set_brush(size=5, color=GOLD)
    outline(krita, ring(700 + 160j, 62))
    for number in range(5):
        way = turn(math.tau * number / 18)
        draw(krita, line(700 + 160j + 72 * way, 700 + 160j + 122 * way))
    krita.key("a")
    branch(krita, 40 + 460j, 45, 6)


def outlines(krita: RemoteKrita) -> None:
    hatched_disc(krita, 450 + 310j, 260, 6, 18)


def leaves(krita: RemoteKrita) -> None:
    branch(krita, 40 + 310j, 85, 6)


def fill(krita: RemoteKrita) -> None:
    outline(
        krita, lambda t: 450 + 310j + (240 + 50 * math.cos(5 * math.tau * t)) * turn(math.tau * t)
    )
    for number in range(14):
        at = 370 + 260j + 13 * math.sqrt(number + 0.5) * turn(2.4 * number)
        draw(krita, line(at, at + 5 - 9j), 5, 0.3)


def propagation(krita: RemoteKrita) -> None:
    places = [
        (90 + 300j, 200 * turn(-1.1)),
        (300 + 90j, 230 * turn(0.3)),
        (800 + 90j, 180 * turn(2.1)),
    ]
    places += [
        (120 + 480j, 260 * turn(-0.1)),
        (480 + 560j, 240 * turn(-1.5)),
        (830 + 540j, 250 * turn(-2.3)),
    ]
    for stalk, length in places:
        leaf(krita, stalk, stalk + length, has_vein=False)
    stalk, length = places[0]
    for start, end in [(0, 0.92), (0.2, 0.42 + 0.18j), (0.32, 0.55 - 0.18j), (0.5, 0.7 + 0.14j)]:
        draw(krita, line(stalk + length * start, stalk + length * end))


def picking(krita: RemoteKrita) -> None:
    outlines(krita)
    krita.key("shift+e")
    draw(krita, line(420 + 300j, 500 + 350j))
    krita.key("s")
    krita.pen(
        [(520 + 4 * step, 380 + 3 * step + 20 * math.sin(step / 5), 1) for step in range(22)],
        lifts=False,
    )


def spread(krita: RemoteKrita) -> None:
    outline(
        krita, lambda t: 450 + 310j + (250 + 25 * math.cos(3 * math.tau * t)) * turn(math.tau * t)
    )
    for number in range(6):
        draw(krita, line(330 + 190j + 13 * number, 300 + 250j + 13 * number, 0.03))
    krita.key("n")
    krita.pen([(480, 380, 0.5)])
    krita.settle()
    krita.key("shift+x")


def save_for_manual(picture: Any, path: Path, colors: int) -> None:
    """Few colours keep the repository small."""
    picture.convert("RGB").quantize(colors, dither=0).save(path, optimize=True)
    print(f"Saved {path}")


def shoot(
    krita: RemoteKrita, scene: Callable[[RemoteKrita], None], path: Path, area: Sequence[int] = ()
) -> None:
    random.seed(1)
    krita.new_document(WIDTH, HEIGHT)
    krita.look_at(WIDTH / 2, HEIGHT / 2)
    krita.hover(WIDTH / 2, HEIGHT)
    krita.set_brush("d) Ink-3 Gpen", size=4, color=INK)
    scene(krita)
    krita.settle()
    corners = krita.to_screen([area[:2], area[2:]]) if area else None
    krita.screenshot(str(path.resolve()), corners)
    if area:
        # Here, since `make run` needs no Pillow.
        from PIL import Image

        save_for_manual(Image.open(path), path, 48)
    else:
        print(f"Saved {path}")


def main(screenshot: Path, folder: Path | None = None) -> None:
    with RemoteKrita(zip_path(), screen="1400x960") as krita:
        krita.configure(enabled=True)
        shoot(krita, garden, screenshot)
        for scene in (outlines, leaves, fill, propagation, spread, picking) if folder else ():
            shoot(krita, scene, Path(folder or "") / f"{scene.__name__}.png", (0, 0, WIDTH, HEIGHT))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
