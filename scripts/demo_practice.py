"""Does the practice page in real Krita, and revises it. Run `make dist` first.

PYTHONPATH=tests python3 -m scripts.demo_practice FOLDER
"""

import math
import random
import sys
from pathlib import Path

from PIL import Image

from harness import RemoteKrita

from .demo import draw, line, save_for_manual, turn
from .dist import zip_path

STONE, HORN, BALL, ISLAND, FRAME = (380, 430), (860, 365), (1500, 430), (300, 1080), (900, 928)
AROUND_BALL = [(1220, 205), (1780, 660)]


def run(krita: RemoteKrita, *actions: str) -> None:
    for action in actions:
        krita.trigger(f"reprise_{action}")
        krita.settle()


def tap(krita: RemoteKrita, place: tuple[float, float], texture: str = "") -> None:
    if texture:
        krita.thumbnails("textures", choose=texture)
        krita.settle()
    krita.pen([(*place, 0.5)])
    krita.settle()


def shot(krita: RemoteKrita, corners: list[tuple[int, int]] | None = None) -> Image.Image:
    file = krita.home / "shot.png"
    krita.point_away()
    krita.screenshot(str(file), corners and krita.to_screen(corners))
    return Image.open(file).convert("RGB")


def side_by_side(pictures: list[Image.Image]) -> Image.Image:
    width, height = pictures[0].size
    sheet = Image.new("RGB", (width * len(pictures), height), "white")
    for number, picture in enumerate(pictures):
        sheet.paste(picture, (number * width, 0))
    return sheet


def exercises(krita: RemoteKrita) -> None:
    krita.hover(200, 400)
    for number in range(5):
        draw(krita, line(215 + 380j + 13 * number, 185 + 450j + 13 * number, 0.03))
    run(krita, "spread")
    tap(krita, STONE)
    run(krita, "accept", "spread")
    tap(krita, HORN)
    krita.choose("form", "Around the shape")
    krita.settle()
    run(krita, "accept", "tone_light")
    tap(krita, BALL)
    run(krita, "accept", "tone_light")
    tap(krita, ISLAND, "Trees")
    run(krita, "accept")
    tap(krita, FRAME, "Key pattern")
    run(krita, "accept")


def revision(krita: RemoteKrita) -> Image.Image:
    krita.set_brush(size=10, color=(200, 30, 20))
    krita.hover(*BALL)
    draw(krita, lambda t: 1280 + 540j + 440 * t - 60j * t + 36 * turn(-5 * math.tau * t), 160, 0.4)
    krita.set_brush(size=4, color=(0, 0, 0))
    run(krita, "dismiss")
    pictures = [shot(krita, AROUND_BALL)]
    run(krita, "revise")
    tap(krita, (BALL[0] + 80, BALL[1] + 40))
    krita.pen([(1335 + 36 * step, 265, 0.5) for step in range(11)])
    run(krita, "sparser")
    pictures.append(shot(krita, AROUND_BALL))
    run(krita, "accept")
    return side_by_side([*pictures, shot(krita, AROUND_BALL)])


def borders(krita: RemoteKrita) -> Image.Image:
    krita.click("Practice…")
    krita.settle()
    krita.hover(*BALL)
    for texture, place in (("Key pattern", FRAME), ("Rope", (1500, 238))):
        tap(krita, place, texture)
        run(krita, "accept")
    return side_by_side(
        [shot(krita, it) for it in ([(620, 845), (1180, 1300)], [(1220, 205), (1780, 660)])]
    )


def main(folder: Path) -> None:
    random.seed(1)
    with RemoteKrita(zip_path(), screen="1700x1150") as krita:
        krita.new_document()
        krita.click("Practice…")
        krita.until(lambda: krita.layer_name() == "Your ink")
        exercises(krita)
        save_for_manual(shot(krita), folder / "practice.png", 96)
        save_for_manual(revision(krita), folder / "revise.png", 64)
        save_for_manual(borders(krita), folder / "border.png", 32)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
