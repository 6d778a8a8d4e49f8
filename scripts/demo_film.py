"""Records the README's animation in real Krita: a frame after each stroke and each key."""

import math
import random
import sys
from pathlib import Path
from typing import Any

from PIL import Image

from harness import RemoteKrita

from .demo import GOLD, HEIGHT, INK, WIDTH, branch, draw, hatched_disc, line, outline, ring, turn
from .dist import zip_path

STROKE_MS, GHOSTS_MS, RESULT_MS = 190, 1100, 800


class Film(RemoteKrita):
    def __init__(self) -> None:
        super().__init__(zip_path(), screen="1280x860")
        self.frames: list[Any] = []
        self.durations: list[int] = []

    def pen(self, path: list[tuple[float, float, float]]) -> None:
        self._call("pen", path)
        self.settle()
        self.shoot(STROKE_MS)

    def accept(self) -> None:
        self.shoot(GHOSTS_MS)
        self.key("a")
        self.key("Escape")
        self.shoot(RESULT_MS)

    def shoot(self, duration: int) -> None:
        self.settle()
        self.screenshot(str(self.home / "frame.png"))
        self.frames.append(Image.open(self.home / "frame.png").convert("RGB"))
        self.durations.append(duration)


def main(path: Path) -> None:
    random.seed(1)
    with Film() as krita:
        krita.configure(enabled=True, tinted=True, opacity=65)
        krita.new_document(WIDTH, HEIGHT)
        krita.enlarge_docker()
        krita.look_at(WIDTH / 2, HEIGHT / 2)
        krita.hover(WIDTH / 2, HEIGHT)
        krita.set_brush("d) Ink-3 Gpen", size=3.5, color=INK)
        krita.until(lambda: not krita.has_floating_message())
        hatched_disc(krita, 200 + 160j, 115, 5)
        krita.accept()
        krita.set_brush(size=5, color=GOLD)
        outline(krita, ring(700 + 160j, 62))
        for way in (turn(math.tau * number / 18) for number in range(5)):
            draw(krita, line(700 + 160j + 72 * way, 700 + 160j + 122 * way))
        krita.accept()
        branch(krita, 40 + 460j, 45, 6)
        krita.accept()
    krita.durations[-1] *= 3
    # One palette, from a frame with both ghosts and ink, lets the file hold only what changes.
    palette = krita.frames[-2].quantize(128, Image.Quantize.FASTOCTREE)
    first, *rest = (frame.quantize(palette=palette, dither=0) for frame in krita.frames)
    first.save(path, save_all=True, append_images=rest, duration=krita.durations, loop=0)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
